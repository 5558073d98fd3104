package dev.mathsies.math;

import java.nio.BufferOverflowException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A mutable 4x4 matrix that transforms column vectors. In a field's name the first digit is the row (in JOML it is the
 * column), and arguments go row by row.
 *
 * <p>Only {@code set} changes a matrix. An operation returns a new one or, given a {@code dest}, fills and returns that,
 * which may be an operand.
 */
public final class Mat4 implements Cloneable {
    public double m00, m01, m02, m03;
    public double m10, m11, m12, m13;
    public double m20, m21, m22, m23;
    public double m30, m31, m32, m33;

    /** The identity. */
    public Mat4() {
        this(1);
    }

    public Mat4(double diagonal) {
        m00 = m11 = m22 = m33 = diagonal;
    }

    public Mat4(
            double m00,
            double m01,
            double m02,
            double m03,
            double m10,
            double m11,
            double m12,
            double m13,
            double m20,
            double m21,
            double m22,
            double m23,
            double m30,
            double m31,
            double m32,
            double m33) {
        set(m00, m01, m02, m03, m10, m11, m12, m13, m20, m21, m22, m23, m30, m31, m32, m33);
    }

    public Mat4 set(
            double m00,
            double m01,
            double m02,
            double m03,
            double m10,
            double m11,
            double m12,
            double m13,
            double m20,
            double m21,
            double m22,
            double m23,
            double m30,
            double m31,
            double m32,
            double m33) {
        this.m00 = m00;
        this.m01 = m01;
        this.m02 = m02;
        this.m03 = m03;
        this.m10 = m10;
        this.m11 = m11;
        this.m12 = m12;
        this.m13 = m13;
        this.m20 = m20;
        this.m21 = m21;
        this.m22 = m22;
        this.m23 = m23;
        this.m30 = m30;
        this.m31 = m31;
        this.m32 = m32;
        this.m33 = m33;
        return this;
    }

    public Mat4 set(Mat4 m) {
        return set(
                m.m00, m.m01, m.m02, m.m03, m.m10, m.m11, m.m12, m.m13, m.m20, m.m21, m.m22, m.m23, m.m30, m.m31, m.m32,
                m.m33);
    }

    /** The transformation {@code m} followed by this one. */
    public Mat4 mul(Mat4 m) {
        return mul(m, new Mat4(0));
    }

    public Mat4 mul(Mat4 m, Mat4 dest) {
        // Locals and helpers keep this within the 325 bytes that HotSpot inlines.
        double a0 = m00, a1 = m01, a2 = m02, a3 = m03;
        double b0 = m10, b1 = m11, b2 = m12, b3 = m13;
        double c0 = m20, c1 = m21, c2 = m22, c3 = m23;
        double d0 = m30, d1 = m31, d2 = m32, d3 = m33;
        return dest.set(
                m.dotColumn0(a0, a1, a2, a3),
                m.dotColumn1(a0, a1, a2, a3),
                m.dotColumn2(a0, a1, a2, a3),
                m.dotColumn3(a0, a1, a2, a3),
                m.dotColumn0(b0, b1, b2, b3),
                m.dotColumn1(b0, b1, b2, b3),
                m.dotColumn2(b0, b1, b2, b3),
                m.dotColumn3(b0, b1, b2, b3),
                m.dotColumn0(c0, c1, c2, c3),
                m.dotColumn1(c0, c1, c2, c3),
                m.dotColumn2(c0, c1, c2, c3),
                m.dotColumn3(c0, c1, c2, c3),
                m.dotColumn0(d0, d1, d2, d3),
                m.dotColumn1(d0, d1, d2, d3),
                m.dotColumn2(d0, d1, d2, d3),
                m.dotColumn3(d0, d1, d2, d3));
    }

    private double dotColumn0(double x, double y, double z, double w) {
        return x * m00 + y * m10 + z * m20 + w * m30;
    }

    private double dotColumn1(double x, double y, double z, double w) {
        return x * m01 + y * m11 + z * m21 + w * m31;
    }

    private double dotColumn2(double x, double y, double z, double w) {
        return x * m02 + y * m12 + z * m22 + w * m32;
    }

    private double dotColumn3(double x, double y, double z, double w) {
        return x * m03 + y * m13 + z * m23 + w * m33;
    }

    public Mat4 mul(double n) {
        return mul(n, new Mat4(0));
    }

