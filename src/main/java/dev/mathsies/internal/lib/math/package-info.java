/** TODO. */
@NullMarked
package dev.mathsies.internal.lib.math;

import org.jspecify.annotations.NullMarked;
