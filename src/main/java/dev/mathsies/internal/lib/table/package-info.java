/** TODO. */
@NullMarked
package dev.mathsies.internal.lib.table;

import org.jspecify.annotations.NullMarked;
