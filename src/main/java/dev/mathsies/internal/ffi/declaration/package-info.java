/** TODO. */
@NullMarked
package dev.mathsies.internal.ffi.declaration;

import org.jspecify.annotations.NullMarked;
