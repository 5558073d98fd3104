/**
 * The module {@code utf8} of Lua 5.3, which LuaJIT lacks and games written for LÖVE take for granted.
 *
 * <p>{@link Utf8Lib} declares the functions and checks their arguments, and {@code Utf8} has the encoding. Results and error
 * messages follow Lua 5.3, not LuaJIT's habits. The module is not a global, and a file of its name on the path wins over it,
 * so that programs written for LuaJIT see no change.
 */
@NullMarked
package dev.mathsies.internal.lib.utf8;

import org.jspecify.annotations.NullMarked;
