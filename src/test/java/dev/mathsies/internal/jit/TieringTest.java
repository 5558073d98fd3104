package dev.mathsies.internal.jit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.interpreter.Stepper;
import dev.mathsies.internal.vm.tiering.Code;
import dev.mathsies.internal.vm.tiering.CompilerOptions;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** That code is compiled, stays compiled, and gives the interpreter's answers and steps across each failed guard. */
class TieringTest {
    private final List<String> compiled = new ArrayList<>();
    private final List<String> abandoned = new ArrayList<>();

    private int longestMethod;

    private LuaState newState(int hotLoop) {
        LuaState state = Engine.newState();
        state.tiering.options.enabled = hotLoop > 0;
        state.tiering.options.hotLoop = hotLoop;
        state.tiering.options.listener = new CompilerOptions.Listener() {
            @Override
            public void compiled(Prototype function, int line, String kind, byte[] classFile) {
                compiled.add(kind);
                longestMethod = Math.max(longestMethod, longestMethodIn(classFile));
            }

            @Override
            public void abandoned(Prototype function, int line, String reason) {
                abandoned.add(reason);
            }
        };
        return state;
    }

    private String run(int hotLoop, String script) {
        return run(newState(hotLoop), script);
    }

    private static String run(LuaState state, String script) {
        return new RuntimeGlobals(state).load(script, "=test").invoke().tojstring() + " in " + state.meter.steps()
                + " steps and " + state.meter.allocated() + " bytes";
    }

    private void assertSameInEveryTier(String script) {
        LuaState stepper = newState(0);
        stepper.tiering.options.fuses = false;
        String interpreted = run(stepper, script);
        LuaState fuser = newState(20);
        fuser.tiering.options.enabled = false;
        assertEquals(interpreted, run(fuser, script), "fused");
        for (int hotLoop : new int[] {1, 3, 20}) {
            compiled.clear();
            abandoned.clear();
            assertEquals(interpreted, run(hotLoop, script), "hotloop " + hotLoop);
            assertFalse(compiled.isEmpty());
            assertEquals(
                    List.of(),
                    abandoned.stream()
                            .filter(reason -> !reason.startsWith("deoptimised"))
                            .toList());
        }
    }

