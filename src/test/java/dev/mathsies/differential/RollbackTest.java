package dev.mathsies.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class RollbackTest {
    @Test
    void generatedProgramsEndAsIfTheyHadRunStraightThrough() {
        Rollback rollback = new Rollback();
        assertEquals(List.of(), rollback.checkGenerated(0, 8));
        assertTrue(rollback.restores > 50, rollback.restores + " restores");
        assertTrue(rollback.trips > 10, rollback.trips + " trips through bytes");
    }

    @Test
    void theBenchmarksProgramsEndAsIfTheyHadRunStraightThrough() throws IOException {
        assumeTrue(BenchmarkPrograms.arePrepared(), "lua/bench/programs/prepare has not been run");
        Rollback rollback = new Rollback();
        assertEquals(List.of(), rollback.checkBenchmark(0, 1));
        assertTrue(rollback.restores > 100, rollback.restores + " restores");
        assertTrue(rollback.trips > 15, rollback.trips + " trips through bytes");
    }
}
