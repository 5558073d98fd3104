/**
 * Superinstructions: the interpreter's fast form of hot code.
 *
 * <p>Once an instruction has run a few times, the {@code Fuser} reads on from it and makes one {@code Superinstruction}
 * of as much as forms a tree. So {@code if a.x + 1 > b[i] then} is one dispatch. Its operands are {@code Expression}s,
 * which pass temporaries and unboxed numbers as Java results, with no store in a register. Each is specialised by the
 * feedback so far. No class is generated, so fused code is fast as soon as the few small methods here have been
 * optimised.
 *
 * <p>Rules that a change must keep:
 *
 * <ul>
 *   <li>An expression has no effect and charges nothing, because a miss elsewhere in its tree makes the stepper run all
 *       the instructions again.
 *   <li>A superinstruction that takes expressions never calls Lua, fails or collects, since the temporaries that those
 *       would see are not in the frame. It misses instead, before any effect.
 *   <li>Nothing here keeps a closure or a private shape alive.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.vm.fused;

import org.jspecify.annotations.NullMarked;
