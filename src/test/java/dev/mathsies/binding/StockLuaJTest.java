package dev.mathsies.binding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import dev.mathsies.math.Vectors;
import dev.mathsies.math.Version;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.jse.CoerceJavaToLua;
import org.luaj.vm2.lib.jse.CoerceLuaToJava;
import org.luaj.vm2.lib.jse.JsePlatform;

class StockLuaJTest {
    private static final String PRELUDE =
            "local m = require 'mathsies' local detmath, vec2, vec3, quat, mat4 = m.detmath, m.vec2, m.vec3, m.quat, m.mat4 ";

    private final Globals globals = JsePlatform.standardGlobals();
    private final MathsiesLib mathsies = new MathsiesLib();

    @BeforeEach
    void load() {
        globals.load(mathsies);
    }

    private Varargs run(String code) {
        return globals.load(PRELUDE + code, "test.lua").invoke();
    }

    @ParameterizedTest
    @EnumSource
    void everyRowHolds(Version version) {
        Globals state = JsePlatform.standardGlobals();
        MathsiesLib lib = new MathsiesLib(version);
        state.load(lib);
        Map<String, LuaValue> functions = new HashMap<>();
        for (Vectors.Row row : Vectors.of(version)) {
            LuaValue function = functions.computeIfAbsent(row.call(), call -> state.load(PRELUDE + source(call)));
            Varargs results = function.invoke(
                    row.arguments().stream().map(value -> toLua(lib, value)).toArray(LuaValue[]::new));
            List<Object> values = new ArrayList<>();
            for (int i = 1; i <= results.narg(); i++) {
                LuaValue result = results.arg(i);
                values.add(CoerceLuaToJava.coerce(result, result instanceof LuaNumber ? Double.class : Object.class));
            }
            row.check(values);
        }
    }

    private static String source(String call) {
        return "local a, b = ... return "
                + switch (call) {
                    case "+", "-", "*", "/", "%", "==" -> "a " + call + " b";
                    case "neg" -> "-a";
                    case "#" -> "#a";
                    default -> call + "(...)";
                };
    }

    private static LuaValue toLua(MathsiesLib lib, Object value) {
        if (value instanceof Vec2 v) {
            return lib.toLua(v);
        } else if (value instanceof Vec3 v) {
            return lib.toLua(v);
        } else if (value instanceof Quat q) {
            return lib.toLua(q);
        }
        return value instanceof Mat4 m ? lib.toLua(m) : lib.toLua((Double) value);
    }

