package dev.mathsies.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModError;
import dev.mathsies.internal.code.Assignments;
import dev.mathsies.internal.code.Listing;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.text.Bytes;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each script as it is, and again behind a comment so long that it is paged. Nothing may tell the two apart. */
class PagerTest {
    private static final String PADDING = "--[[" + " ".repeat(Paging.LONGEST_HOT_CODE) + "]] local _ ";

    private static final String HELPERS = """
            function show(v)
              if type(v) ~= "table" then return type(v) == "function" and "f" or tostring(v) end
              local parts = {"#" .. #v}
              for key, value in pairs(v) do parts[#parts + 1] = show(key) .. "=" .. show(value) end
              return "{" .. table.concat(parts, ",") .. "}"
            end
            calls = 0
            function count() calls = calls + 1 return calls, "more" end
            """;

    private static String repeat(int times, IntFunction<String> item) {
        return IntStream.rangeClosed(1, times).mapToObj(item).collect(Collectors.joining());
    }

    private static Prototype compile(String source) {
        return FrontEnd.compile(Bytes.ofRaw(source), "=data");
    }

    private static String run(String source) {
        try (Mod mod = Mod.builder("m").trusted().script(HELPERS).load()) {
            return mod.compile(source, "data.lua").call().tojstring();
        } catch (ModError error) {
            return error.getMessage();
        }
    }

    private static String runBothWays(String source) {
        String plain = "local _ " + source;
        assertEquals(0, compile(plain).chunk().pagedBytes);
        assertTrue(compile(PADDING + source).chunk().pagedBytes > 0);
        CodeRules.check(compile(PADDING + source));
        String result = run(plain);
        assertEquals(result, run(PADDING + source));
        return result;
    }

    private static String value(Random random, int depth) {
        return switch (random.nextInt(depth > 2 ? 12 : 14)) {
            case 0 -> "nil";
            case 1 -> "'s" + random.nextInt(9) + "'";
            case 2 -> "-" + random.nextInt(3);
            case 3 -> "count()";
            case 4 -> "seven";
            case 5 -> "[[\nline]]";
            case 6 -> random.nextInt(60) == 0 ? "function() end" : "true";
            case 12, 13 -> table(random, random.nextInt(6), random.nextInt(5), depth + 1);
            default -> Integer.toString(random.nextInt(100));
        };
    }

