package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.mathsies.math.Vec3;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rule that chooses among methods of one name. */
@SuppressWarnings({"unused", "FunctionalInterfaceClash"}) // Scripts call the members.
class OverloadsTest {
    enum Side {
        LEFT
    }

    record Spot(double x, double y) {}

    static class Animal {}

    static final class Cat extends Animal {}

    static final class Api {
        @Exposed
        String number(int n) {
            return "int";
        }

        @Exposed
        String number(long n) {
            return "long";
        }

        @Exposed
        String number(float n) {
            return "float";
        }

        @Exposed
        String number(double n) {
            return "double";
        }

        @Exposed
        String number(Object n) {
            return "any";
        }

        @Exposed
        String small(byte n) {
            return "byte";
        }

        @Exposed
        String small(String n) {
            return "string";
        }

        @Exposed
        String word(Side side) {
            return "enum";
        }

        @Exposed
        String word(char letter) {
            return "char";
        }

        @Exposed
        String word(double n) {
            return "number";
        }

        @Exposed
        String pair(int a, String b) {
            return "coerced";
        }

        @Exposed
        String pair(double a, double b) {
            return "plain";
        }

        @Exposed
        String count() {
            return "none";
        }

        @Exposed
        String count(double a, @Nullable Vec3 b) {
            return "fixed";
        }

        @Exposed
        String count(int... all) {
            return "many";
        }

        @Exposed
        static String count(String a, String b) {
            return "static";
        }

        @Exposed
        String pet(Animal a) {
            return "animal";
        }

        @Exposed
        String pet(Cat a) {
            return "cat";
        }

        @Exposed
        String pet(Optional<Boolean> a) {
            return "optional";
        }

        @Exposed
        String table(int[] a) {
            return "ints";
        }

        @Exposed
        String table(double[] a) {
            return "doubles";
        }

        @Exposed
        String table(List<String> a) {
            return "strings";
        }

        @Exposed
        String table(Spot a) {
            return "record";
        }

        @Exposed
        String table(Map<String, Object> a) {
            return "map";
        }

        @Exposed
        String run(Runnable a) {
            return "runnable";
        }

        @Exposed
        String run(Consumer<String> a) {
            return "consumer";
        }

        @Exposed
        String tie(Cat a, Animal b) {
            return "";
        }

        @Exposed
        String tie(Animal a, Cat b) {
            return "";
        }
    }

    private static final ModBuilder BUILDER =
            Mod.builder("m").global("api", new Api()).global("cat", new Cat()).global("animal", new Animal());

    /** Shared, so that each case also meets what the earlier ones have left in the cache. */
    private static final Mod MOD = BUILDER.load();

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            api:number(1)                 ; int
            api:number(2^40)              ; long
            api:number(1LL)               ; long
            api:number(1.5)               ; double
            api:number(2^60)              ; double
            api:number(0/0)               ; double
            api:number("1")               ; any
            api:small(100)                ; byte
            api:small(200)                ; string
            api:word("LEFT")              ; enum
            api:word("7")                 ; char
            api:word("77")                ; number
            api:pair(1, 2)                ; plain
            api:pair(1, "2")              ; coerced
            api:count()                   ; none
            api:count(nil)                ; none
            api:count(1)                  ; fixed
            api:count(1, 2)               ; many
            api.count("a", "b")           ; static
            api:pet(cat)                  ; cat
            api:pet(animal)               ; animal
            api:pet()                     ; optional
            api:table{1, 2}               ; ints
            api:table{1, 2.5}             ; doubles
            api:table{1, "a"}             ; map
            api:table{"a"}                ; strings
            api:table{}                   ; strings
            api:table{x = 1, y = 2}       ; record
            api:table{x = 1}              ; map
            api:run(function() end)       ; runnable
            api:run(function(text) end)   ; consumer
            """)
    void theClosestFitIsChosenEveryTime(String call, String expected) {
        assertEquals(
                expected + expected, MOD.run("return " + call + " .. " + call).tojstring());
    }

    record Order(String item, int count) {}

    static final class Shop {
        @Exposed
        int buy(Order order) {
            return order.count();
        }

        @Exposed
        int buy(int count) {
            return count;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            {item = 'axe', cuont = 1} # has no field 'cuont'
            {item = 'axe'}            # needs 'count'
            {'axe', 1}                # has only named fields
            """)
    void anErrorNamesTheKeyThatKeepsATableFromBeingARecord(String table, String expected) {
        Mod mod = Mod.builder("m").global("shop", new Shop()).load();
        assertEquals(
                "m: (run):1: no overload of 'buy' takes (table); the candidates are buy(Order), buy(integer); Order "
                        + expected,
                assertThrows(ModError.class, () -> mod.run("shop:buy" + table)).getMessage());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            api:pair(true)     # no overload of 'pair' takes (boolean); the candidates are pair(number, number), pair(integer, string)
            api:count(cat)     # no overload of 'count' takes (Cat); the candidates are count(), count(integer...), count(string, string), count(number, vec3)
            api.small(1)       # no overload of 'small' takes (number) without an object: call it with ':'; the candidates are small(integer), small(string)
            api:tie(cat, cat)  # more than one overload of 'tie' takes (Cat, Cat); the candidates are tie(Animal, Cat), tie(Cat, Animal)
            """)
    void anErrorListsTheCandidates(String call, String expected) {
        ModError error = assertThrows(
                ModError.class, () -> MOD.compile("\n" + call, "a.lua").call());
        assertEquals("m: a.lua:2: " + expected, error.getMessage());
    }

    @Test
    void definitionsHaveEachOverload() {
        assertEquals(
                5,
                BUILDER.definitions()
                        .lines()
                        .filter(line -> line.startsWith("function Api:number("))
                        .count());
    }
}
