package dev.mathsies.internal.userdata;

import dev.mathsies.math.Mat4;
import org.luaj.vm2.LuaValue;

/** A {@code mat4} as Lua sees it. Sixteen fields are too many to copy at each operation, so it wraps a matrix. */
public final class LuaMat4 extends MathValue {
    public final Mat4 matrix;

    /** Takes the matrix over, without copying it. */
    public LuaMat4(LuaValue metatable, Mat4 matrix) {
        super(metatable);
        this.matrix = matrix;
    }

    /** The live matrix, not a copy. */
    public Mat4 toMat4() {
        return matrix;
    }

    @Override
    public MathType mathType() {
        return MathType.MAT4;
    }

    @Override
    public Object userdata() {
        return matrix.clone();
    }

    @Override
    public double field(int index) {
        return switch (index) {
            case 0 -> matrix.m00;
            case 1 -> matrix.m01;
            case 2 -> matrix.m02;
            case 3 -> matrix.m03;
            case 4 -> matrix.m10;
            case 5 -> matrix.m11;
            case 6 -> matrix.m12;
            case 7 -> matrix.m13;
            case 8 -> matrix.m20;
            case 9 -> matrix.m21;
            case 10 -> matrix.m22;
            case 11 -> matrix.m23;
            case 12 -> matrix.m30;
            case 13 -> matrix.m31;
            case 14 -> matrix.m32;
            default -> matrix.m33;
        };
    }

    @Override
    public void setField(int index, double value) {
        switch (index) {
            case 0 -> matrix.m00 = value;
            case 1 -> matrix.m01 = value;
            case 2 -> matrix.m02 = value;
            case 3 -> matrix.m03 = value;
            case 4 -> matrix.m10 = value;
            case 5 -> matrix.m11 = value;
            case 6 -> matrix.m12 = value;
            case 7 -> matrix.m13 = value;
            case 8 -> matrix.m20 = value;
            case 9 -> matrix.m21 = value;
            case 10 -> matrix.m22 = value;
            case 11 -> matrix.m23 = value;
            case 12 -> matrix.m30 = value;
            case 13 -> matrix.m31 = value;
            case 14 -> matrix.m32 = value;
            default -> matrix.m33 = value;
        }
    }
}
