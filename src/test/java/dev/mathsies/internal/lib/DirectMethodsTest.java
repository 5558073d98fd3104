package dev.mathsies.internal.lib;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.LuaState;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaValue;

/** Compiled code, which calls the direct methods, gets the interpreter's results for the interpreter's steps. */
class DirectMethodsTest {
    private static final String LOOP = """
            local s, t, out = ("aB"):rep(600), {}, {}
            for i = 1, 9000 do t[i] = i end
            for i = -40, 1300, 7 do
              local a, b, c = %s
              out[#out + 1] = ("%%s %%s %%s"):format(a, b, c)
            end
            return table.concat(out, ",") .. table.concat(t, ",")
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "s:byte(i), s:byte(i, i), s:byte(-i, 2 - i)",
                "s:sub(i), s:sub(-i, i), s:sub(i, i + 0.5)",
                "s:sub(i):upper(), s:sub(i):lower(), s:sub(i):len()",
                "string.char(i % 256), table.getn(t), table.remove(t)",
                "table.insert(t, i), table.insert(t, s), table.insert(t, 1 + i % 3 * 4000, i)",
                "table.remove(t, 1 + i % 3 * 4000), table.remove({}), table.remove(t, 1e5)",
                "math.floor(i / 3), math.ceil(i / 50), math.fmod(i, 6)",
                "math.min(i, 0, 0 / 0), math.max(i, 3), math.log(i, 2)",
                "math.deg(i), math.modf(i / 8)",
                "math.ldexp(1, i), math.frexp(i)",
                "math.random(), math.random(i), math.random(-i, i)",
                "bit.band(i, 0xf0, -1), bit.lshift(i, i), bit.ror(i * 1e7, 3)",
            })
    void agreeWithTheInterpreter(String calls) {
        assertEquals(run(calls, false), run(calls, true));
    }

    private static String run(String calls, boolean compiled) {
        LuaState state = Engine.newState();
        state.tiering.options.enabled = compiled;
        state.tiering.options.hotLoop = 10;
        LuaValue chunk = state.newClosure(FrontEnd.compile(Bytes.ofRaw(LOOP.formatted(calls)), "=loop"), state.globals);
        String results = Bytes.raw(state.call(chunk).checkstring());
        return state.meter.steps() + " steps: " + results;
    }
}
