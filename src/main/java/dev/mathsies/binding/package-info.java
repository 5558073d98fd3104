/** Mathsies for a game that already has LuaJ: see {@link dev.mathsies.binding.MathsiesLib}. */
@NullMarked
package dev.mathsies.binding;

import org.jspecify.annotations.NullMarked;
