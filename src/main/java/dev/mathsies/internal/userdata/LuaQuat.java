package dev.mathsies.internal.userdata;

import dev.mathsies.math.Quat;
import org.luaj.vm2.LuaValue;

/** A {@code quat} as Lua sees it. */
public final class LuaQuat extends MathValue {
    public double x;
    public double y;
    public double z;
    public double w;

    public LuaQuat(LuaValue metatable, double x, double y, double z, double w) {
        super(metatable);
        this.x = x;
        this.y = y;
        this.z = z;
        this.w = w;
    }

    public LuaQuat(LuaValue metatable, Quat source) {
        this(metatable, source.x, source.y, source.z, source.w);
    }

    public Quat toQuat() {
        return new Quat(x, y, z, w);
    }

    @Override
    public MathType mathType() {
        return MathType.QUAT;
    }

    @Override
    public Object userdata() {
        return toQuat();
    }

    @Override
    public double field(int index) {
        return switch (index) {
            case 0 -> x;
            case 1 -> y;
            case 2 -> z;
            default -> w;
        };
    }

    @Override
    public void setField(int index, double value) {
        switch (index) {
            case 0 -> x = value;
            case 1 -> y = value;
            case 2 -> z = value;
            default -> w = value;
        }
    }
}
