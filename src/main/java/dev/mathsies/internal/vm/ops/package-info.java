/** TODO. */
@NullMarked
package dev.mathsies.internal.vm.ops;

import org.jspecify.annotations.NullMarked;
