/**
 * Translates register code to JVM bytecode, speculating on the interpreter's feedback.
 *
 * <p>{@code Translator} goes through a {@code Region} an instruction at a time, and hands each to the {@code ...Code}
 * class of its family. {@code Registers} tracks an {@code AbstractValue} for each register: a constant, or a
 * {@code Representation} in a JVM local. The region is translated again and again, writing nothing, until what is known
 * where paths meet ({@code ControlFlow}) stops changing. {@code Context} has the guards. One that fails jumps to one of
 * the {@code SideExits}, which stores the registers in a frame for the interpreter.
 *
 * <p>Rules that a change must keep:
 *
 * <ul>
 *   <li>A guard comes before any effect of its instruction, because the interpreter then runs the instruction again.
 *   <li>Steps and bytes are charged exactly as the interpreter charges them.
 *   <li>What is rare calls {@code vm.ops} out of line. HotSpot's time goes by the bytecode that it is given, with all
 *       that it inlines, and is the scarcest thing there is.
 *   <li>A new case needs a line in the differential tests' {@code grammar.txt} that reaches it.
 * </ul>
 */
@NotInlined
@NullMarked
package dev.mathsies.internal.jit.codegen;

import dev.mathsies.internal.NotInlined;
import org.jspecify.annotations.NullMarked;
