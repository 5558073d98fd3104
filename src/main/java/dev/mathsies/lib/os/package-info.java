/** The {@code os} library. Internal. */
@NullMarked
package dev.mathsies.lib.os;

import org.jspecify.annotations.NullMarked;
