/**
 * Turns a state into the bytes of a snapshot and back, and sums and compares such bytes. Snapshots in memory need none
 * of this: they are the {@code Journal}'s. {@code docs/snapshots.md} describes the format.
 *
 * <p>{@link StateCapture} walks a state and writes a record for each object, through an {@link ImageWriter}. The result is an
 * {@link Image}: immutable bytes that belong to no state, and that an {@link EntryCursor} reads. {@link ImageChecksum}
 * and {@link ImageDiff} need only an image, and word their paths with {@link Route}. {@link Rebuild} puts an image into
 * a state, after {@link Pairing} has chosen which of the state's objects to refill, so that Java's references stay
 * valid. {@link CodeRecords} and {@link StringRecords} store functions and strings, and {@link RootRecord} what belongs
 * to the state as a whole. Other objects write and read their own records: see the package {@code value.record}.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>A snapshot that an earlier release stored must still open.
 *   <li>Capturing changes nothing and charges nothing, since it may be looking at an earlier revision.
 *   <li>The bytes may be forged. They hold source and never instructions, and they only name Java functions, which
 *       are looked up in the mod's own {@code Catalogue}.
 *   <li>A refusal is a {@code SaveRefusal}, after which the journal has put the state back.
 *   <li>No walk recurses over the data.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.snapshot;

import org.jspecify.annotations.NullMarked;
