/** TODO. */
@NullMarked
package dev.mathsies.internal.vm.error;

import org.jspecify.annotations.NullMarked;
