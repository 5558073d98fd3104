package dev.mathsies.internal.ffi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.lib.load.PackageLib;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.tiering.CompilerOptions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiled code's short cuts give the interpreter's results, in the same number of steps. */
class FfiTiersTest {
    private static final class Log implements CompilerOptions.Listener {
        final List<String> compiled = new ArrayList<>();
        final List<String> crashes = new ArrayList<>();

        @Override
        public void compiled(Prototype function, int line, String kind, byte[] classFile) {
            compiled.add(kind);
        }

        @Override
        public void abandoned(Prototype function, int line, String reason) {
            if (reason.startsWith("compiler failed")) {
                crashes.add(line + ": " + reason);
            }
        }
    }

    private static String outcome(LuaState state, String script) {
        PackageLib.preloadMathsies(state, false);
        String path = "package.path = 'lua/tests/?.lua;lua/bench/peer/?.lua' ";
        return FfiScripts.run(state, path + script).tojstring() + " after " + state.meter.steps();
    }

    @ParameterizedTest
    @ValueSource(strings = {"dofile 'lua/tests/ffi/hot_loops.lua'", """
                local vec3 = require('mathsies').vec3
                local path, at = ffi.new('vec3[8]'), vec3(1, 2, 3)
                for i = 1, 500 do
                  at = -(at + path[i % 8] * 0.5) / #at + ffi.new('vec3', i, 0, 1)
                  path[i % 8] = at
                  path[i % 8].y = at.x
                end
                return tostring(at) .. tostring(path)""", """
                local step, seen = loadfile('src/test/resources/dev/mathsies/internal/ffi/misuse.lua')(1), {}
                for i = 1, 5000 do seen[i] = select(2, pcall(step)) or '' end
                return table.concat(seen, '\\n')"""})
    void everyTierAgrees(String script) {
        LuaState interpreted = Engine.newState();
        interpreted.tiering.options.enabled = false;
        String wanted = outcome(interpreted, script);
        for (int hotLoop : new int[] {1, 3, 20}) {
            LuaState state = Engine.newState();
            Log log = new Log();
            state.tiering.options.hotLoop = hotLoop;
            state.tiering.options.listener = log;
            assertEquals(wanted, outcome(state, script), "hotloop=" + hotLoop);
            assertEquals(List.of(), log.crashes);
            assertFalse(log.compiled.isEmpty());
        }
    }
}
