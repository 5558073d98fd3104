package dev.mathsies.differential;

import java.util.List;
import java.util.Optional;

/** Runs programs on LuaJIT, in the interpreter and compiled, and finds where they part. */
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

    /** The interpreter disagrees with LuaJIT, or with code compiled at a threshold. */
    record Difference(int hotLoop, String detail) {
        @Override
        public String toString() {
            return (hotLoop == Run.INTERPRETED ? "luajit" : "hotloop=" + hotLoop) + " against the interpreter: "
                    + detail;
        }
    }

    private long compilations;

    static String source(Phrase program) {
        return PRELUDE + program.text() + "return report()\n";
    }

    static List<String> askLuaJit(List<Phrase> programs) {
        return LuaJit.ask(ON_LUAJIT, programs.stream().map(Comparison::source).toList());
    }

    /** How many pieces of compiled code have taken part so far. */
    long compilations() {
        return compilations;
    }

    Optional<Difference> withLuaJit(Run interpreted, String expected) {
        return firstDifference(Run.INTERPRETED, exactPart(expected), exactPart(interpreted.output));
    }

    Optional<Difference> withCompiled(Run interpreted, Phrase program, int hotLoop) {
        Run compiled = new Run(source(program), hotLoop);
        compilations += compiled.compilations;
        return firstDifference(
                hotLoop,
                compiled.output + "\n" + compiled.aftermath(),
                interpreted.output + "\n" + interpreted.aftermath());
    }

    /** Makes the comparison that found a difference again, on another program. */
    Optional<Difference> repeat(Difference found, Phrase program) {
        Run interpreted = new Run(source(program), Run.INTERPRETED);
        return found.hotLoop() == Run.INTERPRETED
                ? withLuaJit(interpreted, askLuaJit(List.of(program)).get(0))
                : withCompiled(interpreted, program, found.hotLoop());
    }

    private static String exactPart(String output) {
        return output.replaceAll("(?md)^~.*", "~");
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
