/** TODO. */
@NullMarked
package dev.mathsies.internal.number;

import org.jspecify.annotations.NullMarked;
