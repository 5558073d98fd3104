package dev.mathsies.differential;

import java.util.List;
import java.util.Optional;

/** Runs programs on an {@link Oracle} and in each of our tiers, and finds where they part. */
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

    /** The stepper disagrees with a faster tier or, if the tier is its own, with the oracle. */
    record Difference(TierSettings tier, String detail) {
        @Override
        public String toString() {
            return (tier == TierSettings.STEPPED ? "the oracle" : tier) + " against the stepper: " + detail;
        }
    }

    private final Oracle oracle;
    private long compilations;
    private long sidePaths;

    Comparison(Oracle oracle) {
        this.oracle = oracle;
    }

    Run run(Phrase program, TierSettings tier) {
        return new Run(oracle, source(program), tier);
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

    long sidePaths() {
        return sidePaths;
    }

    Optional<Difference> withOracle(Run stepped, String expected) {
        return firstDifference(TierSettings.STEPPED, exactPart(expected), exactPart(stepped.output));
    }

    Optional<Difference> withTier(Run stepped, Phrase program, TierSettings tier) {
        Run faster = run(program, tier);
        compilations += faster.compilations;
        sidePaths += faster.sidePaths;
        return firstDifference(
                tier, faster.output + "\n" + faster.aftermath(), stepped.output + "\n" + stepped.aftermath());
    }

    /** Makes the comparison that found a difference again, on another program. */
    Optional<Difference> repeat(Difference found, Phrase program) {
        Run stepped = run(program, TierSettings.STEPPED);
        return found.tier() == TierSettings.STEPPED
                ? withOracle(stepped, askOracle(List.of(program)).get(0))
                : withTier(stepped, program, found.tier());
    }

    /** Lua 5.2 shows the sign of a NaN, and finds a global function under either of two names, by chance. */
    private String exactPart(String output) {
        String exact = output.replaceAll("(?md)^~.*", "~");
        return oracle == Oracle.LUA52 ? exact.replace("-nan", "nan").replace("'_G.", "'") : exact;
    }

    private static Optional<Difference> firstDifference(TierSettings tier, String theirs, String ours) {
        if (theirs.equals(ours)) {
            return Optional.empty();
        }
        String[] left = (theirs + "\n(the end)").split("\n", -1);
        String[] right = (ours + "\n(the end)").split("\n", -1);
        int line = 0;
        while (left[line].equals(right[line])) {
            line++;
        }
        return Optional.of(new Difference(tier, "line " + (line + 1) + "\n  " + left[line] + "\n  " + right[line]));
    }
}
