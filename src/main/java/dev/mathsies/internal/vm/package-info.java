/** The interpreter, and every operation that it shares with compiled code. Internal. */
@NullMarked
package dev.mathsies.internal.vm;

import org.jspecify.annotations.NullMarked;
