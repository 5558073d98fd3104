package dev.mathsies.internal.userdata;

import dev.mathsies.math.Vec2;
import org.luaj.vm2.LuaValue;

/** A {@code vec2} as Lua sees it. */
public final class LuaVec2 extends MathValue {
    public double x;
    public double y;

    public LuaVec2(LuaValue metatable, double x, double y) {
        super(metatable);
        this.x = x;
        this.y = y;
    }

    public LuaVec2(LuaValue metatable, Vec2 source) {
        this(metatable, source.x, source.y);
    }

    public Vec2 toVec2() {
        return new Vec2(x, y);
    }

    @Override
    public MathType mathType() {
        return MathType.VEC2;
    }

    @Override
    public Object userdata() {
        return toVec2();
    }

    @Override
    public double field(int index) {
        return switch (index) {
            case 0 -> x;
            default -> y;
        };
    }

    @Override
    public void setField(int index, double value) {
        switch (index) {
            case 0 -> x = value;
            default -> y = value;
        }
    }
}
