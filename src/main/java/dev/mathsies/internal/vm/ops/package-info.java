/**
 * What Lua's operations mean: calls, indexing, operators, concatenation, constructors and loops.
 *
 * <p>The interpreter and compiled code have fast paths of their own, and call these for everything else. So each rule
 * of the language is written once, and the tiers cannot disagree about it.
 *
 * <p>Rules that a change must keep:
 *
 * <ul>
 *   <li>A method that takes a {@code Depth} may call Lua. It returns an {@code Unwind} rather than throw, and its
 *       caller must look for one.
 *   <li>If it has work left after such a call, it pushes a {@code Frame} that will do that work, as {@code Concat.Rest}
 *       does.
 *   <li>A method named {@code try...} either does the whole operation, or declines with no effect and no charge.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.vm.ops;

import org.jspecify.annotations.NullMarked;