    /** The styles are a list, a record, a mixture, one with repeated keys, and one with computed keys too. */
    private static String table(Random random, int size, int style, int depth) {
        return "{"
                + repeat(size, i -> {
                    String key = switch (style == 0 ? 0 : style == 1 ? 1 : random.nextInt(style + 1)) {
                        case 0 -> "";
                        case 1 -> "k" + i + "=";
                        case 2 -> "[" + (style == 2 ? size + i : random.nextInt(size)) + "]=";
                        case 3 -> "k" + random.nextInt(size) + "=";
                        default -> "[count()]=";
                    };
                    return key + value(random, depth) + (random.nextInt(9) == 0 ? ";\n" : ",");
                })
                + (random.nextBoolean() ? "count()}" : "}");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
    void tablesComeOutTheSame(int seed) {
        String table = table(new Random(seed), 900, seed % 5, 0);
        assertTrue(runBothWays("local seven = 7 return show(" + table + ")").startsWith("{#"));
    }

    @Test
    void statementsSeeLocalsAndUpvaluesAsTheyChange() {
        String statements = repeat(300, i -> "t[n] = bump() do local n = -1 t[" + -i + "] = n end\n");
        String result = runBothWays("local t, n = {}, 0 local function bump() n = n + 1 return n end\n" + statements
                + "local t2 = t local t = {} " + statements + " return #t2 .. ' ' .. t2[7] .. ' ' .. t[600]");
        assertEquals("300 7 600", result);

        String inFunction = "local t = {} local function fill() " + PADDING + repeat(600, i -> "t[" + i + "] = 2\n");
        assertEquals("600", run(inFunction + " end fill() t = {} fill() return #t"));
    }

    @Test
    void aPageMayPutTablesInLocalsAndUpvalues() {
        String statements = repeat(300, i -> "t = {" + i + ", t} sum = {sum[1] + first()}\n");
        String head = "local t, sum = nil, {0} local function first() return t[1] end ";
        assertEquals("45150 299", runBothWays(head + statements + "return sum[1] .. ' ' .. t[2][1]"));
        assertEquals("45150", run(head + "local function f() " + PADDING + statements + " end f() return sum[1]"));

        // The compiler would otherwise take the variable for a constant.
        Assignments assignments = new Assignments(compile(head + PADDING + statements));
        assertEquals(Assignments.Count.OFTEN, assignments.of(0, 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"missing.x = 1", "t.a.b = {}", "t[nil] = 1", "blame{}", "t.x = {1,\n[0/0] = 2}", "none()"})
    void errorsKeepTheirLinesNamesAndTracebacks(String mistake) {
        String statements = repeat(400, i -> "t[" + i + "] = {" + i + "}\n");
        String message = runBothWays("local t, missing = {} function blame() error('bad', 2) end\n" + statements
                + mistake + "\n" + statements);
        assertTrue(message.contains(mistake.contains("\n") ? "data.lua:403:" : "data.lua:402:"), message);
    }

    @Test
    void aPageIsNoLevelOfTheStack() {
        String look = "local seen function look() local i = debug.getinfo(2) "
                + "seen = debug.traceback() .. i.what .. i.currentline .. debug.getlocal(2, 2) end\n";
        assertTrue(runBothWays(look + "look{}\n".repeat(1200) + "return seen").endsWith("main1201seen"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"setfenv(2, env)", "debug.setfenv(debug.getinfo(2).func, env)"})
    void aNewEnvironmentHoldsAtOnceAndAfterwards(String change) {
        String globals = repeat(600, i -> "g" + i + " = 1\n");
        String source = "local env = {} local function leave() " + change + " end\n" + globals.replace('g', 'h')
                + "leave()\n" + globals + "return env.g1 + env.g600";
        assertEquals("2", runBothWays(source));
    }

    @Test
    void aCallMayYield() {
        String yields = repeat(500, i -> "coroutine.yield{" + i + "}\n");
        String source = "local sum = 0 for t in coroutine.wrap(function() " + PADDING + yields
                + " end) do sum = sum + t[1] end return sum";
        assertTrue(compile(source).chunk().pagedBytes > 0);
        assertEquals("125250", run(source));
    }

    @Test
    void hooksAndActiveLinesSeeOnlyTheSource() {
        String source =
                "local t, events = {}, {} debug.sethook(function(e, l) events[#events + 1] = l or e end, 'crl')\n\n"
                        + repeat(900, i -> "t[" + i + "] = 1\n")
                        + "debug.sethook() return show(events) .. show(debug.getinfo(1, 'L').activelines)";
        assertTrue(runBothWays(source).startsWith("{#902,"));
    }

    @Test
    void dumpsFindTheirFunctions() {
        String data = "{" + repeat(2000, i -> i + ",") + "}";
        String source = "local t = " + data + " local function f() " + PADDING + "return " + data + " end "
                + "return #load(string.dump(f))() + #load(string.dump(f, true))()";
        assertEquals("4000", run(PADDING + source));
    }

    @Test
    void variablesAndLabelsOutliveForgottenSymbols() {
        String source = "local before = 1 goto on ::back:: do return before end ::on:: do local map = {"
                + repeat(40_000, i -> "k" + i + "=before,") + "} before = map.k40000 + 1 end goto back";
        assertEquals("2", run(source));
    }

    @Test
    void codeThatMayBeHotKeepsItsInstructions() {
        String body = repeat(900, i -> "t[" + i + "] = {1}\n");
        Prototype main = compile(PADDING + "function f() " + body + " end for i = 1, 2 do " + body + " end");
        assertEquals(0, main.chunk().pagedBytes);
        assertFalse(main.hasPages());
    }

    @Test
    void aListingShowsThePages() {
        assertTrue(Listing.of(compile(PADDING + "x = {" + "1,".repeat(3000) + "'needle', 2}"))
                .contains("\"needle\""));
    }
}
