/**
 * Frames, coroutines, and how control leaves the Java stack.
 *
 * <p>Lua calls are Java calls, in both tiers. When the Java stack is in the way, the callee returns an {@code Unwind}
 * in place of a result. Each caller adds its {@code Frame} and returns it in turn, until a {@code Trampoline} has them
 * all on the heap and acts on the reason: a yield, an error, a collection, or a stack that is too deep. A
 * {@code Coroutine} is such a chain of frames.
 *
 * <p>Frames cannot move past Java code that has called Lua, such as {@code table.sort}. To see beneath it, each call
 * leaves a mark on the {@code ShadowStack}, at the level that its {@code Depth} gives.
 *
 * <p>That is the one way to suspend. {@code LuaFrame.park} is a short cut for it, by which compiled code yields in the
 * frame that was resumed and allocates nothing; {@code unwindIfParked} turns that into the usual unwind wherever the
 * short cut ends. A host's {@code Mod.yielding} makes the same {@code Unwind} as {@code coroutine.yield}.
 *
 * <p>Rules that a change must keep:
 *
 * <ul>
 *   <li>An {@code Unwind} is returned, never thrown or stored, and no script or host sees one.
 *   <li>Only the registers below an instruction's {@code live} count hold values.
 *   <li>A frame that was parked may hold {@code MutableNumber}s. Call {@code boxed} before reading its registers.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.vm.stack;

import org.jspecify.annotations.NullMarked;
