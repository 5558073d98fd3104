package dev.mathsies.bench;

import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec3;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The Java API against JOML, like for like: doubles, the same numbers, a destination that exists, and general matrices,
 * so that JOML's shortcuts for affine ones do not apply.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(3)
@State(Scope.Thread)
public class JavaMaths {
    private final double[] first = new Random(1).doubles(16).toArray();
    private final double[] second = new Random(2).doubles(16).toArray();

    private final Mat4 a = matrix(first);
    private final Mat4 b = matrix(second);
    private final Mat4 product = new Mat4();
    private final Quat rotation = Quat.fromAxisAngle(new Vec3(0.3, 0.4, 0.5));
    private final Vec3 vector = new Vec3(1, 2, 3);
    private final Vec3 rotated = new Vec3(0, 0, 0);

    // JOML reads an array by columns.
    private final Matrix4d jomlA = new Matrix4d().set(first).transpose();
    private final Matrix4d jomlB = new Matrix4d().set(second).transpose();
    private final Matrix4d jomlProduct = new Matrix4d();
    private final Quaterniond jomlRotation = new Quaterniond(rotation.x, rotation.y, rotation.z, rotation.w);
    private final Vector3d jomlVector = new Vector3d(1, 2, 3);
    private final Vector3d jomlRotated = new Vector3d();

    private static Mat4 matrix(double[] m) {
        return new Mat4(
                m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8], m[9], m[10], m[11], m[12], m[13], m[14], m[15]);
    }

    @Benchmark
    public Mat4 multiplyOurs() {
        return a.mul(b, product);
    }

    @Benchmark
    public Matrix4d multiplyJoml() {
        return jomlA.mul(jomlB, jomlProduct);
    }

    @Benchmark
    public Mat4 inverseOurs() {
        return a.inverse(product);
    }

    @Benchmark
    public Matrix4d inverseJoml() {
        return jomlA.invert(jomlProduct);
    }

    @Benchmark
    public Vec3 rotateOurs() {
        return vector.rotate(rotation, rotated);
    }

    @Benchmark
    public Vector3d rotateJoml() {
        return jomlVector.rotate(jomlRotation, jomlRotated);
    }
}
