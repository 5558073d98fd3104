package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.luaj.vm2.LuaValue;

/** Classes with no annotations, properties, and tables for records and interfaces. */
@SuppressWarnings("unused") // Scripts call the members.
class ForeignTypesTest {
    record Spot(double x, double y, double z) {}

    record Recipe(
            String name,
            List<Integer> counts,
            Optional<Spot> at,
            @Nullable Recipe next,
            boolean secret) {
        Recipe {
            if (name.isEmpty()) {
                throw new IllegalArgumentException("a recipe needs a name");
            }
        }
    }

    interface Listener {
        String hit(int damage);

        void miss();

        default String name() {
            return "nobody";
        }
    }

    static final class Bag {
        final List<Object> items = new ArrayList<>();
    }

    static class Base {
        public String greet() {
            return "hello";
        }
    }

    static final class Unit extends Base {
        public int x = 1;
        public Spot home = new Spot(1, 2, 3);
        public int hidden;
        private int health = 10;

        public int x() {
            return -1;
        }

        public int getHealth() {
            return health;
        }

        public void setHealth(int next) {
            health = Math.min(next, 100);
        }

        public boolean isAlive() {
            return health > 0;
        }

        public void move(int by) {
            x += by;
        }

        public void move(Spot to) {
            home = to;
        }

        private void move(String cheat) {
            x = 99;
        }
    }

    static final class Game {
        final List<Listener> listeners = new ArrayList<>();
        double volume;

        @Exposed(property = true)
        double getVolume() {
            return volume;
        }

        @Exposed(property = true)
        void setVolume(double next) {
            volume = next / 2;
        }

        @Exposed(property = true)
        boolean isBroken() {
            return listeners.stream()
                    .findAny()
                    .orElseThrow(() -> new IllegalStateException("no idea"))
                    .name()
                    .isEmpty();
        }

        @Exposed
        String craft(Recipe recipe) {
            return recipe.toString();
        }

        @Exposed
        int craftAll(List<Recipe> recipes) {
            return recipes.size();
        }

        @Exposed
        Listener listen(Listener listener) {
            listeners.add(listener);
            return listener;
        }

        @Exposed
        boolean forget(Listener listener) {
            return listeners.remove(listener);
        }

        @Exposed
        Map<UUID, Spot> places(Map<UUID, Spot> places) {
            return places;
        }

        @Exposed
        Set<Spot> corners() {
            return Set.of(new Spot(2, 0, 0), new Spot(3, 0, 0), new Spot(1, 0, 0));
        }

        @Exposed
        String sortBy(Comparable<?> key) {
            return key.getClass().getSimpleName();
        }

        @Exposed
        long version(UUID id) {
            return id.version();
        }

        @Exposed
        Spot apply(UnaryOperator<Spot> change) {
            return change.apply(new Spot(1, 1, 1));
        }

        @Exposed
        OptionalInt twice(OptionalInt n) {
            return n.stream().map(i -> 2 * i).findAny();
        }

        @Exposed
        Bag bag() {
            Bag bag = new Bag();
            bag.items.add(bag);
            return bag;
        }
    }

    interface Mover {
        Spot move(Spot from);
    }

