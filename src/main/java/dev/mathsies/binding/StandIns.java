package dev.mathsies.binding;

import dev.mathsies.internal.userdata.MathModules;
import dev.mathsies.internal.userdata.Releases;
import dev.mathsies.math.Version;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.PackageLib;
import org.luaj.vm2.lib.VarArgFunction;
import org.luaj.vm2.lib.ZeroArgFunction;

/**
 * Makes {@code require}, {@code dofile} and {@code loadfile} give the Java modules for a recognised file.
 *
 * <p>It wraps those functions rather than the globals' finder or compiler, which hosts often replace afterwards.
 */
final class StandIns {
    private final Globals globals;
    private final MathModules modules;
    private final Releases releases;

    StandIns(Globals globals, MathModules modules, Releases releases) {
        this.globals = globals;
        this.modules = modules;
        this.releases = releases;
    }

    /** Leaves out whatever the host has removed. */
    void install() {
        wrap(globals, LuaValue.valueOf("loadfile"), args -> chunkFor(args.arg1()));
        wrap(globals, LuaValue.valueOf("dofile"), args -> {
            LuaValue chunk = chunkFor(args.arg1());
            return chunk == null ? null : chunk.call();
        });
        LuaValue pack = globals.get("package");
        if (pack.istable() && pack.get("searchers") instanceof LuaTable searchers) {
            for (int i = 1; i <= searchers.rawlen(); i++) {
                if (searchers.rawget(i) instanceof PackageLib.lua_searcher) {
                    wrap(searchers, LuaValue.valueOf(i), args -> search(pack, args.arg1()));
                }
            }
        }
    }

    private @Nullable LuaValue search(LuaValue pack, LuaValue name) {
        LuaValue path = pack.get("path");
        return path.isstring() ? chunkFor(pack.get("searchpath").call(name, path)) : null;
    }

    private @Nullable LuaValue chunkFor(LuaValue fileName) {
        Version version = fileName.isstring() ? recognise(fileName.tojstring()) : null;
        if (version == null) {
            return null;
        }
        return new ZeroArgFunction() {
            @Override
            public LuaValue call() {
                return modules.library(version);
            }
        };
    }

    private @Nullable Version recognise(String fileName) {
        try (InputStream file = globals.finder.findResource(fileName)) {
            return file == null ? null : releases.recognise(file.readAllBytes());
        } catch (IOException e) {
            return null; // LuaJ's own loader meets the same failure next, and reports it.
        }
    }

    /** Replaces a function with one that asks {@code standIn} first, and calls the original if that gives null. */
    private static void wrap(LuaTable table, LuaValue key, Function<Varargs, @Nullable LuaValue> standIn) {
        LuaValue original = table.rawget(key);
        if (original.isfunction()) {
            table.rawset(key, new VarArgFunction() {
                @Override
                public Varargs invoke(Varargs args) {
                    LuaValue result = standIn.apply(args);
                    return result == null ? original.invoke(args) : result;
                }
            });
        }
    }
}
