package dev.mathsies.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A mutable vector of three doubles.
 *
 * <p>Only {@code set} changes a vector. An operation returns a new one or, given a {@code dest}, fills and returns that,
 * which may be an operand. Arithmetic goes field by field.
 */
public final class Vec3 implements Cloneable {
    public double x;
    public double y;
    public double z;

    /** The zero vector. */
    public Vec3() {}

    public Vec3(double all) {
        this(all, all, all);
    }

    public Vec3(double x, double y, double z) {
        this.x = x;
        this.y = y;
        this.z = z;
    }

    public Vec3 set(double x, double y, double z) {
        this.x = x;
        this.y = y;
        this.z = z;
        return this;
    }

    public Vec3 set(Vec3 source) {
        return set(source.x, source.y, source.z);
    }

    public Vec3 add(Vec3 v) {
        return new Vec3(x + v.x, y + v.y, z + v.z);
    }

    public Vec3 add(double n) {
        return new Vec3(x + n, y + n, z + n);
    }

    public Vec3 add(Vec3 v, Vec3 dest) {
        return dest.set(x + v.x, y + v.y, z + v.z);
    }

    public Vec3 sub(Vec3 v) {
        return new Vec3(x - v.x, y - v.y, z - v.z);
    }

    public Vec3 sub(double n) {
        return new Vec3(x - n, y - n, z - n);
    }

    public Vec3 sub(Vec3 v, Vec3 dest) {
        return dest.set(x - v.x, y - v.y, z - v.z);
    }

    public Vec3 mul(Vec3 v) {
        return new Vec3(x * v.x, y * v.y, z * v.z);
    }

    public Vec3 mul(double n) {
        return new Vec3(x * n, y * n, z * n);
    }

    public Vec3 mul(Vec3 v, Vec3 dest) {
        return dest.set(x * v.x, y * v.y, z * v.z);
    }

    /** {@link #mul(double)} into a destination. */
    public Vec3 mul(double n, Vec3 dest) {
        return dest.set(x * n, y * n, z * n);
    }

    public Vec3 div(Vec3 v) {
        return new Vec3(x / v.x, y / v.y, z / v.z);
    }

    public Vec3 div(double n) {
        return new Vec3(x / n, y / n, z / n);
    }

    public Vec3 div(Vec3 v, Vec3 dest) {
        return dest.set(x / v.x, y / v.y, z / v.z);
    }

    /** Lua's {@code %}, whose result has the divisor's sign. */
    public Vec3 mod(Vec3 v) {
        return new Vec3(DetMath.mod(x, v.x), DetMath.mod(y, v.y), DetMath.mod(z, v.z));
    }

    public Vec3 mod(double n) {
        return new Vec3(DetMath.mod(x, n), DetMath.mod(y, n), DetMath.mod(z, n));
    }

    public Vec3 mod(Vec3 v, Vec3 dest) {
        return dest.set(DetMath.mod(x, v.x), DetMath.mod(y, v.y), DetMath.mod(z, v.z));
    }

    public Vec3 negate() {
        return new Vec3(-x, -y, -z);
    }

    public Vec3 negate(Vec3 dest) {
        return dest.set(-x, -y, -z);
    }

    public double dot(Vec3 v) {
        return x * v.x + y * v.y + z * v.z;
    }

    /** The square of the length. */
    public double length2() {
        return dot(this);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /** The square of the distance. */
    public double distance2(Vec3 v) {
        double dx = v.x - x;
        double dy = v.y - y;
        double dz = v.z - z;
        return dx * dx + dy * dy + dz * dz;
    }

    public double distance(Vec3 v) {
        return Math.sqrt(distance2(v));
    }

    /** The unit vector in this direction; NaNs for the zero vector. */
    public Vec3 normalise() {
        return div(length());
    }

    public Vec3 normalise(Vec3 dest) {
        double length = length();
        return dest.set(x / length, y / length, z / length);
    }

    public Vec3 normalize() {
        return normalise();
    }

    public Vec3 normalize(Vec3 dest) {
        return normalise(dest);
    }

    /** This direction after bouncing off a surface with the given unit normal. */
    public Vec3 reflect(Vec3 normal) {
        return sub(normal.mul(2 * normal.dot(this)));
    }

    /** This unit direction bent by {@code eta}, the ratio of refractive indices; zero on total reflection. */
    public Vec3 refract(Vec3 normal, double eta) {
        double d = normal.dot(this);
        double k = 1 - eta * eta * (1 - d * d);
        double bend = eta * d + Math.sqrt(k);
        double rx = k < 0 ? 0 : eta * x - bend * normal.x;
        double ry = k < 0 ? 0 : eta * y - bend * normal.y;
        double rz = k < 0 ? 0 : eta * z - bend * normal.z;
        return new Vec3(rx, ry, rz);
    }

    public Vec3 cross(Vec3 v) {
        return cross(v, new Vec3());
    }

    public Vec3 cross(Vec3 v, Vec3 dest) {
        return dest.set(y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x);
    }

    /** This vector turned by a unit quaternion. */
    public Vec3 rotate(Quat q) {
        return rotate(q, new Vec3());
    }

    public Vec3 rotate(Quat q, Vec3 dest) {
        double cx = q.y * z - q.z * y;
        double cy = q.z * x - q.x * z;
        double cz = q.x * y - q.y * x;
        return dest.set(
                x + (cx * q.w + (q.y * cz - q.z * cy)) * 2,
                y + (cy * q.w + (q.z * cx - q.x * cz)) * 2,
                z + (cz * q.w + (q.x * cy - q.y * cx)) * 2);
    }

    /** The unit vector at {@code theta} from +y, turned about y by {@code phi} from +z towards +x. */
    public static Vec3 fromAngles(double theta, double phi) {
        double radius = StrictMath.sin(theta);
        return new Vec3(radius * StrictMath.sin(phi), StrictMath.cos(theta), radius * StrictMath.cos(phi));
    }

    /** {@link #fromAngles} with the trigonometry of {@link DetMath}. */
    public static Vec3 detFromAngles(double theta, double phi) {
        double radius = DetMath.sin(theta);
        return new Vec3(radius * DetMath.sin(phi), DetMath.cos(theta), radius * DetMath.cos(phi));
    }

    public double[] components() {
        return new double[] {x, y, z};
    }

    @Override
    public Vec3 clone() {
        return new Vec3(x, y, z);
    }

    /** Lua's {@code ==}: the two zeros are equal, and NaN equals nothing. */
    public boolean eq(Vec3 other) {
        return x == other.x && y == other.y && z == other.z;
    }

    /** Whether the bits are the same, with all NaNs counted as one. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Vec3 that && Arrays.equals(components(), that.components());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(components());
    }

    /** The text of Lua's {@code tostring}. */
    @Override
    public String toString() {
        return Text.of("vec3", components());
    }
}
