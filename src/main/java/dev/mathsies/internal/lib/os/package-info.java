/**
 * The {@code os} library.
 *
 * <p>{@link OsLib} declares the functions. {@code Dates} and {@code Strftime} do the calendar in the C locale, which is the only
 * one, and {@code SystemCalls} and {@link Environment} reach the system.
 *
 * <p>A function that every sandbox has must give the same result on every machine there. So unless the host grants the real
 * clock, time goes by in steps and the zone is GMT. Any other function is declared with the grant that it needs.
 */
@NullMarked
package dev.mathsies.internal.lib.os;

import org.jspecify.annotations.NullMarked;
