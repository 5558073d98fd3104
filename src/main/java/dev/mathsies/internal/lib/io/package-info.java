/** The {@code io} library, on files and pipes that behave as C's. Internal. */
@NullMarked
package dev.mathsies.internal.lib.io;

import org.jspecify.annotations.NullMarked;
