/**
 * The interpreter, and the feedback that it gathers.
 *
 * <p>{@code Interpreter} starts calls and has the dispatch loop, which runs the superinstructions of {@code vm.fused}.
 * Whatever has none, or misses, goes to the {@code Stepper}. That runs one instruction at a time, through the
 * {@code OpHandler} of its family, and records in the instruction's {@code InstructionSite} the types
 * ({@code TypeSet}), shapes and callees that it met. Hot code is sent to the stepper now and then as well. Those
 * samples keep its feedback and its counts up to date, and are when {@code vm.tiering} is asked whether to compile.
 *
 * <p>Rules that a change must keep:
 *
 * <ul>
 *   <li>The stepper defines what an instruction does. The other ways to run it are only faster.
 *   <li>Feedback only widens, so recompiling ends. It is a sample, so code that relies on it must check.
 *   <li>An instruction gets its result, and then {@code OpHandler.complete} stores it. The result may come much later,
 *       from a trampoline or from compiled code.
 *   <li>{@code LuaFrame.pc} is set before anything that can call, fail or collect.
 *   <li>Every method is short, and long ones are {@code @NotInlined}. HotSpot then optimises the interpreter in a
 *       fraction of a second, and a branch that is first taken late costs it only one small method.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.vm.interpreter;

import org.jspecify.annotations.NullMarked;
