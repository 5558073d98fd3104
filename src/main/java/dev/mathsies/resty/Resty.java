package dev.mathsies.resty;

import dev.mathsies.host.ModBuilder;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.vm.LuaState;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.luaj.vm2.Globals;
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
        // The router is written for this runtime, so stock globals are refused.
        stateOf(globals);
        try (InputStream source = Objects.requireNonNull(Resty.class.getResourceAsStream("router.lua"))) {
            return globals.load(source, "@resty/router.lua", "t", globals).call();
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
