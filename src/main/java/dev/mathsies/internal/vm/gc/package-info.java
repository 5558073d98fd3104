/**
 * What a script can observe of garbage collection: weak tables, finalisers, {@code collectgarbage} and the memory
 * limit.
 *
 * <p>The JVM frees the memory, but at no repeatable time. So the {@link Collector} has a marking pass of its own, which
 * the meter asks for after a counted amount of allocation or steps. A {@link Marker} is one such walk: it adds up the
 * size of all that the script can reach, and asks each {@link Traceable} object what it holds. The collector then
 * enforces the limit, clears weak entries and runs {@link Finalizers}. {@link HeapCount} answers
 * {@code collectgarbage("count")} between walks. The {@link CollectionSchedule} plans the next walk, and for a large mod
 * has a {@link GradualCount} take the place of most collections.
 *
 * <p>Three classes deal with memory that a script's own roots do not show. {@link StaleFeedback} finds what only inline
 * caches keep, {@link HostReferences} follows functions that Java may be keeping, and {@link HeapWatch} notices the
 * JVM's heap filling up.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 * <li>When a walk happens, and the bytes that it counts, depend only on what the script did, and not on the tier or the
 * JVM. What those three classes find is kept apart, and ends only a mod that is far past its limit.
 * <li>Nothing is swept after a walk that could not see every frame.
 * <li>A new walk clears the marks of the last, so a sweep must follow its own walk directly.
 * <li>A walk uses a work list and not recursion, since data may nest to any depth.
 * <li>Nothing here calls {@code System.gc()}, which would stop the whole game, and which a JVM may be told to ignore.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.vm.gc;

import org.jspecify.annotations.NullMarked;
