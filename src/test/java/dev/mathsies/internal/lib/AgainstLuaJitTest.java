package dev.mathsies.internal.lib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Named.named;

import dev.mathsies.differential.LuaJit;
import dev.mathsies.differential.Oracle;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.LuaState;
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

    static Stream<Named<Function<RandomCalls, String>>> kinds() {
        return Stream.of(
                named("tostring", RandomCalls::numberToText),
                named("tonumber", RandomCalls::textToNumber),
                named("format", RandomCalls::format),
                named("malformed format", RandomCalls::malformedFormat),
                named("patterns", RandomCalls::pattern),
                named("slices", RandomCalls::slice),
                named("table", RandomCalls::table),
                named("math and bit", RandomCalls::arithmetic),
                named("decode", RandomCalls::decode));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void agrees(Function<RandomCalls, String> kind) throws IOException {
        compare(Oracle.LUAJIT, generate(kind));
    }

    @Test
    void agreesWithLua52() throws IOException {
        List<String> calls = kinds().flatMap(
                        kind -> generate(kind.getPayload()).stream().limit(COUNT / 10))
                // C shows the sign of a NaN, cuts a string at a zero byte, and leaves huge exponents and characters
                // undefined.
                .filter(call -> !call.matches(
                        "(decode|bit.(tobit|bswap|tohex)|math.ldexp).*|(string.format|tostring).*(0/0|c>|\\\\000).*"))
                .map(call -> call.replace("bit.ro", "bit.")
                        .replaceAll("bit.([lr])[(]", "bit.$1rotate(")
                        .replace("bit.", "bit32."))
                .toList();
        compare(Oracle.LUA52, calls);
    }

    private static void compare(Oracle oracle, List<String> calls) throws IOException {
        oracle.assumeInstalled();
        List<String> theirs = LuaJit.ask(oracle, answerChunk(), calls);
        List<String> ours = answer(oracle, calls);
        List<String> differences = IntStream.range(0, calls.size())
                .filter(i -> !theirs.get(i).equals(ours.get(i)))
                .mapToObj(i -> "\n" + calls.get(i) + "\n  theirs: " + theirs.get(i) + "\n  ours:   " + ours.get(i))
                .limit(8)
                .toList();
        assertEquals(List.of(), differences);
    }

    @Test
    void hostileEncodingsGiveOnlyLuaErrors() throws IOException {
        for (String answer : answer(Oracle.LUAJIT, generate(RandomCalls::hostileDecode))) {
            assertFalse(answer.contains("java.") || answer.contains("memory"), answer);
        }
    }

    private static List<String> generate(Function<RandomCalls, String> kind) {
        RandomCalls calls = new RandomCalls(1);
        return Stream.generate(() -> kind.apply(calls)).limit(COUNT).toList();
    }

    private static List<String> answer(Oracle dialect, List<String> calls) throws IOException {
        LuaState state = dialect.newState();
        LuaValue chunk = state.newClosure(
                FrontEnd.compile(Bytes.ofRaw(answerChunk()), "=answer", state.lua52, Long.MAX_VALUE), state.globals);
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
