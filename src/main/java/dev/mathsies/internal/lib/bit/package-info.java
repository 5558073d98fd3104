/** TODO. */
@NullMarked
package dev.mathsies.internal.lib.bit;

import org.jspecify.annotations.NullMarked;
