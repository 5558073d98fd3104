/**
 * The global functions and the {@code coroutine} table.
 *
 * <p>{@link BaseLib} declares the globals, and {@link CoroutineLib} the functions that make and inspect coroutines. Both
 * also install the engine's own functions, such as {@code pcall} and {@code coroutine.resume}. {@code GarbageControl} keeps
 * the settings of {@code collectgarbage}, and a {@link Proxy} is what {@code newproxy} makes.
 *
 * <p>The compiler writes its own code for {@code assert}, {@code select} and {@code type}, in {@code DirectCalls}. A change
 * to what they return or charge must be made there too.
 */
@NullMarked
package dev.mathsies.internal.lib.base;

import org.jspecify.annotations.NullMarked;
