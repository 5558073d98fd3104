/**
 * Stops running code for an editor, and shows it what is there. Nothing here knows the protocol, which is in
 * {@code internal.dap}.
 *
 * <p>A {@link Debuggee} is a mod or a script, across its reloads. An {@link EditorSession} is what one editor has asked
 * for: its {@link LineBreakpoint}s and the errors to stop on. Each Lua state has a {@link StateDebugger}, which the VM
 * calls, and which copies the session's wishes at a safepoint. {@link Traps} puts a superinstruction where each
 * breakpoint is, and keeps that one function interpreted. A {@link StepRequest} over or out traps one more function,
 * and only a step in or a pause traces all code.
 *
 * <p>To stop, the script first unwinds the Java stack, so that compiled callers get frames with their locals. Its thread
 * then waits in a {@link Stop}, and answers the editor's questions through an {@link Inspector}. That lists values with
 * {@link Members}, words them with {@link Previews}, and runs expressions with the {@link Evaluator}.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>Only the script's thread touches its state. The editor's thread leaves a wish and asks for a safepoint.
 *   <li>Looking is free. It happens on a borrowed meter, runs no metamethod, and leaves no address given out.
 *   <li>No Lua value is kept once the script goes on, and none leads to the debugger.
 *   <li>Once the editor has gone, no thread waits and no trap stays.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.debugger;

import org.jspecify.annotations.NullMarked;
