/** Writes Lua values to bytes, reads them back and compares them. Internal; {@code docs/saves.md} has the format. */
@NullMarked
package dev.mathsies.internal.save;

import org.jspecify.annotations.NullMarked;
