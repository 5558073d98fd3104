package dev.mathsies.internal.vm.tiering;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.vm.Closure;
import org.junit.jupiter.api.Test;

class WaitingListTest {
    private static final long SECOND = 1_000_000_000;

    private final WaitingList list = new WaitingList();

    private EntryPoint asking(long hotness, long now) {
        EntryPoint entry = ((Closure) new RuntimeGlobals(Engine.newState()).load("return")).info.start;
        entry.hotness = hotness;
        list.add(entry, now);
        return entry;
    }

    @Test
    void theHottestGoesFirstWhoeverAskedLast() {
        EntryPoint warm = asking(3000, 0);
        EntryPoint hot = asking(9000, 1);
        list.add(warm, 2);
        assertSame(hot, list.takeHottest(3));
        assertSame(warm, list.takeHottest(4));
        assertNull(list.takeHottest(5));
    }

    @Test
    void codeThatHasStoppedAskingGivesWayUntilItAsksAgain() {
        EntryPoint stopped = asking(1_000_000, 0);
        EntryPoint running = asking(3000, 10 * SECOND);
        assertSame(running, list.takeHottest(10 * SECOND));
        assertNull(list.takeHottest(10 * SECOND));
        list.add(stopped, 11 * SECOND);
        assertSame(stopped, list.takeHottest(11 * SECOND));
    }
}
