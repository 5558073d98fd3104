package dev.mathsies.internal.lib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.LuaState;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading a number that takes big arithmetic is charged for, in both tiers alike, and reading an ordinary one is not. */
class ConversionChargesTest {
    private static final int CALLS = 200;
    private static final String LOOP = """
            local long, math53 = "2." .. ("1234567890"):rep(70), require "math53"
            local text = %s
            for i = 1, %d do local number = %s end
            """;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'12.5' | tonumber(text) | 1 | 1",
                "'0' | tonumber(text) | 1 | 1",
                "'3.4028235e38' | tonumber(text) | 1 | 1",
                "'0.30000000000000004' | tonumber(text) | 2 | 2",
                "'12.5' | text + 1 | 1 | 1",
                "'1e-320' | tonumber(text) | 9 | 20",
                "'1e300' | text + 1 | 9 | 20",
                "long | tonumber(text) | 150 | 300",
                "long | 1 + text | 150 | 300",
                "long | math53.tointeger(text) | 150 | 300",
                "long | os.time { year = 2000, month = 1, day = text } | 150 | 400",
                "long | rawequal(text, long) | 6 | 6",
                "1e308 | math.fmod(text, 3.3e-300) | 1 | 1",
            })
    void stepsForEachCall(String text, String call, int least, int most) {
        String source = LOOP.formatted(text, CALLS, call);
        long steps = steps(source, false);
        assertEquals(steps, steps(source, true));
        assertTrue(steps / CALLS >= least && steps / CALLS <= most, steps / CALLS + " steps");
    }

    private static long steps(String source, boolean compiled) {
        LuaState state = Engine.newState();
        state.tiering.options.enabled = compiled;
        state.tiering.options.hotLoop = 10;
        state.call(state.newClosure(FrontEnd.compile(Bytes.ofRaw(source), "=loop"), state.globals));
        return state.meter.steps();
    }
}
