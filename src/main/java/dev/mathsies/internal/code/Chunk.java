package dev.mathsies.internal.code;

import org.luaj.vm2.LuaString;

/**
 * A piece of source that was loaded.
 *
 * @param name as given to {@code load}, such as {@code @main.lua}, a byte in each char
 * @param shortName as messages show it, such as {@code main.lua}
 * @param text the source itself
 */
public record Chunk(String name, String shortName, LuaString text) {}
