package dev.mathsies.luaj;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.Mod;
import dev.mathsies.math.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.jse.CoerceJavaToLua;

/** {@code luajava} and coerced objects: first what stock LuaJ can do too, and then what it cannot on a modern JDK. */
public class LuajavaTest {
    public interface Greeter {
        String name();

        default String greet() {
            return "hello, " + name();
        }

        default int count(String... words) {
            return -1;
        }
    }

    public static class Ship {
        public enum Rank {
            LOW,
            HIGH
        }

        public static final String KIND = "ship";

        public int hull = 10;
        public String name;
        public final int[] cargo = {1, 2, 3};
        public final List<Runnable> listeners = new ArrayList<>();

        public Ship() {
            this("unnamed");
        }

        public Ship(String name) {
            this.name = name;
        }

        public static LuaValue open() {
            return LuaValue.valueOf("opened");
        }

        public static int total(int... parts) {
            return Arrays.stream(parts).sum();
        }

        public String take(int n) {
            return "int";
        }

        public String take(double n) {
            return "double";
        }

        public String take(String text) {
            return "string";
        }

        public String take(boolean flag) {
            return "boolean";
        }

        public String take(Ship other) {
            return "ship";
        }

        public String take(byte[] bytes) {
            return "bytes";
        }

        public String move(int x, int y) {
            return x + "," + y;
        }

        public String move(Ship target) {
            return "to " + target.name;
        }

        public String describe(Object anything) {
            return anything == null
                    ? "null"
                    : anything instanceof LuaValue value
                            ? value.typename()
                            : anything.getClass().getSimpleName();
        }

        public String loosely(String text, boolean flag, char letter, long number) {
            return text + flag + letter + number;
        }

        public int sum(int[] numbers) {
            return total(numbers);
        }

        public String promote(Rank rank) {
            return rank.name();
        }

        public double length(Vec3 vector) {
            return vector.length();
        }

        public String greet(Greeter greeter) {
            return greeter.greet();
        }

        public void listen(Runnable listener) {
            listeners.add(listener);
        }

        public boolean isListening(Runnable listener) {
            return listeners.contains(listener);
        }

        public void sink() {
            throw new IllegalStateException("sunk");
        }
    }

