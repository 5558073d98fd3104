/**
 * The Debug Adapter Protocol, on Eclipse LSP4J, which is an optional dependency.
 *
 * <p>A {@link DapConnection} reads one editor's messages and hands them to a {@link DebugAdapter}, which turns them into
 * calls of {@code internal.debugger}. What the adapter debugs is a {@link DebugTarget}: the command line launches a
 * script, and a {@link DapListener} attaches editors to a game's mods.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>Only {@link DapLibrary} may be used before it is known that LSP4J is there.
 *   <li>The thread that reads never waits for a script, so it always notices that the editor has gone.
 *   <li>A bad message gets an error and ends nothing, and no answer carries a Java stack trace.
 *   <li>A game's socket is on loopback, launches nothing, and hangs up on a web browser.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.dap;

import org.jspecify.annotations.NullMarked;
