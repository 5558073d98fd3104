/** TODO. */
@NullMarked
package dev.mathsies.internal.ffi.type;

import org.jspecify.annotations.NullMarked;
