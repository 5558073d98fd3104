/**
 * Tachytaenius's Mathsies in plain Java, with the same bits as its Lua modules on every machine.
 *
 * <p>Each formula keeps the original's order of operations, since rearranging or fusing one changes its last bit.
 */
@NullMarked
package dev.mathsies.math;

import org.jspecify.annotations.NullMarked;
