/** TODO. */
@NullMarked
package dev.mathsies.internal.vm.gc;

import org.jspecify.annotations.NullMarked;
