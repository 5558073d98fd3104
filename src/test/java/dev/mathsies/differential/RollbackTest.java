package dev.mathsies.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
}
