/** TODO. */
@NullMarked
package dev.mathsies.internal.vm.stack;

import org.jspecify.annotations.NullMarked;
