package dev.mathsies.luaj;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.OneArgFunction;

/** A host's subclasses of LuaJ's values, whose overrides take the place of metamethods. */
class SubclassesTest {
    /** Answers each operation with its name. */
    private static final class Operand extends LuaUserdata {
        Operand() {
            super(new Object());
        }

        @Override
        public LuaValue add(LuaValue right) {
            return valueOf("add" + right);
        }

        @Override
        public LuaValue add(double left) {
            return valueOf("addTo");
        }

        @Override
        public LuaValue sub(LuaValue right) {
            return valueOf("sub");
        }

        @Override
        public LuaValue subFrom(double left) {
            return valueOf("subFrom");
        }

        @Override
        public LuaValue mul(LuaValue right) {
            return valueOf("mul");
        }

        @Override
        public LuaValue div(LuaValue right) {
            return valueOf("div");
        }

        @Override
        public LuaValue mod(LuaValue right) {
            return valueOf("mod");
        }

        @Override
        public LuaValue pow(LuaValue right) {
            return valueOf("pow");
        }

        @Override
        public LuaValue neg() {
            return valueOf("neg");
        }

        @Override
        public LuaValue len() {
            return valueOf(7);
        }

        @Override
        public LuaValue concat(LuaValue right) {
            return valueOf("concat");
        }

        @Override
        public LuaValue concatTo(LuaString left) {
            return valueOf("concatTo");
        }

        @Override
        public boolean eq_b(LuaValue right) {
            return right instanceof Operand;
        }

        @Override
        public boolean lt_b(LuaValue right) {
            return true;
        }

        @Override
        public boolean lteq_b(LuaValue right) {
            return false;
        }

        @Override
        public LuaValue call(LuaValue a, LuaValue b) {
            return a.add(b);
        }

        @Override
        public String tojstring() {
            return "operand";
        }
    }

    /** Neither userdata nor of any type that LuaJ knows. */
    private static final class Stranger extends LuaValue {
        private final LuaTable fields = new LuaTable();

        @Override
        public int type() {
            return 100;
        }

        @Override
        public String typename() {
            return "stranger";
        }

        @Override
        public LuaValue get(LuaValue key) {
            return fields.get(key);
        }

        @Override
        public void set(LuaValue key, LuaValue value) {
            fields.set(key, value.add(1));
        }

        @Override
        public LuaValue getmetatable() {
            return tableOf(new LuaValue[] {LEN, fields.get("length")});
        }
    }

    private static final class Shouting extends LuaTable {
        @Override
        public LuaValue get(LuaValue key) {
            return valueOf(super.get(key) + "!");
        }

        @Override
        public LuaValue len() {
            return valueOf(9);
        }
    }

    /** Runs the statements often enough for them to be compiled, and lists the values of the expressions. */
    private static String evaluate(Globals globals, String statements, String expressions) {
        String script = "local all for i = 1, 5 do " + statements + " all = { " + expressions + " } end "
                + "for i = 1, #all do all[i] = tostring(all[i]) end return table.concat(all, ' ')";
        return globals.load(script).call().tojstring();
    }

    @OnEveryPlatform
    void operatorsGoToTheOverrides(Platform platform) {
        Globals globals = platform.globals();
        globals.set("a", new Operand());
        globals.set("b", new Operand());
        assertEquals(
                "add1 addTo sub subFrom mul div mod pow neg 7 concat concatTo",
                evaluate(
                        globals,
                        "",
                        "a + 1, 1 + a, a - b, 1 - a, a * 2, a / 2, a % 2, a ^ 2, -a, #a, a .. 'x', 'x' .. a"));
        assertEquals(
                "true false true false true 3 operand",
                evaluate(globals, "", "a == b, a ~= b, a < b, a <= b, a < 1, (a(1, 2)), a"));
    }

    @OnEveryPlatform
    void anyClassCanHaveFieldsAndAMetatable(Platform platform) {
        Globals globals = platform.globals();
        Stranger stranger = new Stranger();
        stranger.fields.set("length", globals.load("return 4"));
        globals.set("s", stranger);
        globals.set("t", new Shouting());
        assertEquals(
                "stranger 2 4 hey! nil! 9",
                evaluate(globals, "s.x = 1 t.word = 'hey'", "type(s), s.x, #s, t.word, t.other, #t"));
    }

    @OnEveryPlatform
    void aFunctionIsCalledByTheMethodThatItHas(Platform platform) {
        Globals globals = platform.globals();
        globals.set("bare", new LuaFunction() {
            @Override
            public LuaValue call(LuaValue a) {
                return a;
            }

            @Override
            public LuaValue get(LuaValue key) {
                return key;
            }
        });
        globals.set("either", new OneArgFunction() {
            @Override
            public LuaValue call(LuaValue a) {
                return valueOf("one");
            }

            @Override
            public LuaValue call(LuaValue a, LuaValue b, LuaValue c) {
                return valueOf("three");
            }
        });
        assertEquals("5 field one three", evaluate(globals, "", "bare(5), bare.field, either(1), (either(1, 2, 3))"));
    }

    @OnEveryPlatform
    void bareUserdataStandsForItsObject(Platform platform) {
        Globals globals = platform.globals();
        globals.set("a", LuaValue.userdataOf(new UUID(0, 1)));
        globals.set("b", LuaValue.userdataOf(new UUID(0, 1)));
        globals.set("c", LuaValue.userdataOf(List.of(1, 2)));
        assertEquals("true false [1, 2] true", evaluate(globals, "", "a == b, a == c, c, c.field == nil"));
    }

    @Test
    void whatIsNotOverriddenFailsInLuaJitsWords() {
        Globals globals = Platform.INTERPRETED.globals();
        globals.set("s", new Stranger());
        globals.set("plain", LuaValue.userdataOf(new Object()));
        assertEquals(
                "false t:1: attempt to perform arithmetic on global 's' (a stranger value)",
                evaluate(globals, "", "pcall(load('return s + 1', '=t'))"));
        assertTrue(evaluate(globals, "", "plain").startsWith("userdata: 0x"));
    }

    /** Stands for a class that a game has only on its client. */
    public static final class Absent {}

    public static final class NamesAnAbsentClass extends OneArgFunction {
        @Override
        public LuaValue call(LuaValue a) {
            return a;
        }

        public void draw(Absent screen) {}
    }

    @Test
    void aClassWorksEvenIfItsMethodsCannotBeListed() throws Exception {
        URL tests = getClass().getProtectionDomain().getCodeSource().getLocation();
        ClassLoader parent = new ClassLoader(getClass().getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                return name.contains("Absent") ? findClass(name) : super.loadClass(name, resolve);
            }
        };
        try (URLClassLoader loader = new URLClassLoader(new URL[] {tests}, parent) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                return name.endsWith("$Absent") ? parent.loadClass(name) : super.findClass(name);
            }
        }) {
            Class<?> type = loader.loadClass(NamesAnAbsentClass.class.getName());
            assertThrows(NoClassDefFoundError.class, type::getDeclaredMethods);
            Globals globals = Platform.INTERPRETED.globals();
            globals.set("same", (LuaValue) type.getConstructor().newInstance());
            assertEquals("5", evaluate(globals, "", "same(5)"));
        }
    }
}
