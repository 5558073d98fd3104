/**
 * Lua tables.
 *
 * <p>A {@link Table} is a single object, so that a field or an item is one load away. Its code is split over a chain of
 * superclasses, each with one job. {@link LuaTableAdapter} overrides the methods of LuaJ's {@code LuaTable}, which is
 * how hosts use a table. {@link ArrayPart} holds the keys from 1 to the length, and keeps them unboxed in a
 * {@code double[]} ("packed", see {@link NanBoxing}) while all the values are numbers or booleans. {@link SlotPart}
 * holds every other key. {@link IterablePart} goes through both. {@code Table} itself decides which part a key
 * belongs in.
 *
 * <p>The slot part stores only values. Its keys are in a {@link Shape}, which other engines call a hidden class.
 * Records that are built in the same way share one shape from the state's {@link ShapeTree}, so an inline cache can
 * compare the shape and then load a known slot. A table that is used as a map gets a private shape, which is an
 * insertion-ordered hash table.
 *
 * <p>A list without holes has the length of its array part. One with holes may also have a {@link LuaJitLayout}, which
 * follows where LuaJIT would keep its keys, so that {@link Borders} can give it LuaJIT's length. That never affects
 * which part really holds a key. So {@code border} is what a script sees, and {@code lastItem} is where the array part
 * ends; with holes, either may be the greater.
 *
 * <p>A host may also hand the engine one of LuaJ's own tables. Code that may meet either kind goes through
 * {@link Tables}. {@link GlobalsView} shows a table to a host as LuaJ's {@code Globals}.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>The order of {@code pairs} and the result of {@code #} are released behaviour, and they decide the checksums of
 *       saves. They depend only on what the script did: never on a hash, a capacity or the tier that ran it.
 *   <li>Only a table with holes has a layout, and a save carries it. Every store that the layout must see takes the
 *       general path.
 *   <li>Within one shape a slot never changes its key. Whatever renumbers the slots must give the table another shape,
 *       because that is all that inline caches check.
 *   <li>A slot owns its {@code MutableNumber}, which must be unwrapped before the value goes anywhere else.
 *   <li>A fast path that returns false or null has changed nothing that a script can see, so its caller can take the
 *       general path.
 *   <li>Growth, and work that is not constant, are reported to the {@code Accountant}, by the same amounts in both
 *       tiers.
 *   <li>Every change comes after a call of {@link WriteBarrier}. Most methods make that call, but these leave it to
 *       their caller, so that compiled code can do without: {@code replaceNumber}, {@code replaceNumberInSlot},
 *       {@code replaceFromZero}, {@code replaceBoolean}, {@code storeAmongPacked} and the two that end in
 *       {@code WithObject}.
 *   <li>A table takes 56 bytes, with no padding to spare. One more field would cost every table eight bytes.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.value.table;

import org.jspecify.annotations.NullMarked;
