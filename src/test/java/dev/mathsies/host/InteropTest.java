package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

@SuppressWarnings({"unused", "StringConcatToTextBlock"}) // Scripts call the exposed members.
class InteropTest {
    enum Team {
        RED,
        BLUE
    }

    interface Named {
        @Exposed
        String name();
    }

    record Cargo(@Exposed String label, @Exposed int tons, String secret) {}

    static final class Ship implements Named {
        @Exposed(doc = "Metres a second.")
        double speed = 2;

        @Exposed
        Team team = Team.RED;

        @Exposed(readOnly = true)
        int hull = 100;

        @Exposed
        @Nullable
        Ship target;

        public int secret = 7;

        @Override
        public String name() {
            return "Dart";
        }

        @Exposed(value = "fire", doc = "Gives the shots fired.")
        int shoot(int count, @Nullable Team at) {
            return at == null ? count : -count;
        }

        @Exposed
        double total(Map<Team, List<Integer>> scores) {
            return scores.values().stream()
                    .flatMap(List::stream)
                    .mapToInt(n -> n)
                    .sum();
        }

        @Exposed
        String join(String separator, String... parts) {
            return String.join(separator, parts);
        }

        @Exposed
        int map(Function<String, Integer> measure) {
            return measure.apply("four") + 1;
        }

        @Exposed
        Cargo cargo() {
            return new Cargo("ore", 3, "contraband");
        }
    }

    interface Scale {
        Vec3 apply(Vec3 vector, double factor);
    }

    private final Ship ship = new Ship();
    private final ModBuilder builder = Mod.builder("m")
            .global("ship", ship)
            .global("same", ship)
            .function("game.scale", Scale.class, Vec3::mul)
            .function("add", args -> args.number(1) + args.integer(2));
    private final Mod mod = builder.load();

