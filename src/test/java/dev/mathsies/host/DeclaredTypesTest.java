package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Generic and inherited types, and the definitions that describe them. */
// Scripts call the exposed members, and a method reference makes an Iterable that is no collection.
@SuppressWarnings({"unused", "UnnecessaryMethodReference"})
class DeclaredTypesTest {
    enum Team {
        RED,
        BLUE
    }

    static class Stat<T> {
        @Exposed
        T value;

        Object got;

        @Exposed
        void set(T next) {
            value = next;
        }

        @Exposed
        void nested(Map<String, ? extends List<T>> map) {
            got = map;
        }

        @Exposed
        @SafeVarargs
        @SuppressWarnings("varargs")
        final void many(T... all) {
            got = List.of(all);
        }

        @Exposed
        void make(Supplier<T> maker) {
            value = maker.get();
        }
    }

    static class Bounded<N extends Number & Comparable<N>> extends Stat<N> {}

    static class Health extends Bounded<Integer> {}

    static final class Shield extends Stat<Short> {
        @Exposed
        @Override
        void set(Short next) {
            value = (short) (next * 2);
        }
    }

    interface IntSink extends Consumer<Integer> {}

    static final class Scores<V> extends HashMap<Team, V> {
        private static final long serialVersionUID = 1L;
    }

    interface Target {
        void one();

        void two();
    }

    static final class Other {
        static final class Health {
            @Exposed
            int rival;
        }
    }

    static final class Player extends Health implements Target {
        @Exposed
        Map<String, Iterable<Integer>> groups = Map.of("a", List.of(1, 2)::iterator);

        @Exposed
        Other.Health other = new Other.Health();

        @Exposed
        Iterable<String> tags() {
            return List.of("a")::iterator;
        }

        @Exposed
        Iterable<Integer> endless() {
            return new Random(1).ints()::iterator;
        }

        @Exposed
        void each(Consumer<Iterable<String>> action) {
            action.accept(tags());
        }

        @Exposed
        String title(Optional<Integer> rank) {
            return rank.toString();
        }

        @Exposed
        String kinds(SortedSet<Integer> a, Deque<Team> b, EnumSet<Team> c, SortedMap<String, Long> d, Scores<Byte> e) {
            return a + " " + b + " " + c + " " + d + " " + e;
        }

        @Exposed
        StringBuilder end(Target target) {
            return new StringBuilder("over");
        }

        @Exposed
        Runnable task(long id) {
            return () -> {};
        }

        @Override
        public void one() {}

        @Override
        public void two() {}
    }

    private final Player player = new Player();
    private final Shield shield = new Shield();
    private final List<Integer> sunk = new ArrayList<>();
    private final ModBuilder builder = Mod.builder("m")
            .maxMemory(1 << 20)
            .global("player", player)
            .global("shield", shield)
            .global("spare", new Health() {})
            .function("game.until", IntSink.class, sunk::add);
    private final Mod mod = builder.load();

    @Test
    void aVariableHasTheTypeThatASubclassGivesIt() {
        mod.run("player:set(2)");
        assertEquals(2, player.value);
        mod.run("player.value = 3");
        assertEquals(3, player.value);
        mod.run("player:make(function() return 4 end)");
        assertEquals(4, player.value);
        mod.run("player:nested{a = {5}}");
        assertEquals(Map.of("a", List.of(5)), player.got);
        mod.run("player:many(6, 7)");
        assertEquals(List.of(6, 7), player.got);
        mod.run("shield:set(4) game['until'](9)");
        assertEquals((short) 8, shield.value);
        assertEquals(List.of(9), sunk);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            player:set(2.5)           ; (integer expected, got 2.5)
            player.value = "x"        ; (integer expected, got string)
            player.many(shield, 1)    ; (Player expected, got Shield)
            player:title({})          ; (integer expected, got table)
            player:endless()          ; memory limit of 1048576 bytes exceeded
            """)
    void whatDoesNotFitIsRefused(String statement, String ending) {
        String message = assertThrows(ModError.class, () -> mod.run(statement)).getMessage();
        assertTrue(message.endsWith(ending), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            ---@return string[]                        ; return player:tags()[1]                    ; a
            ---@field groups table<string, integer[]>  ; return player.groups.a[2]                  ; 2
            fun(p: string[])                           ; player:each(function(t) x = t[1] end) return x ; a
            ---@param p integer|nil                    ; return player:title(1) .. player:title()   ; Optional[1]Optional.empty
            ---@param p table<'RED'|'BLUE', integer>   ; return player:kinds({2, 1}, {'RED'}, {'BLUE', 'RED'}, {b = 1, a = 2}, {RED = 3}) ; [1, 2] [RED] [RED, BLUE] {a=2, b=1} {RED=3}
            ---@field value integer                    ; player.value = 1 return player.value       ; 1
            Player["end"] = function(self, p) end      ; return player['end'](player, player)       ; over
            ---@return userdata|fun()                  ; return type(player:task(1))                ; userdata
            ---@param p integer|ffi.cdata*             ; return type(player:task(1LL))              ; userdata
            """)
    void definitionsPromiseWhatAScriptFinds(String promise, String source, String expected) {
        assertTrue(definitions().lines().anyMatch(line -> line.endsWith(promise)), definitions());
        assertEquals(expected, mod.run(source).tojstring());
    }

    private String definitions() {
        return builder.definitions().replaceAll("\\b(arg\\d|rank|target|id|e)\\b", "p");
    }

    @Test
    void definitionsNameEachClassOnceWithItsSupertypes() {
        assertEquals(
                List.of(
                        "Player: Health, Target",
                        "Shield: Stat",
                        "Health: Bounded",
                        "Health_2",
                        "Target",
                        "Bounded: Stat",
                        "Stat"),
                definitions()
                        .lines()
                        .filter(line -> line.startsWith("---@class "))
                        .map(line -> line.substring("---@class ".length()))
                        .toList());
        assertTrue(definitions().contains("---@field other Health_2\n"));
        assertTrue(definitions().contains("---@type Health\nspare = nil\n"));
        Mod.builder("editor").script(builder.definitions()).load();
    }
}
