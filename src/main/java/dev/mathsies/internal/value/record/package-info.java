/**
 * How an object writes itself into a stored snapshot, and reads itself back.
 *
 * <p>A {@link Recordable} object becomes one <em>record</em> of a {@link RecordKind}. It writes to a {@link RecordOut}
 * first its <em>values</em>, which are what checksums and diffs look at, and then its <em>details</em>, such as
 * capacities, which only decide what it is charged. A static method of its class reads them from a {@link RecordIn} in
 * the same order. The package {@code snapshot} implements both interfaces.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>What a record holds is a stored format. Do not change it without a new version, and a reader for the old one.
 *   <li>Writing changes nothing and charges nothing. Its values are the same in both tiers.
 *   <li>A record may be forged. Its reader checks whatever the engine relies on, and calls {@link RecordIn#charge}
 *       before it allocates by a size that it has read.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.value.record;

import org.jspecify.annotations.NullMarked;
