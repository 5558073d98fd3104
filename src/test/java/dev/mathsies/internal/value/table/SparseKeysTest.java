package dev.mathsies.internal.value.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.vm.LuaState;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.LuaValue;

/** When integer keys that are set out of order go to the array part. */
class SparseKeysTest {
    private final LuaState state = Engine.newBareState();
    private final Table table = state.newTable();

    @Test
    void distantKeysDoNotMakeANearOneCostly() {
        for (int i = 0; i < 2000; i++) {
            table.store(1_000_000 + 7 * i, LuaValue.TRUE);
        }
        long before = state.meter.steps();
        for (int i = 0; i < 10; i++) {
            table.store(3000, LuaValue.TRUE);
            assertEquals(0, table.lastItem());
            table.store(3000, LuaValue.NIL);
        }
        assertEquals(before, state.meter.steps());
    }

    @Test
    void aListFilledDownwardsBecomesAnArrayHalfWay() {
        for (int index = 3000; index > 1500; index--) {
            table.store(index, LuaValue.TRUE);
        }
        assertEquals(3000, table.lastItem());
    }

    @Test
    void everySecondIndexBecomesAnArrayButOnlyInALargeTable() {
        for (int index = 4; index <= 500; index += 2) {
            table.store(index, LuaValue.TRUE);
        }
        assertEquals(0, table.lastItem());
        for (int index = 502; index <= 3000; index += 2) {
            table.store(index, LuaValue.TRUE);
        }
        assertEquals(3000, table.lastItem());
    }

    @Test
    void aListThatIsThinnedAsItGrowsDoesNotMoveToAndFro() {
        Random random = new Random(3);
        for (int first = 1; first < 100_000; first += 200) {
            for (int index = first; index < first + 200; index++) {
                table.store(index, LuaValue.TRUE);
            }
            for (int left = first == 1 ? 160 : 150; left > 0; ) {
                int index = first + random.nextInt(199);
                left -= table.lacks(index) ? 0 : 1;
                table.store(index, LuaValue.NIL);
            }
        }
        assertTrue(state.meter.steps() < 300_000, () -> state.meter.steps() + " steps");
    }

    @Test
    void emptyingAListByItsFirstKeyIsLinear() {
        for (int index = 1; index <= 20_000; index++) {
            table.store(index, LuaValue.TRUE);
        }
        long before = state.meter.steps();
        for (int index = 1; index <= 20_000; index++) {
            assertEquals(index, table.advance(Table.START));
            table.store(index, LuaValue.NIL);
            table.storeField("field" + index, LuaValue.TRUE);
            table.storeField("field" + index, LuaValue.NIL);
        }
        assertTrue(state.meter.steps() - before < 1000, () -> state.meter.steps() - before + " steps");
    }

    @Test
    void theFirstKeyIsFoundHoweverHolesAreFilled() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Table list = state.newTable();
            LuaValue item = seed % 2 == 0 ? LuaValue.TRUE : table;
            for (int run = 0; run < 60; run++) {
                LuaValue value = random.nextBoolean() ? item : LuaValue.NIL;
                int from = random.nextBoolean() ? 1 : 1 + random.nextInt(list.lastItem() + 1);
                for (int index = from, end = from + random.nextInt(300); index <= end; index++) {
                    if (!(run % 2 == 0 && list.storeAmongPacked(index, value)) && !list.append(index, value)) {
                        list.store(index, value);
                    }
                    int first = 1;
                    while (first <= list.lastItem() && list.lacks(first)) {
                        first++;
                    }
                    int cursor = list.advance(Table.START);
                    assertEquals(first <= list.lastItem() ? first : 0, Math.max(0, cursor), "seed " + seed);
                }
            }
        }
    }

    @Test
    void everyThirteenthIndexDoesNot() {
        for (int i = 1; i < 20_000; i++) {
            table.store(i * 7919 % 20_011 * 13 + 100, LuaValue.TRUE);
        }
        assertEquals(0, table.lastItem());
    }

    @Test
    void aListFilledInNoOrderBecomesAnArray() {
        for (int i = 0; i < 2700; i++) {
            table.store(i * 1237 % 3000 + 2, LuaValue.TRUE);
        }
        assertEquals(3000, table.lastItem(), 30);
    }
}
