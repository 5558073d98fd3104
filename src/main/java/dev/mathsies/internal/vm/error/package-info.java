/**
 * Lua errors, from the moment that Java code detects one until it has its final value.
 *
 * <p>An operation that fails knows what went wrong, but not where. It raises a {@code Failure}, an
 * {@link ArgumentError} or an {@link OperandError}, which travels in an {@code Unwind} to the nearest trampoline. There
 * every frame is in view, and {@link Errors} makes it a {@link ScriptError}, worded as LuaJIT words it. The trampoline
 * then looks for a {@code pcall}, and throws the error to its Java caller if there is none. An {@link Abort} is a
 * script error that nothing in Lua catches: a limit, an {@link ExitRequest}, or a Java {@link Error}.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 * <li>These types never reach a host that called a mod. The host package makes a {@code ModError} of them, and finds
 * the original again if the host lets that error back into a script.
 * <li>They have no Java stack trace, since a script may raise them in a loop. They keep the host's exception as their
 *     cause.
 * <li>Code that catches {@link ScriptError} lets {@link Abort} through. Make one with {@code Meter.abort}, which
 * remembers it, so that the call ends even if the host's code swallows it.
 * <li>A message is the same in both tiers and on every JVM, since scripts can read it.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.vm.error;

import org.jspecify.annotations.NullMarked;
