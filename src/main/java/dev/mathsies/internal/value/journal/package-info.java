/**
 * The undo log behind snapshots.
 *
 * <p>A state's {@link Journal} divides time into <em>epochs</em>: a new one starts at each snapshot and each restore.
 * Every mutable object has a <em>stamp</em>, which is the epoch in which it was made or last logged. The write barrier
 * compares the two, and the first write in a later epoch logs a {@link Change} that holds the old contents. Going back
 * swaps those contents in place, so references from Java, inline caches and compiled code all stay valid. The same
 * change then holds the newer contents, and swapping it again goes forward. The snapshots are the {@link Revision}s of a
 * tree, whose edges are lists of changes.
 *
 * <p>Tables, numbers and vectors have changes of their own, for speed. Anything else is {@link Rewindable}. A large
 * object is logged a piece at a time, by {@link Pages}. {@link Tracked} supplies a stamp to an object that has none, and
 * {@link WeakEdits} serves objects that the log must not keep alive.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>Whatever a script can observe, through its step and byte counts too, is logged before it changes. A cache is
 *       either logged or has no effect on those counts.
 *   <li>Logging and swapping charge nothing, and run no Lua code.
 *   <li>A stamp of 0 is always safe. A new object gets the current epoch, or else the log would keep all garbage.
 *   <li>A swap exchanges the stamp along with the contents.
 *   <li>The epoch is 0 while no snapshot is open, so the barrier then never fires.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.value.journal;

import org.jspecify.annotations.NullMarked;
