/** TODO. */
@NullMarked
package dev.mathsies.internal.jit;

import org.jspecify.annotations.NullMarked;
