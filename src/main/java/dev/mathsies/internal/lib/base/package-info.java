/** TODO. */
@NullMarked
package dev.mathsies.internal.lib.base;

import org.jspecify.annotations.NullMarked;
