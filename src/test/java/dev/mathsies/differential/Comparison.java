package dev.mathsies.differential;

import java.util.List;
import java.util.Optional;

/** Runs programs on an {@link Oracle}, in the interpreter and compiled, and finds where they part. */
final class Comparison {
    private static final String PRELUDE = "do " + Grammar.resource("prelude.lua") + "end\n";

    /** Programs share a process, so each gets its own copy of what it may change. */
    private static final String ON_LUAJIT = """
            package.path = "lua/bench/peer/?.lua"
            local function copy(t) local c = {} for k, v in pairs(t) do c[k] = v end return c end
            local env = copy(_G)
            env._G, env.math, env.bit = env, copy(math), copy(bit)
            local vec3 = require("mathsies").vec3
            local dot, cross = vec3.dot, vec3.cross
            local main, message = load(..., "=program", "t", env)
            if not main then return "failed: " .. message end
            local ok, result = pcall(main)
            vec3.dot, vec3.cross = dot, cross
            return ok and result or "failed: " .. tostring(result)
            """;

    private static final String PRELUDE_OF_52 = PRELUDE + "do " + Grammar.resource("prelude52.lua") + "end\n";

    private static final String ON_LUA52 = """
        package.loaded.mathsies = {}
        local function copy(t) local c = {} for k, v in pairs(t) do c[k] = v end return c end
        local env = copy(_G)
        env._G, env.math = env, copy(math)
        local main, message = load(..., "=program", "t", env)
        if not main then return "failed: " .. message end
        local ok, result = pcall(main)
        return ok and result or "failed: " .. tostring(result)
        """;

    /** The interpreter disagrees with the oracle, or with code compiled at a threshold. */
    record Difference(int hotLoop, String detail) {
        @Override
        public String toString() {
            return (hotLoop == Run.INTERPRETED ? "the oracle" : "hotloop=" + hotLoop) + " against the interpreter: "
                    + detail;
        }
    }

    private final Oracle oracle;
    private long compilations;

    Comparison(Oracle oracle) {
        this.oracle = oracle;
    }

    Run run(Phrase program, int hotLoop) {
        return new Run(oracle, source(program), hotLoop);
    }

    String source(Phrase program) {
        return (oracle == Oracle.LUA52 ? PRELUDE_OF_52 : PRELUDE) + program.text() + "return report()\n";
    }

    List<String> askOracle(List<Phrase> programs) {
        return LuaJit.ask(
                oracle,
                oracle == Oracle.LUA52 ? ON_LUA52 : ON_LUAJIT,
                programs.stream().map(this::source).toList());
    }

    /** How many pieces of compiled code have taken part so far. */
    long compilations() {
        return compilations;
    }

    Optional<Difference> withOracle(Run interpreted, String expected) {
        return firstDifference(Run.INTERPRETED, exactPart(expected), exactPart(interpreted.output));
    }

    Optional<Difference> withCompiled(Run interpreted, Phrase program, int hotLoop) {
        Run compiled = run(program, hotLoop);
        compilations += compiled.compilations;
        return firstDifference(
                hotLoop,
                compiled.output + "\n" + compiled.aftermath(),
                interpreted.output + "\n" + interpreted.aftermath());
    }

    /** Makes the comparison that found a difference again, on another program. */
    Optional<Difference> repeat(Difference found, Phrase program) {
        Run interpreted = run(program, Run.INTERPRETED);
        return found.hotLoop() == Run.INTERPRETED
                ? withOracle(interpreted, askOracle(List.of(program)).get(0))
                : withCompiled(interpreted, program, found.hotLoop());
    }

    /** Lua 5.2 shows the sign of a NaN, and finds a global function under either of two names, by chance. */
    private String exactPart(String output) {
        String exact = output.replaceAll("(?md)^~.*", "~");
        return oracle == Oracle.LUA52 ? exact.replace("-nan", "nan").replace("'_G.", "'") : exact;
    }

    private static Optional<Difference> firstDifference(int hotLoop, String theirs, String ours) {
        if (theirs.equals(ours)) {
            return Optional.empty();
        }
        String[] left = (theirs + "\n(the end)").split("\n", -1);
        String[] right = (ours + "\n(the end)").split("\n", -1);
        int line = 0;
        while (left[line].equals(right[line])) {
            line++;
        }
        return Optional.of(new Difference(hotLoop, "line " + (line + 1) + "\n  " + left[line] + "\n  " + right[line]));
    }
}
