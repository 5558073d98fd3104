package dev.mathsies.internal.ffi;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ScriptError;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** Whatever a script does with the module, it gets an answer or one of the module's own errors. */
class FfiFuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 20_000);
    private static final int ROUNDS_PER_STATE = 200;

    /** Whether the call succeeded. The engine keeps a Java exception as the cause of the Lua error that it becomes. */
    private static boolean survives(LuaState state, LuaValue function, String input, LuaValue... args) {
        try {
            state.call(function, args);
            return true;
        } catch (ScriptError error) {
            if (error.getCause() != null && !(error.getCause() instanceof LuaError)) {
                throw new AssertionError(input, error.getCause());
            }
            assertFalse(error.getMessage().contains("stack overflow"), input);
            return false;
        }
    }

    @Test
    void damagedDeclarationsGiveOnlyLuaErrors() {
        int accepted = 0;
        for (int first = 0; first < ROUNDS; first += ROUNDS_PER_STATE) {
            LuaState state = Engine.newState();
            LuaValue declare = FfiScripts.run(state, """
                    return function(name, text)
                      ffi.cdef(text)
                      if (ffi.sizeof(name, 2) or 0) < 1e5 then tostring(ffi.new(name, {1, {2}})) end
                    end""");
            for (int seed = first; seed < first + ROUNDS_PER_STATE; seed++) {
                RandomC c = new RandomC(seed);
                String text = c.damaged(c.typedef("T" + seed));
                accepted += survives(state, declare, text, Bytes.ofRaw("T" + seed), Bytes.ofRaw(text)) ? 1 : 0;
            }
        }
        assertTrue(accepted > ROUNDS / 200 && accepted < ROUNDS / 2, accepted + " were accepted");
    }

    @Test
    void randomOperationsOnOddValuesGiveOnlyLuaErrors() {
        int succeeded = 0;
        int count = 0;
        for (int seed = 0; seed < ROUNDS / 2000; seed++) {
            LuaState state = Engine.newState();
            LuaValue step = FfiScripts.run(state, FfiScripts.resource("misuse.lua"), Num.of(seed));
            for (int i = 0; i < 10_000; i++, count++) {
                succeeded += survives(state, step, "seed " + seed + ", step " + i) ? 1 : 0;
            }
        }
        assertTrue(succeeded > count / 10 && succeeded < count, succeeded + " succeeded");
    }
}
