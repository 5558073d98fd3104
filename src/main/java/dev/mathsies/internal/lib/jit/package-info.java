/** The {@code jit} library. Internal. */
@NullMarked
package dev.mathsies.internal.lib.jit;

import org.jspecify.annotations.NullMarked;
