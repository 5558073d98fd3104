package dev.mathsies.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A mutable vector of two doubles.
 *
 * <p>Only {@code set} changes a vector. An operation returns a new one or, given a {@code dest}, fills and returns that,
 * which may be an operand. Arithmetic goes field by field.
 */
public final class Vec2 implements Cloneable {
    public double x;
    public double y;

    /** The zero vector. */
    public Vec2() {}

    public Vec2(double all) {
        this(all, all);
    }

    public Vec2(double x, double y) {
        this.x = x;
        this.y = y;
    }

    public Vec2 set(double x, double y) {
        this.x = x;
        this.y = y;
        return this;
    }

    public Vec2 set(Vec2 source) {
        return set(source.x, source.y);
    }

    public Vec2 add(Vec2 v) {
        return new Vec2(x + v.x, y + v.y);
    }

    public Vec2 add(double n) {
        return new Vec2(x + n, y + n);
    }

    public Vec2 add(Vec2 v, Vec2 dest) {
        return dest.set(x + v.x, y + v.y);
    }

    public Vec2 sub(Vec2 v) {
        return new Vec2(x - v.x, y - v.y);
    }

    public Vec2 sub(double n) {
        return new Vec2(x - n, y - n);
    }

    public Vec2 sub(Vec2 v, Vec2 dest) {
        return dest.set(x - v.x, y - v.y);
    }

    public Vec2 mul(Vec2 v) {
        return new Vec2(x * v.x, y * v.y);
    }

    public Vec2 mul(double n) {
        return new Vec2(x * n, y * n);
    }

    public Vec2 mul(Vec2 v, Vec2 dest) {
        return dest.set(x * v.x, y * v.y);
    }

    /** {@link #mul(double)} into a destination. */
    public Vec2 mul(double n, Vec2 dest) {
        return dest.set(x * n, y * n);
    }

    public Vec2 div(Vec2 v) {
        return new Vec2(x / v.x, y / v.y);
    }

    public Vec2 div(double n) {
        return new Vec2(x / n, y / n);
    }

    public Vec2 div(Vec2 v, Vec2 dest) {
        return dest.set(x / v.x, y / v.y);
    }

    /** Lua's {@code %}, whose result has the divisor's sign. */
    public Vec2 mod(Vec2 v) {
        return new Vec2(DetMath.mod(x, v.x), DetMath.mod(y, v.y));
    }

    public Vec2 mod(double n) {
        return new Vec2(DetMath.mod(x, n), DetMath.mod(y, n));
    }

    public Vec2 mod(Vec2 v, Vec2 dest) {
        return dest.set(DetMath.mod(x, v.x), DetMath.mod(y, v.y));
    }

    public Vec2 negate() {
        return new Vec2(-x, -y);
    }

    public Vec2 negate(Vec2 dest) {
        return dest.set(-x, -y);
    }

    public double dot(Vec2 v) {
        return x * v.x + y * v.y;
    }

    /** The square of the length. */
    public double length2() {
        return dot(this);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /** The square of the distance. */
    public double distance2(Vec2 v) {
        double dx = v.x - x;
        double dy = v.y - y;
        return dx * dx + dy * dy;
    }

    public double distance(Vec2 v) {
        return Math.sqrt(distance2(v));
    }

    /** The unit vector in this direction; NaNs for the zero vector. */
    public Vec2 normalise() {
        return div(length());
    }

    public Vec2 normalise(Vec2 dest) {
        double length = length();
        return dest.set(x / length, y / length);
    }

    public Vec2 normalize() {
        return normalise();
    }

    public Vec2 normalize(Vec2 dest) {
        return normalise(dest);
    }

    /** This direction after bouncing off a surface with the given unit normal. */
    public Vec2 reflect(Vec2 normal) {
        return sub(normal.mul(2 * normal.dot(this)));
    }

    /** This unit direction bent by {@code eta}, the ratio of refractive indices; zero on total reflection. */
    public Vec2 refract(Vec2 normal, double eta) {
        double d = normal.dot(this);
        double k = 1 - eta * eta * (1 - d * d);
        double bend = eta * d + Math.sqrt(k);
        double rx = k < 0 ? 0 : eta * x - bend * normal.x;
        double ry = k < 0 ? 0 : eta * y - bend * normal.y;
        return new Vec2(rx, ry);
    }

    /** This vector turned from +x towards +y by an angle in radians. */
    public Vec2 rotate(double angle) {
        return turn(StrictMath.cos(angle), StrictMath.sin(angle));
    }

    /** {@link #rotate} with the trigonometry of {@link DetMath}. */
    public Vec2 detRotate(double angle) {
        return turn(DetMath.cos(angle), DetMath.sin(angle));
    }

    private Vec2 turn(double cos, double sin) {
        return new Vec2(x * cos - y * sin, y * cos + x * sin);
    }

    /** The unit vector at an angle from +x. */
    public static Vec2 fromAngle(double angle) {
        return new Vec2(StrictMath.cos(angle), StrictMath.sin(angle));
    }

    /** {@link #fromAngle} with the trigonometry of {@link DetMath}. */
    public static Vec2 detFromAngle(double angle) {
        return new Vec2(DetMath.cos(angle), DetMath.sin(angle));
    }

    /** The angle from +x, between -pi and pi. */
    public double toAngle() {
        return StrictMath.atan2(y, x);
    }

    /** {@link #toAngle} with the trigonometry of {@link DetMath}. */
    public double detToAngle() {
        return DetMath.atan2(y, x);
    }

    public double[] components() {
        return new double[] {x, y};
    }

    @Override
    public Vec2 clone() {
        return new Vec2(x, y);
    }

    /** Lua's {@code ==}: the two zeros are equal, and NaN equals nothing. */
    public boolean eq(Vec2 other) {
        return x == other.x && y == other.y;
    }

    /** Whether the bits are the same, with all NaNs counted as one. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Vec2 that && Arrays.equals(components(), that.components());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(components());
    }

    /** The text of Lua's {@code tostring}. */
    @Override
    public String toString() {
        return Text.of("vec2", components());
    }
}
