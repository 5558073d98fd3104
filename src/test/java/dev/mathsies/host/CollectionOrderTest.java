package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.math.Vec3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.LuaValue;

/** The order in which scripts see Java's sets and maps. */
// Scripts read the exposed members, and objects that look alike are the point.
@SuppressWarnings({"unused", "DistinctVarargsChecker", "IdentityHashMapUsage"})
class CollectionOrderTest {
    enum Rank {
        PRIVATE,
        CAPTAIN,
        GENERAL
    }

    static class Entity {
        @Exposed
        final long id;

        Entity(long id) {
            this.id = id;
        }
    }

    static final class Boss extends Entity {
        Boss(long id) {
            super(id);
        }
    }

    static final class Ranked extends Entity implements Comparable<Ranked> {
        Ranked(long id) {
            super(id);
        }

        /** Evens come first, and tie. */
        @Override
        public int compareTo(Ranked other) {
            return Long.compare(id % 2, other.id % 2);
        }
    }

    static final class Link {
        @Exposed
        Object to = this;
    }

    private final List<String> warnings = new ArrayList<>();
    private final ModBuilder builder = Mod.builder("m").onWarning(warnings::add).script("""
            function show(value)
              if type(value) == "userdata" then return show(value.id or value.to) end
              if type(value) ~= "table" then return tostring(value) end
              local parts = {}
              for key, item in pairs(value) do
                parts[#parts + 1] = (key == #parts + 1 and "" or show(key) .. "=") .. show(item)
              end
              return "{" .. table.concat(parts, " ") .. "}"
            end
            """);
    private final Mod mod = builder.load();

    private String show(Object value) {
        return mod.function("show").call(value).tojstring();
    }

    /** Makes the value anew several times, since each time its objects get other hash codes. */
    private void assertAlways(String expected, Supplier<Object> value) {
        for (int peer = 0; peer < 10; peer++) {
            assertEquals(expected, show(value.get()));
        }
        assertEquals(List.of(), warnings);
    }

    private static Map<Entity, Entity> byEntity() {
        return new HashMap<>(
                Map.of(new Entity(2), new Entity(7), new Boss(1), new Entity(9), new Entity(3), new Boss(8)));
    }

    @Test
    void objectsGoByTheirExposedFields() {
        assertAlways("{1 2 3 4}", () -> Set.of(new Entity(3), new Boss(2), new Entity(1), new Boss(4)));
        assertAlways("{1=9 2=7 3=8}", CollectionOrderTest::byEntity);
        assertAlways("{1=9 2=7 3=8}", () -> new IdentityHashMap<>(byEntity()));
        assertAlways("{1 2 3}", () -> byEntity().keySet());
        assertAlways("{7 8 9}", () -> byEntity().values());
        assertAlways(
                "{{a={1 2 3}}}",
                () -> List.of(Map.of("a", Optional.of(byEntity().keySet()))));
    }

    @Test
    void compareToComesBeforeFields() {
        assertAlways("{2 4 1 3}", () -> Set.of(new Ranked(1), new Ranked(2), new Ranked(3), new Ranked(4)));
    }

    @Test
    void objectsOfSeveralComparableClassesMix() {
        UUID first = new UUID(0, 1);
        UUID second = new UUID(0, 2);
        Entity plain = new Entity(5);
        Entity ranked = new Ranked(1);
        LuaValue table = mod.toLua(Set.of(second, ranked, "text", first, plain, 7, true));
        assertEquals(List.of(true, 7.0, "text", plain, ranked, first, second), mod.toJava(table, Object.class));
    }

    @Test
    void containersVectorsAndIdsGoByTheirContents() {
        assertAlways(
                "{{1} {2} {1 3}}",
                () -> Set.of(
                        Set.of(new Entity(2)), Set.of(new Entity(3), new Entity(1)), new Entity[] {new Entity(1)}));
        assertAlways(
                "{1 1152921504606846976LL 1152921504606846977LL 1e+30}",
                () -> Set.of((1L << 60) + 1, 1e30, 1L << 60, 1));
        List<Vec3> vectors = List.of(new Vec3(0, 0, 1), new Vec3(0, 1, 0), new Vec3(1, 0, 0), new Vec3(1, 0, 1));
        assertEquals(vectors, mod.toJava(mod.toLua(Set.copyOf(vectors)), Object.class));
    }

