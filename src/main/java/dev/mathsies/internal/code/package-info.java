/**
 * Register code, which the front end makes and both tiers run.
 *
 * <p>A {@link Prototype} is one function: its {@link Instruction}s, the functions nested in it, and the variables that
 * it captures. It points to the {@link Chunk} of source that it came from. {@link Op} is the instruction set, and says
 * what each operand means. An instruction is an object, not a packed word, and holds its constants itself. The bulk
 * of a data file is not held as instructions, but as {@link Page}s.
 *
 * <p>The other classes only read code. {@link Variables} finds the name of a value for an error message,
 * {@link Assignments} finds the captured variables that do not change, and {@link Listing} prints code for {@code -bl}.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>A prototype never changes once the front end has finished it, so states and threads may share it. What a state
 *       learns by running a function is kept in the VM's {@code FunctionInfo}.
 *   <li>Every backward jump goes to a {@link Op#LOOP}, which charges a step. No loop can therefore escape the meter.
 *   <li>{@link Instruction#live} says exactly which registers hold values. Compiled code saves only those when it hands
 *       back to the interpreter, and the collector marks only those.
 *   <li>A function's children are in order of appearance, with its pages last. Dumps name a function by that order.
 *   <li>Nothing keeps a page's generated code after the call that it was made for.
 *   <li>A new instruction needs a case in {@code Listing}, and in {@code Variables} unless it writes exactly register
 *       a.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.code;

import org.jspecify.annotations.NullMarked;
