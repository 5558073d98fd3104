package dev.mathsies.internal.ffi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.differential.LuaJit;
import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.LuaState;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.LuaValue;

/** Seeded layouts, conversions and arithmetic, each of which must come out as on {@code luajit}. */
class AgreementTest {
    private static void agree(int count, BiFunction<RandomC, String, String> question) {
        LuaJit.assumeInstalled();
        List<String> questions = IntStream.range(0, count)
                .mapToObj(seed -> question.apply(new RandomC(seed), "name" + seed))
                .toList();
        String probe = FfiScripts.resource("probe.lua");
        List<String> wanted = LuaJit.ask(probe, questions);
        LuaState state = Engine.newState();
        LuaValue ours = FfiScripts.load(state, probe);
        for (int i = 0; i < count; i++) {
            LuaValue answer = state.call(ours, Bytes.ofRaw(questions.get(i)));
            assertEquals(wanted.get(i), answer.tojstring(), questions.get(i));
        }
        long errors = wanted.stream().filter(text -> text.startsWith("error")).count();
        assertTrue(errors < count / 4, errors + " of the questions only raise an error");
    }

    @Test
    void structsHaveTheSameLayoutAndBytes() {
        agree(
                1500,
                (c, name) -> "layout('%s', [[%s]], {%s, %s, %s})"
                        .formatted(name, c.typedef(name) + " ", c.number(), c.number(), c.number()));
    }

    @Test
    void constantExpressionsHaveTheSameValue() {
        agree(3000, (c, name) -> "constant('%s', [[%s]])".formatted(name, c.expression(0)));
    }

    @Test
    void integersGiveTheSameResults() {
        agree(5000, (c, name) -> c.operation());
    }
}
