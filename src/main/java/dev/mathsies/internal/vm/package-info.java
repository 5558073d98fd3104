/**
 * One Lua state and its functions. The subpackages run them.
 *
 * <p>{@code LuaState} is made of parts with one job each, and is how Java calls Lua. A {@code Closure} is a Lua
 * function; its {@code FunctionInfo} holds what one state knows of the function's code, namely its feedback, its
 * superinstructions and any compiled code. A {@code Builtin} is a function written in Java. The {@code Meter} counts
 * steps and bytes. {@code Services} and {@code CdataSupport} stand for the compiler and for {@code ffi}, which depend
 * on this package and are loaded only when needed.
 *
 * <p>Rules that a change must keep:
 *
 * <ul>
 *   <li>Nothing that a script can observe depends on the tier, the clock or the JVM. That includes steps and bytes,
 *       since limits and {@code os.clock} show them.
 *   <li>A state shares nothing mutable with any other.
 *   <li>A library keeps its Java objects in {@code LuaState.attachments}, and Lua values in the registry.
 *   <li>Values inside the engine are canonical ({@code MultiValue.canonical}). Whatever takes one from a host makes it
 *       so.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.vm;

import org.jspecify.annotations.NullMarked;
