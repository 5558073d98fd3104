/**
 * The {@code debug} library.
 *
 * <p>{@link DebugLib} declares the functions, and {@code Inspection} reads and writes what is on the stack. A function that
 * needs its callers' closures or locals is declared {@code NEEDS_FRAMES}, and then sees compiled code as if it were
 * interpreted.
 *
 * <p>These functions can hide memory from its limit, so all but {@code traceback} need a grant. One that assigns an upvalue
 * or a local must call {@code noteForcedVariable}, because compiled code takes variables that nothing assigns for constants.
 */
@NullMarked
package dev.mathsies.internal.lib.debug;

import org.jspecify.annotations.NullMarked;
