/**
 * Runs Lua mods inside a Java game. Start at {@link dev.mathsies.host.Mod#builder}.
 *
 * <p>Values are LuaJ's {@code LuaValue}s and errors are its {@code LuaError}s, so code written for LuaJ works here.
 */
@NullMarked
package dev.mathsies.host;

import org.jspecify.annotations.NullMarked;
