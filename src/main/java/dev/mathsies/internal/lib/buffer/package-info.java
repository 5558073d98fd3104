/** TODO. */
@NullMarked
package dev.mathsies.internal.lib.buffer;

import org.jspecify.annotations.NullMarked;