    @Test
    void behavesAsTheOriginalButForTheNameOfTheType() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        globals.STDOUT = new PrintStream(out, true, UTF_8);
        globals.set("loadstring", globals.get("load"));
        globals.load(Vectors.resource("behaviour.lua")).call();
        assertEquals(
                Vectors.resource("behaviour.out")
                        .replace("cdata", "userdata")
                        .lines()
                        .toList(),
                out.toString(UTF_8).lines().toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            vec3.cross(vec3())           | bad argument #2 to 'cross' (vec3 expected, got nil)
            vec3.dot(vec2(), vec3())     | bad argument #1 to 'dot' (vec3 expected, got vec2)
            vec2.length({x = 1})         | bad argument #1 to 'length' (vec2 expected, got table whose field 'y' is nil)
            vec3(1, "2")                 | bad argument #2 to 'vec3' (number expected, got string)
            mat4.new(1, 2)               | bad argument #3 to 'new' (number expected, got nil)
            detmath.atan2(1, "up")       | bad argument #2 to 'atan2' (number expected, got string)
            detmath.getRoundingMode("x") | bad argument #1 to 'getRoundingMode' ('half', 'single' or 'double' expected)
            x = vec3() + true            | bad argument #2 to '__add' (vec3 expected, got boolean)
            x = 2 * quat()               | bad argument #1 to '__mul' (quat expected, got number)
            x = mat4() * quat()          | bad argument #2 to '__mul' (mat4, vec3 or number expected, got quat)
            x = vec2().z                 | vec2 has no field 'z' (its fields are x, y)
            x = vec3()[1]                | vec3 has no field [1] (its fields are x, y, z)
            mat4()._04 = 1               | mat4 has no field '_04' (its fields are _00 to _33)
            quat().w = "1"               | cannot set field 'w' of a quat (number expected, got string)
            getmetatable(vec2()).__index(1, "x") | bad argument #1 to '__index' (vec2 expected, got number)
            """)
    void errorsSayWhereAndWhat(String code, String message) {
        assertEquals(
                "test.lua:1 " + message,
                assertThrows(LuaError.class, () -> run(code)).getMessage());
    }

    /** Wrong arguments of every kind, in every place, to every function. */
    @Test
    void misuseIsNeverAJavaException() {
        LuaValue values =
                run("return {false, true, 2, '2', 'x', {}, {x = 1, y = 2, z = 3, w = 4}, print, vec2(1), vec3(1), quat(), mat4()}")
                        .arg1();
        LuaValue functions = run("""
                local all = {}
                local function add(t) for _, f in pairs(t) do all[#all + 1] = type(f) == "function" and f or nil end end
                add(detmath)
                for _, module in ipairs({vec2, vec3, quat, mat4}) do
                    add(module) add(getmetatable(module)) add(getmetatable(module()))
                end
                return all""").arg1();
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 30_000; i++) {
            LuaValue[] args = random.ints(random.nextInt(5), 0, values.length() + 1)
                    .mapToObj(values::get)
                    .toArray(LuaValue[]::new);
            try {
                assertTrue(
                        functions.get(1 + i % functions.length()).invoke(args).narg() > 0);
            } catch (LuaError e) {
                assertNull(e.getCause());
                refused++;
            }
        }
        assertTrue(refused > 0 && refused < 30_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vec2.reflect(vec3(1, -1, 5), vec3(0, 1, 2))                    | vec3(1, 1, 9)
            vec2.reflect({x = 1, y = -1}, vec2(0, 1))                      | vec2(1, 1)
            vec2.refract(vec3(0, -1, 4), vec3(0, 1, 2), 0.5)               | vec3(0, -1, 1)
            vec2.refract(vec3(1, 0, 4), vec3(0, 1, 2), 2)                  | vec2()
            vec3.rotate({x = 1, y = 0, z = 0}, quat(0, 0, 1, 0))           | vec3(-1, 0, 0)
            quat.detSlerp(quat(), like(quat(1, 0, 0, 0)), 0.3)             | quat.detSlerp(quat(), quat(1, 0, 0, 0), 0.3)
            quat.fromAxisAngle(like(vec3(1, 2, 3)))                        | quat.fromAxisAngle(vec3(1, 2, 3))
            mat4.camera(like(vec3(1, 2, 3)), quat(), {x = 2, y = 2, z = 2}) | mat4.camera(vec3(1, 2, 3), quat(), 2)
            mat4(2) * like(mat4(3))                                        | mat4(6)
            mat4.scale(vec3(2)) * {x = 1, y = 2, z = 3}                    | vec3(2, 4, 6)
            """)
    void otherTypesBringTheirOwnOperators(String mixed, String expected) {
        Varargs results = run("""
                local function like(v)
                    return setmetatable({}, {
                        __index = function(_, k) return v[k] end, __len = function() return #v end,
                        __unm = function() return -v end, __mul = function(_, n) return v * n end,
                        __div = function(_, n) return v / n end})
                end
                return\s""" + expected + ", " + mixed);
        assertEquals(results.arg1().touserdata(), results.arg(2).touserdata());
    }

    @Test
    void stockNumbersWorkOnEitherSideOfAnOperator() {
        assertEquals(
                "vec2(-1.000000, -2.500000)", run("return 1 - vec2(2, 3.5)").tojstring(1));
        assertEquals(
                new Vec2(0.25, 0.125),
                MathsiesLib.toVec2(run("return 0.5 / vec2(2, 4)").arg1()));
        LuaValue v = mathsies.toLua(new Vec2(6, 9));
        assertEquals(new Vec2(4, 7), MathsiesLib.toVec2(v.sub(2)));
        assertEquals(new Vec2(3, 4.5), MathsiesLib.toVec2(v.div(2.0)));
        assertEquals(new Vec2(2, 1), MathsiesLib.toVec2(v.mod(4)));
        assertEquals(new Vec2(-0.0), MathsiesLib.toVec2(v.mul(-0.0)));
    }

    @Test
    void negativeZeroSurvivesAScript() {
        LuaValue swap = run("return function(v) local x = v.x return vec2(v.y, x * 2) end")
                .arg1();
        assertEquals(new Vec2(1, -0.0), MathsiesLib.toVec2(swap.call(mathsies.toLua(new Vec2(-0.0, 1)))));
    }

    /** What docs/java-maths.md lists as beyond the binding's reach. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            return 1 / vec2(-0.0).x                        | inf
            local t = {} t.k = (-vec2()).x return 1 / t.k  | inf
            local t = {k = vec2(1 / 3).x} return t.k       | 0.33333334
            return "2" * vec2(1)                           | vec2(2.000000, 2.000000)
            """)
    void stockFaultsRemain(String code, String result) {
        assertEquals(result, run(code).tojstring(1));
    }

    @Test
    void conversionsCopy() {
        Mat4 given = new Mat4(2);
        LuaValue value = mathsies.toLua(given);
        given.m00 = 5;
        MathsiesLib.toMat4(value).m11 = 5;
        assertEquals(new Mat4(2), value.checkuserdata(Mat4.class));
        assertEquals(new Quat(), MathsiesLib.toQuat(mathsies.toLua(new Quat())));
        assertEquals(
                "vec3 expected, got mat4",
                assertThrows(LuaError.class, () -> MathsiesLib.toVec3(value)).getMessage());
    }

    @Test
    void javaMethodsReceiveTheJavaTypes() {
        globals.set("up", CoerceJavaToLua.coerce(new Vec3(0, 1, 0)));
        assertEquals(7, run("return up:dot(vec3(5, 7, 9))").todouble(1));
    }

    @Test
    void statesShareNothing() {
        run("vec3.up = 1 getmetatable(vec3()).__add = nil");
        Globals other = JsePlatform.standardGlobals();
        other.load(new MathsiesLib());
        assertTrue(other.load(PRELUDE + "return vec3.up == nil and vec3(1) + vec3(1) == vec3(2)")
                .call()
                .toboolean());
        assertThrows(IllegalStateException.class, () -> other.load(mathsies));
    }
}
