/** TODO. */
@NullMarked
package dev.mathsies.internal.lib.debug;

import org.jspecify.annotations.NullMarked;