    /** {@link #mul(double)} into a destination. */
    public Mat4 mul(double n, Mat4 dest) {
        return dest.set(
                m00 * n, m01 * n, m02 * n, m03 * n, m10 * n, m11 * n, m12 * n, m13 * n, m20 * n, m21 * n, m22 * n,
                m23 * n, m30 * n, m31 * n, m32 * n, m33 * n);
    }

    /** Transforms a point, and divides by the resulting w. */
    public Vec3 mul(Vec3 point) {
        return mul(point, new Vec3());
    }

    public Vec3 mul(Vec3 point, Vec3 dest) {
        double x = point.x, y = point.y, z = point.z;
        double w = m30 * x + m31 * y + m32 * z + m33;
        return dest.set(
                (m00 * x + m01 * y + m02 * z + m03) / w,
                (m10 * x + m11 * y + m12 * z + m13) / w,
                (m20 * x + m21 * y + m22 * z + m23) / w);
    }

    public Mat4 transpose() {
        return transpose(new Mat4(0));
    }

    public Mat4 transpose(Mat4 dest) {
        return dest.set(m00, m10, m20, m30, m01, m11, m21, m31, m02, m12, m22, m32, m03, m13, m23, m33);
    }

    /** The inverse; infinities or NaNs if there is none. */
    public Mat4 inverse() {
        return inverse(new Mat4(0));
    }

    public Mat4 inverse(Mat4 dest) {
        return Inverses.inverse(this, dest);
    }

    /** What the given version calls the inverse: before 13, the adjugate, not divided by the determinant. */
    public Mat4 inverse(Version version) {
        Mat4 result = new Mat4(0);
        return version == Version.V13 ? inverse(result) : Inverses.adjugate(this, result);
    }

    public static Mat4 translate(Vec3 v) {
        return new Mat4(1, 0, 0, v.x, 0, 1, 0, v.y, 0, 0, 1, v.z, 0, 0, 0, 1);
    }

    public static Mat4 scale(Vec3 v) {
        return new Mat4(v.x, 0, 0, 0, 0, v.y, 0, 0, 0, 0, v.z, 0, 0, 0, 0, 1);
    }

    /** The rotation of a unit quaternion. */
    public static Mat4 rotate(Quat q) {
        double x = q.x, y = q.y, z = q.z, w = q.w;
        Mat4 m = new Mat4();
        m.m00 = 1 - 2 * y * y - 2 * z * z;
        m.m01 = 2 * x * y - 2 * z * w;
        m.m02 = 2 * x * z + 2 * y * w;
        m.m10 = 2 * x * y + 2 * z * w;
        m.m11 = 1 - 2 * x * x - 2 * z * z;
        m.m12 = 2 * y * z - 2 * x * w;
        m.m20 = 2 * x * z - 2 * y * w;
        m.m21 = 2 * y * z + 2 * x * w;
        m.m22 = 1 - 2 * x * x - 2 * y * y;
        return m;
    }

    /** A model matrix: scales, then rotates, then translates. */
    public static Mat4 transform(Vec3 position, Quat rotation, Vec3 scale) {
        // Full products: skipping the zeros would change signs of zero and NaNs.
        Mat4 m = translate(position);
        return m.mul(rotate(rotation), m).mul(scale(scale), m);
    }

    public static Mat4 transform(Vec3 position, Quat rotation, double scale) {
        return transform(position, rotation, new Vec3(scale));
    }

    public static Mat4 transform(Vec3 position, Quat rotation) {
        return transform(position, rotation, 1);
    }

    /** A view matrix: undoes the {@link #transform(Vec3, Quat, Vec3)} of the same arguments. */
    public static Mat4 camera(Vec3 position, Quat rotation, Vec3 scale) {
        Mat4 m = scale(new Vec3(1).div(scale));
        return m.mul(rotate(rotation.inverse()), m).mul(translate(position.negate()), m);
    }

    public static Mat4 camera(Vec3 position, Quat rotation, double scale) {
        return camera(position, rotation, new Vec3(scale));
    }

    public static Mat4 camera(Vec3 position, Quat rotation) {
        return camera(position, rotation, 1);
    }

    /** A projection that looks along +z. {@code fov} is vertical, in radians; far comes before near. */
    public static Mat4 perspectiveLeftHanded(double aspect, double fov, double far, double near) {
        return perspectiveLeftHanded(aspect, fov, far, near, Version.V13);
    }

    public static Mat4 perspectiveLeftHanded(double aspect, double fov, double far, double near, Version version) {
        return perspective(aspect, StrictMath.tan(fov / 2), far, near, false, version);
    }

