/** TODO. */
@NullMarked
package dev.mathsies.internal.value.table;

import org.jspecify.annotations.NullMarked;
