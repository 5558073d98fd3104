package dev.mathsies.bench;

import dev.mathsies.host.Exposed;
import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModFunction;
import dev.mathsies.math.Vec3;
import java.util.concurrent.TimeUnit;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One use of a Java object's member from a Lua loop, for each way of letting scripts see it. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(3)
@State(Scope.Thread)
public class Members {
    private static final int USES = 1000;
    private static final String SCRIPT = """
            local v = require("mathsies.vec3")(1.5, 2.25, 3.125)
            function method(count)
              local body, sum = body, 0
              for i = 1, count do sum = sum + body:push(v, i).x end
              return sum
            end
            function field(count)
              local body = body
              for _ = 1, count do body.at = v - body.at end
              return body.at.x
            end
            """;

    @Param({"annotated", "exposed", "converted", "overloaded", "identified"})
    public String way = "";

    private ModFunction method;
    private ModFunction field;

    public static class Annotated {
        @Exposed
        public Vec3 at = new Vec3(0, 0, 0);

        @Exposed
        public Vec3 push(Vec3 by, double n) {
            return new Vec3(by.x * n, by.y * n, by.z * n);
        }
    }

    public static class Plain {
        public Vec3 at = new Vec3(0, 0, 0);

        public Vec3 push(Vec3 by, double n) {
            return new Vec3(by.x * n, by.y * n, by.z * n);
        }
    }

    public static class WithJoml {
        public Vector3d at = new Vector3d();

        public Vector3d push(Vector3dc by, double n) {
            return new Vector3d(by.x() * n, by.y() * n, by.z() * n);
        }
    }

    /** Its field is a property. */
    public static class Overloaded {
        private Vec3 at = new Vec3(0, 0, 0);

        public Vec3 getAt() {
            return at;
        }

        public void setAt(Vec3 next) {
            at = next;
        }

        public Vec3 push(Vec3 by, double n) {
            return new Vec3(by.x * n, by.y * n, by.z * n);
        }

        public Vec3 push(double n, double m) {
            return push(at, n * m);
        }

        public Vec3 push(Vec3 by) {
            return push(by, 1);
        }
    }

    @Setup
    public void load() {
        ModBuilder builder = Mod.builder(way).script(SCRIPT);
        Object body = switch (way) {
            case "exposed" -> new Plain();
            case "converted" -> new WithJoml();
            case "overloaded" -> new Overloaded();
            default -> new Annotated();
        };
        if (!(body instanceof Annotated)) {
            builder.expose(body.getClass(), "at", "push");
        }
        if (body instanceof WithJoml) {
            builder.convert(Vector3d.class, Vec3.class, v -> new Vec3(v.x, v.y, v.z), v -> new Vector3d(v.x, v.y, v.z));
        }
        if (way.equals("identified")) {
            builder.identify(Annotated.class, entity -> 1, id -> (Annotated) body);
        }
        Mod mod = builder.global("body", body).load();
        method = mod.function("method");
        field = mod.function("field");
    }

    @Benchmark
    @OperationsPerInvocation(USES)
    public double method() {
        return method.call(USES).todouble();
    }

    /** A read and a write. */
    @Benchmark
    @OperationsPerInvocation(USES)
    public double field() {
        return field.call(USES).todouble();
    }
}
