package dev.mathsies.internal.jit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.tiering.CompilerOptions;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaValue;

/** That neither a script nor its host can tell what has been fused, compiled or cached, except by the speed. */
class HiddenTieringTest implements CompilerOptions.Listener {
    private final List<String> compiled = new ArrayList<>();

    @Override
    public void compiled(Prototype function, int line, String kind, byte[] classFile) {
        compiled.add(kind);
    }

    @Override
    public void abandoned(Prototype function, int line, String reason) {}

    private LuaState newState(int hotLoop) {
        LuaState state = Engine.newState();
        state.tiering.options.hotLoop = hotLoop;
        state.tiering.options.listener = this;
        return state;
    }

    private static LuaValue run(LuaState state, String script, LuaValue... args) {
        return new RuntimeGlobals(state).load(script, "=test").invoke(args).arg1();
    }

    private static void define(LuaState state, String name, Function<LuaValue[], LuaValue> body) {
        state.globals.set(name, new Builtin(state, name) {
            @Override
            protected LuaValue run(LuaValue[] args) {
                return body.apply(args);
            }
        });
    }

    @Test
    void passingOnManyResultsCostsTheSameInEveryTier() {
        List<String> costs = new ArrayList<>();
        for (int tier = 0; tier < 3; tier++) {
            LuaState state = newState(3);
            state.tiering.options.fuses = tier > 0;
            state.tiering.options.enabled = tier > 1;
            run(state, "local function f(...) return ... end for _ = 1, 50 do f(('x'):rep(300):byte(1, -1)) end");
            costs.add(state.meter.steps() + " steps, " + state.meter.allocated() + " bytes");
        }
        assertEquals(List.of(costs.get(0)), costs.stream().distinct().toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"return '%s'", "return ('%s'):sub(2)", "return {['%s'] = 1}"})
    void theMemoryCountDoesNotShowWhetherTheJvmHasDroppedAChunk(String source) {
        List<Long> counts = new ArrayList<>();
        for (boolean drops : new boolean[] {false, true}) {
            LuaState state = newState(CompilerOptions.DEFAULT_HOT_LOOP);
            run(state, "kept, source = {}, ...", LuaValue.valueOf(source.formatted("x".repeat(5000))));
            for (int i = 0; i < 2; i++) {
                run(state, "kept[#kept + 1] = load(source)()");
                if (drops) {
                    System.gc();
                }
            }
            counts.add(state.collector().measure());
        }
        assertEquals(counts.get(0), counts.get(1));
    }

    @Test
    void sourcesThatDifferInOnePlaceDoNotCollideInTheChunkCache() {
        LuaState state = newState(CompilerOptions.DEFAULT_HOT_LOOP);
        Set<Integer> hashes = new HashSet<>();
        for (int digit = 0; digit < 10; digit++) {
            Closure main = (Closure) run(state, "return load('return " + digit + "' .. (' '):rep(5000), 'name')");
            hashes.add(main.info.prototype.chunk().hashCode());
        }
        assertEquals(10, hashes.size());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 14, 180})
    void recursionThroughSidePathsFitsASmallStack(int locals) throws Exception {
        LuaState state = newState(3);
        state.tiering.options.longestRegion = 8;
        String script = "local function f(n) if n == 0 then return 0 end local v" + ", v".repeat(locals - 1) + " "
                + "n = n + 0 ".repeat(12) + "return 1 + f(n - 1) end for _ = 1, 20 do f(5) end return f(2000)";
        FutureTask<LuaValue> task = new FutureTask<>(() -> run(state, script));
        new Thread(null, task, "small", 256 << 10).start();
        assertEquals(2000, task.get().toint());
        assertTrue(compiled.contains("side path"), compiled::toString);
    }

    @Test
    void aLoopGetsCodeThoughThatOfItsFunctionWaitsForAnotherCall() {
        LuaState state = newState(50);
        state.meter.stepLimit = 200_000;
        define(state, "isRequested", args -> LuaValue.valueOf(((Closure) args[0]).info.start.requested != null));
        define(state, "compiledUnits", args -> {
            // This leaves the processor to the compiler.
            LockSupport.parkNanos(50_000);
            return Num.of(compiled.size());
        });
        run(state, """
                local function f()
                  local last = isRequested(f)
                  local before = compiledUnits()
                  repeat until not last or compiledUnits() > before
                  return last
                end
                local function again() if not f() then return again() end end
                jit.off(again)
                again()
                """);
        assertEquals(List.of("loop"), compiled);
    }

    @Test
    void aStateThatHardlyRunsIsNotCompiledUntilItIsBusy() throws InterruptedException {
        LuaState state = newState(CompilerOptions.DEFAULT_HOT_LOOP);
        Closure tick = (Closure) run(state, "local ticks = 0 return function() ticks = ticks + 1 end");
        for (int frame = 0; frame < 300; frame++) {
            for (int call = 0; call < 10; call++) {
                state.call(tick);
            }
            Thread.sleep(1);
        }
        assertNull(tick.info.start.requested);
        for (int call = 0; call < 10_000_000 && tick.info.start.requested == null; call++) {
            state.call(tick);
        }
        assertNotNull(tick.info.start.requested);
    }

    @Test
    void aLoopMadeForOneClosureIsMadeAgainOnlyOnceForOthers() {
        run(newState(40), """
                local functions = {}
                for k = 1, 2 do
                  functions[k] = function(n) local sum = 0 for _ = 1, n do sum = sum + k end return sum end
                end
                for _ = 1, 35 do pcall(functions[1], 3) end
                pcall(functions[2], 5000)
                """);
        assertTrue(compiled.size() <= 3, compiled::toString);
    }

    @Test
    void theUnitsOfALongFunctionDoNotEachKeepACopyOfIt() {
        LuaState state = newState(3);
        state.tiering.options.longestRegion = 20;
        Closure function = (Closure) run(
                state, "local function f(n) " + "n = n + 1 ".repeat(200) + "end for i = 1, 50 do f(i) end return f");
        int copies = 0;
        for (InstructionSite site : function.info.sites()) {
            copies += site.entry == null || site.entry.installed == null ? 0 : site.entry.installed.sites.length;
        }
        assertTrue(compiled.size() > 5, compiled::toString);
        assertEquals(0, copies);
    }

    @Test
    @SuppressWarnings("ReachabilityFenceUsage") // Only a test that passes needs the fence.
    void compiledCodeDoesNotKeepTheKeysOfADeadMetatable() {
        LuaState state = newState(3);
        state.meter.limitMemory(1 << 20);
        List<WeakReference<byte[]>> keys = new ArrayList<>();
        define(state, "watch", args -> LuaValue.valueOf(keys.add(new WeakReference<>(args[0].checkstring().m_bytes))));
        LuaValue read = run(state, """
                local function index() return 1 end
                local function read(t) return t[true] end
                local small = setmetatable({}, {__index = index})
                for _ = 1, 9 do read(small) end
                local function readLarge()
                  local key = ("x"):rep(700000)
                  watch(key)
                  read(setmetatable({}, {__index = index, [key] = true}))
                end
                readLarge()
                collectgarbage()
                return read
                """);
        System.gc();
        assertTrue(keys.get(0).refersTo(null));
        Reference.reachabilityFence(read);
    }
}
