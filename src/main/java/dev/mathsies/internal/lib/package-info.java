/**
 * LuaJIT's standard libraries, one to a subpackage, and in this package what they share.
 *
 * <p>A library is one subclass of {@link LibraryFunction}. Its file has all that there is to know about a function: a
 * constant in the library's enum, whose {@link Trait}s say which sandboxes have it and how compiled code may call it; an
 * arm of the switch in {@code run}; and the methods that do the work and charge for it. {@link Confinement} and the
 * compiler read those declarations, and keep no lists of their own. The few functions that switch frames or iterate, such
 * as {@code pcall} and {@code next}, belong to the engine.
 *
 * <p>Rules that a change must keep:
 *
 * <ul>
 *   <li><b>Add constants at the end of an enum.</b> Its order is the order in which {@code pairs} finds the functions, on
 *       which peers in lockstep depend.
 *   <li><b>A switch on a library's enum has no {@code default}</b>, so that a forgotten arm does not compile. Each arm is
 *       a call of a small method, which HotSpot compiles only if scripts use it.
 *   <li><b>Charge for work and memory that grow with the arguments</b>, and do it beforehand where the amount is known.
 *       {@link Strings}, {@link ByteBuilder} and {@link WorkBatch} help. A charge depends only on the arguments, never on
 *       a cache or on the tier.
 *   <li><b>No class or lambda for each function</b>, and no reflection while libraries are installed. Every run pays for
 *       those at start-up.
 *   <li><b>Dependencies run one way.</b> This package uses none of its subpackages. Among them, {@code buffer} uses
 *       {@code string}, {@code debug} uses {@code base}, {@code os} uses {@code io}, and {@code load} uses the last two.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.lib;

import org.jspecify.annotations.NullMarked;
