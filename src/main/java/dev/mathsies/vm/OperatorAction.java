package dev.mathsies.vm;

import dev.mathsies.code.Op;
import dev.mathsies.value.NotInlined;
import dev.mathsies.value.Values;
import java.util.Objects;
import org.luaj.vm2.LuaValue;

/** The operators, except on two numbers, which the interpreter does itself. */
final class OperatorAction extends Action {
    static final Action INSTANCE = new OperatorAction();

    private OperatorAction() {}

    @Override
    @NotInlined
    LuaValue run(LuaFrame frame, Site site, int depth) {
        LuaState state = frame.state();
        LuaValue[] r = frame.registers;
        if (site.op == Op.CONCAT) {
            site.flags |= Site.IRREGULAR;
            return state.concat.apply(slice(r, site.b, site.c - site.b + 1), depth);
        }
        LuaValue left = site.operandB(r);
        LuaValue right = site.op == Op.NEGATE || site.op == Op.LENGTH ? left : site.operandC(r);
        site.observe(left, right);
        if (site.op != Op.EQUAL && site.op != Op.LESS && site.op != Op.LESS_EQUAL) {
            site.observeHandler(state, Objects.requireNonNull(Events.of(site.op)), left, right);
        }
        return switch (site.op) {
            case LENGTH -> Ops.length(state, left, depth);
            case EQUAL -> Ops.equal(state, left, right, depth);
            case LESS, LESS_EQUAL -> Ops.order(state, site.op, left, right, depth);
            default -> Ops.arithmetic(state, site.op, left, right, depth);
        };
    }

    @Override
    int complete(LuaValue[] r, Site site, int pc, LuaValue result) {
        if (site.op == Op.EQUAL || site.op == Op.LESS || site.op == Op.LESS_EQUAL) {
            return Ops.isTrue(Values.first(result)) == (site.a != 0) ? site.d : pc + 1;
        }
        return super.complete(r, site, pc, result);
    }
}
