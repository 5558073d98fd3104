package dev.mathsies.internal.vm.fused;

import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.NanBoxing;
import dev.mathsies.internal.vm.stack.LuaFrame;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * An operand of a {@link Superinstruction}: a register, a constant, or a tree of instructions whose temporaries are
 * never stored.
 *
 * <p>Evaluating one has no effect and charges nothing. It <em>misses</em> on anything unusual, such as a metamethod or
 * an error, and the instructions are then run again one at a time.
 */
public class Expression {
    /**
     * What {@link #number} gives for a miss. Arithmetic passes it on unasked, and a true NaN is rare enough to miss
     * too.
     */
    static final double MISS = Double.NaN;

    /** Negative unless it is a plain register. */
    private final int register;

    private final @Nullable LuaValue constant;

    /** For a subclass, which overrides {@link #compute}. */
    Expression() {
        this(-1, null);
    }

    private Expression(int register, @Nullable LuaValue constant) {
        this.register = register;
        this.constant = constant;
    }

    static Expression ofRegister(int register) {
        return new Expression(register, null);
    }

    static Expression ofConstant(LuaValue constant) {
        return new Expression(-1, constant);
    }

    /** Null for a miss. Most operands are registers or constants, so those cost no virtual call. */
    public final @Nullable LuaValue value(LuaFrame frame) {
        return register >= 0 ? frame.registers[register] : constant != null ? constant : compute(frame);
    }

    /** The value without a box, or {@link #MISS} if it is no number. */
    final double number(LuaFrame frame) {
        LuaValue value = register >= 0 ? frame.registers[register] : constant;
        return value == null ? computeNumber(frame) : unbox(value);
    }

    @Nullable
    LuaValue compute(LuaFrame frame) {
        return null;
    }

    double computeNumber(LuaFrame frame) {
        return unbox(compute(frame));
    }

    static double unbox(@Nullable LuaValue value) {
        return value instanceof Num number ? number.value : MISS;
    }

    static @Nullable LuaValue box(double number) {
        return NanBoxing.isNumber(number) ? new Num(number) : null;
    }

    /** The value that the content of a table's slot stands for. */
    static @Nullable LuaValue valueOfContent(@Nullable LuaValue content) {
        return content instanceof MutableNumber number ? new Num(number.value) : content;
    }
}
