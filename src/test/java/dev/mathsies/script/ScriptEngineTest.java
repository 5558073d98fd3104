package dev.mathsies.script;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModError;
import dev.mathsies.math.Vec3;
import java.awt.Point;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import javax.script.SimpleScriptContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.OneArgFunction;
import org.luaj.vm2.script.LuaScriptEngine;

/** The tests with a name as their parameter run on LuaJ's engine too. */
class ScriptEngineTest {
    private final ScriptEngineManager manager = new ScriptEngineManager();
    private final MathsiesScriptEngine engine = (MathsiesScriptEngine) manager.getEngineByName("mathsies");

    @Test
    void aHostThatAsksForLuaGetsThisEngine() {
        assertInstanceOf(MathsiesScriptEngine.class, manager.getEngineByName("lua"));
        assertInstanceOf(MathsiesScriptEngine.class, manager.getEngineByExtension("lua"));
        assertInstanceOf(MathsiesScriptEngine.class, manager.getEngineByMimeType("text/lua"));
        assertInstanceOf(LuaScriptEngine.class, manager.getEngineByName("luaj"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"luaj", "mathsies"})
    void globalsAreBindings(String name) throws ScriptException {
        ScriptEngine either = manager.getEngineByName(name);
        Point point = new Point(1, 2);
        either.put("x", 25);
        either.put("point", point);
        either.put("gone", "soon");
        either.put("twice", new OneArgFunction() {
            @Override
            public LuaValue call(LuaValue n) {
                return n.mul(2);
            }
        });
        either.eval("y = math.sqrt(x) half = x / 2 text = 'é' .. twice(y) point.x = 7 same = point gone = nil "
                + "function f() return y end");
        assertEquals(
                List.of(5, 12.5, "é10", 7), List.of(either.get("y"), either.get("half"), either.get("text"), point.x));
        assertSame(point, either.get("same"));
        assertFalse(either.getBindings(ScriptContext.ENGINE_SCOPE).containsKey("gone"));
        assertEquals(LuaValue.valueOf(5), ((LuaValue) either.get("f")).call());
        assertNull(either.eval(new StringReader("local nothing")));
        assertArrayEquals(new Object[] {1, null, "c"}, (Object[]) either.eval("return 1, nil, 'c'"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"luaj", "mathsies"})
    void aCompiledScriptRunsWithAnyBindings(String name) throws ScriptException {
        ScriptEngine either = manager.getEngineByName(name);
        CompiledScript script = ((Compilable) either).compile("count = (count or 0) + 1 return count");
        Bindings other = either.createBindings();
        other.put("count", 10);
        assertEquals(
                List.of(1, 11, 2, 12), List.of(script.eval(), script.eval(other), script.eval(), script.eval(other)));
        assertEquals(List.of(2, 12), List.of(either.get("count"), other.get("count")));
        assertSame(either, script.getEngine());
        assertThrows(ScriptException.class, () -> either.eval("x ="));
    }

    @ParameterizedTest
    @ValueSource(strings = {"luaj", "mathsies"})
    void theContextHasTheStreams(String name) throws ScriptException {
        ScriptEngine either = manager.getEngineByName(name);
        StringWriter out = new StringWriter();
        StringWriter errors = new StringWriter();
        either.getContext().setWriter(out);
        either.getContext().setErrorWriter(errors);
        either.getContext().setReader(new StringReader("typed\n"));
        either.eval("print(1, io.read('*l')) io.write('end') io.stderr:write('oops')");
        assertEquals(List.of("1\ttyped\nend", "oops"), List.of(out.toString().replace("\r", ""), errors.toString()));
    }

    @Test
    void anyContextWillDo() throws ScriptException {
        ScriptContext context = new SimpleScriptContext();
        StringWriter out = new StringWriter();
        context.setWriter(out);
        context.setBindings(manager.getBindings(), ScriptContext.GLOBAL_SCOPE);
        context.setAttribute(ScriptEngine.ARGV, new Object[] {"!"}, ScriptContext.ENGINE_SCOPE);
        manager.put("shared", "😀");
        engine.eval("for byte in shared:gmatch('.') do io.write(byte) io.flush() end io.write(...)", context);
        assertEquals("😀!", out.toString());
    }

    @Test
    void aScriptReadsBackWhateverItStored() throws ScriptException {
        engine.eval(
                "local zero = 0 bytes, flag, minus, v, file = '\\255\\0', false, -zero, require('mathsies.vec3')(1, 2, 3), "
                        + "io.stdout _G[1], _G[''] = 'one', 'empty' v.x = 5");
        assertEquals(
                true,
                engine.eval("return bytes == '\\255\\0' and flag == false and 1 / minus < 0 and v.x == 5 "
                        + "and io.type(file) == 'file' and _G[1] .. _G[''] == 'oneempty'"));
        engine.put("up", new Vec3(0, 1, 0));
        assertEquals(new Vec3(5, 3, 3), engine.eval("return v + up"));
    }

    @Test
    void functionsAndMethodsCanBeInvoked() throws Exception {
        Object counter = engine.eval("function applyAsInt(a, b) return a * b end "
                + "return { n = 1, applyAsInt = function(self, more) self.n = self.n + more return self.n end }");
        assertEquals(15, engine.invokeFunction("applyAsInt", 3, 5));
        assertEquals(3, engine.invokeMethod(counter, "applyAsInt", 2));
        assertEquals(42, engine.getInterface(IntBinaryOperator.class).applyAsInt(6, 7));
        assertEquals(
                -7,
                engine.getInterface(counter, IntUnaryOperator.class)
                        .andThen(n -> -n)
                        .applyAsInt(4));
        assertNull(engine.getInterface(Runnable.class));
        assertThrows(NoSuchMethodException.class, () -> engine.invokeFunction("absent"));
        assertThrows(ScriptException.class, () -> engine.invokeFunction("applyAsInt", "a", "b"));
        assertThrows(IllegalArgumentException.class, () -> engine.invokeMethod("text", "upper"));
    }

    @Test
    void aScriptCanEvaluateAnotherInOtherBindings() throws ScriptException {
        Bindings inner = engine.createBindings();
        inner.put("who", "inner");
        engine.put("who", "outer");
        engine.put("engine", engine);
        engine.put("inner", inner);
        assertEquals("innerouter", engine.eval("return engine:eval('return who', inner) .. who"));
    }

    @Test
    void anErrorHasItsFileAndLine() {
        engine.put(ScriptEngine.FILENAME, "quest.lua");
        for (String script : List.of("\nx = = 1", "\nerror('no')")) {
            ScriptException error = assertThrows(ScriptException.class, () -> engine.eval(script));
            assertEquals(List.of("quest.lua", 2), List.of(error.getFileName(), error.getLineNumber()));
            assertInstanceOf(ModError.class, error.getCause());
        }
    }

    @Test
    void aSandboxKeepsItsLimitsAndShowsNoJava() throws ScriptException {
        MathsiesScriptEngine sandbox =
                new MathsiesScriptEngine(Mod.builder("mod").maxSteps(1_000_000).maxMemory(1 << 20));
        sandbox.put("point", new Point());
        assertEquals(true, sandbox.eval("return point.x == nil and point.getClass == nil and luajava == nil"));
        assertEquals(ModError.Kind.STEPS, kindOf(sandbox, "while true do end"));
        assertEquals(ModError.Kind.MEMORY, kindOf(sandbox, "for i = 1, 200 do _G['s' .. i] = ('x'):rep(20000) end"));
    }

    private static ModError.Kind kindOf(ScriptEngine engine, String script) {
        return ((ModError) assertThrows(ScriptException.class, () -> engine.eval(script))
                        .getCause())
                .kind();
    }

    @Test
    void aBindingKeepsAWeakEntryAlive() throws ScriptException {
        assertEquals(
                true,
                engine.eval("kept = {} local weak = setmetatable({ kept, {} }, { __mode = 'v' }) collectgarbage() "
                        + "return weak[1] == kept and weak[2] == nil"));
    }
}
