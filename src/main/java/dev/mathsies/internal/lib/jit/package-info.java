/**
 * The {@code jit} and {@code jit.opt} tables, through which scripts steer the compiler.
 *
 * <p>{@link JitLib} turns LuaJIT's orders into settings of the tiering policy, and {@code Tuning} parses the options of
 * {@code jit.opt.start}. An option with no counterpart here is accepted and has no effect.
 *
 * <p>A sandbox without the debug grant gets stand-ins that ignore orders, and that say the same on every machine. No order
 * may change a script's results or its steps.
 */
@NullMarked
package dev.mathsies.internal.lib.jit;

import org.jspecify.annotations.NullMarked;
