/**
 * Finds and reads a mod's files, wherever the host keeps them.
 *
 * <p>{@link ModFiles} is a place: a folder, a {@link ZipArchive}, resources or one string. A mod reads it through its
 * {@link FileLog}, which checks each name, bounds each read, and remembers a sum so that it can tell when a file has
 * changed. {@link ZipIndex} turns the names that zip tools write into the names that scripts use, and
 * {@link MainFileHint} says what is there when the main file is not.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>No name leads out of the mod, and the same names find the same files on every platform.
 *   <li>Nothing stays open between reads, so a player can replace a mod while the game runs.
 *   <li>A file is read up to a bound, whatever size it claims to have.
 *   <li>A message that a script can see has no path of the host's machine in it.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.files;

import org.jspecify.annotations.NullMarked;
