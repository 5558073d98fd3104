/**
 * The compiler: turns a {@code CompilationUnit} into a hidden JVM class, which is collected with its function.
 *
 * <p>{@code Compiler} has {@code jit.codegen} translate the unit's region, and shrinks the region until the method is
 * short enough. {@code ClassEmitter} writes the class round that method, and {@code RuntimeSupport} has small helpers
 * that generated code calls.
 *
 * <p>Rules that a change must keep:
 *
 * <ul>
 *   <li>No generated method reaches 8,000 bytes, past which HotSpot would only interpret it.
 *   <li>It may run on any thread, and so reads no Lua value that can change.
 *   <li>A failure leaves the code to the interpreter, and is reported.
 *   <li>There are no lambdas, since linking the first would delay the first hot loop.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.jit;

import org.jspecify.annotations.NullMarked;
