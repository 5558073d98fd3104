package dev.mathsies.internal.code;

import java.util.List;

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
        List<Capture> captures,
        List<Local> locals) {

    /** Where a new closure gets one of its upvalues: from a register or an upvalue of the enclosing function. */
    public record Capture(String name, boolean fromRegister, int index) {}

    /**
     * A variable that {@code debug.getlocal} shows, in scope from instruction {@code start} up to {@code end}. The
     * multi-value of extra arguments and the cursor of a generic {@code for} are not among them.
     */
    public record Local(String name, int register, int start, int end) {}
}
