package dev.mathsies.internal.value.table;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.Accountant;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Sizes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/**
 * The half of a {@link Table} that holds the keys from 1 to its length. A hole is an index in that range whose value is
 * nil, and the last index is never one.
 *
 * <p>While all the values are numbers or booleans, the items are <em>packed</em>: they are stored in {@code numbers},
 * encoded by {@link NanBoxing}. Otherwise they are in LuaJ's {@code array}, with null for a hole. Whichever of the two
 * arrays is not in use is empty, and spare capacity is filled with holes, so one bounds check finds an item.
 */
public abstract class ArrayPart extends WriteBarrier {
    private static final double[] NO_NUMBERS = {};

    /**
     * While the items are packed, {@code array} is empty. It is this particular empty array once they have included a
     * boolean, which saves every table a field for the flag.
     */
    private static final LuaValue[] NO_REFERENCES_BUT_BOOLEANS = {};

    /** LuaJIT's limit, which also keeps doubling from overflowing. */
    static final int MOST_ITEMS = 1 << 27;

    /** Compiled code reads this, and overwrites numbers with numbers. */
    public double[] numbers = NO_NUMBERS;

    int length;
    int holes;

    ArrayPart() {}

    abstract Accountant accountant();

    /** What decides the length of a list with holes, or null; see {@link Borders}. */
    public final @Nullable LuaJitLayout layout() {
        // A field of our own would make every table larger, and a Table keeps its metatable elsewhere.
        Object held = m_metatable;
        return (LuaJitLayout) held;
    }

    final void setLayout(@Nullable LuaJitLayout layout) {
        m_metatable = layout;
    }

    /** Whether a store at an index from 1 means nothing to the layout. */
    final boolean isUnobserved(int index) {
        LuaJitLayout layout = layout();
        return layout == null || index < layout.arraySize();
    }

    /** The last index of the array part. */
    public final int lastItem() {
        return length;
    }

    /** The number at an index, or NaN if there is anything else. */
    public final double numberAt(int index) {
        double[] items = numbers;
        int at = index - 1;
        return at >= 0 && at < items.length ? items[at] : Double.NaN;
    }

    /** The item at an index, or null if there is none or the items are packed. */
    public final @Nullable LuaValue referenceAt(int index) {
        LuaValue[] items = array;
        int at = index - 1;
        return at >= 0 && at < items.length ? items[at] : null;
    }

    /** The length, if every item is known to be a packed number; otherwise 0. */
    public final int plainNumbers() {
        return holes == 0 && array == NOVALS ? length : 0;
    }

    /** The packed form of an item that is about to be stored. */
    final double pack(LuaValue value) {
        if (value instanceof LuaBoolean && array != NO_REFERENCES_BUT_BOOLEANS) {
            array = NO_REFERENCES_BUT_BOOLEANS;
        }
        return NanBoxing.encode(value);
    }

    /** The array of items that are not packed, which compiled code reads directly. */
    public final LuaValue[] references() {
        return array;
    }

    /** The item at an index, or null. */
    public final @Nullable LuaValue itemAt(int index) {
        int at = index - 1;
        if (at >= 0 && at < array.length) {
            return array[at];
        }
        return at >= 0 && at < numbers.length ? NanBoxing.decode(numbers[at]) : null;
    }

    public final boolean isPacked() {
        return numbers.length > 0;
    }

    /** Overwrites one packed number with another. In any other case it does nothing and returns false. */
    public final boolean replaceNumber(int index, double value) {
        double[] items = numbers;
        int at = index - 1;
        if (at >= 0 && at < items.length && NanBoxing.isNumber(items[at]) && NanBoxing.isNumber(value)) {
            items[at] = value;
            return true;
        }
        return false;
    }

    /**
     * Overwrites an existing item with a value that is not nil and that fits the array in use, or else returns false.
     */
    public final boolean replaceItem(int index, LuaValue value) {
        int at = index - 1;
        if (at < 0 || value == NIL) {
            return false;
        }
        beforeItem(index);
        if (at < array.length && array[at] != null) {
            noteReplacement(array[at], value);
            array[at] = value;
            return true;
        }
        if (at < numbers.length && !NanBoxing.isHole(numbers[at]) && NanBoxing.accepts(value)) {
            numbers[at] = pack(value);
            return true;
        }
        return false;
    }

    /** {@link #replaceItem} for what is not a number, a boolean or nil. */
    public final boolean replaceItemWithObject(int index, LuaValue value) {
        LuaValue[] items = array;
        int at = index - 1;
        if (at >= 0 && at < items.length && items[at] != null) {
            noteReplacement(items[at], value);
            items[at] = value;
            return true;
        }
        return false;
    }

    /**
     * Making a vector is not charged, since most die at once. It is charged here, when a table keeps it in place of a
     * value of another class.
     */
    final void noteReplacement(@Nullable LuaValue old, LuaValue value) {
        if (value instanceof LuaUserdata && (old == null || old.getClass() != value.getClass())) {
            accountant().noteAllocation(Sizes.MATRIX);
        }
    }

