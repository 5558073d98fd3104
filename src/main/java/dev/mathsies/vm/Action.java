package dev.mathsies.vm;

import dev.mathsies.code.Op;
import dev.mathsies.value.NotInlined;
import dev.mathsies.value.Values;
import org.luaj.vm2.LuaValue;

/**
 * How the interpreter does one family of instructions, noting in the {@link Site} what it meets.
 *
 * <p>An instruction first gets a result, and then {@link #complete} stores it. The halves are apart because the result
 * may come much later, from a trampoline or from compiled code that gave up. They are reached by virtual calls so that
 * HotSpot cannot inline them: one huge interpreter method would occupy its compiler for a second, just when the hot Lua
 * code is waiting for it.
 */
abstract class Action {
    /** Gives the result or an {@link Unwind}. The depth is that of whatever the instruction calls. */
    abstract LuaValue run(LuaFrame frame, Site site, int depth);

    /** Stores the result, and gives the instruction to go on with. */
    int complete(LuaValue[] registers, Site site, int pc, LuaValue result) {
        LuaValue value = Values.first(result);
        site.result |= Kinds.of(value);
        registers[site.a] = value;
        return pc + 1;
    }

    static Action of(Op op) {
        return switch (op) {
            case GET_GLOBAL, GET_FIELD, METHOD, SET_GLOBAL, SET_FIELD -> FieldAction.INSTANCE;
            case GET_INDEX, SET_INDEX -> IndexAction.INSTANCE;
            case ADD, SUB, MUL, DIV, MOD, POW, NEGATE, LENGTH, CONCAT, EQUAL, LESS, LESS_EQUAL ->
                OperatorAction.INSTANCE;
            case LOOP, FOR_START, ITERATE -> LoopAction.INSTANCE;
            case CALL, TAIL_CALL, RETURN, VARARG -> CallAction.INSTANCE;
            default -> PlainAction.INSTANCE;
        };
    }

    @NotInlined
    static LuaValue[] slice(LuaValue[] registers, int from, int count) {
        LuaValue[] values = new LuaValue[count];
        for (int i = 0; i < count; i++) {
            values[i] = registers[from + i];
        }
        return values;
    }

    /** The b values of an instruction, spread if it is open. */
    @NotInlined
    static LuaValue[] list(LuaFrame frame, int from, Site site) {
        LuaValue[] values = slice(frame.registers, from, site.b);
        if (!site.open) {
            return values;
        }
        frame.state().meter.noteList(values[site.b - 1]);
        return Values.spreadLast(values);
    }
}