    private final Game game = new Game();
    private final Unit unit = new Unit();
    private final ModBuilder builder = Mod.builder("m")
            .script("vec3 = require 'mathsies.vec3' id = '00000000-0000-4000-8000-000000000001'")
            .function("up", Mover.class, from -> new Spot(from.x, from.y + 1, from.z))
            .convert(Spot.class, Vec3.class, spot -> new Vec3(spot.x, spot.y, spot.z), v -> new Spot(v.x, v.y, v.z))
            .convert(UUID.class, String.class, UUID::toString, UUID::fromString)
            .convert(Bag.class, List.class, bag -> bag.items, items -> new Bag())
            .expose(Unit.class, "x", "home", "health", "alive", "move", "greet")
            .global("game", game)
            .global("unit", unit)
            .global("base", new Base());
    private final Mod mod = builder.load();

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            return up(vec3(1, 2, 3)).y                                  ; 3
            unit.home = unit.home * 2 return unit.home.z                ; 6
            return game:places{[id] = vec3(7)}[id].x                    ; 7
            local c = game:corners() return c[1].x .. c[2].x .. c[3].x  ; 123
            return game:sortBy('name')                                  ; String
            return game:version(id)                                     ; 4
            return game:apply(function(v) return v * 5 end).x           ; 5
            local bag = game:bag() return bag[1] == bag                 ; true
            unit:move(2) unit:move(vec3(4)) return unit.x .. unit.home.x ; 34
            unit.health = 500 return unit.health                        ; 100
            return unit.alive and unit:greet()                          ; hello
            return unit.hidden or unit.getHealth or base.greet          ; nil
            game.volume = 3 return game.volume                          ; 1.5
            return game:twice(2) .. tostring(game:twice())              ; 4nil
            return game:craft{name = 'axe', counts = {1, 2}}            ; Recipe[name=axe, counts=[1, 2], at=Optional.empty, next=null, secret=false]
            """)
    void scriptsUseThem(String source, String expected) {
        assertEquals(expected, mod.run(source).tojstring());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            up{x = 1, y = 2, z = 3}                     @ bad argument #1 to 'up' (vec3 expected, got table)
            return up(1)                                @ bad argument #1 to 'up' (vec3 expected, got number)
            unit.home = 1                               @ cannot set 'home' of Unit (vec3 expected, got number)
            game:version('x')                           @ bad argument #1 to 'version' (not a valid UUID: Invalid UUID string: x)
            unit.alive = false                          @ cannot set 'alive' of Unit (it is read-only)
            unit:move('cheat')                          @ no overload of 'move' takes (string); the candidates are move(vec3), move(integer)
            unit.greet(base)                            @ bad argument #1 to 'greet' (Unit expected, got Base)
            x = game.broken                             @ java.lang.IllegalStateException: no idea
            game:craft{name = 'a', counts = {1, 'x'}}   @ bad argument #1 to 'craft' (recipe.counts[2]: number expected, got string)
            game:craft{name = 'a', counts = {1.5}}      @ bad argument #1 to 'craft' (recipe.counts[1]: integer expected, got 1.5)
            game:craft{name = 'a', counts = {wood = 1}} @ bad argument #1 to 'craft' (recipe.counts.wood: a list has only the keys 1, 2, 3 and so on)
            game:craft{name = 'a', counts = {[0] = 1}}  @ bad argument #1 to 'craft' (recipe.counts[0]: a list has only the keys 1, 2, 3 and so on)
            game:craft{counts = {}}                     @ bad argument #1 to 'craft' (recipe.name: string expected, got nil)
            game:craft{name = '', counts = {}}          @ bad argument #1 to 'craft' (recipe: a recipe needs a name)
            game:craft{nmae = 'a'}                      @ bad argument #1 to 'craft' (recipe.nmae: no such field; the fields are name, counts, at, next, secret)
            game:craftAll{{name = 'a', counts = 1}}     @ bad argument #1 to 'craftAll' ([1].counts: table expected, got number)
            game:listen{hit = print}                    @ bad argument #1 to 'listen' (listener.miss: function expected, got nil)
            """)
    void mistakesNameTheLineAndTheCause(String statement, String expected) {
        ModError error = assertThrows(
                ModError.class, () -> mod.compile("\n" + statement, "a.lua").call());
        assertEquals("m: a.lua:2: " + expected, error.getMessage());
    }

    @Test
    void aRecordThatContainsItselfIsRefused() {
        String source = "local r = {name = 'a', counts = {}} r.next = r game:craft(r)";
        String message = assertThrows(ModError.class, () -> mod.run(source)).getMessage();
        assertTrue(message.contains("(recipe.next.next.") && message.contains("contains itself"), message);
    }

    @Test
    void aWrongResultPointsAtTheFunctionThatGaveIt() {
        String source = "local function name()\n return {} end\nask(name)";
        List<Supplier<String>> kept = new ArrayList<>();
        Mod asked = Mod.builder("m")
                .function("ask", Asker.class, question -> {
                    kept.add(question);
                    return question.get();
                })
                .load();
        String expected = "m: a.lua:1: bad result from the function at this line (string expected, got table)";
        assertEquals(
                expected,
                assertThrows(ModError.class, asked.compile(source, "a.lua")::call)
                        .getMessage());
        ModError later = assertThrows(ModError.class, kept.get(0)::get);
        assertEquals(List.of(expected, "a.lua", 1), List.of(later.getMessage(), later.file(), later.line()));
    }

    interface Asker {
        String ask(Supplier<String> question);
    }

    @Test
    void theHostsOwnCallsConvertToo() {
        LuaValue result = mod.compile("return ... * 2", "twice").call(new Spot(1, 2, 3));
        assertEquals(new Spot(2, 4, 6), mod.toJava(result, Spot.class));
    }

    @Test
    void aTableImplementsAnInterface() {
        mod.run("""
                local Knight = {}
                Knight.__index = Knight
                function Knight:hit(damage) return self.title .. damage end
                function Knight:miss() while true do end end
                knight = setmetatable({ title = "sir" }, Knight)
                assert(game:listen(knight) == knight)
                game:listen { hit = function(damage) return -damage end, miss = print, name = function() return "page" end }
                """);
        Listener knight = game.listeners.get(0);
        Listener page = game.listeners.get(1);
        assertEquals(
                List.of("sir3", "nobody", "-3", "page"),
                List.of(knight.hit(3), knight.name(), page.hit(3), page.name()));
        assertEquals(
                ModError.Kind.STEPS, assertThrows(ModError.class, knight::miss).kind());
        assertTrue(mod.run("return game:forget(knight)").toboolean());
        mod.reload();
        assertTrue(assertThrows(ModError.class, () -> page.hit(1)).getMessage().endsWith("replaced"));
    }

    @Test
    void rulesBelongToOneBuilder() {
        assertTrue(Mod.builder("other")
                .global("unit", unit)
                .load()
                .run("return unit.x")
                .isnil());
        builder.expose(Unit.class, "hidden");
        assertTrue(mod.run("return unit.hidden").isnil());
        assertEquals(0, builder.load().run("return unit.hidden").checkint());
    }

    @Test
    void wrongRulesAreRefusedAtOnce() {
        assertThrows(IllegalArgumentException.class, () -> builder.expose(Unit.class, "helth"));
        assertThrows(IllegalArgumentException.class, () -> builder.expose(Unit.class));
        assertThrows(
                IllegalArgumentException.class, () -> builder.convert(String.class, Spot.class, s -> null, s -> ""));
        builder.convert(Game.class, Base.class, g -> null, b -> null);
        assertThrows(
                IllegalArgumentException.class, () -> builder.convert(Base.class, Game.class, b -> null, g -> null));
    }

    @Test
    void definitionsDescribeAllOfIt() {
        String text = builder.definitions().replaceAll("\\b(arg\\d|from|recipe|listener|damage|places)\\b", "p");
        for (String expected : List.of(
                "---@param p vec3\n---@return vec3\nfunction up(p) end",
                "---@field alive boolean (read-only)\n---@field health integer\n---@field home vec3\n---@field x integer\n",
                "---@field volume number\n",
                "---@param p table<string, vec3>\n",
                "Recipe|{ name: string, counts: integer[], at?: vec3|nil, next?: Recipe|table, secret?: boolean }\n",
                "Listener|{ hit: (fun(p: integer): string), miss: (fun()) }\n")) {
            assertTrue(text.contains(expected), expected + " in " + text);
        }
        Mod.builder("editor").script(builder.definitions()).load();
    }
}