    /** The item at an index if it is a packed boolean, or null. */
    public final @Nullable LuaValue booleanAt(int index) {
        return NanBoxing.decodeBoolean(numberAt(index));
    }

    /** Overwrites an item with a boolean if the packed items already allow booleans, or else returns false. */
    public final boolean replaceBoolean(int index, LuaValue value) {
        double[] items = numbers;
        int at = index - 1;
        if (at >= 0 && at < items.length && !NanBoxing.isHole(items[at]) && array == NO_REFERENCES_BUT_BOOLEANS) {
            items[at] = NanBoxing.encodeBoolean(value);
            return true;
        }
        return false;
    }

    final boolean isHole(int at) {
        return isPacked() ? NanBoxing.isHole(numbers[at]) : array[at] == null;
    }

    /** Sets an index from 1 to the length. */
    final void setItem(int index, LuaValue value) {
        beforeItem(index);
        int at = index - 1;
        if (isHole(at)) {
            holes--;
        }
        write(at, value);
        if (value == NIL) {
            holes++;
            dropTrailingHoles();
        }
    }

    /** Makes the array part longer, with holes up to its new last item, which is not nil. */
    final void extend(int index, LuaValue value) {
        if (index > capacity()) {
            if (index > MOST_ITEMS) {
                throw new Failure("table overflow");
            }
            int capacity = Math.max(index, Math.min(MOST_ITEMS, Math.max(4, capacity() * 2)));
            resize(capacity, length == 0 ? NanBoxing.accepts(value) : isPacked());
        }
        beforeItem(index);
        holes += index - length - 1;
        length = index;
        write(index - 1, value);
    }

    final void dropTrailingHoles() {
        while (length > 0 && isHole(length - 1)) {
            length--;
            holes--;
        }
    }

    final int capacity() {
        return array.length + numbers.length;
    }

    /** Changes the capacity. It may switch between packed and unpacked storage only while there are no items. */
    @NotInlined
    final void resize(int capacity, boolean packed) {
        beforeChange();
        accountant().noteAllocation(16 + (long) capacity * Sizes.ITEM);
        if (packed) {
            array = isPacked() ? array : NOVALS;
            numbers = NanBoxing.grow(numbers, capacity);
        } else {
            array = Arrays.copyOf(array, capacity);
            numbers = NO_NUMBERS;
        }
    }

    /** Keeps only the first items, among which there is no hole. */
    final void truncate(int count) {
        beforeChange();
        if (isPacked()) {
            numbers = Arrays.copyOf(numbers, count);
        } else {
            array = Arrays.copyOf(array, count);
        }
        length = count;
        holes = 0;
    }

    final void dropItems() {
        beforeChange();
        array = NOVALS;
        numbers = NO_NUMBERS;
        length = 0;
        holes = 0;
    }

    final void setArrays(LuaValue[] references, double[] packed) {
        array = references;
        numbers = packed;
    }

    /** Takes over the items of a constructor, which may include nils. */
    final void adopt(LuaValue[] items) {
        boolean packed = true;
        for (int at = 0; at < items.length; at++) {
            packed &= NanBoxing.accepts(items[at]);
        }
        if (packed) {
            numbers = new double[items.length];
        } else {
            array = items;
        }
        for (int at = 0; at < items.length; at++) {
            LuaValue item = items[at];
            if (packed) {
                numbers[at] = pack(item);
            }
            if (item == NIL) {
                items[at] = null;
                holes++;
            }
        }
        length = items.length;
        if (holes > 0) {
            dropTrailingHoles();
        }
    }

    /** Moves {@code count} items, which must all be within the length, by one place or more. */
    public final void shiftItems(int from, int to, int count) {
        beforeItems(to, count);
        Object items = isPacked() ? numbers : array;
        System.arraycopy(items, from - 1, items, to - 1, count);
    }

    /** Whether one more key surely cannot make the table overflow. */
    public final boolean hasRoom() {
        return length < MOST_ITEMS / 2;
    }

    /** Whether there are holes in the array part, or perhaps before the table's border. */
    public final boolean hasHoles() {
        return holes > 0 || layout() != null;
    }

    private void write(int at, LuaValue value) {
        if (isPacked()) {
            if (NanBoxing.accepts(value)) {
                numbers[at] = pack(value);
                return;
            }
            boxItems();
        }
        if (at < length - 1 || array[at] != null) {
            noteReplacement(array[at], value);
        }
        array[at] = value == NIL ? null : value;
    }

    @NotInlined
    private void boxItems() {
        beforeChange();
        accountant().noteAllocation((long) numbers.length * Sizes.ITEM);
        LuaValue[] items = new LuaValue[numbers.length];
        for (int at = 0; at < length; at++) {
            items[at] = NanBoxing.decode(numbers[at]);
        }
        array = items;
        numbers = NO_NUMBERS;
    }
}
