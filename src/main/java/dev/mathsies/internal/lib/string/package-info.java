/** TODO. */
@NullMarked
package dev.mathsies.internal.lib.string;

import org.jspecify.annotations.NullMarked;
