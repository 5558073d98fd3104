package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Metamethods;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.LuaFrame;
import java.util.Objects;
import org.luaj.vm2.LuaValue;

/** The operators, except on two numbers, which the {@link Stepper} does itself. */
@NotInlined
final class OperatorHandler extends OpHandler {
    static final OpHandler INSTANCE = new OperatorHandler();

    private OperatorHandler() {}

    @Override
    public LuaValue run(LuaFrame frame, InstructionSite site, int depth) {
        if (site.op == Op.CONCAT) {
            site.flags |= InstructionSite.IRREGULAR;
        } else {
            LuaValue left = site.operandB(frame.registers);
            LuaValue right = secondOperand(site, frame.registers);
            site.observe(left, right);
            if (!isComparison(site.op)) {
                site.observeHandler(frame.state(), Objects.requireNonNull(Metamethods.of(site.op)), left, right);
            }
        }
        return perform(frame, site, depth);
    }

    private static LuaValue secondOperand(InstructionSite site, LuaValue[] registers) {
        return site.op == Op.NEGATE || site.op == Op.LENGTH ? site.operandB(registers) : site.operandC(registers);
    }

    private static boolean isComparison(Op op) {
        return op == Op.EQUAL || op == Op.LESS || op == Op.LESS_EQUAL;
    }

    @Override
    public LuaValue perform(LuaFrame frame, InstructionSite site, int depth) {
        LuaState state = frame.state();
        LuaValue[] r = frame.registers;
        LuaValue left = site.operandB(r);
        LuaValue right = secondOperand(site, r);
        return switch (site.op) {
            case CONCAT -> state.concat.apply(copy(r, site.b, site.c - site.b + 1), depth);
            case LENGTH -> Ops.length(state, left, depth);
            case EQUAL -> Ops.equal(state, left, right, depth);
            case LESS, LESS_EQUAL -> Ops.order(state, site.op, left, right, depth);
            default -> Ops.arithmetic(state, site.op, left, right, depth);
        };
    }

    @Override
    public int complete(LuaValue[] r, InstructionSite site, int pc, LuaValue result) {
        if (isComparison(site.op)) {
            return Ops.isTrue(MultiValue.first(result)) == (site.a != 0) ? site.d : pc + 1;
        }
        return super.complete(r, site, pc, result);
    }
}
