package dev.mathsies.host;

import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.lib.load.PackageLib;
import dev.mathsies.internal.lib.os.OsLib;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Takes from a state whatever reaches outside it, or differs between machines. The lists name what stays. */
final class Sandbox {
    private static final List<String> MODULES = List.of(
            "mathsies",
            "mathsies.detmath",
            "mathsies.vec2",
            "mathsies.vec3",
            "mathsies.quat",
            "mathsies.mat4",
            "mathsies.save",
            "math53",
            "table.new",
            "table.clear",
            "string.buffer",
            "ffi");
    private static final List<String> IO = List.of("write", "flush", "type", "stdout", "stderr");
    private static final List<String> IO_FILES =
            List.of("close", "input", "lines", "open", "output", "read", "stdin", "tmpfile");
    private static final List<String> OS = List.of("clock", "date", "difftime", "setlocale", "time");
    private static final List<String> OS_FILES = List.of("remove", "rename", "tmpname");
    private static final List<String> OS_PROCESS = List.of("execute", "exit", "getenv");

    private static final double STEPS_PER_SECOND = 1e8;

    private Sandbox() {}

    static Table library(LuaState state, String name) {
        return (Table) state.loaded.lookup(Bytes.ofRaw(name));
    }

    static void confine(LuaState state, Set<Grant> grants) {
        List<String> io = new ArrayList<>(IO);
        List<String> os = new ArrayList<>(OS);
        if (grants.contains(Grant.FILES)) {
            io.addAll(IO_FILES);
            os.addAll(OS_FILES);
        }
        if (grants.contains(Grant.PROCESS)) {
            io.addAll(grants.contains(Grant.FILES) ? List.of("popen") : List.of());
            os.addAll(OS_PROCESS);
        }
        if (!grants.contains(Grant.CLOCK)) {
            OsLib.install(state, true);
        }
        keepOnly(library(state, "io"), io);
        keepOnly(library(state, "os"), os);
        if (!grants.contains(Grant.CLOCK)) {
            for (String name : List.of("clock", "date", "time")) {
                StandIn.replace(state, library(state, "os"), name);
            }
        }
        if (!grants.contains(Grant.DEBUG)) {
            Loader.of(state).findsBundled = false;
            keepOnly(PackageLib.preload(state), MODULES);
            keepOnly(library(state, "debug"), List.of("traceback"));
            hideCompiler(state);
        }
    }

    private static void hideCompiler(LuaState state) {
        Table real = library(state, "jit");
        Table jit = setAside(state, "jit");
        Table opt = setAside(state, "jit.opt");
        state.globals.storeField("jit", jit);
        for (String name : List.of("on", "off", "flush", "attach", "status")) {
            StandIn.replace(state, jit, name);
        }
        StandIn.replace(state, opt, "start");
        jit.storeField("opt", opt);
        jit.storeField("version", real.rawget("version"));
        jit.storeField("version_num", real.rawget("version_num"));
        // What ffi says too, since its types are laid out as they are there.
        jit.storeField("os", Bytes.ofRaw("Linux"));
        jit.storeField("arch", Bytes.ofRaw("x64"));
    }

    /** Moves a library to the registry, where the command line's options find it, and gives its empty successor. */
    private static Table setAside(LuaState state, String name) {
        Table successor = state.newModule(10);
        state.registry.storeField(name, library(state, name));
        state.loaded.storeField(name, successor);
        return successor;
    }

    private static void keepOnly(Table module, List<String> names) {
        for (int cursor = module.advance(Table.START); cursor != Table.START; cursor = module.advance(cursor)) {
            if (!(module.keyAt(cursor) instanceof LuaString key && names.contains(Bytes.raw(key)))) {
                module.store(module.keyAt(cursor), LuaValue.NIL);
            }
        }
    }

    /** A function that scripts expect to find. Time goes by in steps, and the compiler takes no orders. */
    private static final class StandIn extends Builtin {
        private final LuaValue original;

        private StandIn(LuaState state, String name, LuaValue original) {
            super(state, name);
            this.original = original;
        }

        static void replace(LuaState state, Table module, String name) {
            module.storeField(name, new StandIn(state, name, module.lookup(Bytes.ofRaw(name))));
        }

        @Override
        protected LuaValue run(LuaValue[] args) {
            double seconds = state.meter.steps() / STEPS_PER_SECOND;
            return switch (name) {
                case "clock" -> new Num(seconds);
                case "date" ->
                    state.call(original, Args.at(args, 1), new Num(Args.number(args, 2, Math.floor(seconds))));
                case "time" -> Args.isNil(args, 1) ? new Num(Math.floor(seconds)) : state.call(original, args);
                case "status" -> TRUE;
                default -> MultiValue.EMPTY;
            };
        }
    }
}
