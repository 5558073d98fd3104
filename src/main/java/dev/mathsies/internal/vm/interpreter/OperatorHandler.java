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

/** The operators, except on two numbers, which the interpreter does itself. */
final class OperatorHandler extends OpHandler {
    static final OpHandler INSTANCE = new OperatorHandler();

    private OperatorHandler() {}

    @Override
    @NotInlined
    public LuaValue run(LuaFrame frame, InstructionSite site, int depth) {
        LuaState state = frame.state();
        LuaValue[] r = frame.registers;
        if (site.op == Op.CONCAT) {
            site.flags |= InstructionSite.IRREGULAR;
            return state.concat.apply(slice(r, site.b, site.c - site.b + 1), depth);
        }
        LuaValue left = site.operandB(r);
        LuaValue right = site.op == Op.NEGATE || site.op == Op.LENGTH ? left : site.operandC(r);
        site.observe(left, right);
        if (site.op != Op.EQUAL && site.op != Op.LESS && site.op != Op.LESS_EQUAL) {
            site.observeHandler(state, Objects.requireNonNull(Metamethods.of(site.op)), left, right);
        }
        return switch (site.op) {
            case LENGTH -> Ops.length(state, left, depth);
            case EQUAL -> Ops.equal(state, left, right, depth);
            case LESS, LESS_EQUAL -> Ops.order(state, site.op, left, right, depth);
            default -> Ops.arithmetic(state, site.op, left, right, depth);
        };
    }

    @Override
    public int complete(LuaValue[] r, InstructionSite site, int pc, LuaValue result) {
        if (site.op == Op.EQUAL || site.op == Op.LESS || site.op == Op.LESS_EQUAL) {
            return Ops.isTrue(MultiValue.first(result)) == (site.a != 0) ? site.d : pc + 1;
        }
        return super.complete(r, site, pc, result);
    }
}