    private String evaluate(String expression) {
        return mod.toJava(
                mod.run("local vec3 = require 'mathsies.vec3' return tostring(" + expression + ")"), String.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            game.scale(vec3(1, 2, 3), 2) == vec3(2, 4, 6)   | true
            add(0.5, "2")                                   | 2.5
            ship:name()                                     | Dart
            ship:fire(3)                                    | 3
            ship:fire(3, "BLUE")                            | -3
            ship:total{RED = {1, 2}, BLUE = {4}}            | 7
            ship:join("-", "a", 2, "c")                     | a-2-c
            ship:map(function(s) return #s end)             | 5
            ship:cargo().label .. ship:cargo().tons         | ore3
            ship:cargo().secret                             | nil
            ship.team .. ship.speed                         | RED2
            ship.secret or ship.shoot or ship.getClass      | nil
            ship == same and ({[ship] = 1})[same]           | 1
            ship                                            | Ship: 1
            getmetatable(ship)                              | Ship
            type(ship)                                      | userdata
            """)
    void scriptsUseWhatIsExposed(String expression, String expected) {
        assertEquals(expected, evaluate(expression));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            game.scale(nil, 2)          ; bad argument #1 to 'scale' (vec3 expected, got nil)
            game.scale()                ; bad argument #1 to 'scale' (vec3 expected, got no value)
            add(1, 2.5)                 ; bad argument #2 to 'add' (integer expected, got 2.5)
            ship:fire({})               ; bad argument #1 to 'fire' (number expected, got table)
            ship:fire(1, "GREEN")       ; bad argument #2 to 'fire' ('RED'|'BLUE' expected, got 'GREEN')
            ship.fire(1)                ; bad argument #1 to 'fire' (Ship expected, got number)
            ship:total{RED = {1, true}} ; bad argument #1 to 'total' (integer expected, got boolean at .RED[2])
            ship.hull = 1               ; cannot set 'hull' of Ship (it is read-only)
            ship.secret = 1             ; cannot set 'secret' of Ship (its fields are speed, target, team)
            ship.speed = nil            ; cannot set 'speed' of Ship (number expected, got nil)
            ship.target = ship:cargo()  ; cannot set 'target' of Ship (Ship expected, got Cargo)
            """)
    void mistakesNameTheLineAndTheCause(String statement, String expected) {
        ModError error = assertThrows(
                ModError.class, () -> mod.compile("\n" + statement, "a.lua").call());
        assertEquals("m: a.lua:2: " + expected, error.getMessage());
    }

    @Test
    void scriptsSetFields() {
        mod.run("ship.speed = 5 ship.team = 'BLUE' ship.target = ship");
        assertEquals(List.of(5.0, Team.BLUE, ship), List.of(ship.speed, ship.team, ship.target));
        mod.run("ship.target = nil");
        assertEquals(null, ship.target);
    }

    @Test
    void ffiStructsServeAsMathsTypes() {
        mod.run("""
                ffi = require "ffi"
                points, matrices = ffi.new("vec3[1]", {{1, 2, 3}}), ffi.new("mat4[1]")
                matrices[0] = require("mathsies.mat4").translate(points[0])
                own = ffi.new("struct { float x, y, z, w; }", 1, 2, 3, 4)
                """);
        assertEquals("vec3(2.000000, 4.000000, 6.000000)", evaluate("game.scale(points[0], 2)"));
        assertEquals(Mat4.translate(new Vec3(1, 2, 3)), mod.toJava(mod.run("return matrices[0]"), Mat4.class));
        assertEquals(new Quat(1, 2, 3, 4), mod.toJava(mod.get("own"), Quat.class));
        assertEquals(new Vec2(1, 2), mod.toJava(mod.get("own"), Vec2.class));
        for (String other : List.of("ffi.new('vec2[1]')[0]", "ffi.new('vec3 *')", "ffi.typeof('vec3')", "1LL")) {
            LuaValue value = mod.run("return " + other);
            assertEquals(
                    "m: vec3 expected, got cdata",
                    assertThrows(ModError.class, () -> mod.toJava(value, Vec3.class))
                            .getMessage());
        }
    }

    @Test
    void aHostCanAskWhetherAFunctionExists() {
        assertEquals(
                List.of(true, false, false),
                List.of(mod.hasFunction("game.scale"), mod.hasFunction("game"), mod.hasFunction("absent.scale")));
    }

    @Test
    void valuesMakeTheRoundTrip() {
        ModFunction identity = mod.compile("return ...", "identity");
        for (Object value : List.of(
                -0.0,
                true,
                "naïve 🚀",
                new Vec2(1, 2),
                new Vec3(1, 2, 3),
                new Quat(1, 2, 3, 4),
                new Mat4(2),
                ship,
                List.of(1.0, "two", List.of()),
                Map.of("a", Map.of(2.0, false)))) {
            assertEquals(value, mod.toJava(identity.call(value), Object.class));
        }
        assertEquals(Team.BLUE, mod.toJava(identity.call(Team.BLUE), Team.class));
        assertArrayEquals(new byte[] {-1, 0}, mod.toJava(identity.call(new byte[] {-1, 0}), byte[].class));
        assertArrayEquals(new int[] {1, 2}, mod.toJava(identity.call(new int[] {1, 2}), int[].class));
        assertEquals(3, mod.toJava(identity.call(3), int.class));
        assertEquals(4, mod.toLua("🚀").length());
        assertEquals(2, identity.invoke(null, null).narg());
        ModError error = assertThrows(ModError.class, () -> mod.toJava(LuaValue.NIL, Vec3.class));
        assertEquals("m: vec3 expected, got nil", error.getMessage());
    }

    @Test
    void unorderedCollectionsArriveSorted() {
        ModFunction keys = mod.compile("local s = '' for k, v in pairs(...) do s = s .. k .. v end return s", "keys");
        assertEquals(
                "a1b2c3d4e5",
                keys.call(Map.of("e", 5, "d", 4, "c", 3, "b", 2, "a", 1)).tojstring());
        assertEquals("1x2y3z", keys.call(Set.of("z", "y", "x")).tojstring());
        Map<String, Integer> ordered = new LinkedHashMap<>();
        ordered.put("z", 1);
        ordered.put("a", 2);
        assertEquals("z1a2", keys.call(ordered).tojstring());
    }

    @Test
    void aCycleInJavaStaysACycle() {
        List<Object> list = new ArrayList<>();
        list.add(list);
        LuaValue table = mod.toLua(list);
        assertSame(table, table.get(1));
    }

    @Test
    @SuppressWarnings("unchecked")
    void aLuaFunctionIsAFunctionalInterface() {
        mod.run("function hypot(a, b) return math.sqrt(a * a + b * b) end function by(a, b) return #a - #b end");
        assertEquals(5, mod.function("hypot").as(DoubleBinaryOperator.class).applyAsDouble(3, 4));
        Comparator<String> order = mod.function("by").as(Comparator.class);
        assertEquals(1, order.reversed().compare("a", "bb"));
        assertThrows(IllegalArgumentException.class, () -> mod.function("by").as(List.class));
    }

    @Test
    void aJavaExceptionIsALuaErrorWithItsCause() {
        IOException cause = new IOException("disque plein 💾");
        mod.set("fail", (HostFunction) args -> {
            throw cause;
        });
        ModError error = assertThrows(
                ModError.class, () -> mod.compile("fail()", "a.lua").call());
        assertEquals("m: a.lua:1: java.io.IOException: disque plein 💾", error.getMessage());
        assertSame(cause, error.getCause());
        assertFalse(mod.run("return pcall(fail)").toboolean());
    }

    @Test
    void theJvmsOwnWordingStaysOutOfASandbox() {
        mod.set("fail", (HostFunction) args -> (new int[0])[args.count()]);
        assertEquals("java.lang.ArrayIndexOutOfBoundsException", evaluate("select(2, pcall(fail))"));
    }

    @Test
    void anErrorPassesThroughJavaUnchanged() {
        assertEquals("7", evaluate("select(2, pcall(ship.map, ship, function() error{code = 7} end)).code"));
    }

    @Test
    void aHostFunctionYields() {
        mod.set("wait", (HostFunction) args -> args.mod().yielding("waiting", args.number(1)));
        LuaThread thread = mod.run(
                        "return coroutine.create(function() return 'woke ' .. select(2, pcall(wait, 3)) end)")
                .checkthread();
        assertEquals("(true,waiting,3)", thread.resume(LuaValue.NONE).toString());
        Varargs last = thread.resume(LuaValue.valueOf("late"));
        assertEquals("woke late", last.tojstring(2));
    }

    @Test
    void theHostAddsModules() {
        HostFunction two = args -> LuaValue.varargsOf(LuaValue.ONE, args.get(1));
        Mod other = builder.module("game.pair", m -> Map.of("of", two, "owner", m.name()))
                .load();
        assertEquals(
                "m2",
                other.run("local p = require 'game.pair' return p.owner .. select('#', p.of(1))")
                        .tojstring());
    }

    @Test
    void twoMembersCannotShareANameAndParameters() {
        class Twice {
            @Exposed
            void go() {}

            @Exposed("go")
            void walk() {}
        }
        String message = assertThrows(IllegalArgumentException.class, () -> mod.toLua(new Twice()))
                .getMessage();
        assertTrue(message.contains("two members as 'go'"), message);
    }

    @Test
    void definitionsDescribeTheApi() {
        String definitions =
                builder.definitions().replaceAll("\\b(arg\\d|vector|factor|count|at|scores|measure)\\b", "p");
        for (String expected : List.of(
                "---@meta\n",
                "---@type Ship\nship = nil\n",
                "game = {}\n\n---@param p vec3\n---@param p number\n---@return vec3\nfunction game.scale(p, p) end\n",
                "function add(...) end\n",
                "---@class Ship\n---@field hull integer (read-only)\n---@field speed number Metres a second.\n"
                        + "---@field target? Ship\n---@field team 'RED'|'BLUE'\nlocal Ship = {}\n",
                "---Gives the shots fired.\n---@param p integer\n---@param p? 'RED'|'BLUE'\n---@return integer\n",
                "---@param p table<'RED'|'BLUE', integer[]>\n",
                ": string): integer\n",
                "---@class Cargo\n")) {
            assertTrue(definitions.contains(expected), () -> expected + " is not in\n" + definitions);
        }
        assertFalse(definitions.contains("secret"));
        Mod.builder("editor").script(builder.definitions()).load();
    }
}
