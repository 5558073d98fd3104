package dev.mathsies.internal.value.table;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * A Lua table: an {@link ArrayPart} and a {@link SlotPart}.
 *
 * <p>{@code lookup} and {@code store} ignore metamethods, and take only {@link MultiValue#canonical} values.
 */
public final class Table extends IterablePart {
    static final int LONGEST_INDEX_CHAIN = 100;
    private static final int SHORT_GAP = 64;
    private static final int GAP_SAMPLES = 48;
    private static final int KEYS_PER_SAMPLING = 16;

    /**
     * With fewer integer keys than this, the array part grows only when they are as dense as LuaJIT requires. A small
     * table with holes thus has the same length as it has there.
     */
    private static final int MANY_KEYS = 256;

    /** A table with this many holes is not a list, so no script should be relying on its length. */
    private static final int MANY_HOLES = 8;

    public @Nullable LuaTable metatable;

    public Table(ShapeTree tree) {
        this(tree.root, NOVALS);
    }

    /** A record that takes over its slots. */
    public Table(Shape shape, LuaValue[] slots) {
        super(shape, slots);
    }

    /** A list that takes over the array. */
    public static Table listOf(ShapeTree tree, LuaValue[] items) {
        Table table = new Table(tree);
        table.adopt(items);
        return table;
    }

    /** A list that takes over an array with no number, boolean or nil in it. */
    public static Table listOfObjects(ShapeTree tree, LuaValue[] items) {
        Table table = new Table(tree);
        table.array = items;
        table.length = items.length;
        return table;
    }

    /** A list that takes over an array of at least one {@link NanBoxing} number. */
    public static Table listOf(ShapeTree tree, double[] numbers) {
        Table table = new Table(tree);
        table.numbers = numbers;
        table.length = numbers.length;
        return table;
    }

    @Override
    Table table() {
        return this;
    }

    /** The length without metamethods. */
    public int border() {
        LuaJitLayout layout = layout();
        return layout == null ? length : Borders.search(this, layout);
    }

    /** Whether the positive indices that have values are exactly those from 1 to the length. */
    boolean isWholeList() {
        return holes == 0 && shape.indexKeys == 0;
    }

    /**
     * Ends a constructor, so that any holes give the length that they give in LuaJIT.
     *
     * @param sizes from {@link LuaJitLayout#packSizes}; 0 does nothing
     * @param lastIndex where the constructor's last list item went, nil or not
     */
    public void finishConstructor(int sizes, int lastIndex) {
        if (sizes != 0 && !isWholeList()) {
            beforeHeader();
            Borders.afterConstructor(this, sizes, lastIndex);
        }
    }

    /** Gives a table that has been rebuilt the layout that it had. */
    public void restoreLayout(@Nullable LuaJitLayout layout) {
        beforeHeader();
        setLayout(isWholeList() ? null : layout);
    }

    public LuaValue lookup(LuaValue key) {
        if (key instanceof Num number) {
            return lookup(number.value);
        }
        return valueIn(shape.find(key));
    }

    public LuaValue lookup(LuaString key) {
        return valueIn(shape.find(key));
    }

    public LuaValue lookup(double key) {
        int index = (int) key;
        return index == key ? lookup(index) : valueIn(shape.find(key));
    }

    public LuaValue lookup(int index) {
        LuaValue item = itemAt(index);
        if (item != null) {
            return item;
        }
        return index > 0 && shape.indexKeys == 0 ? NIL : valueIn(shape.find(index));
    }

    /** {@link #numberAt} that also finds a number at 0. */
    public double numberFromZero(int index) {
        if (index != 0) {
            return numberAt(index);
        }
        return zeroContent() instanceof MutableNumber cell ? cell.value : Double.NaN;
    }

    /**
     * {@link #plainItem} for items that are not packed, except that a number at 0 comes in its {@link MutableNumber}.
     */
    public @Nullable LuaValue plainReference(int index) {
        LuaValue item = referenceAt(index);
        return item != null || isPacked() ? item : besideItems(index);
    }

    /** The value at an index, which may be 0 or absent; null if it takes a search or a metatable to say. */
    public @Nullable LuaValue plainItem(int index) {
        LuaValue item = itemAt(index);
        LuaValue content = item != null ? item : besideItems(index);
        return content == null ? null : MutableNumber.unwrap(content);
    }

    /** Whether {@link #plainItem} is nil. */
    public boolean plainlyLacks(int index) {
        boolean noItem = index <= 0 || index > length || isHole(index - 1);
        return noItem && besideItems(index) == NIL;
    }

    private @Nullable LuaValue besideItems(int index) {
        LuaValue content = index == 0 ? zeroContent() : null;
        boolean absent = index > 0 ? shape.indexKeys == 0 : index == 0 || !shape.hasNegativeKey;
        return content == null && absent && metatable == null ? NIL : content;
    }

    private @Nullable LuaValue zeroContent() {
        return shape.zeroSlot < 0 ? null : slots[shape.zeroSlot];
    }

    /** {@link #replaceNumber} that also overwrites a number at 0. */
    public boolean replaceFromZero(int index, double value) {
        if (index == 0 && zeroContent() instanceof MutableNumber cell && !shape.watched) {
            cell.value = value;
            return true;
        }
        return replaceNumber(index, value);
    }

    /**
     * Stores a value within the packed items, which may fill or make a hole. Returns false if that needs {@code store}.
     */
    public boolean storeAmongPacked(int index, LuaValue value) {
        return isPacked() && NanBoxing.accepts(value) && storePacked(index, pack(value));
    }

    public boolean storeAmongPacked(int index, double value) {
        return isPacked() && storePacked(index, NanBoxing.encode(value));
    }

    private boolean storePacked(int index, double packed) {
        if (index <= 0 || index > length) {
            return false;
        }
        boolean wasHole = NanBoxing.isHole(numbers[index - 1]);
        boolean isHole = NanBoxing.isHole(packed);
        if ((wasHole && (!takesNewKeys() || index <= shape.firstItem))
                || (isHole && (index == length || index <= shape.greatestIndex))
                || (layout() != null && (holes <= 1 || !isUnobserved(index)))) {
            return false;
        }
        holes += (isHole ? 1 : 0) - (wasHole ? 1 : 0);
        numbers[index - 1] = packed;
        return true;
    }

    /** True only if the value for a key is nil, and finding that out is not charged. */
    public boolean surelyLacks(LuaValue key) {
        return isFreeToFind(key) && lookup(key) == NIL;
    }

    /** Whether the value at an index is nil. */
    public boolean lacks(int index) {
        return (holes == 0 && index > 0 && index <= length + 1) ? index > length : lacksAfterSearch(index);
    }

    @NotInlined
    private boolean lacksAfterSearch(int index) {
        return lookup(index) == NIL;
    }

    /**
     * The content of the slot for a key, in this table or along a chain of {@code __index} tables. It is nil if no
     * table has the key, and null if only the general path can tell, as when an {@code __index} is a function.
     */
    public @Nullable LuaValue inherited(LuaString key, long filterBits) {
        Table table = this;
        for (int hops = 0; hops < LONGEST_INDEX_CHAIN; hops++) {
            if ((table.shape.filter & filterBits) == filterBits) {
                int slot = table.shape.find(key);
                if (slot >= 0 && table.slots[slot] != null) {
                    return table.slots[slot];
                }
            }
            if (!(table.metatable instanceof Table meta)) {
                return table.metatable == null ? NIL : null;
            }
            LuaValue handler = meta.indexHandler();
            if (!(handler instanceof Table parent)) {
                return handler == null ? NIL : null;
            }
            table = parent;
        }
        return null;
    }

    /** The content of the {@code __index} slot. */
    public @Nullable LuaValue indexHandler() {
        return shape.indexSlot < 0 ? null : slots[shape.indexSlot];
    }

    /** The table that is this one's {@code __index}, or null. */
    public @Nullable Table parent() {
        return metatable instanceof Table meta && meta.indexHandler() instanceof Table parent ? parent : null;
    }

    /** Whether the metatable holds this {@code __call} and nothing else, as that of a Mathsies module does. */
    public boolean hasOnlyCallHandler(LuaValue handler) {
        return metatable instanceof Table meta
                && meta.shape.count == 1
                && meta.slots[0] == handler
                && meta.shape.callSlot == 0;
    }

    /** True only if the metatable surely lacks the key that has these {@link Shape#filterBits}. */
    public boolean lacksHandler(long filterBits) {
        return metatable == null || (metatable instanceof Table meta && (meta.shape.filter & filterBits) != filterBits);
    }

    /** False only if it surely lacks the key that has these {@link Shape#filterBits}. */
    public boolean mayHave(long filterBits) {
        return (shape.filter & filterBits) == filterBits;
    }

    /** Whether a store of a valid key is sure to do no more than store. */
    public boolean storesPlainly() {
        return takesNewKeys() && hasRoom() && !shape.isWatched();
    }

    /** True only if there is surely no {@code __newindex}. */
    public boolean takesNewKeys() {
        return metatable == null || (metatable instanceof Table meta && meta.shape.newindexSlot < 0);
    }

    public void store(LuaValue key, LuaValue value) {
        if (key instanceof Num number) {
            store(number.value, value);
        } else if (key == NIL) {
            throw new Failure("table index is nil");
        } else {
            storeSlot(key, slotOf(key), value, true);
        }
    }

    /** Stores under a key that is a constant of the program, and so likely to be one field of a record. */
    public void storeField(LuaString key, LuaValue value) {
        storeSlot(key, shape.find(key), value, false);
    }

    /** Stores under a raw name. */
    public void storeField(String name, LuaValue value) {
        storeField(Bytes.ofRaw(name), value);
    }

    public void store(double key, LuaValue value) {
        int index = (int) key;
        if (index == key) {
            store(index, value);
        } else if (Double.isNaN(key)) {
            throw new Failure("table index is NaN");
        } else {
            storeSlot(new Num(key), shape.find(key), value, true);
        }
    }

    @NotInlined
    public void store(int index, LuaValue value) {
        if (layout() != null || (index > length + 1 && value != NIL)) {
            storeWithHoles(index, value);
        } else {
            storeAtIndex(index, value);
        }
    }

    @NotInlined
    private void storeWithHoles(int index, LuaValue value) {
        beforeHeader();
        Borders.beforeStore(this, index, value != NIL);
        storeAtIndex(index, value);
        restoreLayout(layout());
    }

    private void storeAtIndex(int index, LuaValue value) {
        if (index > 0 && index <= length) {
            setItem(index, value);
            if (value == NIL && index <= shape.greatestIndex) {
                // The array part may shrink past it, and cursorOf must not then find a slot that it once had.
                forgetKey(index);
            }
            if (shape.firstItem > 0 && (value != NIL || length == 0)) {
                shape.firstItem = Math.min(shape.firstItem, Math.min(index - 1, length));
            }
        } else if (index == length + 1 && value != NIL && holes <= 64 && shape.indexKeys == 0) {
            extend(index, value);
        } else {
            storeBeyondArray(index, value);
        }
    }

    private void forgetKey(int index) {
        int slot = shape.find(index);
        if (slot >= 0) {
            beforeSlot(slot);
            shape.keys[slot] = null;
        }
    }

    /** Appends a packed number if the index is just past the end and there is room, or else returns false. */
    public boolean appendNumber(int index, double value) {
        if (index == length + 1
                && index <= numbers.length
                && holes <= 64
                && shape.indexKeys == 0
                && isUnobserved(index)) {
            beforeItem(index);
            numbers[length++] = NanBoxing.encode(value);
            return true;
        }
        return false;
    }

    /** {@link #appendNumber} for any value. */
    public boolean append(int index, LuaValue value) {
        if (index != length + 1 || value == NIL || holes > 64 || shape.indexKeys != 0 || !isUnobserved(index)) {
            return false;
        }
        beforeItem(index);
        if (index <= array.length) {
            array[length++] = value;
            return true;
        }
        if (index <= numbers.length && NanBoxing.accepts(value)) {
            numbers[length++] = pack(value);
            return true;
        }
        return false;
    }

    @NotInlined
    private void storeBeyondArray(int index, LuaValue value) {
        int slot = shape.find(index);
        boolean fresh = value != NIL && (slot < 0 || slots[slot] == null);
        if (fresh && index == length + 1 && holes > 64 && holes > length - length / 4) {
            // A queue leaves ever more holes behind it, so its items move to the slots. Moving back needs a higher
            // density than this, which stops a table from switching repeatedly.
            moveItemsToSlots();
            storeSlot(new Num(index), shape.find(index), value, true);
            shape.indexKeys++;
        } else if (fresh && index > 0 && (index == length + 1 || (!isBeingVisited(slot) && isWorthGrowingTo(index)))) {
            growOverSlots(index, value);
        } else {
            boolean removed = value == NIL && slot >= 0 && slots[slot] != null;
            storeSlot(new Num(index), slot, value, true);
            if (index > 0 && (fresh || removed)) {
                shape.indexKeys += fresh ? 1 : -1;
            }
        }
    }

    /** Whether the keys are dense enough for the array part to grow to an index. */
    @NotInlined
    private boolean isWorthGrowingTo(int index) {
        int gap = index - length;
        if (holes >= MANY_HOLES && gap <= SHORT_GAP && length - holes >= index / 4) {
            return true;
        }
        if (shape.indexKeys < 4
                || gap > 2L * shape.indexKeys + (shape.indexKeys < MANY_KEYS ? 0 : shape.indexKeys / 4)) {
            return false;
        }
        if (gap <= SHORT_GAP) {
            return true;
        }
        // The keys may all be far away. Setting and removing one index would then cross the whole gap each time.
        return shape.indexKeys % KEYS_PER_SAMPLING == 0
                && (seemsWellFilled(gap) || (lookup(index + 1) != NIL && lookup(index + gap / 4) != NIL));
    }

    /** Samples the indices after the array part, at places that no stride lines up with. */
    private boolean seemsWellFilled(int gap) {
        int found = 0;
        for (int sample = 1; sample <= GAP_SAMPLES && found >= sample / 4 - 1; sample++) {
            int offset = (int) ((Integer.toUnsignedLong(sample * Shape.GOLDEN_RATIO) * gap) >>> Integer.SIZE);
            found += lookup(length + 1 + offset) == NIL ? 0 : 1;
        }
        return found > GAP_SAMPLES / 4;
    }

    /** Extends the array part to an index, taking in the slots up to it and those that follow without a gap. */
    @NotInlined
    private void growOverSlots(int index, LuaValue value) {
        int oldLength = length;
        accountant().noteWork(index - oldLength);
        extend(index, value);
        for (int key = oldLength + 1; shape.indexKeys > 0; key++) {
            int slot = shape.find(key);
            LuaValue content = slot < 0 ? null : slots[slot];
            if (content != null) {
                beforeSlot(slot);
                slots[slot] = null;
                shape.indexKeys--;
                if (key < index) {
                    setItem(key, MutableNumber.unwrap(content));
                } else {
                    extend(key, MutableNumber.unwrap(content));
                }
            } else if (key > index) {
                break;
            }
        }
    }

    /** Leaves in the array part only the items before its first hole. */
    private void moveItemsToSlots() {
        accountant().noteWork(length);
        int kept = 0;
        while (!isHole(kept)) {
            kept++;
        }
        for (int index = kept + 1; index <= length; index++) {
            LuaValue item = itemAt(index);
            if (item != null) {
                storeSlot(new Num(index), shape.find(index), item, true);
                shape.indexKeys++;
            }
        }
        truncate(kept);
        if (shape.firstItem > 0) {
            shape.firstItem = 0;
        }
    }

    /** Stores the values of a constructor from an index on. Nils among them are holes in the array part. */
    public void storeList(int first, LuaValue[] values) {
        beforeHeader();
        setLayout(null);
        int last = values.length - 1;
        while (last >= 0 && values[last] == NIL) {
            last--;
        }
        if (last >= 0 && first + last > length) {
            storeAtIndex(first + last, NIL);
            growOverSlots(first + last, values[last]);
        }
        for (int i = 0; i < values.length; i++) {
            storeAtIndex(first + i, values[i]);
        }
    }

    /** {@link #storeList(int, LuaValue[])}, and then {@link #finishConstructor}. */
    public void storeList(int first, LuaValue[] values, int sizes) {
        storeList(first, values);
        finishConstructor(sizes, values.length == 0 ? 0 : first + values.length - 1);
    }

    /** Adds an absent key to the slots even where the array part would take it in, as rebuilding a table needs. */
    public void storeOutsideArray(LuaValue key, LuaValue value) {
        storeSlot(key, shape.find(key), value, true);
        if (key instanceof Num number && number.isint() && number.value > 0) {
            shape.indexKeys++;
        }
    }

    /** Gives the table a shape of its own with room for this many keys: right for a module, which is built once. */
    public void reserveKeys(int capacity) {
        rebuild(capacity);
    }

    /** Makes room for items in an empty array part. */
    public void reserveItems(int capacity) {
        if (length == 0 && capacity > capacity()) {
            dropItems();
            resize(Math.min(capacity, MOST_ITEMS), true);
        }
    }

    /** From now on each store of a key outside the array part is reported to the accountant. */
    public void watch() {
        rebuild(0);
        shape.watched = true;
    }

    /** Removes every key, and keeps the metatable. */
    public void clear() {
        dropItems();
        setLayout(null);
        if (shape.watched) {
            accountant().noteWatchedWrite();
        }
        shape = shape.tree.root;
        slots = NOVALS;
    }

    /** The bytes that the table holds for itself, without its keys and values. */
    public long ownSize() {
        long size = Sizes.TABLE + 8L * numbers.length + (long) Sizes.REFERENCE * (array.length + slots.length);
        LuaJitLayout layout = layout();
        size += layout == null ? 0 : layout.ownSize();
        if (!shape.shared) {
            size += Sizes.TABLE + (long) Sizes.KEY * slots.length;
            for (int slot = 0; slot < shape.count; slot++) {
                // A removed key stays until the next rebuild.
                if (slots[slot] == null && shape.keys[slot] instanceof LuaString removed) {
                    size += Sizes.STRING + removed.m_length;
                }
            }
        }
        return size;
    }
}
