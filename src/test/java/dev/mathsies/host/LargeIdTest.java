package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole numbers that a double would round. */
@SuppressWarnings("unused") // Scripts call the exposed members.
class LargeIdTest {
    private static final long ID = 822_000_000_000_000_123L;

    record Pair(@Exposed long first, @Exposed Long second) {}

    static final class World {
        @Exposed
        long owner = ID;

        @Exposed
        long id(int offset) {
            return ID + offset;
        }

        @Exposed
        String find(long id) {
            return Long.toString(id);
        }

        @Exposed
        String any(Object value) {
            return value + " " + value.getClass().getSimpleName();
        }

        @Exposed
        String all(long[] array, Map<Long, BigInteger> map, String text, BigDecimal decimal) {
            return array[0] + " " + map + " " + text + " " + decimal;
        }

        @Exposed
        String through(LongUnaryOperator function) {
            return Long.toString(function.applyAsLong(ID));
        }
    }

    private final World world = new World();
    private final List<String> warnings = new ArrayList<>();
    private final ModBuilder builder = Mod.builder("m")
            .onWarning(warnings::add)
            .script("state = {}")
            .global("world", world)
            .global("pair", new Pair(ID, ID + 1))
            .global("array", new long[] {ID, 1L << 53, -(1L << 53) - 1, Long.MIN_VALUE})
            .global("map", Map.of(ID, "a", ID + 1, "b"))
            .global("others", List.of(BigInteger.valueOf(ID), new AtomicLong(ID)))
            .function("untyped", args -> args.longInteger(1) + 1);
    private final Mod mod = builder.load();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            world:id(0)                                         | 822000000000000123LL
            world:id(0) == world:id(1)                          | false
            rawequal(world:id(0), world.owner)                  | true
            rawequal(pair.second, world:id(1))                  | true
            rawequal(others[1], others[2])                      | true
            map[array[1]] .. map[untyped(pair.first)]           | ab
            type(array[2]) .. tostring(array[3])                | number-9007199254740993LL
            world:find(array[4])                                | -9223372036854775808
            world:find(world:id(0) + 1)                         | 822000000000000124
            world:find(5ULL)                                    | 5
            world:find("9007199254740993")                      | 9007199254740993
            world:any(world.owner)                              | 822000000000000123 Long
            world:through(function(id) return id + 1 end)       | 822000000000000124
            world:all(array, {[array[3]] = -1ULL}, 7LL, 0.1)    | 822000000000000123 {-9007199254740993=18446744073709551615} 7 0.1
            """)
    void idsCrossUnchanged(String expression, String expected) {
        assertEquals(expected, mod.run("return tostring(" + expression + ")").tojstring());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "world:find(2^60)",
                "world:find(-1ULL)",
                "world:find('9223372036854775808')",
                "world:id(world.owner)"
            })
    void whatDoesNotFitIsRefused(String statement) {
        String message = assertThrows(ModError.class, () -> mod.run(statement)).getMessage();
        assertTrue(message.contains("(integer from "), message);
    }

    @Test
    void aScriptSetsAField() {
        mod.run("world.owner = world:id(2)");
        assertEquals(ID + 2, world.owner);
    }

    @Test
    void everyFormOfCallKeepsAnId() {
        ModFunction last = mod.compile("return (select(-1, ...))", "last");
        assertEquals(ID, last.call(ID).tolong());
        assertEquals(ID, last.call("first", ID).checklong());
        assertEquals(ID, mod.toJava(last.call(1, 2, ID), long.class));
        assertEquals(ID, mod.toJava(last.call(Long.valueOf(ID)), Number.class));
        assertTrue(last.call(7L).isint());
    }

    @Test
    void anIdIsStillTheKeyAfterARestoreOrAReload() {
        // The script's own copy comes first in the save, and must not be taken for the id.
        mod.run("state[world.owner + 0] = 'copy' state[world.owner] = 'id'");
        Mod peer = builder.load();
        peer.restore(Save.fromBytes(mod.save().toBytes()));
        mod.reload();
        assertEquals("id", peer.run("return state[world.owner]").tojstring());
        assertEquals("id", mod.run("return state[world.owner]").tojstring());
        assertEquals(mod.checksum(), peer.checksum());
    }

    @Test
    void onlyASaveWithAnIdIsOfVersion2() {
        mod.run("state.a = world.owner + 0");
        assertEquals(1, ByteBuffer.wrap(mod.save().toBytes()).getInt(8));
        mod.run("state.a = world.owner");
        assertEquals(2, ByteBuffer.wrap(mod.save().toBytes()).getInt(8));
    }

    @Test
    void checksumsAndDiffsTellIdsApart() {
        Mod peer = builder.load();
        mod.run("state.a = world.owner");
        for (String other : List.of("world:id(1)", "world.owner + 0")) {
            peer.run("state.a = " + other);
            assertNotEquals(mod.checksum(), peer.checksum());
            assertTrue(
                    mod.save().diff(peer.save()).orElseThrow().startsWith("state.a: the id 822000000000000123LL vs"));
        }
    }

    @Test
    void anIdStaysInAWeakTable() {
        mod.run("""
                local weak = require("mathsies.save").register("weak", {__mode = "kv"})
                state.cache = setmetatable({[world:id(5)] = world:id(6)}, weak)
                collectgarbage()
                """);
        mod.restore(mod.save());
        assertEquals(ID + 6, mod.run("return state.cache[world:id(5)]").tolong());
    }

    @Test
    void anIdOfAnotherModBecomesThisOnes() {
        assertSame(mod.toLua(ID), mod.toLua(builder.load().toLua(ID)));
    }

    @Test
    void aBigIntegerPastALongIsRoundedWithOneWarning() {
        assertEquals(1e30, mod.toLua(BigInteger.TEN.pow(30)).todouble());
        assertEquals(1e31, mod.toLua(BigInteger.TEN.pow(31)).todouble());
        assertEquals(1, warnings.size());
    }
}
