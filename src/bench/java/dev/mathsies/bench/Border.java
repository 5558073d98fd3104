package dev.mathsies.bench;

import dev.mathsies.binding.MathsiesLib;
import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import dev.mathsies.math.Vec3;
import java.util.concurrent.TimeUnit;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.TwoArgFunction;
import org.luaj.vm2.lib.jse.JsePlatform;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import party.iroiro.luajava.Lua;
import party.iroiro.luajava.luajit.LuaJit;

/**
 * One call between Java and Lua, with a vec3 and a number in and a number out, on three engines. Ours is a sandbox with
 * its default limits. Calls from Lua come in a loop, whose own cost is included.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(3)
public class Border {
    private static final int CALLS = 1000;
    private static final String SCRIPT = """
            function update(v, n) return (v.x + v.y + v.z) * n end
            function pushAll(v, count)
              local sum = 0
              for i = 1, count do sum = sum + push(v, i) end
              return sum
            end
            """;

    /** JNI cannot pass a struct, so the quickest way is three numbers, from which Lua makes its cdata. */
    private static final String JNI_SCRIPT = """
            local vec3 = require("ffi").typeof("struct { double x, y, z; }")
            function update(x, y, z, n) local v = vec3(x, y, z) return (v.x + v.y + v.z) * n end
            function pushAll(x, y, z, count)
              local v, sum = vec3(x, y, z), 0
              for i = 1, count do sum = sum + push(v.x, v.y, v.z, i) end
              return sum
            end
            """;

    public interface Push {
        double push(Vec3 v, double n);
    }

    static double push(Vec3 v, double n) {
        return (v.x + v.y + v.z) * n;
    }

    @State(Scope.Thread)
    public static class Input {
        Vec3 v = new Vec3(1.5, 2.25, 3.125);
        double n = 0.3;
    }

    @State(Scope.Thread)
    public static class Ours {
        final Mod typed = Mod.builder("typed")
                .script(SCRIPT)
                .function("push", Push.class, Border::push)
                .load();
        final ModFunction update = typed.function("update");
        final ModFunction pushAll = typed.function("pushAll");
        final ModFunction pushAllUntyped = Mod.builder("untyped")
                .script(SCRIPT)
                .function("push", args -> push(args.vec3(1), args.number(2)))
                .load()
                .function("pushAll");
    }

    @State(Scope.Thread)
    public static class Stock {
        final MathsiesLib mathsies = new MathsiesLib();
        LuaValue update;
        LuaValue pushAll;

        @Setup
        public void load() {
            Globals globals = JsePlatform.standardGlobals();
            globals.load(mathsies);
            globals.set("push", new TwoArgFunction() {
                @Override
                public LuaValue call(LuaValue v, LuaValue n) {
                    return valueOf(push(MathsiesLib.toVec3(v), n.checkdouble()));
                }
            });
            globals.load(SCRIPT).call();
            update = globals.get("update");
            pushAll = globals.get("pushAll");
        }
    }

    @State(Scope.Thread)
    public static class Jni {
        Lua lua;
        int update;
        int pushAll;

        @Setup
        public void load() {
            lua = new LuaJit();
            lua.openLibraries();
            lua.push(from -> {
                from.push(push(new Vec3(from.toNumber(1), from.toNumber(2), from.toNumber(3)), from.toNumber(4)));
                return 1;
            });
            lua.setGlobal("push");
            lua.run(JNI_SCRIPT);
            lua.getGlobal("update");
            update = lua.ref();
            lua.getGlobal("pushAll");
            pushAll = lua.ref();
        }

        double call(int function, Vec3 v, double n) {
            lua.refGet(function);
            lua.push(v.x);
            lua.push(v.y);
            lua.push(v.z);
            lua.push(n);
            lua.pCall(4, 1);
            double result = lua.toNumber(-1);
            lua.pop(1);
            return result;
        }

        @TearDown
        public void close() {
            lua.close();
        }
    }

    @Benchmark
    public double javaToLuaOurs(Ours engine, Input in) {
        return engine.update.call(in.v, in.n).todouble();
    }

    @Benchmark
    public double javaToLuaStock(Stock engine, Input in) {
        return engine.update
                .call(engine.mathsies.toLua(in.v), LuaValue.valueOf(in.n))
                .todouble();
    }

    @Benchmark
    public double javaToLuaJni(Jni engine, Input in) {
        return engine.call(engine.update, in.v, in.n);
    }

    @Benchmark
    @OperationsPerInvocation(CALLS)
    public double luaToJavaOurs(Ours engine, Input in) {
        return engine.pushAll.call(in.v, CALLS).todouble();
    }

    @Benchmark
    @OperationsPerInvocation(CALLS)
    public double luaToJavaOursUntyped(Ours engine, Input in) {
        return engine.pushAllUntyped.call(in.v, CALLS).todouble();
    }

    @Benchmark
    @OperationsPerInvocation(CALLS)
    public double luaToJavaStock(Stock engine, Input in) {
        return engine.pushAll
                .call(engine.mathsies.toLua(in.v), LuaValue.valueOf(CALLS))
                .todouble();
    }

    @Benchmark
    @OperationsPerInvocation(CALLS)
    public double luaToJavaJni(Jni engine, Input in) {
        return engine.call(engine.pushAll, in.v, CALLS);
    }
}
