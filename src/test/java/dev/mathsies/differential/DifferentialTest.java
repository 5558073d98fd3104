package dev.mathsies.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DifferentialTest {
    private final Grammar grammar = new Grammar();
    private final Comparison comparison = new Comparison(Oracle.LUAJIT);

    @Test
    void theInterpreterAgreesWithLuaJit() {
        LuaJit.assumeInstalled();
        assertEquals(List.of(), new Differential(Oracle.LUAJIT, true, false).check(0, 400));
    }

    @Test
    void fusedAndCompiledCodeAgreeWithTheStepper() {
        Differential differential = new Differential(Oracle.LUAJIT, false, true);
        assertEquals(List.of(), differential.check(0, 100));
        assertTrue(differential.comparison.compilations() > 1000, "too little was compiled to tell");
        assertTrue(differential.comparison.sidePaths() > 200, "too few side paths to tell");
    }

    @Test
    void theInterpreterAgreesWithLua52() {
        Oracle.LUA52.assumeInstalled();
        assertEquals(List.of(), new Differential(Oracle.LUA52, true, false).check(0, 60));
    }

    @Test
    void fusedAndCompiledLua52AgreeWithTheStepper() {
        Differential differential = new Differential(Oracle.LUA52, false, true);
        assertEquals(List.of(), differential.check(0, 8));
        assertTrue(differential.comparison.compilations() > 80, "too little was compiled to tell");
    }

    @ParameterizedTest
    @EnumSource(Oracle.class)
    void programsRunToTheirEndAndShowTheirWork(Oracle dialect) {
        Grammar rules = new Grammar(dialect);
        long lines = 0;
        for (int seed = 0; seed < 50; seed++) {
            String output = new Comparison(dialect).run(rules.generate("program", seed), TierSettings.STEPPED).output;
            assertFalse(output.startsWith("failed") || output.startsWith("crashed"), output);
            lines += output.lines().count();
        }
        assertTrue(lines > 1000, lines + " lines");
    }

    @Test
    void programsAreAlsoStoppedPartWay() {
        String source =
                "function report() return 'at ' .. math.floor(n / 100 + 0.5) end for i = 1, 1000 do n = i end return ''";
        assertEquals(
                List.of("at 2", "at 4", "at 6", "at 8"),
                new Run(source, TierSettings.compiledAfter(3))
                        .aftermath()
                        .lines()
                        .filter(line -> line.startsWith("at "))
                        .toList());
    }

    @Test
    void onlyRoughLinesMayDifferFromLuaJits() {
        Run run = new Run("return '1\\n~2'", TierSettings.STEPPED);
        assertTrue(comparison.withOracle(run, "1\n~3").isEmpty());
        assertTrue(comparison.withOracle(run, "2\n~2").isPresent());
        assertTrue(comparison.withOracle(run, "1").isPresent());
    }

    @Test
    void theShrinkerKeepsWhatFailsAndLittleElse() {
        Phrase program = LongStream.range(0, 1000)
                .mapToObj(seed -> grammar.generate("program", seed))
                .filter(p -> p.text().length() > 3000 && p.text().contains("math.fmod"))
                .findFirst()
                .orElseThrow();
        String small = new Shrinker(grammar)
                .shrink(program, p -> p.text().contains("math.fmod"))
                .text();
        assertTrue(small.contains("math.fmod") && small.length() < 500, small);
    }
}
