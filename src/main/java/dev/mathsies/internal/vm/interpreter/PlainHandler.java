package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.ops.Constructors;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.LuaFrame;
import java.util.Arrays;
import java.util.List;
import org.luaj.vm2.LuaValue;

/** The instructions that neither call, fail nor jump, and so store their results at once. */
@NotInlined
final class PlainHandler extends OpHandler {
    static final OpHandler INSTANCE = new PlainHandler();

    private PlainHandler() {}

    @Override
    public LuaValue run(LuaFrame frame, InstructionSite site, int depth) {
        LuaState state = frame.state();
        LuaValue[] r = frame.registers;
        Closure closure = frame.closure;
        switch (site.op) {
            case NIL -> Arrays.fill(r, site.a, site.a + site.b, LuaValue.NIL);
            case CDATA -> r[site.a] = state.cdata().literal((long) site.b << 32 | (site.c & 0xFFFFFFFFL), site.d);
            case SET_UPVALUE -> closure.upvalues[site.a].beforeChange(state).set(site.operandB(r));
            case GET_UPVALUE -> load(r, site, closure.upvalues[site.b]);
            case GET_CAPTURED -> load(r, site, (Upvalue) r[site.b]);
            case CAPTURE -> r[site.a] = new Upvalue(r[site.a]).madeIn(state.journal);
            case SET_CAPTURED -> {
                Upvalue upvalue = (Upvalue) r[site.a];
                upvalue.beforeChange(state).set(site.operandB(r));
                upvalue.assigned = true;
            }
            case NOT -> r[site.a] = LuaValue.valueOf(!Ops.isTrue(r[site.b]));
            case NEW_TABLE -> r[site.a] = Constructors.sized(state, site.b);
            case NEW_RECORD -> r[site.a] = record(closure.info, site, copy(r, site.a, site.b), frame.pc);
            case NEW_LIST -> {
                LuaValue[] items = copy(r, site.a, site.b);
                r[site.a] = site.open
                        ? Constructors.openList(items, state, site.d)
                        : Constructors.list(items, state, site.d);
            }
            case SET_LIST -> ((Table) r[site.a]).storeList(site.c, list(frame, site.a + 1, site), site.d);
            case CLOSURE -> r[site.a] = capture(closure, closure.info.child(site.b), r);
            default -> throw new IllegalStateException(site.op.name());
        }
        return LuaValue.NIL;
    }

    @Override
    public int complete(LuaValue[] r, InstructionSite site, int pc, LuaValue result) {
        return pc + 1;
    }

    private static void load(LuaValue[] r, InstructionSite site, Upvalue upvalue) {
        r[site.a] = upvalue.get();
        site.result |= TypeSet.of(r[site.a]);
    }

    private static Table record(FunctionInfo info, InstructionSite site, LuaValue[] values, int pc) {
        if (site.shape == null || !site.shape.claim()) {
            return Constructors.record(values, info.prototype.code().get(pc), info.state);
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = MutableNumber.wrap(values[i]);
        }
        return Constructors.record(values, site.shape, info.state.meter);
    }

    private static Closure capture(Closure parent, FunctionInfo child, LuaValue[] r) {
        List<Prototype.UpvalueSource> captures = child.prototype.captures();
        Upvalue[] upvalues = new Upvalue[captures.size()];
        for (int i = 0; i < upvalues.length; i++) {
            Prototype.UpvalueSource capture = captures.get(i);
            upvalues[i] = capture.fromRegister() ? (Upvalue) r[capture.index()] : parent.upvalues[capture.index()];
        }
        return new Closure(child, upvalues, parent.environment);
    }
}
