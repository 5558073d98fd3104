/** TODO. */
@NullMarked
package dev.mathsies.internal;

import org.jspecify.annotations.NullMarked;
