package dev.mathsies.math;

/** The two things that {@code mat4.inverse} has meant. They round differently, so neither is built on the other. */
final class Inverses {
    private Inverses() {}

    static Mat4 inverse(Mat4 m, Mat4 dest) {
        double minor0 = determinant(m.m11, m.m21, m.m31, m.m12, m.m22, m.m32, m.m13, m.m23, m.m33);
        double minor1 = determinant(m.m01, m.m21, m.m31, m.m02, m.m22, m.m32, m.m03, m.m23, m.m33);
        double minor2 = determinant(m.m01, m.m11, m.m31, m.m02, m.m12, m.m32, m.m03, m.m13, m.m33);
        double minor3 = determinant(m.m01, m.m11, m.m21, m.m02, m.m12, m.m22, m.m03, m.m13, m.m23);
        double scale = 1 / (m.m00 * minor0 - m.m10 * minor1 + m.m20 * minor2 - m.m30 * minor3);
        return dest.set(
                scale * minor0,
                scale * -minor1,
                scale * minor2,
                scale * -minor3,
                scale * -determinant(m.m10, m.m20, m.m30, m.m12, m.m22, m.m32, m.m13, m.m23, m.m33),
                scale * determinant(m.m00, m.m20, m.m30, m.m02, m.m22, m.m32, m.m03, m.m23, m.m33),
                scale * -determinant(m.m00, m.m10, m.m30, m.m02, m.m12, m.m32, m.m03, m.m13, m.m33),
                scale * determinant(m.m00, m.m10, m.m20, m.m02, m.m12, m.m22, m.m03, m.m13, m.m23),
                scale * determinant(m.m10, m.m20, m.m30, m.m11, m.m21, m.m31, m.m13, m.m23, m.m33),
                scale * -determinant(m.m00, m.m20, m.m30, m.m01, m.m21, m.m31, m.m03, m.m23, m.m33),
                scale * determinant(m.m00, m.m10, m.m30, m.m01, m.m11, m.m31, m.m03, m.m13, m.m33),
                scale * -determinant(m.m00, m.m10, m.m20, m.m01, m.m11, m.m21, m.m03, m.m13, m.m23),
                scale * -determinant(m.m10, m.m20, m.m30, m.m11, m.m21, m.m31, m.m12, m.m22, m.m32),
                scale * determinant(m.m00, m.m20, m.m30, m.m01, m.m21, m.m31, m.m02, m.m22, m.m32),
                scale * -determinant(m.m00, m.m10, m.m30, m.m01, m.m11, m.m31, m.m02, m.m12, m.m32),
                scale * determinant(m.m00, m.m10, m.m20, m.m01, m.m11, m.m21, m.m02, m.m12, m.m22));
    }

    private static double determinant(
            double a, double b, double c, double d, double e, double f, double g, double h, double i) {
        return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
    }

    static Mat4 adjugate(Mat4 m, Mat4 dest) {
        // Negating a column flips each term's sign; negating the sum would give the other zero.
        return dest.set(
                cofactor(m.m11, m.m12, m.m13, m.m21, m.m22, m.m23, m.m31, m.m32, m.m33),
                cofactor(-m.m01, m.m02, m.m03, -m.m21, m.m22, m.m23, -m.m31, m.m32, m.m33),
                cofactor(m.m01, m.m02, m.m03, m.m11, m.m12, m.m13, m.m31, m.m32, m.m33),
                cofactor(-m.m01, m.m02, m.m03, -m.m11, m.m12, m.m13, -m.m21, m.m22, m.m23),
                cofactor(-m.m10, m.m12, m.m13, -m.m20, m.m22, m.m23, -m.m30, m.m32, m.m33),
                cofactor(m.m00, m.m02, m.m03, m.m20, m.m22, m.m23, m.m30, m.m32, m.m33),
                cofactor(-m.m00, m.m02, m.m03, -m.m10, m.m12, m.m13, -m.m30, m.m32, m.m33),
                cofactor(m.m00, m.m02, m.m03, m.m10, m.m12, m.m13, m.m20, m.m22, m.m23),
                cofactor(m.m10, m.m11, m.m13, m.m20, m.m21, m.m23, m.m30, m.m31, m.m33),
                cofactor(-m.m00, m.m01, m.m03, -m.m20, m.m21, m.m23, -m.m30, m.m31, m.m33),
                cofactor(m.m00, m.m01, m.m03, m.m10, m.m11, m.m13, m.m30, m.m31, m.m33),
                cofactor(-m.m00, m.m01, m.m03, -m.m10, m.m11, m.m13, -m.m20, m.m21, m.m23),
                cofactor(-m.m10, m.m11, m.m12, -m.m20, m.m21, m.m22, -m.m30, m.m31, m.m32),
                cofactor(m.m00, m.m01, m.m02, m.m20, m.m21, m.m22, m.m30, m.m31, m.m32),
                cofactor(-m.m00, m.m01, m.m02, -m.m10, m.m11, m.m12, -m.m30, m.m31, m.m32),
                cofactor(m.m00, m.m01, m.m02, m.m10, m.m11, m.m12, m.m20, m.m21, m.m22));
    }

    private static double cofactor(
            double a, double b, double c, double d, double e, double f, double g, double h, double i) {
        return a * e * i - a * f * h - d * b * i + d * c * h + g * b * f - g * c * e;
    }
}
