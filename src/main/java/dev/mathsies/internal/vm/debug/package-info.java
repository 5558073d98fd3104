/** TODO. */
@NullMarked
package dev.mathsies.internal.vm.debug;

import org.jspecify.annotations.NullMarked;
