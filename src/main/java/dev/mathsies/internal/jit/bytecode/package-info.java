/** TODO. */
@NullMarked
package dev.mathsies.internal.jit.bytecode;

import org.jspecify.annotations.NullMarked;
