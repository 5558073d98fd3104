package dev.mathsies.internal.vm.debug;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.value.journal.Rewindable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which instructions have a "line" event, by LuaJIT's rule: those that follow an instruction of another line or
 * another function, or a jump back. So a line is reported again when a Lua function returns to it.
 *
 * <p>Lua code that a library function or a resume runs does not count as coming in between. Each such <em>nesting</em>
 * therefore has a latest instruction of its own.
 */
final class LineTracker implements Rewindable {
    private static final class Position {
        /** False until something runs at this nesting with a hook set. */
        boolean known;

        /** Null when the latest thing to run was not Lua code. */
        @Nullable
        Prototype prototype;

        int pc;
    }

    private final List<Position> latest = new ArrayList<>();

    /** Notes the instruction that is about to run, and says whether it starts a line. */
    boolean moveTo(int nesting, Prototype prototype, int pc) {
        List<Instruction> code = prototype.code();
        if (hasNoCounterpartInLuaJit(code, pc)) {
            return false;
        }
        Position position = at(nesting);
        int previous = position.prototype == prototype ? position.pc : -1;
        if (!position.known && pc > 0 && code.get(pc - 1).op == Op.CALL) {
            // That call has set the hook.
            previous = pc - 1;
        }
        position.known = true;
        position.prototype = prototype;
        position.pc = pc;
        return previous < 0 || pc <= previous || code.get(previous).line != code.get(pc).line;
    }

    /** Makes the next instruction at a nesting start a line, whichever it is. */
    void leave(int nesting) {
        Position position = at(nesting);
        position.known = true;
        position.prototype = null;
    }

    /** Code has run unobserved, so no position holds any longer. */
    void forget() {
        latest.clear();
    }

    private Position at(int nesting) {
        while (latest.size() <= nesting) {
            latest.add(new Position());
        }
        return latest.get(nesting);
    }

    private static boolean hasNoCounterpartInLuaJit(List<Instruction> code, int pc) {
        Instruction at = code.get(pc);
        return at.op == Op.CAPTURE
                || (at.op == Op.LOOP && pc > 0 && code.get(pc - 1).op == Op.FOR_START)
                || (at.op == Op.JUMP && at.d < pc && code.get(at.d + 1).op == Op.ITERATE);
    }

    @Override
    public Runnable checkpoint() {
        List<Position> old = new ArrayList<>();
        for (Position position : latest) {
            Position copy = new Position();
            copy.known = position.known;
            copy.prototype = position.prototype;
            copy.pc = position.pc;
            old.add(copy);
        }
        return () -> {
            latest.clear();
            latest.addAll(old);
        };
    }
}
