package dev.mathsies.internal.vm.fused;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.userdata.LuaVec2;
import dev.mathsies.internal.userdata.LuaVec3;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.NanBoxing;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Metamethods;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.math.DetMath;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The {@link Expression}s that apply an operator, for operands that need no metamethod. */
final class Operators {
    private Operators() {}

    static final class Arithmetic extends Expression {
        private final Op op;
        private final Expression left;
        private final Expression right;

        Arithmetic(Op op, Expression left, Expression right) {
            this.op = op;
            this.left = left;
            this.right = right;
        }

        @Override
        @Nullable
        LuaValue compute(LuaFrame frame) {
            return box(computeNumber(frame));
        }

        @Override
        double computeNumber(LuaFrame frame) {
            return calculate(op, left.number(frame), right.number(frame));
        }
    }

    /** Arithmetic on a vec2 or a vec3, with another or with a number. */
    static final class VectorArithmetic extends Expression {
        private final LuaState state;
        private final Op op;
        private final Expression left;
        private final Expression right;

        VectorArithmetic(LuaState state, Op op, Expression left, Expression right) {
            this.state = state;
            this.op = op;
            this.left = left;
            this.right = right;
        }

        @Override
        @Nullable
        LuaValue compute(LuaFrame frame) {
            LuaValue a = left.value(frame);
            LuaValue b = right.value(frame);
            if (state.metatables.mathsChanged()) {
                return null;
            }
            if (a instanceof LuaVec2 u) {
                return b instanceof LuaVec2 v
                        ? vec2(u.x, u.y, v.x, v.y)
                        : b instanceof Num n ? vec2(u.x, u.y, n.value, n.value) : null;
            }
            if (a instanceof LuaVec3 u) {
                return b instanceof LuaVec3 v
                        ? vec3(u.x, u.y, u.z, v.x, v.y, v.z)
                        : b instanceof Num n ? vec3(u.x, u.y, u.z, n.value, n.value, n.value) : null;
            }
            if (a instanceof Num n) {
                return b instanceof LuaVec2 v
                        ? vec2(n.value, n.value, v.x, v.y)
                        : b instanceof LuaVec3 v ? vec3(n.value, n.value, n.value, v.x, v.y, v.z) : null;
            }
            return null;
        }

        @NotInlined
        private LuaValue vec2(double ax, double ay, double bx, double by) {
            return state.mathModules()
                    .stamped(new LuaVec2(
                            state.mathModules().vec2Metatable, calculate(op, ax, bx), calculate(op, ay, by)));
        }

        @NotInlined
        private LuaValue vec3(double ax, double ay, double az, double bx, double by, double bz) {
            LuaTable metatable = state.mathModules().vec3Metatable;
            return state.mathModules()
                    .stamped(new LuaVec3(
                            metatable, calculate(op, ax, bx), calculate(op, ay, by), calculate(op, az, bz)));
        }
    }

    /** {@link Op#calculate}, with the usual operators tested first. */
    private static double calculate(Op op, double a, double b) {
        return op == Op.ADD
                ? a + b
                : op == Op.MUL
                        ? a * b
                        : op == Op.SUB
                                ? a - b
                                : op == Op.DIV ? a / b : op == Op.MOD ? DetMath.mod(a, b) : calculateRare(op, a, b);
    }

    /** A power can turn a NaN into 1, which would hide a miss. */
    @NotInlined
    private static double calculateRare(Op op, double a, double b) {
        return NanBoxing.isNumber(a) && NanBoxing.isNumber(b) ? op.calculate(a, b) : Expression.MISS;
    }

    static final class NumberComparison extends Expression {
        private final Op op;
        private final Expression left;
        private final Expression right;

        NumberComparison(Op op, Expression left, Expression right) {
            this.op = op;
            this.left = left;
            this.right = right;
        }

        @Override
        @Nullable
        LuaValue compute(LuaFrame frame) {
            double a = left.number(frame);
            double b = right.number(frame);
            if (a < b) {
                return op == Op.EQUAL ? LuaValue.FALSE : LuaValue.TRUE;
            }
            if (a > b) {
                return LuaValue.FALSE;
            }
            return a != b ? null : op == Op.LESS ? LuaValue.FALSE : LuaValue.TRUE;
        }
    }

    static final class Equality extends Expression {
        private final Expression left;
        private final Expression right;

        Equality(Expression left, Expression right) {
            this.left = left;
            this.right = right;
        }

        @Override
        @Nullable
        LuaValue compute(LuaFrame frame) {
            LuaValue a = left.value(frame);
            LuaValue b = right.value(frame);
            return a == null || b == null ? null : Ops.tryEqual(a, b);
        }
    }

    static final class Not extends Expression {
        private final Expression operand;

        Not(Expression operand) {
            this.operand = operand;
        }

        @Override
        @Nullable
        LuaValue compute(LuaFrame frame) {
            LuaValue value = operand.value(frame);
            return value == null ? null : Ops.isTrue(value) ? LuaValue.FALSE : LuaValue.TRUE;
        }
    }

    static final class Length extends Expression {
        private final Expression operand;

        Length(Expression operand) {
            this.operand = operand;
        }

        @Override
        @Nullable
        LuaValue compute(LuaFrame frame) {
            return box(computeNumber(frame));
        }

        @Override
        double computeNumber(LuaFrame frame) {
            LuaValue value = operand.value(frame);
            return value instanceof Table table
                    ? table.border()
                    : value instanceof LuaString text ? text.m_length : MISS;
        }
    }

    /** The length in Lua 5.2, where a table may have {@code __len}. */
    static final class LengthUnlessHandled extends Expression {
        private static final long LEN_BITS = Shape.filterBits(LuaValue.LEN);

        private final Expression operand;

        LengthUnlessHandled(Expression operand) {
            this.operand = operand;
        }

        @Override
        @Nullable
        LuaValue compute(LuaFrame frame) {
            return box(computeNumber(frame));
        }

        @Override
        double computeNumber(LuaFrame frame) {
            LuaValue value = operand.value(frame);
            if (value instanceof Table table) {
                return Metamethods.lacks(table, LEN_BITS, LuaValue.LEN) ? table.border() : MISS;
            }
            return value instanceof LuaString text ? text.m_length : MISS;
        }
    }
}
