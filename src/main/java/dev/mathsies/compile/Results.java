package dev.mathsies.compile;

import dev.mathsies.code.Op;
import dev.mathsies.value.Values;
import dev.mathsies.vm.Kinds;
import dev.mathsies.vm.Site;
import dev.mathsies.vm.Unwind;
import org.luaj.vm2.LuaValue;

/** Puts what a call gave into the registers that want it. */
final class Results {
    private final Context cx;
    private final Assembler asm;
    private final Registers registers;

    Results(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
    }

    /** How many values the instruction wants, or -1 for a pack of them all. */
    int wanted() {
        return cx.site.op == Op.TAIL_CALL ? -1 : Math.max(-1, cx.site.c);
    }

    /** Takes a pack or an {@link Unwind} from the stack. */
    void takePack() {
        Site site = cx.site;
        boolean single = cx.expects(site.result, ~Kinds.PACK)
                && cx.guessedKind(site.result).isKnown();
        if (Math.abs(wanted()) == 1 && single) {
            registers.store(site.a, cx.checkResult(site.result));
        } else if (wanted() == 1) {
            asm.call(Values.class, "first", LuaValue.class);
            registers.store(site.a, cx.checkResult(site.result));
        } else {
            cx.checkNotUnwinding();
            registers.store(registers.scratch, Kind.PACK);
            spreadScratch();
        }
    }

    /** Takes the pack in the scratch register. */
    void spreadScratch() {
        if (wanted() < 0) {
            registers.copy(registers.scratch, cx.site.a);
        }
        for (int i = 0; i < wanted(); i++) {
            registers.push(registers.scratch);
            asm.push(i);
            asm.call(Values.class, "at", LuaValue.class, int.class);
            registers.store(cx.site.a + i, Kind.ANY);
        }
    }

    /** Takes one value of a kind from the stack. */
    void takeOne(Kind kind) {
        registers.store(cx.site.a, kind);
        padFrom(1);
    }

    /** Takes the values of some registers, none of which is overwritten before it is read. */
    void takeRegisters(int first, int count) {
        if (wanted() < 0 && count != 1) {
            registers.pushArray(first, count);
            asm.call(Values.class, "pack", LuaValue[].class);
            registers.store(cx.site.a, Kind.PACK);
            return;
        }
        for (int i = 0; i < Math.min(count, Math.abs(wanted())); i++) {
            registers.copy(first + i, cx.site.a + i);
        }
        padFrom(count);
    }

    /** Sets the wanted values from an index on to nil. */
    void padFrom(int index) {
        for (int i = index; i < wanted(); i++) {
            registers.setConstant(cx.site.a + i, LuaValue.NIL);
        }
    }
}
