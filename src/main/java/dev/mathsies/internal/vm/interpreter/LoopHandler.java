package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Loops;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.Unwind;
import java.util.Objects;
import org.luaj.vm2.LuaValue;

/** The start of a numeric loop, the iteration of a generic one, and the poll when fuel has run out. */
@NotInlined
final class LoopHandler extends OpHandler {
    static final OpHandler INSTANCE = new LoopHandler();

    private LoopHandler() {}

    @Override
    public LuaValue run(LuaFrame frame, InstructionSite site, int depth) {
        LuaState state = frame.state();
        LuaValue[] r = frame.registers;
        return switch (site.op) {
            case FOR_START -> startLoop(site, r);
            case ITERATE -> iterate(state, site, r, depth);
            default -> Objects.requireNonNullElse(state.meter.poll(depth), LuaValue.NIL);
        };
    }

    @Override
    public int complete(LuaValue[] r, InstructionSite site, int pc, LuaValue result) {
        boolean goesOn =
                site.op == Op.ITERATE ? storeIteration(r, site, result) : site.op == Op.LOOP || Ops.isTrue(result);
        return goesOn ? pc + 1 : site.d;
    }

    /** Gives whether the loop runs, or an {@link Unwind}. */
    private static LuaValue startLoop(InstructionSite site, LuaValue[] registers) {
        int types = 0;
        for (int i = 0; i < 3; i++) {
            types |= TypeSet.of(registers[site.a + i]);
            LuaValue number = Loops.control(registers[site.a + i], i);
            if (number instanceof Unwind) {
                return number;
            }
            registers[site.a + i] = number;
        }
        registers[site.a + 3] = registers[site.a];
        boolean runs = site.c == 1
                ? Loops.startInLua52(registers, site.a)
                : Loops.continues(
                        registers[site.a].todouble(),
                        registers[site.a + 1].todouble(),
                        registers[site.a + 2].todouble());
        site.left |= types;
        site.right |= runs ? types : 0;
        return LuaValue.valueOf(runs);
    }

    private static LuaValue iterate(LuaState state, InstructionSite site, LuaValue[] registers, int depth) {
        LuaValue iterator = registers[site.a];
        LuaValue subject = registers[site.a + 1];
        LuaValue control = registers[site.a + 2];
        int cursor = registers[site.a + 3].toint();
        if (iterator == state.nextItem && subject instanceof Table table && TypeSet.of(control) == TypeSet.INT) {
            site.flags |= InstructionSite.IPAIRS
                    | (table.lastItem() == 0
                            ? 0
                            : table.isPacked() ? InstructionSite.PACKED : InstructionSite.REFERENCE);
        } else if (iterator instanceof Closure closure && closure.info.state == state) {
            site.observeCallee(closure, InstructionSite.CALLED_CLOSURE);
        } else {
            site.flags |= Loops.followsCursor(state, iterator, subject, control, cursor)
                    ? InstructionSite.PAIRS
                    : InstructionSite.IRREGULAR;
        }
        return Loops.iterate(state, iterator, subject, control, cursor, depth);
    }

    /** Stores what an iterator gave, and says whether the loop goes on. */
    private static boolean storeIteration(LuaValue[] registers, InstructionSite site, LuaValue result) {
        LuaValue key = Loops.valueOf(result, 0);
        if (key == LuaValue.NIL) {
            return false;
        }
        registers[site.a + 2] = key;
        registers[site.a + 3] = Num.of(Loops.cursorOf(result));
        for (int i = 0; i < site.c; i++) {
            registers[site.a + 4 + i] = Loops.valueOf(result, i);
        }
        site.result |= TypeSet.of(key);
        site.secondResult |= TypeSet.of(Loops.valueOf(result, 1));
        return true;
    }
}
