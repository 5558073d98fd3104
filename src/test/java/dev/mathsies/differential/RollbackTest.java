package dev.mathsies.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class RollbackTest {
    @Test
    void generatedProgramsEndAsIfTheyHadRunStraightThrough() {
        Rollback rollback = new Rollback();
        assertEquals(List.of(), rollback.checkGenerated(0, 15));
        assertTrue(rollback.restores > 100, rollback.restores + " restores");
    }
}
