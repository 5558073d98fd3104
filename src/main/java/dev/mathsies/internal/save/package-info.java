/**
 * Writes Lua values to bytes, reads them back, and compares them. {@code docs/saves.md} describes the format, and
 * {@link Format} has its constants.
 *
 * <p>{@link Saves} is the entry point for one state. To save, the {@link Encoder} walks the value breadth first and
 * reads each table through {@link Contents}. The result is a {@link SaveImage}: immutable bytes that belong to no
 * state, and that the {@link SaveValidator} has checked. To restore, the {@link Decoder} builds new values from an
 * image, and {@code Saves} then puts them in place. {@link Diff} decodes two images and names the first difference by
 * its {@link ValuePath}. {@link SaveFiles} reads and writes images on disk, and {@link SaveModule} is the Lua module
 * with which a script gives names to its metatables.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>A save from any earlier release must still open, and keep its checksum.
 *   <li>Equal states give equal bytes, on any machine and whenever the collector last ran. A restored table has the
 *       same length and the same {@code pairs} order as the saved one.
 *   <li>Saving runs no Lua code and charges no steps, so that taking a checksum cannot change a run.
 *   <li>The bytes may be damaged or forged. They are validated, and their cost in memory is checked, before anything is
 *       built from them.
 *   <li>A failure is a {@link SaveRefusal}, and leaves the state and any existing file as they were.
 *   <li>Nothing recurses over the data, so a deeply nested value cannot overflow the Java stack.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.save;

import org.jspecify.annotations.NullMarked;
