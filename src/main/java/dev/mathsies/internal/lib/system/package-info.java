/**
 * Java versions of the C modules that Lua's test and documentation tools need: {@code lfs}, {@code system.core} and
 * {@code term.core}.
 *
 * <p>{@link LfsLib} is LuaFileSystem, with {@link FileStatus} for a file's attributes and {@link FolderIterator} for a
 * folder's names. {@link SystemLib} has the clocks of LuaSystem and the one function of lua-term that is not Lua.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>Results and messages are those of the C modules on Linux.
 *   <li>A JVM cannot change its working folder, so each state has its own. Every name from a script goes through
 *       {@code StandardStreams.locate}.
 *   <li>A sandbox has these only if it may already run commands.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.lib.system;

import org.jspecify.annotations.NullMarked;
