package dev.mathsies.internal.code;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function as the front end made it. Nothing changes it afterwards, so states may share it.
 *
 * <p>Names hold one byte of the source in each char, like all of the engine's messages.
 *
 * @param chunk where it came from
 * @param firstLine the line of its {@code function}, or 0 for a main chunk
 * @param parameters how many registers, from 0, take the named arguments
 * @param vararg whether the register after the parameters takes a multi-value of the other arguments
 * @param registers how many registers it needs
 * @param locals in order of declaration
 * @param page null for a function of the source; otherwise this is the page's code, or a child that stands for it
 */
public record Prototype(
        Chunk chunk,
        int firstLine,
        int lastLine,
        int parameters,
        boolean vararg,
        int registers,
        List<Instruction> code,
        List<Prototype> children,
        List<UpvalueSource> captures,
        List<LocalVariable> locals,
        @Nullable Page page) {

    /** Whether an instruction only serves to enter or leave a page, and so stands for nothing in the source. */
    public boolean isPageBoundary(int pc) {
        if (page != null) {
            return pc == code.size() - 1;
        }
        // A page is entered by a CLOSURE, a MOVE of its table if it has one, and a CALL.
        for (int at = pc; at >= Math.max(0, pc - 2) && (at == pc || code.get(at).op != Op.CALL); at--) {
            if (code.get(at).op == Op.CLOSURE) {
                return children.get(code.get(at).b).page != null;
            }
        }
        return false;
    }

    /** Whether part of its code is in {@link Page}s, which come after its other children. */
    public boolean hasPages() {
        return !children.isEmpty() && children.get(children.size() - 1).page != null;
    }

    /** Where a new closure gets one of its upvalues: from a register or an upvalue of the enclosing function. */
    public record UpvalueSource(String name, boolean fromRegister, int index) {}

    /**
     * A variable that {@code debug.getlocal} shows, in scope from instruction {@code start} up to {@code end}. The
     * multi-value of extra arguments and the cursor of a generic {@code for} are not among them.
     */
    public record LocalVariable(String name, int register, int start, int end) {}
}
