package dev.mathsies.internal.profile;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.vm.debug.Activation;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Picks a line from the code that ran between two steps, where the stack cannot be seen. Each instruction that is known
 * to have run gets a chance in proportion to its estimated cost. A branch that may not have run gives its chance to the
 * line of its condition, so dead code is never blamed.
 */
final class LinePicker {
    private static final int UNKNOWN = -1;
    private static final int CALL_COST = 8;

    /** The level, in the stack at the start of the step, of the function that was picked. */
    int level;

    int line;

    private final CapturedStack end;
    private int totalCost;

    LinePicker(CapturedStack start, CapturedStack end) {
        this.end = end;
        line = start.at(0).line();
        for (int index = 0; index < start.size; index++) {
            Activation activation = start.at(index);
            if (activation.prototype != null
                    && !followToReturn(activation.prototype, Math.max(0, activation.pc + 1), index)) {
                break;
            }
        }
    }

    /** Offers the instructions of a function from a position on. Returns false if the step ends before it returns. */
    private boolean followToReturn(Prototype function, int from, int index) {
        List<Instruction> code = function.code();
        int last = lastInstructionIn(function);
        for (int pc = from; ; ) {
            Instruction at = code.get(pc);
            offer(index, at.line, cost(at.op));
            int next = switch (at.op) {
                case JUMP, FOR_NEXT -> at.d;
                case TEST, EQUAL, LESS, LESS_EQUAL -> afterBranch(code, pc, last);
                default -> pc + 1;
            };
            if (at.op == Op.RETURN) {
                return true;
            }
            // With no sign of this function at the next step, a call may have switched coroutines or never returned.
            boolean mayHaveLeft = last == UNKNOWN && end.coroutine != null && at.op == Op.CALL;
            if (pc == last || next <= pc || at.op == Op.LOOP || at.op == Op.TAIL_CALL || mayHaveLeft) {
                return false;
            }
            if (at.op != Op.JUMP && (last <= pc || last >= next)) {
                offer(index, at.line, (next - pc) / 2);
            }
            pc = next;
        }
    }

    /**
     * The position of a function at the end of the step, or {@link #UNKNOWN} if it is not near the top of that stack.
     */
    private int lastInstructionIn(Prototype function) {
        for (int index = 0; index < Math.min(end.size, 3); index++) {
            Activation activation = end.at(index);
            if (activation.prototype == function && activation.pc >= 0) {
                return activation.pc;
            }
        }
        return UNKNOWN;
    }

    /** Enters the arm that leads to the last instruction, and otherwise goes on where the arms meet. */
    private static int afterBranch(List<Instruction> code, int pc, int last) {
        int otherwise = code.get(pc).d;
        Instruction endOfArm = code.get(otherwise - 1);
        int join = endOfArm.op == Op.JUMP ? Math.max(endOfArm.d, otherwise) : otherwise;
        boolean loopsAgain = endOfArm.op == Op.JUMP && endOfArm.d <= last && last <= pc;
        if (loopsAgain || (last > pc && last < otherwise)) {
            return pc + 1;
        }
        return last >= otherwise && last < join ? otherwise : join;
    }

    private static int cost(Op op) {
        return switch (op) {
            case CALL, TAIL_CALL, CONCAT, POW, NEW_TABLE, NEW_RECORD, NEW_LIST, CLOSURE -> CALL_COST;
            case MOVE, NIL, JUMP, LOOP -> 0;
            case FOR_NEXT, RETURN -> 1;
            default -> 2;
        };
    }

    /** Weighted reservoir sampling: the candidate replaces the choice so far with a chance of its share of the cost. */
    private void offer(int index, int candidate, int cost) {
        totalCost += cost;
        if (cost > 0 && ThreadLocalRandom.current().nextInt(totalCost) < cost) {
            level = index;
            line = candidate;
        }
    }
}
