/** The engine's numbers, strings and tables, as LuaJ values. Internal. */
@NullMarked
package dev.mathsies.internal.value;

import org.jspecify.annotations.NullMarked;
