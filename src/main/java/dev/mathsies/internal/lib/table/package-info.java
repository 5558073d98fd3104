/**
 * The {@code table} library, and the modules {@code table.new} and {@code table.clear}.
 *
 * <p>{@link TableLib} declares the functions. {@code TableShift} moves runs of items, {@code TableSort} sorts, and
 * {@code TableForEach} has the loop of {@code foreach} in Lua, so that its callback can yield.
 *
 * <p>All access is raw, as in LuaJIT, and must also work on a stock {@code LuaTable} that a host passes in. The sort makes the
 * same comparisons as LuaJIT's, because scripts can see the order in which it leaves equal items.
 */
@NullMarked
package dev.mathsies.internal.lib.table;

import org.jspecify.annotations.NullMarked;
