/** TODO. */
@NullMarked
package dev.mathsies.internal.vm.interpreter;

import org.jspecify.annotations.NullMarked;
