package dev.mathsies.internal.value.journal;

import dev.mathsies.internal.value.MutableNumber;
import org.luaj.vm2.LuaValue;

/**
 * Up to {@link #CAPACITY} writes of the commonest kinds: a number in a slot, and a slot that gets a new vector. They share arrays, which the journal uses again, so logging them allocates next to nothing.
 *
 * <p>A batch stands in the log where its first write does. That is safe because a table's writes come here only before any other change of that table covers them.
 */
final class Overwrites extends Change {
    private static final int CAPACITY = 128;

    /** A {@link MutableNumber}, or the slots of a table. */
    private final Object[] holders = new Object[CAPACITY];

    /** The number's stamp, or the index of the slot. */
    private final int[] places = new int[CAPACITY];

    private final int[] sinces = new int[CAPACITY];
    private final double[] numbers = new double[CAPACITY];

    /** Made anew each time, since storing a young reference in an old array is slow. */
    private LuaValue[] contents = LuaValue.NOVALS;

    private int count;

    Overwrites() {
        super(0);
    }

    boolean isFull() {
        return count == CAPACITY;
    }

    void clear() {
        count = 0;
        contents = LuaValue.NOVALS;
    }

    void add(MutableNumber number, int since) {
        numbers[count] = number.value;
        addPlace(number, number.stamp, since);
    }

    void add(LuaValue[] slots, int slot, int since) {
        if (contents.length == 0) {
            contents = new LuaValue[CAPACITY];
        }
        contents[count] = slots[slot];
        addPlace(slots, slot, since);
    }

    private void addPlace(Object holder, int place, int since) {
        // Frames write alike, so a batch that is used again mostly has this very holder already.
        if (holders[count] != holder) {
            holders[count] = holder;
        }
        places[count] = place;
        sinces[count++] = since;
    }

    @Override
    protected void swap() {
        for (int at = 0; at < count; at++) {
            int place = places[at];
            if (holders[at] instanceof MutableNumber number) {
                double present = number.value;
                places[at] = number.stamp;
                number.value = numbers[at];
                number.stamp = place;
                numbers[at] = present;
            } else {
                LuaValue[] slots = (LuaValue[]) holders[at];
                LuaValue present = slots[place];
                slots[place] = contents[at];
                contents[at] = present;
            }
        }
    }

    @Override
    boolean keepOlderThan(int epoch) {
        int kept = 0;
        for (int at = 0; at < count; at++) {
            if (sinces[at] < epoch) {
                holders[kept] = holders[at];
                places[kept] = places[at];
                sinces[kept] = sinces[at];
                numbers[kept] = numbers[at];
                if (contents.length > 0) {
                    contents[kept] = contents[at];
                }
                kept++;
            }
        }
        count = kept;
        return kept > 0;
    }
}
