package dev.mathsies.internal.code;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How often the variables that a function's children capture can be assigned after their declaration. */
public final class Assignments {
    public enum Count {
        NEVER,
        /** By one instruction of the function itself, which is in no loop. */
        ONCE,
        OFTEN
    }

    private static final class DeclaredLocal {
        final int pc;
        Count count = Count.NEVER;

        DeclaredLocal(int pc) {
            this.pc = pc;
        }
    }

    /** By child and then by capture; null for what the function has itself captured. */
    private final List<List<@Nullable DeclaredLocal>> captured = new ArrayList<>();

    /** Whether it is a main function of Lua 5.2 whose {@code _ENV} nothing assigns. */
    private final boolean keepsEnvironment;

    public Assignments(Prototype function) {
        keepsEnvironment = function.chunk().lua52
                && function.firstLine() == 0
                && assignedUpvalues(function).isEmpty();
        for (int child = 0; child < function.children().size(); child++) {
            captured.add(new ArrayList<>());
        }
        DeclaredLocal[] declared = new DeclaredLocal[function.registers()];
        List<Integer> loops = new ArrayList<>();
        for (int pc = 0; pc < function.code().size(); pc++) {
            Instruction at = function.code().get(pc);
            if (at.op == Op.LOOP) {
                loops.add(pc);
            } else if (at.op == Op.CAPTURE) {
                declared[at.a] = new DeclaredLocal(pc);
            } else if (at.op == Op.SET_CAPTURED) {
                DeclaredLocal variable = declared[at.a];
                boolean once = variable.count == Count.NEVER && innermostLoop(function, loops, pc) < variable.pc;
                variable.count = once ? Count.ONCE : Count.OFTEN;
            } else if (at.op == Op.CLOSURE) {
                noteCaptures(function.children().get(at.b), declared, captured.get(at.b));
            }
        }
    }

    public Count of(int child, int capture) {
        DeclaredLocal variable = captured.get(child).get(capture);
        if (variable == null) {
            return keepsEnvironment ? Count.NEVER : Count.OFTEN;
        }
        return variable.count;
    }

    /** The head of the latest loop that has not ended, or -1. */
    private static int innermostLoop(Prototype function, List<Integer> loops, int pc) {
        while (!loops.isEmpty() && function.code().get(loops.get(loops.size() - 1)).d <= pc) {
            loops.remove(loops.size() - 1);
        }
        return loops.isEmpty() ? -1 : loops.get(loops.size() - 1);
    }

    private static void noteCaptures(Prototype child, DeclaredLocal[] declared, List<@Nullable DeclaredLocal> found) {
        BitSet assigned = assignedUpvalues(child);
        for (int i = 0; i < child.captures().size(); i++) {
            Prototype.UpvalueSource capture = child.captures().get(i);
            DeclaredLocal variable = capture.fromRegister() ? declared[capture.index()] : null;
            if (variable != null && assigned.get(i)) {
                variable.count = Count.OFTEN;
            }
            found.add(variable);
        }
    }

    private static BitSet assignedUpvalues(Prototype function) {
        BitSet assigned = new BitSet();
        for (int i = 0; function.page() != null && i < function.captures().size(); i++) {
            assigned.set(i, function.page().assigns(i));
        }
        for (Instruction at : function.code()) {
            if (at.op == Op.SET_UPVALUE) {
                assigned.set(at.a);
            }
        }
        for (Prototype child : function.children()) {
            BitSet inner = assignedUpvalues(child);
            for (int i = inner.nextSetBit(0); i >= 0; i = inner.nextSetBit(i + 1)) {
                if (!child.captures().get(i).fromRegister()) {
                    assigned.set(child.captures().get(i).index());
                }
            }
        }
        return assigned;
    }
}
