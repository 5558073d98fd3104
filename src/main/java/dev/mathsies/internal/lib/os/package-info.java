/** The {@code os} library. Internal. */
@NullMarked
package dev.mathsies.internal.lib.os;

import org.jspecify.annotations.NullMarked;
