package dev.mathsies.internal.vm;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.userdata.Dialect;
import dev.mathsies.internal.userdata.MathModules;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.function.Supplier;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** How the Mathsies modules work on this runtime's tables and operators. */
final class RuntimeDialect implements Dialect, Supplier<MathModules> {
    private final LuaState state;

    private RuntimeDialect(LuaState state) {
        this.state = state;
    }

    static MathModules modulesFor(LuaState state) {
        return state.meter.uncharged(new RuntimeDialect(state));
    }

    @Override
    public MathModules get() {
        MathModules modules = new MathModules(this);
        for (MathType type : MathType.values()) {
            ((Table) modules.metatable(type)).watch();
        }
        return modules;
    }

    @Override
    public LuaTable newTable() {
        return state.newTable();
    }

    /** It has a shape of its own from the start, so making it admits no shared one. */
    @Override
    public LuaTable newMetatable() {
        return state.newModule(0);
    }

    @Override
    public Journal journal() {
        return state.journal;
    }

    @Override
    public void noteWork(long units) {
        state.meter.noteWork(units);
    }

    @Override
    public LuaValue field(LuaValue value, LuaString name) {
        return operate(Op.GET_INDEX, value, name);
    }

    @Override
    public LuaValue operate(Operator operator, LuaValue left, LuaValue right) {
        Op op = switch (operator) {
            case ADD -> Op.ADD;
            case SUB -> Op.SUB;
            case MUL -> Op.MUL;
            case DIV -> Op.DIV;
            case NEGATE -> Op.NEGATE;
            case LENGTH -> Op.LENGTH;
        };
        return operate(op, left, right);
    }

    private LuaValue operate(Op op, LuaValue a, LuaValue b) {
        LuaValue left = MultiValue.canonical(a);
        LuaValue right = MultiValue.canonical(b);
        state.guard.check();
        if (state.isRunning()) {
            return state.operate(op, left, right);
        }
        // The host has called a Mathsies function directly, and a metamethod may be about to run.
        return state.callFromHost(new HostTask(state, null) {
            @Override
            protected LuaValue run(LuaValue[] args) {
                return state.operate(op, left, right);
            }
        });
    }

    @Override
    public LuaValue toNumber(LuaValue value) {
        return value instanceof Cdata data ? data.numberValue() : Ops.toNumberCheaply(value);
    }
}
