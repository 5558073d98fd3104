/**
 * The {@code bit} library.
 *
 * <p>{@link BitLib} works on 32 bits when its operands are numbers, which it takes modulo 2^32, and on 64 bits when one is
 * cdata. Only the 32-bit forms have direct methods. Where C leaves a conversion undefined, the result must be LuaJIT's on
 * x64, on every machine.
 */
@NullMarked
package dev.mathsies.internal.lib.bit;

import org.jspecify.annotations.NullMarked;
