package dev.mathsies.internal.value.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.LuaState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

class TableTest {
    private final LuaState state = Engine.newBareState();

    private static List<String> entries(Table table) {
        List<String> entries = new ArrayList<>();
        for (int cursor = table.advance(Table.START); cursor != Table.START; cursor = table.advance(cursor)) {
            entries.add(table.keyAt(cursor) + "=" + table.valueAt(cursor));
        }
        return entries;
    }

    private static LuaValue anyValue(Random random) {
        return switch (random.nextInt(8)) {
            case 0, 1 -> LuaValue.NIL;
            case 2 -> LuaValue.valueOf(random.nextBoolean());
            case 3 -> random.nextInt(20) == 0 ? Bytes.ofRaw("007") : new Num(Double.NaN);
            default -> new Num(random.nextInt(100) / 4.0);
        };
    }

    @Test
    void agreesWithAnOrderedMap() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int range = 2 + random.nextInt(seed % 3 == 0 ? 300 : 12);
            int namesInTen = random.nextInt(11);
            Table table = state.newTable();
            Map<Object, LuaValue> model = new LinkedHashMap<>();
            for (int step = 0; step < 600; step++) {
                int number = random.nextInt(3) == 0 ? table.border() + random.nextInt(2) : random.nextInt(range) - 1;
                Object key = random.nextInt(10) < namesInTen ? "k" + number : (Object) number;
                LuaValue value = anyValue(random);
                table.store(key instanceof String name ? Bytes.ofRaw(name) : new Num(number), value);
                model.compute(key, (unused, old) -> value.isnil() ? null : value);
                int border = table.border();
                assertTrue((border == 0 || model.containsKey(border)) && !model.containsKey(border + 1));
            }
            List<String> wanted = new ArrayList<>();
            model.forEach((key, value) -> wanted.add(key + "=" + value));
            List<String> got = entries(table);
            assertEquals(new TreeSet<>(wanted), new TreeSet<>(got), "seed " + seed);
            assertEquals(wanted.size(), got.size());
            wanted.removeIf(entry -> !entry.startsWith("k"));
            got.removeIf(entry -> !entry.startsWith("k"));
            assertEquals(wanted, got, "the order of insertion, seed " + seed);
        }
    }

    @Test
    void orderDoesNotDependOnWhetherShapesAreShared() {
        Table shared = state.newTable();
        Table own = state.newModule(4);
        Random random = new Random(1);
        for (int step = 0; step < 2000; step++) {
            LuaString key = Bytes.ofRaw("f" + random.nextInt(5));
            LuaValue value = anyValue(random);
            shared.storeField(key, value);
            own.storeField(key, value);
            assertEquals(entries(own), entries(shared));
        }
        assertTrue(shared.shape.shared);
    }

    @Test
    void aQueueDoesNotGrowForEver() {
        Table queue = state.newTable();
        for (int tail = 1; tail <= 200_000; tail++) {
            queue.store(tail, LuaValue.TRUE);
            queue.store(tail - 10, LuaValue.NIL);
        }
        assertEquals(10, entries(queue).size());
        assertTrue(queue.ownSize() < 10_000, () -> queue.ownSize() + " bytes");
    }

    @Test
    void aListFilledBackwardsEndsInTheArrayPart() {
        Table list = state.newTable();
        for (int index = 1000; index >= 1; index--) {
            list.store(index, new Num(index));
        }
        assertEquals(1000, list.border());
        assertEquals(1000.0, list.numberAt(1000));
        assertEquals("1=1", entries(list).get(0));
    }

    @Test
    void keysThatLuaJHashesAlikeStayApart() {
        Table table = state.newTable();
        List<LuaString> keys = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            keys.add(Bytes.ofRaw("a".repeat(3000) + (1000 + i) + "z".repeat(20)));
            table.store(keys.get(i), new Num(i));
        }
        assertEquals(keys.get(0).hashCode(), keys.get(999).hashCode());
        for (int i = 0; i < keys.size(); i++) {
            assertEquals(i, table.lookup(keys.get(i)).toint());
        }
    }

    @Test
    void aForgedNaNStaysANumber() {
        Table table = state.newTable();
        for (int payload = 1; payload <= 3; payload++) {
            table.store(payload, new Num(Double.longBitsToDouble(0x7FF8_0000_0000_0000L + payload)));
        }
        assertEquals(List.of("1=nan", "2=nan", "3=nan"), entries(table));
    }

    @Test
    void answersLuaJsOwnMethods() {
        LuaTable table = state.newTable();
        table.insert(0, LuaValue.valueOf(3));
        table.insert(1, LuaValue.valueOf(7.5));
        table.insert(0, LuaValue.valueOf(-1));
        table.set("😀", -0.0);
        table.sort(LuaValue.NIL);
        assertEquals("-1,3,7.5", table.concat(LuaValue.valueOf(","), 1, 3).tojstring());
        assertEquals(-1, table.remove(1).toint());
        assertEquals(2, table.length());
        assertEquals(3, table.keyCount());
        assertEquals(-0.0, table.get(Bytes.ofText("😀")).todouble());
        assertSame(LuaValue.NIL, table.get(3));
    }
}