    @Test
    void whatObjectsHoldBreaksTies() {
        assertAlways("{1 2 3}", () -> {
            List<Link> links = List.of(new Link(), new Link(), new Link());
            for (int i = 0; i < 3; i++) {
                links.get(i).to = new Entity(3 - i);
            }
            return new HashSet<>(links);
        });
        assertAlways("{1=a 1=b 1=c}", () -> Map.of(new Entity(1), "c", new Entity(1), "a", new Entity(1), "b"));
    }

    @Test
    void objectsAreNumberedInTheSortedOrder() {
        for (int peer = 0; peer < 10; peer++) {
            Mod fresh = builder.load();
            fresh.set("all", byEntity().keySet());
            assertEquals(
                    "Boss: 1 Entity: 3",
                    fresh.run("return tostring(all[1]) .. ' ' .. tostring(all[3])")
                            .tojstring());
        }
    }

    @Test
    void anOrderOfItsOwnIsKept() {
        Map<Rank, Integer> pay = new EnumMap<>(Map.of(Rank.PRIVATE, 3, Rank.CAPTAIN, 1, Rank.GENERAL, 2));
        assertEquals("{PRIVATE CAPTAIN GENERAL}", show(EnumSet.allOf(Rank.class)));
        assertEquals("{PRIVATE CAPTAIN GENERAL}", show(Collections.synchronizedSet(pay.keySet())));
        assertEquals("{PRIVATE=3 CAPTAIN=1 GENERAL=2}", show(pay));
        assertEquals("{3 1 2}", show(pay.values()));
        assertEquals("{z 2 a}", show(new CopyOnWriteArraySet<>(List.of("z", new Entity(2), "a"))));
        assertEquals("{b=1 a=2}", show(new TreeMap<>(Map.of("a", 2, "b", 1)).descendingMap()));
        assertEquals("{2 1}", show(new TreeMap<>(Map.of("a", 2, "b", 1)).values()));
        PriorityQueue<Entity> queue = new PriorityQueue<>(Comparator.comparingLong(entity -> -entity.id));
        queue.addAll(List.of(new Entity(1), new Entity(2)));
        assertEquals("{2 1}", show(queue));
    }

    @Test
    void namesGoByTheirBytes() {
        assertAlways("{Z=1 a=2 é=3}", () -> Map.of("é", 3, "a", 2, "Z", 1));
        mod.set("names", Map.of("🚀", 2, "ﬁ", 1));
        assertEquals(1, mod.run("return (select(2, next(names)))").toint());
    }

    @Test
    void enumsInAHashedSetGoByName() {
        assertAlways("{CAPTAIN GENERAL PRIVATE}", () -> new HashSet<>(EnumSet.allOf(Rank.class)));
    }

    @Test
    void membersThatAreTheSameNeedNoWarning() {
        Object only = new Object();
        mod.toLua(Map.of(1, only, 2, only, 3, List.of(1), 4, List.of(1), 5, new Vec3(), 6, new Vec3())
                .values());
        assertEquals(List.of(), warnings);
    }

    @Test
    void theHostIsWarnedOnceOfMembersThatNothingTellsApart() {
        for (int i = 0; i < 3; i++) {
            assertEquals(2, mod.toLua(Set.of(new Entity(1), new Entity(1))).length());
            mod.reload();
        }
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).startsWith("m: a set or map of Entity objects has no order"), warnings.get(0));
    }

    @Test
    void tiesInAWebOfObjectsEndAndCostTheSameEachTime() {
        Set<Long> steps = new HashSet<>();
        for (int peer = 0; peer < 3; peer++) {
            Set<Link> web = new HashSet<>();
            for (int i = 0; i < 50; i++) {
                Link link = new Link();
                link.to = web;
                web.add(link);
            }
            Mod fresh = builder.function("web", args -> web).load();
            assertEquals(50, fresh.run("return #web()").toint());
            steps.add(fresh.steps());
        }
        assertEquals(1, steps.size());
        assertEquals(3, warnings.size());
    }
}
