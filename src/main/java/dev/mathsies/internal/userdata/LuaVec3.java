package dev.mathsies.internal.userdata;

import dev.mathsies.math.Vec3;
import org.luaj.vm2.LuaValue;

/** A {@code vec3} as Lua sees it. */
public final class LuaVec3 extends MathValue {
    public double x;
    public double y;
    public double z;

    public LuaVec3(LuaValue metatable, double x, double y, double z) {
        super(metatable);
        this.x = x;
        this.y = y;
        this.z = z;
    }

    public LuaVec3(LuaValue metatable, Vec3 source) {
        this(metatable, source.x, source.y, source.z);
    }

    public Vec3 toVec3() {
        return new Vec3(x, y, z);
    }

    @Override
    public MathType mathType() {
        return MathType.VEC3;
    }

    @Override
    public Object userdata() {
        return toVec3();
    }

    @Override
    public double field(int index) {
        return switch (index) {
            case 0 -> x;
            case 1 -> y;
            default -> z;
        };
    }

    @Override
    public void setField(int index, double value) {
        switch (index) {
            case 0 -> x = value;
            case 1 -> y = value;
            default -> z = value;
        }
    }
}
