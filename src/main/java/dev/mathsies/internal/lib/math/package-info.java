/**
 * The {@code math} table, and the module {@code math53} that adds Lua 5.3's functions to it.
 *
 * <p>{@link MathLib} mostly checks arguments and calls a direct method, so both tiers run the same arithmetic. Longer
 * algorithms are in the package {@code number}.
 *
 * <p>Results must have the same bits on every JVM. So use {@code StrictMath}, or a method of {@code Math} that is specified
 * exactly, and never {@code Math.fma}. The direct methods are unmetered, so they must be quick for any argument.
 */
@NullMarked
package dev.mathsies.internal.lib.math;

import org.jspecify.annotations.NullMarked;
