package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.Unwind;
import org.luaj.vm2.LuaValue;

/**
 * How the interpreter does one family of instructions, noting in the {@link InstructionSite} what it meets.
 *
 * <p>An instruction first gets a result, and then {@link #complete} stores it. The halves are apart because the result
 * may come much later, from a trampoline or from a side exit. They are reached by virtual calls so that HotSpot cannot
 * inline them: one huge interpreter method would occupy its compiler for a second, just when the hot Lua code is
 * waiting for it.
 */
public abstract class OpHandler {
    /** Gives the result or an {@link Unwind}. The depth is that of whatever the instruction calls. */
    public abstract LuaValue run(LuaFrame frame, InstructionSite site, int depth);

    /** The same as {@link #run}, but it need record nothing. */
    public LuaValue perform(LuaFrame frame, InstructionSite site, int depth) {
        return run(frame, site, depth);
    }

    /** Stores the result, and gives the instruction to go on with. */
    public int complete(LuaValue[] registers, InstructionSite site, int pc, LuaValue result) {
        LuaValue value = MultiValue.first(result);
        site.result |= TypeSet.of(value);
        registers[site.a] = value;
        return pc + 1;
    }

    static OpHandler of(Op op) {
        return switch (op) {
            case GET_GLOBAL, GET_FIELD, METHOD, SET_GLOBAL, SET_FIELD -> FieldHandler.INSTANCE;
            case GET_INDEX, SET_INDEX -> IndexHandler.INSTANCE;
            case ADD, SUB, MUL, DIV, MOD, POW, NEGATE, LENGTH, CONCAT, EQUAL, LESS, LESS_EQUAL ->
                OperatorHandler.INSTANCE;
            case LOOP, FOR_START, ITERATE -> LoopHandler.INSTANCE;
            case CALL, TAIL_CALL, RETURN, VARARG -> CallHandler.INSTANCE;
            default -> PlainHandler.INSTANCE;
        };
    }

    @NotInlined
    static LuaValue[] copy(LuaValue[] registers, int from, int count) {
        return MultiValue.copy(registers, from, count);
    }

    /** The b values of an instruction, spread if it is open. */
    @NotInlined
    public static LuaValue[] list(LuaFrame frame, int from, InstructionSite site) {
        LuaValue[] values = copy(frame.registers, from, site.b);
        if (!site.open) {
            return values;
        }
        frame.state().meter.noteList(values[site.b - 1]);
        return MultiValue.spreadLast(values);
    }
}
