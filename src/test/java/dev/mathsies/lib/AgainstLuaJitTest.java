package dev.mathsies.lib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Named.named;

import dev.mathsies.differential.LuaJit;
import dev.mathsies.engine.Engine;
import dev.mathsies.syntax.FrontEnd;
import dev.mathsies.value.Bytes;
import dev.mathsies.vm.LuaState;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.luaj.vm2.LuaValue;

/** Random library calls give LuaJIT's results and errors. {@code -Dlibrary.calls=N} asks for more of them. */
class AgainstLuaJitTest {
    private static final int COUNT = Integer.getInteger("library.calls", 2000);

    static Stream<Named<Function<Calls, String>>> kinds() {
        return Stream.of(
                named("tostring", Calls::numberToText),
                named("tonumber", Calls::textToNumber),
                named("format", Calls::format),
                named("malformed format", Calls::malformedFormat),
                named("patterns", Calls::pattern),
                named("slices", Calls::slice),
                named("table", Calls::table),
                named("math and bit", Calls::arithmetic),
                named("decode", Calls::decode));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void agrees(Function<Calls, String> kind) throws IOException {
        LuaJit.assumeInstalled();
        List<String> calls = generate(kind);
        List<String> theirs = LuaJit.ask(answerChunk(), calls);
        List<String> ours = answer(calls);
        List<String> differences = IntStream.range(0, calls.size())
                .filter(i -> !theirs.get(i).equals(ours.get(i)))
                .mapToObj(i -> "\n" + calls.get(i) + "\n  luajit: " + theirs.get(i) + "\n  ours:   " + ours.get(i))
                .limit(8)
                .toList();
        assertEquals(List.of(), differences);
    }

    @Test
    void hostileEncodingsGiveOnlyLuaErrors() throws IOException {
        for (String answer : answer(generate(Calls::hostileDecode))) {
            assertFalse(answer.contains("java.") || answer.contains("memory"), answer);
        }
    }

    private static List<String> generate(Function<Calls, String> kind) {
        Calls calls = new Calls(1);
        return Stream.generate(() -> kind.apply(calls)).limit(COUNT).toList();
    }

    private static List<String> answer(List<String> calls) throws IOException {
        LuaState state = Engine.newState();
        LuaValue chunk = state.newClosure(FrontEnd.compile(Bytes.ofRaw(answerChunk()), "=answer"), state.globals);
        return calls.stream()
                .map(call -> Bytes.raw(state.call(chunk, Bytes.ofRaw(call)).checkstring()))
                .toList();
    }

    private static String answerChunk() throws IOException {
        try (InputStream in = AgainstLuaJitTest.class.getResourceAsStream("answer.lua")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