    /** Each change comes once the code has been compiled for two, three and six shapes. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "objects[1].get = function() return 100 end",
                "objects[1].x = nil Class.x = 7",
                "objects[1].x = nil objects[1].late = 1 objects[1].x = 9",
                "objects[1] = setmetatable({y = 5, x = 6}, Class)",
                "objects[1] = setmetatable({}, {__index = objects[2]})",
                "for k = 1, 99 do objects[1]['k' .. k] = k end",
                "Class.get = function(self) return -self.x end",
                "Class.__index = function() return function() return 3 end end",
                "objects[1].x = nil Class.x = 1 Class.__newindex = function() end",
                "setmetatable(objects[1], {__index = {other = 1, get = function() return 8 end}})",
            })
    void aSiteWithManyShapesSeesEachChange(String change) {
        for (int shapes : new int[] {2, 3, 6}) {
            assertSameInEveryTier("""
                    local Class, objects, sum = {}, {}, 0
                    Class.__index = Class
                    function Class:get() return self.x end
                    for k = 1, %d do objects[k] = setmetatable({x = k}, Class) objects[k]["own" .. k] = true end
                    for i = 1, 200 do
                      if i == 150 then %s end
                      local object = objects[i %% #objects + 1]
                      sum = sum + object:get()
                      object.x = i
                    end
                    return sum""".formatted(shapes, change));
        }
    }

    @Test
    void codeThatRunsForTheFirstTimeIsNoFailureOfSpeculation() {
        Closure function = (Closure) new RuntimeGlobals(newState(20))
                .load("return function(t, n) " + "n = n - 1 if n == 0 then t.x = t.x + 1 end ".repeat(15) + "end")
                .call();
        LuaValue table =
                new RuntimeGlobals(function.info.state).load("return {x = 0}").call();
        for (int call = 0; call < 1500; call++) {
            function.call(table, LuaValue.valueOf(1 + call / 100));
        }
        assertEquals(1500, table.get("x").toint());
        assertEquals(14, abandoned.size());
        assertTrue(function.info.start.installed.speculates);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "local n = 2147483600 for i = 1, 100 do n = n + 1 end return n",
                "local n = 0 for i = 2147483600, 2147483647 do n = n + i end return n",
                "local n = 0 local co = coroutine.wrap(function() for i = 2147483600, 2147483647 do n = n + 1"
                        + " if i % 3 == 0 then pcall(coroutine.yield) end end return true end) repeat until co() return n",
                "local n = 0 for i = 536870800, 536871000 do n = n + (i + 536870912) + (i + i) end return n",
                "local n = 0 for i = 1, 99 do if i > 70 then i = 2147483647 end n = n + (i + 1) end return n",
                "local n = 0 for i = -2147483600, -2147483648, -1 do n = n + i end return n",
                "local s = '' for i = 50, -2, -1 do s = s .. 1 / (i * 0) .. i % 7 .. 7 % i end return s",
                "local n = 0 for i = 46300, 46400 do for j = i * i, 2143690009 do n = n + 1 end end return n",
                "local t = {} for i = 1, 99 do t[i] = i < 60 and i or i < 80 or 'x' end return t[59], t[61], t[99]",
                "local t = {} for i = 1, 99 do t[i] = i end t[70] = 0/0 local s = 0"
                        + " for i, v in ipairs(t) do s = s + (v == v and v or 1000) end return s",
                "local s = 0 for i = 1, 99 do if i == 70 then math.floor = math.ceil end s = s + math.floor(i / 4) end"
                        + " return s",
                "local v = require 'mathsies.vec3' local a = v(1) for i = 1, 99 do"
                        + " if i == 70 then getmetatable(a).__add = function(x) return x end end a = a + v(i) end return a.x",
                "local v = require 'mathsies.vec2' local s = 0 for i = 1, 99 do"
                        + " if i == 70 then setmetatable(v, {__call = function() return {x = 0} end}) end"
                        + " s = s + v(i, 1).x end return s",
                "local function f(n) if n == 0 then return 0 end return 1 + f(n - 1) end return f(50), f(20000)",
                "local function f(n) if n % 70 == 0 then return 'x' end return n end local s = 0"
                        + " for i = 1, 200 do s = s + (tonumber(f(i)) or 0.5) end return s",
                "local C = {} C.__index = C function C:m() return 1 end local o, s = setmetatable({}, C), 0"
                        + " for i = 1, 99 do if i == 70 then o.m = function() return 5 end end s = s + o:m() end return s",
                "local co = coroutine.wrap(function() local s = 0 for i = 1, 99 do"
                        + " s = s + select(2, pcall(coroutine.yield, s)) end end) local r for i = 1, 99 do r = co(i) end"
                        + " return r",
                "local s for i = 1, 99 do table.sort({3, 2, 1}, function(a, b) s = debug.traceback() return a < b end) end"
                        + " return s",
                "local t, s = {[0] = 5, 1, 2, nil, 4}, '' for i = 1, 99 do if i == 60 then t[-1] = 7 t[1] = false t[2] = 0/0"
                        + " elseif i == 80 then setmetatable(t, {__index = function() return 9 end}) end"
                        + " s = s .. (t[i % 8 - 2] or 'x') end return s",
                "local t, s = {}, 0 for i = 1, 99 do t.n = i % 3 > 0 and i or i > 70 and 'x' or nil local n = t.n"
                        + " if n ~= nil then s = s + #tostring(n) end end return s",
                "return pcall(function() for i = 1, 99 do local t = i < 99 and {} or nil t.x = i end end)",
                "local t, s = {x = 2}, 0 for i = 1, 99 do if i == 70 then t.x = setmetatable({}, {__pow = function() return 5 end}) end s = s + t.x ^ 0 + 1 ^ t.x end return s",
                "local t, n = {x = 1}, 0 for i = 1, 99 do if i == 70 then t.x = 0 / 0 end if t.x + 1 < 5 then n = n + 1 elseif t.x ~= t.x then n = n + 100 end end return n",
                "local t, s = {1}, 0 for i = 1, 99 do if i == 70 then t[1] = '7' end s = s + math.max(i, t[1] + 80) + math.random(9) end return s",
                "return pcall(function() local t = {x = 1} for i = 1, 99 do t.x = i < 99 and i or {} t.y = math.floor(t.x) end end)",
                "local m = {__add = function() return 1 end} local a, s = setmetatable({}, m), 0 for i = 1, 99 do if i == 70 then m.__add = function() return 9 end end s = s + (a + i) end return s",
                "local s = 0 for i = 1, 99 do local t = {} for k = 1, i % 9 do t['k' .. k] = k end t.x = i t.k3 = nil s = s + t.x + (t.k2 or 0) + (t.k3 or 0) end return s",
            })
    void aFailedGuardChangesNothing(String script) {
        assertSameInEveryTier(script);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if i == 40 then debug.setlocal(co, 1, 1, 'x') elseif i == 41 then debug.setlocal(co, 1, 1, 0.5) end",
                "if i % 9 == 0 then for n = 1, 8 do log[#log + 1] = type((select(-1, debug.getlocal(co, 1, n)))) end end",
                "if i == 40 then debug.sethook(function(_, line) log[#log + 1] = line end, 'l')"
                        + " elseif i == 43 then debug.sethook() end",
                "if i % 9 == 0 then collectgarbage() log[#log + 1] = tostring(next(weak)) .. collectgarbage('count') end",
                "if i == 40 then given = {} end log[#log + 1] = debug.traceback(co)",
            })
    void aParkedCoroutineLooksTheSameFromOutside(String meddling) {
        String script = """
                local weak, log, given = setmetatable({}, {__mode = "v"}), {}, 1
                local co = coroutine.create(function(untouched, sum)
                  for i = 1, 99 do
                    local kept = {i}
                    weak[i] = kept
                    sum = sum + coroutine.yield(sum) * kept[1]
                    if i %% 2 == 0 then kept = nil sum = sum / 2 end
                    sum = sum %% 1000 + #tostring(untouched)
                    local a, b = coroutine.yield(untouched)
                    sum = sum + a + b
                  end
                end)
                for i = 1, 60 do
                  log[#log + 1] = tostring(select(2, coroutine.resume(co, given, 2)))
                  %s
                end
                return table.concat(log, " ")
                """.formatted(meddling);
        assertSameInEveryTier(script);
        String expected = run(0, script);
        for (int longestRegion : new int[] {3, 8}) {
            LuaState state = newState(3);
            state.tiering.options.longestRegion = longestRegion;
            assertEquals(expected, run(state, script), "regions of " + longestRegion);
        }
    }

    @Test
    void debugChangesAVariableUnderALibraryFunction() {
        String script = """
                local k, target = 1, nil
                local function callback() if target then debug.setupvalue(target, 2, 2) end end
                local function f() string.gsub("x", ".", callback) return k end
                for _ = 1, 100 do f() end
                target = f
                return f()
                """;
        assertSameInEveryTier(script);
        assertTrue(run(20, script).startsWith("2 in "));
    }

    @Test
    void aStepLimitFiresAtTheSameTurnOfAPrepaidLoop() {
        for (int limit = 40_000; limit < 40_007; limit++) {
            List<String> reached = new ArrayList<>();
            for (int hotLoop : new int[] {0, 3}) {
                LuaState state = newState(hotLoop);
                state.meter.stepLimit = limit;
                RuntimeGlobals globals = new RuntimeGlobals(state);
                LuaValue chunk = globals.load(
                        "t = {n = 0} local t = t while true do for i = 90, 1, -7 do t.n = t.n + i if t.n % 5 == 0 then break end end end");
                assertThrows(LuaError.class, chunk::call);
                reached.add(globals.get("t").get("n") + " in " + state.meter.steps());
            }
            assertEquals(reached.get(0), reached.get(1));
        }
    }

    @Test
    void aChunkThatIsLoadedAgainKeepsItsCodeAndCostsTheSame() {
        LuaState state = newState(20);
        RuntimeGlobals globals = new RuntimeGlobals(state);
        String counter = "local n = ... return function() n = n + 1 return n end";
        LuaValue run = globals.load(
                "local source, name, n = ... local f = load(source, name)(n) for _ = 1, 99 do f() end return f, f()");
        List<Long> costs = new ArrayList<>();
        List<Closure> counters = new ArrayList<>();
        for (String name : List.of("a", "a", "a", "b")) {
            long before = state.meter.steps() + state.meter.allocated();
            Varargs results = run.invoke(
                    new LuaValue[] {LuaValue.valueOf(counter), LuaValue.valueOf(name), LuaValue.valueOf(costs.size())});
            assertEquals(100 + costs.size(), results.checkint(2));
            costs.add(state.meter.steps() + state.meter.allocated() - before);
            counters.add((Closure) results.arg1());
        }
        assertEquals(List.of(costs.get(0)), costs.stream().distinct().toList());
        assertSame(counters.get(0).info, counters.get(2).info);
        assertNotSame(counters.get(0).info, counters.get(3).info);
    }

    @Test
    void oldCodeServesUntilItsReplacementIsReady() {
        LuaState state = newState(20);
        RuntimeGlobals globals = new RuntimeGlobals(state);
        Closure function = (Closure) globals.load("return function(x) if x then return x + 1 end end")
                .call();
        Code interpreted = function.info.code;
        for (int i = 0; i < 30; i++) {
            function.call(LuaValue.FALSE);
        }
        for (int i = 0; i < 100; i++) {
            assertNotSame(interpreted, function.info.code);
            assertEquals(i + 1, function.call(LuaValue.valueOf(i)).toint());
        }
        assertEquals(List.of("function", "function"), compiled);
    }

    @Test
    void theBuildPadsWhatMustNotBeInlined() throws IOException {
        for (Class<?> padded : List.of(Meter.class, Stepper.class, FrontEnd.class)) {
            try (InputStream file = padded.getResourceAsStream(padded.getSimpleName() + ".class")) {
                String padding = "\0".repeat(100) + (char) Opcodes.ACONST_NULL + (char) Opcodes.ATHROW;
                assertTrue(new String(file.readAllBytes(), ISO_8859_1).contains(padding), padded.getName());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 120, 190})
    void noMethodPassesHotSpotsLimit(int locals) {
        StringBuilder script = new StringBuilder("local function f(n)\n");
        StringBuilder body = new StringBuilder();
        StringBuilder sum = new StringBuilder("0");
        for (int i = 0; i < locals; i++) {
            script.append("local v" + i + " = " + (i % 3 == 0 ? "0.5" : "1") + "\n");
            body.append("if i % " + (i % 7 + 2) + " == 0 then v" + i + " = v" + i + " + v" + (i * 7 % locals)
                    + " % 5 end\n");
            sum.append(" + v" + i);
        }
        assertSameInEveryTier(
                script + "for i = 1, n do\n" + body + "end return " + sum + " end return f(200) + f(200)");
        assertTrue(longestMethod > 500 && longestMethod < 8000, () -> longestMethod + " bytes");
    }

    @Test
    void aRarePathOfALongLoopGetsAUnitOfItsOwn() {
        String common = "a = (a + t.x) % 1000\n".repeat(80);
        String rare = "t.x = (t.x + a) % 7\n".repeat(30);
        assertSameInEveryTier("local t, a, unused = {x = 1}, 0, {} for i = 1, 3000 do\n" + common
                + "if i % 50 == 0 then\n" + rare + "end end return a, t.x, #unused");
        assertTrue(compiled.contains("loop") && compiled.contains("side path"), compiled::toString);
    }

    private static int longestMethodIn(byte[] classFile) {
        int[] longest = {0};
        new ClassReader(classFile)
                .accept(
                        new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
                            @Override
                            public MethodVisitor visitMethod(
                                    int access, String name, String type, String signature, String[] thrown) {
                                return new MethodVisitor(
                                        Opcodes.ASM9, super.visitMethod(access, name, type, signature, thrown)) {
                                    @Override
                                    public void visitMaxs(int stack, int locals) {
                                        Label end = new Label();
                                        visitLabel(end);
                                        longest[0] = Math.max(longest[0], end.getOffset());
                                    }
                                };
                            }
                        },
                        0);
        return longest[0];
    }

    @Test
    void aLongFunctionIsCompiledInPieces() {
        String body = "a = (a + t.x) % 1000 if a > 500 then t.x = t.x + 1 end\n".repeat(400);
        assertSameInEveryTier("local function f(t, a)\n" + body
                + "return a end local t, a = {x = 1}, 0 for i = 1, 200 do a = f(t, a) end return a");
        assertTrue(compiled.size() > 4, compiled::toString);
    }

    @Test
    void endlessNewShapesAndTypesDoNotRecompileWithoutEnd() {
        run(5, """
                local function read(t) return t.x end
                local values = {1, 1.5, "s", {}, print, true}
                for i = 1, 20000 do read({["k" .. i % 900] = 0, x = values[math.floor(i / 100) % 6 + 1]}) end
                """);
        assertTrue(compiled.size() < 20, compiled::toString);
    }

    @Test
    void theBackgroundCompilerTakesOverARunningLoop() {
        LuaState state = newState(CompilerOptions.DEFAULT_HOT_LOOP);
        state.globals.set("isCompiled", new Builtin(state, "isCompiled") {
            @Override
            protected LuaValue run(LuaValue[] args) {
                return valueOf(!compiled.isEmpty());
            }
        });
        state.meter.stepLimit = 2_000_000_000L;
        new RuntimeGlobals(state).load("repeat until isCompiled()").call();
        assertEquals(List.of("loop"), compiled);
    }

    @Test
    @SuppressWarnings("ReachabilityFenceUsage") // Only a test that passes needs the fence.
    void compiledClassesAreCollected() {
        LuaState state = newState(1);
        Closure function = (Closure) new RuntimeGlobals(state).load("return 1");
        function.call();
        WeakReference<Class<?>> generated = new WeakReference<>(function.info.code.getClass());
        assertTrue(function.info.code.getClass().isHidden());
        function = null;
        for (int tries = 0; tries < 10 && generated.get() != null; tries++) {
            System.gc();
        }
        assertNull(generated.get());
        Reference.reachabilityFence(state);
    }
}
