package dev.mathsies.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A mutable quaternion, whose scalar part is {@code w}.
 *
 * <p>Only {@code set} changes a quaternion. An operation returns a new one or, given a {@code dest}, fills and returns
 * that, which may be an operand.
 */
public final class Quat implements Cloneable {
    public double x;
    public double y;
    public double z;
    public double w;

    /** The identity: no rotation. */
    public Quat() {
        w = 1;
    }

    public Quat(double x, double y, double z, double w) {
        this.x = x;
        this.y = y;
        this.z = z;
        this.w = w;
    }

    public Quat set(double x, double y, double z, double w) {
        this.x = x;
        this.y = y;
        this.z = z;
        this.w = w;
        return this;
    }

    public Quat set(Quat source) {
        return set(source.x, source.y, source.z, source.w);
    }

    public Quat add(Quat q) {
        return add(q, new Quat());
    }

    public Quat add(Quat q, Quat dest) {
        return dest.set(x + q.x, y + q.y, z + q.z, w + q.w);
    }

    public Quat mul(double n) {
        return mul(n, new Quat());
    }

    /** {@link #mul(double)} into a destination. */
    public Quat mul(double n, Quat dest) {
        return dest.set(x * n, y * n, z * n, w * n);
    }

    /** The rotation {@code q} followed by this one. */
    public Quat mul(Quat q) {
        return mul(q, new Quat());
    }

    public Quat mul(Quat q, Quat dest) {
        return dest.set(
                x * q.w + w * q.x + y * q.z - z * q.y,
                y * q.w + w * q.y + z * q.x - x * q.z,
                z * q.w + w * q.z + x * q.y - y * q.x,
                w * q.w - x * q.x - y * q.y - z * q.z);
    }

    public Quat negate() {
        return new Quat(-x, -y, -z, -w);
    }

    public double dot(Quat q) {
        return x * q.x + y * q.y + z * q.z + w * q.w;
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /** This quaternion scaled to length 1; NaNs for the zero quaternion. */
    public Quat normalise() {
        return normalise(new Quat());
    }

    public Quat normalise(Quat dest) {
        double length = length();
        return dest.set(x / length, y / length, z / length, w / length);
    }

    public Quat normalize() {
        return normalise();
    }

    public Quat normalize(Quat dest) {
        return normalise(dest);
    }

    /** The conjugate, which undoes a unit quaternion. */
    public Quat inverse() {
        return inverse(new Quat());
    }

    public Quat inverse(Quat dest) {
        return dest.set(-x, -y, -z, w);
    }

    /** The rotation a fraction {@code t} of the way to {@code q}, not always by the shorter arc. */
    public Quat slerp(Quat q, double t) {
        double cos = dot(q);
        double angle = StrictMath.acos(cos);
        return blend(q, cos, StrictMath.sin((1 - t) * angle), StrictMath.sin(t * angle));
    }

    /** {@link #slerp} with the trigonometry of {@link DetMath}. */
    public Quat detSlerp(Quat q, double t) {
        double cos = dot(q);
        double angle = DetMath.acos(cos);
        return blend(q, cos, DetMath.sin((1 - t) * angle), DetMath.sin(t * angle));
    }

    private Quat blend(Quat q, double cos, double sinLeft, double sinDone) {
        double sin = Math.sqrt(1 - cos * cos);
        double from = sinLeft / sin;
        double to = sinDone / sin;
        boolean same = eq(q);
        double rx = same ? x : x * from + q.x * to;
        double ry = same ? y : y * from + q.y * to;
        double rz = same ? z : z * from + q.z * to;
        double rw = same ? w : w * from + q.w * to;
        return new Quat(rx, ry, rz, rw);
    }

    /** The rotation about {@code v} by its length in radians. */
    public static Quat fromAxisAngle(Vec3 v) {
        double angle = v.length();
        return about(v, angle, StrictMath.sin(angle / 2), StrictMath.cos(angle / 2));
    }

    /** {@link #fromAxisAngle} with the trigonometry of {@link DetMath}. */
    public static Quat detFromAxisAngle(Vec3 v) {
        double angle = v.length();
        return about(v, angle, DetMath.sin(angle / 2), DetMath.cos(angle / 2));
    }

    private static Quat about(Vec3 v, double angle, double sin, double cos) {
        Quat q = new Quat();
        if (angle != 0) {
            q.set(v.x / angle * sin, v.y / angle * sin, v.z / angle * sin, cos).normalise(q);
        }
        return q;
    }

    public double[] components() {
        return new double[] {x, y, z, w};
    }

    @Override
    public Quat clone() {
        return new Quat(x, y, z, w);
    }

    /** Lua's {@code ==}: the two zeros are equal, and NaN equals nothing. */
    public boolean eq(Quat other) {
        return x == other.x && y == other.y && z == other.z && w == other.w;
    }

    /** Whether the bits are the same, with all NaNs counted as one. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Quat that && Arrays.equals(components(), that.components());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(components());
    }

    /** The text of Lua's {@code tostring}. */
    @Override
    public String toString() {
        return Text.of("quat", components());
    }
}
