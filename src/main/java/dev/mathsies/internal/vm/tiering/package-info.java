/** TODO. */
@NullMarked
package dev.mathsies.internal.vm.tiering;

import org.jspecify.annotations.NullMarked;
