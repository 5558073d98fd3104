/**
 * Puts a state together from the engine's parts.
 *
 * <p>{@link Engine} creates a {@code LuaState} and installs the libraries in it. It also implements the VM's
 * {@code Services}, which is how the VM reaches the compiler and {@code ffi} without depending on them.
 * {@link RuntimeGlobals} presents a state to a host as LuaJ's {@code Globals}, and
 * {@link StockLibraries} and {@link StockParts} decide what becomes of the pieces of LuaJ that the host brings to it.
 * {@link CompilerWarmUp} loads the
 * compiler's classes in the background, before the first hot loop needs them.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>The order in which libraries are installed is the order of {@code pairs(_G)}, which scripts can see.
 *   <li>A new state must stay cheap. The compiler and {@code ffi} are not loaded until a script needs them.
 *   <li>Warming up uses a state of its own, and has no effect that a script can observe.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.engine;

import org.jspecify.annotations.NullMarked;