    private static LuaValue run(Globals globals, String script) {
        globals.set("ship", CoerceJavaToLua.coerce(new Ship("Ada")));
        globals.set("SHIP", Ship.class.getName());
        globals.set("GREETER", Greeter.class.getName());
        globals.set("bag", CoerceJavaToLua.coerce(new ArrayList<>(List.of("axe", "bow"))));
        globals.set("prices", CoerceJavaToLua.coerce(Map.of("gold", 3)));
        globals.load("Ship = luajava.bindClass(SHIP) function J(name) return luajava.bindClass('java.' .. name) end "
                        + "function list(...) local t = { ... } for i = 1, select('#', ...) do t[i] = tostring(t[i]) end "
                        + "return table.concat(t, ' ') end")
                .call();
        return globals.load(script.contains("return list") ? script : "return list(" + script + ")", "=t")
                .call();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ship.hull, ship.name, ship.KIND, Ship.KIND, ship.absent                       | 10 Ada ship ship nil
            ship.hull = 7.9 ship.name = nil return list(ship.hull, ship.name)             | 7 nil
            #ship.cargo, ship.cargo.length, ship.cargo[1], ship.cargo[0], ship.cargo[4]   | 3 3 1 nil nil
            ship.cargo[3] = 9 return list(ship:sum(ship.cargo), ship:sum { 4, 5 })        | 12 9
            Ship.new('a').name, luajava.new(Ship).name, luajava.newInstance(SHIP, 'c').name | a unnamed c
            Ship.Rank.HIGH:name(), Ship.Rank.LOW == Ship.Rank:valueOf('LOW')              | HIGH true
            ship:take('word'), ship:take(ship), ship:move(ship)                           | string ship to Ada
            ship:take(string.char(255)), ship:take('é')                                   | bytes string
            ship:move(1.9, -2.9), ship:move('3', 4), ship:move(5, 6, 7)                   | 1,-2 3,4 5,6
            ship:describe(1), ship:describe(1.5), ship:describe('a'), ship:describe(true) | Integer Double String Boolean
            ship:describe({}), ship:describe(print), ship:describe(ship), ship:describe() | table function Ship null
            ship:loosely(1, 0, 65, 2^40), ship:loosely()                                  | 1trueA1099511627776 nullfalse\\0000
            ship.take(ship, 'unbound'), luajava.loadLib(SHIP, 'open')                     | string opened
            ship:greet(luajava.createProxy(GREETER, { greet = function() return 'hi' end })) | hi
            (pcall(luajava.bindClass, 'no.Such')), (pcall(ship.sink, ship))               | false false
            (pcall(function() ship.cargo[4] = 1 end)), (pcall(function() ship.absent = 1 end)) | false false
            require('dev.mathsies.luaj.GlobalsTest$Library'), opened                      | library dev.mathsies.luaj.GlobalsTest$Library
            """)
    void whatWorksOnStockLuaJWorksHere(String script, String expected) {
        for (Platform platform : Platform.values()) {
            assertEquals(
                    expected.replace("\\000", "\0"),
                    run(platform.globals(), script).tojstring(),
                    platform.name());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ship:take(3), ship:take(2.5), ship:take(true), ship:take(nil)                  | int double boolean string
            J'lang.Math':abs(-2.5), J'lang.Math':max(0.1, 0.05), J'lang.Math'.abs(-2^40)   | 2.5 0.1 1099511627776
            J'lang.String':valueOf(65), J'lang.StringBuilder':new('a'):append(1):append('b'):length() | 65 3
            Ship:total(), Ship:total(1, 2, 3), Ship:total { 4, 5 }, ship:total(ship.cargo) | 0 6 9 6
            J'lang.String':format('%s-%d-%s', 'a', 2, nil), J'lang.String':format('plain') | a-2-null plain
            J'util.List':of(1, 2):size(), J'nio.file.Path':of('a', 'b'):getNameCount()     | 2 2
            local it = bag:iterator() return list(it:next(), it:next(), it:hasNext())      | axe bow false
            prices:keySet():size(), prices:entrySet():iterator():next():getValue()         | 1 3
            bag:remove(0), bag:remove('bow'), bag:isEmpty()                                | axe true true
            bag:stream():map(function(s) return #s end):toList(), J'util.ArrayList':new { 1, 2.5 } | [3, 3] [1, 2.5]
            bag:sort(function(a, b) return a < b and 1 or -1 end) return list(bag)         | [bow, axe]
            J'util.TreeMap':new { b = 1, a = 2 }, J'math.BigDecimal':new('1.5'):add(2)     | {a=2, b=1} 3.5
            ship:promote('HIGH'), ship:length(require('mathsies.vec3')(3, 4, 0))           | HIGH 5
            ship:getClass():getSimpleName(), J'lang.Thread':getName()                      | Ship java.lang.Thread
            ship:greet(function() return 'f' end), ship:greet { name = function() return 't' end } | hello, f hello, t
            local f = function() end ship:listen(f) return list(ship:isListening(f), ship:isListening(print)) | true false
            luajava.createProxy(GREETER, { count = function(...) return select('#', ...) end }):count('a', 'b') | 2
            luajava.createProxy('java.lang.Runnable', GREETER, { toString = function() return 'mine' end }) | mine
            ship.name = '😀' return list(#ship.name)                                       | 4
            """)
    void soDoesWhatAModernJdkNeeds(String script, String expected) {
        for (Platform platform : List.of(Platform.INTERPRETED, Platform.COMPILED)) {
            assertEquals(expected, run(platform.globals(), script).tojstring(), platform.name());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ship:move({}, {})              | t:1: no overload of 'move' takes (table, table); the candidates are move(Ship), move(integer, integer)
            ship:sum('many')               | t:1: bad argument #1 to 'sum' (table expected, got string)
            ship.move(1, 2)                | t:1: method 'move' needs an object of dev.mathsies.luaj.LuajavaTest$Ship: call it with ':'
            ship:sink()                    | t:1: java.lang.IllegalStateException: sunk
            luajava.bindClass('no.Such')   | t:1: java.lang.ClassNotFoundException: no.Such
            luajava.newInstance(GREETER)   | t:1: bad argument #1 to 'newInstance' (dev.mathsies.luaj.LuajavaTest$Greeter is abstract or has no public constructor)
            luajava.createProxy(SHIP, {})  | t:1: bad argument #1 to 'createProxy' (dev.mathsies.luaj.LuajavaTest$Ship is not an interface)
            ship.hull = {} return list()   | t:1: cannot set 'hull' of dev.mathsies.luaj.LuajavaTest$Ship (integer expected, got table)
            Ship.KIND = 'x' return list()  | t:1: cannot set 'KIND' of dev.mathsies.luaj.LuajavaTest$Ship (it is final)
            """)
    void aMistakeIsExplainedAtItsLine(String script, String expected) {
        assertEquals(
                expected,
                assertThrows(LuaError.class, () -> run(Platform.INTERPRETED.globals(), script))
                        .getMessage());
    }

    @Test
    void aProxyKeepsItsDefaultAndObjectMethods() {
        Globals globals = Platform.INTERPRETED.globals();
        LuaValue make = globals.load("return luajava.createProxy(..., { name = function() return 'Bo' end })");
        Greeter greeter = (Greeter) make.call(Greeter.class.getName()).touserdata();
        assertEquals("hello, Bo", greeter.greet());
        assertEquals(0, List.of(greeter).indexOf(greeter));
        assertNotEquals(greeter, make.call(Greeter.class.getName()).touserdata());
        assertEquals(System.identityHashCode(greeter), greeter.hashCode());
        assertTrue(greeter.toString().endsWith("Greeter"));
    }

    @Test
    void aJavaExceptionIsTheCause() {
        LuaError error = assertThrows(LuaError.class, () -> run(Platform.INTERPRETED.globals(), "ship:sink()"));
        assertInstanceOf(IllegalStateException.class, error.getCause());
    }

    @Test
    void classesAreFoundThroughTheCodeThatLoadedTheMod() {
        Thread thread = Thread.currentThread();
        ClassLoader context = thread.getContextClassLoader();
        thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
        try {
            assertEquals(
                    "ship", run(Platform.INTERPRETED.globals(), "Ship.KIND").tojstring());
        } finally {
            thread.setContextClassLoader(context);
        }
    }

    @Test
    void requireSaysWhichClassItSoughtAndLoadsNoOther() {
        Globals globals = Platform.INTERPRETED.globals();
        assertTrue(run(globals, "pcall(require, 'no.such')").tojstring().contains("no class 'no.such'"));
        assertTrue(run(globals, "pcall(require, SHIP)").tojstring().contains("is not a LuaFunction"));
        assertTrue(run(globals, "pcall(require, 'org.luaj.vm2.lib.DebugLib')")
                .tojstring()
                .contains("Grant.DEBUG"));
    }

    @Test
    void anObjectOutlivesTheModThatItCameFrom() {
        LuaValue list;
        try (Mod first = Mod.builder("first")
                .global("bag", CoerceJavaToLua.coerce(List.of(1, 2, 3)))
                .load()) {
            list = first.run("return bag:subList(0, 2)");
            assertFalse(first.run("return luajava").toboolean());
        }
        assertEquals(
                2,
                Mod.builder("second")
                        .global("list", list)
                        .load()
                        .run("return list:size()")
                        .toint());
    }
}
