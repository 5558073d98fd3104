package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.ZeroArgFunction;

/** Deep recursion by any route gives the right result on a 256 KB thread. */
class SmallStackTest {
    private static final String RECURSION = """
            local o = {}
            local function down(n) if n == 0 then return %s end n = n - 1 return 1 + (%s) end
            local function handler(_, n) return down(n) end
            setmetatable(o, { __call = handler, __index = handler, __add = handler, __concat = handler })
            return down(%d)
            """;

    private static final List<String> LUA_ROUTES = List.of(
            "down(n)", "o(n)", "o[n]", "o + n", "o .. n", "select(2, pcall(down, n))", "coroutine.wrap(down)(n)");

    private static final String GSUB = "('x'):gsub('x', function() return down(n) end)";
    private static final List<String> LIBRARY_ROUTES = List.of(
            GSUB,
            "(function() local r table.sort({1, 2}, function() r = r or down(n) end) return r end)()",
            "tostring(setmetatable({}, { __tostring = function() return '' .. down(n) end }))",
            "select(2, xpcall(error, function() return down(n) end))",
            "load(function() local r = n and 'return ' .. down(n) n = nil return r end)()");

    /** Each gives 0, after as much recursion in Java as its library allows. */
    private static final List<String> LEAVES = List.of(
            "load('return ' .. ('('):rep(195) .. '0' .. (')'):rep(195))()",
            "#load('return ' .. ('{'):rep(195) .. ('}'):rep(195))() - 1",
            "load(('local function f() '):rep(195) .. (' end'):rep(195) .. ' return 0')()",
            "#('a'):rep(195):match(('a?'):rep(195)) - 195",
            "#require 'string.buffer'.decode(require 'string.buffer'.encode(nested(98))) - 1",
            "require 'ffi'.sizeof('char[' .. ('('):rep(5) .. '1' .. (')'):rep(5) .. ']') - 1",
            "count(nested(60)) - 1");

    private static final String PRELUDE =
            "state = {} function nested(n) local t = {} for i = 1, n do t = {t} end return t end";

    private record Case(String source, String expected) {}

    private static Case recursion(String route, int depth, String leaf) {
        return new Case(RECURSION.formatted(leaf, route, depth), String.valueOf(depth));
    }

    private static List<Case> cases() {
        List<Case> cases = new ArrayList<>();
        LUA_ROUTES.forEach(route -> cases.add(recursion(route, 1000, "0")));
        LIBRARY_ROUTES.forEach(route -> cases.add(recursion(route, 190, "0")));
        for (String leaf : LEAVES) {
            // These depths leave the Java stack at its fullest, interpreted and compiled.
            cases.add(recursion("down(n)", 36, leaf));
            cases.add(recursion("select(2, pcall(down, n))", 44, leaf));
            cases.add(recursion(GSUB, 15, leaf));
        }
        cases.add(recursion("back(down, n)", 50, "0"));
        cases.add(recursion(GSUB, 190, "print('x') or home() + plain() + object.x"));
        cases.add(new Case(RECURSION.formatted("0", GSUB, 300), "DEPTH"));
        cases.add(new Case(RECURSION.formatted("0", "back(down, n)", 300), "DEPTH"));
        cases.add(new Case(RECURSION.formatted("(function() while true do end end)()", GSUB, 190), "STEPS"));
        cases.add(new Case("return pcall(tostring, setmetatable({}, { __tostring = tostring }))", "DEPTH"));
        cases.add(new Case("state = nested(5000) return type(load('return x' .. ('.y + x()'):rep(1000)))", "function"));
        return cases;
    }

    private static String outcome(String source, boolean compiled) {
        Thread home = Thread.currentThread();
        ZeroArgFunction zeroAtHome = new ZeroArgFunction() {
            @Override
            public LuaValue call() {
                assertEquals(home, Thread.currentThread());
                return ZERO;
            }
        };
        Mod mod = Mod.builder("m")
                .script(PRELUDE)
                .maxSteps(200_000)
                .compiler(compiled)
                .hotLoop(1)
                .print(line -> zeroAtHome.call())
                .function("home", args -> zeroAtHome.call())
                .global("plain", zeroAtHome)
                .global("object", new LuaTable() {
                    @Override
                    public LuaValue get(LuaValue key) {
                        return zeroAtHome.call();
                    }
                })
                .function("back", args -> args.get(1).call(args.get(2)))
                .function(
                        "count",
                        args -> args.mod().toJava(args.get(1), List.class).size())
                .load();
        try {
            String result = mod.run(source).tojstring();
            mod.restore(mod.save());
            return result;
        } catch (ModError error) {
            return error.kind() == ModError.Kind.RUNTIME || error.getCause() != null
                    ? error.getMessage() + " " + error.getCause()
                    : error.kind().name();
        }
    }

    private static List<String> wrongOutcomes() throws Exception {
        FutureTask<List<String>> task = new FutureTask<>(() -> {
            List<String> wrong = new ArrayList<>();
            for (Case each : cases()) {
                for (boolean compiled : new boolean[] {false, true}) {
                    String outcome = outcome(each.source, compiled);
                    if (!outcome.equals(each.expected)) {
                        wrong.add((compiled ? "compiled: " : "interpreted: ") + outcome + " from " + each.source);
                    }
                }
            }
            return wrong;
        });
        new Thread(null, task, "small stack", 256 << 10).start();
        return task.get();
    }

    public static void main(String[] args) throws Exception {
        wrongOutcomes().forEach(System.out::println);
    }

    /** The JVM's interpreter has the largest frames, and a fresh process has no larger stack to hand out again. */
    @Test
    void beforeTheJvmHasCompiledAnything() throws Exception {
        assertEquals("", String.join("\n", ChildJvm.linesOf(SmallStackTest.class, "-Xint")));
    }

    @Test
    void inAWarmJvm() throws Exception {
        assertEquals("", String.join("\n", wrongOutcomes()));
    }
}
