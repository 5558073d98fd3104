package dev.mathsies.resty;

import dev.mathsies.host.ModBuilder;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.LuaState;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The modules {@code resty.router} and {@code resty.scrypt}. A mod has neither until they are added. */
public final class Resty {
    private Resty() {}

    /** Lets the builder's mods {@code require} both, and gives the builder back. */
    public static ModBuilder addTo(ModBuilder builder) {
        return builder.module("resty.router", mod -> router(mod.globals()))
                .module("resty.scrypt", mod -> scrypt(mod.globals()));
    }

    /** A new {@code resty.router} for a mod's globals. */
    public static LuaValue router(Globals globals) {
        LuaState state = stateOf(globals);
        try (InputStream source = Objects.requireNonNull(Resty.class.getResourceAsStream("router.lua"))) {
            LuaString text = LuaString.valueUsing(source.readAllBytes());
            return MultiValue.first(state.call(Loader.of(state).load(text, "@resty/router.lua", "t", state.globals)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A new {@code resty.scrypt} for a mod's globals. Without Bouncy Castle it raises a Lua error that says so. */
    public static LuaValue scrypt(Globals globals) {
        return Scrypt.module(stateOf(globals));
    }

    static LuaState stateOf(Globals globals) {
        if (globals instanceof RuntimeGlobals ours) {
            return ours.state();
        }
        throw new IllegalArgumentException("these globals are stock LuaJ's: use those of a Mod");
    }
}
