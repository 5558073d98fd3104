package dev.mathsies.internal.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.ShadowStack;
import org.junit.jupiter.api.Test;

class ShadowStackTest {
    @Test
    void compiledCodeMarksItsOwnLevelOnTheLargestStack() {
        ShadowStack stack = new ShadowStack(Depth.MOST_LEVELS);
        long mark = ShadowStack.mark(7, 1, 4);
        ShadowStack.enter(stack.marks, Depth.FRAME + 12, mark);
        assertEquals(mark, stack.marks[12]);
    }
}
