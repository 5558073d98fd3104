/** The {@code jit} library. Internal. */
@NullMarked
package dev.mathsies.lib.jit;

import org.jspecify.annotations.NullMarked;
