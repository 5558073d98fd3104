/** TODO. */
@NullMarked
package dev.mathsies.internal.text;

import org.jspecify.annotations.NullMarked;