    /** A projection that looks along -z. {@code fov} is vertical, in radians; far comes before near. */
    public static Mat4 perspectiveRightHanded(double aspect, double fov, double far, double near) {
        return perspectiveRightHanded(aspect, fov, far, near, Version.V13);
    }

    public static Mat4 perspectiveRightHanded(double aspect, double fov, double far, double near, Version version) {
        return perspective(aspect, StrictMath.tan(fov / 2), far, near, true, version);
    }

    /** {@link #perspectiveLeftHanded(double, double, double, double)} with the trigonometry of {@link DetMath}. */
    public static Mat4 detPerspectiveLeftHanded(double aspect, double fov, double far, double near) {
        return detPerspectiveLeftHanded(aspect, fov, far, near, Version.V13);
    }

    public static Mat4 detPerspectiveLeftHanded(double aspect, double fov, double far, double near, Version version) {
        return perspective(aspect, DetMath.tan(fov / 2), far, near, false, version);
    }

    /** {@link #perspectiveRightHanded(double, double, double, double)} with the trigonometry of {@link DetMath}. */
    public static Mat4 detPerspectiveRightHanded(double aspect, double fov, double far, double near) {
        return detPerspectiveRightHanded(aspect, fov, far, near, Version.V13);
    }

    public static Mat4 detPerspectiveRightHanded(double aspect, double fov, double far, double near, Version version) {
        return perspective(aspect, DetMath.tan(fov / 2), far, near, true, version);
    }

    private static Mat4 perspective(
            double aspect, double tan, double far, double near, boolean rightHanded, Version version) {
        Mat4 m = new Mat4(0);
        m.m00 = 1 / (aspect * tan);
        m.m11 = 1 / tan;
        if (!rightHanded) {
            m.m22 = (far + near) / (far - near);
        } else if (version == Version.V10) {
            m.m22 = (near + far) / (near - far);
        } else {
            m.m22 = -(far + near) / (far - near);
        }
        m.m23 = 2 * (version == Version.V10 ? near + far : near * far) / (near - far);
        m.m32 = rightHanded ? -1 : 1;
        return m;
    }

    /** The entries column by column, as OpenGL wants them. */
    public float[] toFloats() {
        return get(new float[16], 0);
    }

    /** Writes the entries column by column, from {@code offset} on. */
    public float[] get(float[] dest, int offset) {
        Objects.checkFromIndexSize(offset, 16, dest.length);
        dest[offset] = (float) m00;
        dest[offset + 1] = (float) m10;
        dest[offset + 2] = (float) m20;
        dest[offset + 3] = (float) m30;
        dest[offset + 4] = (float) m01;
        dest[offset + 5] = (float) m11;
        dest[offset + 6] = (float) m21;
        dest[offset + 7] = (float) m31;
        dest[offset + 8] = (float) m02;
        dest[offset + 9] = (float) m12;
        dest[offset + 10] = (float) m22;
        dest[offset + 11] = (float) m32;
        dest[offset + 12] = (float) m03;
        dest[offset + 13] = (float) m13;
        dest[offset + 14] = (float) m23;
        dest[offset + 15] = (float) m33;
        return dest;
    }

    /** Writes the entries column by column at the buffer's position, which stays where it is, ready for OpenGL. */
    public FloatBuffer get(FloatBuffer dest) {
        if (dest.remaining() < 16) {
            throw new BufferOverflowException();
        }
        return dest.put(dest.position(), toFloats());
    }

    public double[] components() {
        return new double[] {m00, m01, m02, m03, m10, m11, m12, m13, m20, m21, m22, m23, m30, m31, m32, m33};
    }

    @Override
    public Mat4 clone() {
        return new Mat4(m00, m01, m02, m03, m10, m11, m12, m13, m20, m21, m22, m23, m30, m31, m32, m33);
    }

    /** Lua's {@code ==}: the two zeros are equal, and NaN equals nothing. */
    public boolean eq(Mat4 other) {
        return m00 == other.m00
                && m01 == other.m01
                && m02 == other.m02
                && m03 == other.m03
                && m10 == other.m10
                && m11 == other.m11
                && m12 == other.m12
                && m13 == other.m13
                && m20 == other.m20
                && m21 == other.m21
                && m22 == other.m22
                && m23 == other.m23
                && m30 == other.m30
                && m31 == other.m31
                && m32 == other.m32
                && m33 == other.m33;
    }

    /** Whether the bits are the same, with all NaNs counted as one. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mat4 that && Arrays.equals(components(), that.components());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(components());
    }

    /** The text of Lua's {@code tostring}. */
    @Override
    public String toString() {
        return Text.of("mat4", components());
    }
}
