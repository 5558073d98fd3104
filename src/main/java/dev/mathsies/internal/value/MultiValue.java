package dev.mathsies.internal.value;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.table.GlobalsView;
import dev.mathsies.internal.value.table.Table;
import java.util.Arrays;
import org.luaj.vm2.LuaInteger;
import org.luaj.vm2.LuaNil;
import org.luaj.vm2.LuaNumber;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/**
 * No values, or two or more. Every function returns a <em>multi-value</em>, which is a plain value if there is exactly
 * one result, and otherwise an instance of this class. Its array is never written to again.
 */
public final class MultiValue extends InternalValue {
    /** The only one with no values, since a snapshot's checksum shows which objects are the same. */
    public static final MultiValue EMPTY = new MultiValue(NOVALS);

    public final LuaValue[] items;

    private MultiValue(LuaValue[] items) {
        this.items = items;
    }

    /** A multi-value that takes over the array. */
    public static LuaValue of(LuaValue... items) {
        return items.length > 1 ? new MultiValue(items) : items.length == 1 ? items[0] : EMPTY;
    }

    /**
     * Two values. The array is filled before the object is made, because HotSpot omits write barriers only for stores
     * into the newest object.
     */
    public static LuaValue pair(LuaValue first, LuaValue second) {
        LuaValue[] items = {first, second};
        return new MultiValue(items);
    }

    /** A multi-value of the items from a 0-based index on. */
    public static LuaValue ofTail(LuaValue[] items, int from) {
        int count = items.length - from;
        if (count <= 1) {
            return count == 1 ? items[from] : EMPTY;
        }
        return new MultiValue(from == 0 ? items : tail(items, from));
    }

    /** The multi-value of so many items from a 0-based index on, which are copied. A negative count means none. */
    public static LuaValue ofRange(LuaValue[] items, int from, int count) {
        return count > 1 ? new MultiValue(copy(items, from, count)) : count == 1 ? items[from] : EMPTY;
    }

    /** The short cases are written out: HotSpot makes slow, bulky code for a loop that runs once or twice. */
    public static LuaValue[] copy(LuaValue[] items, int from, int count) {
        return switch (count) {
            case 0 -> NOVALS;
            case 1 -> new LuaValue[] {items[from]};
            case 2 -> new LuaValue[] {items[from], items[from + 1]};
            case 3 -> new LuaValue[] {items[from], items[from + 1], items[from + 2]};
            default -> copyMany(items, from, count);
        };
    }

    @NotInlined
    private static LuaValue[] copyMany(LuaValue[] items, int from, int count) {
        LuaValue[] copy = new LuaValue[count];
        System.arraycopy(items, from, copy, 0, count);
        return copy;
    }

    /** Stores so many of a multi-value's values in an array from an index on, with nil for those that it lacks. */
    @NotInlined
    public static void spread(LuaValue multiValue, LuaValue[] into, int from, int count) {
        if (count == 2) {
            into[from] = at(multiValue, 0);
            into[from + 1] = at(multiValue, 1);
        } else {
            for (int i = 0; i < count; i++) {
                into[from + i] = at(multiValue, i);
            }
        }
    }

    /** A copy of the items from a 0-based index on. */
    public static LuaValue[] tail(LuaValue[] items, int from) {
        return copy(items, from, Math.max(0, items.length - from));
    }

    public static LuaValue first(LuaValue multiValue) {
        if (multiValue instanceof MultiValue values) {
            return values.items.length == 0 ? NIL : values.items[0];
        }
        return multiValue;
    }

    /** The value at a 0-based index, or nil past the end. */
    public static LuaValue at(LuaValue multiValue, int index) {
        if (multiValue instanceof MultiValue values) {
            return index < values.items.length ? values.items[index] : NIL;
        }
        return index == 0 ? multiValue : NIL;
    }

    public static int count(LuaValue multiValue) {
        return multiValue instanceof MultiValue values ? values.items.length : 1;
    }

    /** The values of a multi-value, in an array that must not be written. */
    public static LuaValue[] array(LuaValue multiValue) {
        return multiValue instanceof MultiValue values ? values.items : new LuaValue[] {multiValue};
    }

    /** The list with its last item, a multi-value, spread in place. */
    public static LuaValue[] spreadLast(LuaValue[] list) {
        int fixed = list.length - 1;
        if (!(list[fixed] instanceof MultiValue rest)) {
            return list;
        }
        if (fixed == 0) {
            return rest.items;
        }
        LuaValue[] all = Arrays.copyOf(list, fixed + rest.items.length);
        System.arraycopy(rest.items, 0, all, fixed, rest.items.length);
        return all;
    }

    public static LuaValue[] prepend(LuaValue first, LuaValue[] rest) {
        LuaValue[] all = new LuaValue[rest.length + 1];
        all[0] = first;
        System.arraycopy(rest, 0, all, 1, rest.length);
        return all;
    }

    /** The multi-value with a value put before it. */
    public static LuaValue prefixed(LuaValue first, LuaValue multiValue) {
        return multiValue instanceof MultiValue values ? of(prepend(first, values.items)) : pair(first, multiValue);
    }

    /** The engine's form of a host's value: every number is a {@link Num}, and there is only one nil. */
    public static LuaValue canonical(LuaValue value) {
        if (value instanceof LuaNumber) {
            return value instanceof Num ? value : new Num(value.todouble());
        }
        if (value == null || value instanceof LuaNil) {
            return NIL;
        }
        return value instanceof GlobalsView view ? view.table() : value;
    }

    /** A host's values, copied, since its {@code Varargs} may alias something that changes. */
    public static LuaValue[] fromHost(Varargs varargs) {
        LuaValue[] items = new LuaValue[varargs.narg()];
        for (int i = 0; i < items.length; i++) {
            items[i] = canonical(varargs.arg(i + 1));
        }
        return items;
    }

    /**
     * A host's form of a value, and the reverse of {@link #canonical}. As in LuaJ, a whole number in int range is a
     * {@code LuaInteger}, and the table of globals is a {@code Globals}. Any other number stays a {@link Num}: LuaJ has
     * no -0, and its {@code LuaDouble} turns into text with only a float's digits.
     */
    public static LuaValue forHost(LuaValue value) {
        if (value instanceof Num number) {
            int whole = (int) number.value;
            return Double.doubleToRawLongBits(whole) == Double.doubleToRawLongBits(number.value)
                    ? LuaInteger.valueOf(whole)
                    : value;
        }
        return value instanceof Table table ? GlobalsView.standingFor(table) : value;
    }

    /** The first of some results, in a host's form. */
    public static LuaValue firstForHost(LuaValue multiValue) {
        return forHost(first(multiValue));
    }

    /** All the results, in a host's form. */
    public static Varargs toHost(LuaValue multiValue) {
        return multiValue instanceof MultiValue values ? toHost(values.items) : forHost(multiValue);
    }

    public static Varargs toHost(LuaValue[] items) {
        LuaValue[] converted = new LuaValue[items.length];
        for (int i = 0; i < items.length; i++) {
            converted[i] = forHost(items[i]);
        }
        return varargsOf(converted);
    }
}
