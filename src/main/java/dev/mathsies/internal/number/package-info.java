/**
 * The functions for which {@link StrictMath} is not good enough.
 *
 * <p>{@link Math} may give different bits on different machines, so the engine starts from {@code StrictMath}.
 * {@link Power} and {@link Logarithm} improve on its rounding, where a script would otherwise print other digits than
 * it does on LuaJIT. They work in double-double arithmetic: a value is carried as the sum of a high and a low double.
 * {@link InverseTrig} gives the same bits as {@code StrictMath}, and exists only because it is faster on JDK 17.
 *
 * <p>The Mathsies library's own {@code detmath} functions are not here, but in {@code dev.mathsies.math}.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>The bits of every result are released behaviour, on which replays and checksums depend. Do not reorder or
 *       simplify an expression, even where algebra allows it.
 *   <li>Use only operations whose results Java fixes exactly: the basic operators, {@code StrictMath}, and the exact
 *       methods of {@code Math}, such as {@code sqrt} and {@code scalb}.
 *   <li>Constant folding, the interpreter and compiled code all call these same methods.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.number;

import org.jspecify.annotations.NullMarked;
