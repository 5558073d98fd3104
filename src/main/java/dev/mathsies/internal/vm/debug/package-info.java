/**
 * Lets scripts, error messages and the profiler look at running code: the call stack, and the events of {@code
 * debug.sethook}.
 *
 * <p><b>The stack.</b> A call that is under way is either a frame on the heap or a mark on the {@code ShadowStack}. A
 * {@link CallStack} walks both, innermost first and only as far as it is asked to, and shows each call as an {@link
 * Activation}. An interpreted call offers its function, line and locals. A compiled one offers only its prototype and
 * line, so whatever needs more unwinds the Java stack first. {@link Traceback} writes a stack as text.
 *
 * <p><b>Hooks.</b> {@link DebugState} holds what {@code debug} has done to a state. While a hook wants events,
 * everything is interpreted, and {@link Hooks} is told of three things: the interpreter reports the entry of each Lua
 * function and each instruction, and {@code Calls} hands over each call of a Java function, whoever makes it. {@link
 * LineTracker} picks the instructions that start a line. As in LuaJIT, one hook serves all of a state's coroutines, a
 * tail call has a "call" event and its caller no "return" event, and a Java function has no "return" event.
 * <p><b>Editors.</b> A state that has been opened to one has a {@link Debugger}, which is told of first calls, trapped
 * instructions, safepoints and errors.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>With no hook set, running code pays at most a test of {@link DebugState#hooks} for null.
 *   <li>Each event goes to the hook that is set at that moment, and only if its mask asks for it.
 *   <li>No event fires inside a hook or a finaliser, and a coroutine cannot yield across either.
 *   <li>An error in a hook is an error of the code that it interrupted.
 *   <li>A {@code CallStack} is dropped before the script goes on, since it reads the live shadow stack.
 *   <li>Only a walk that a script asked for is charged. An error message or a sample must not change the count of
 *       steps.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.vm.debug;

import org.jspecify.annotations.NullMarked;
