package dev.mathsies.internal.border;

import dev.mathsies.internal.text.Bytes;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * What every peer knows of a Java value, down to some depth. Keys are compared by their components, in turn.
 *
 * @param type LuaJ's number for the type that the value has in Lua
 * @param number a number, or 1 for true
 * @param integer a number's exact value as a long, which tells apart ids that round to one double
 * @param text a string, or for a {@code Comparable} the name of the class that it can be compared with
 * @param parts an object's fields, or a container's items
 */
record SortKey(
        int type,
        double number,
        long integer,
        LuaString text,
        @Nullable Comparable<Object> comparable,
        List<SortKey> parts)
        implements Comparable<SortKey> {

    static SortKey ofNumber(int type, double number, long integer) {
        return new SortKey(type, number, integer, LuaValue.EMPTYSTRING, null, List.of());
    }

    static SortKey ofNumber(double number) {
        return ofNumber(LuaValue.TNUMBER, number, (long) number);
    }

    static SortKey ofText(LuaString text) {
        return new SortKey(LuaValue.TSTRING, 0, 0, text, null, List.of());
    }

    static SortKey ofParts(int type, List<SortKey> parts) {
        return new SortKey(type, 0, 0, LuaValue.EMPTYSTRING, null, parts);
    }

    @Override
    public int compareTo(SortKey other) {
        int order = Integer.compare(type, other.type);
        order = order != 0 ? order : Double.compare(number, other.number);
        order = order != 0 ? order : Long.compare(integer, other.integer);
        order = order != 0 ? order : Bytes.compare(text, other.text);
        if (order == 0 && comparable != null && other.comparable != null) {
            order = comparable.compareTo(other.comparable);
        }
        for (int i = 0; order == 0 && i < Math.min(parts.size(), other.parts.size()); i++) {
            order = parts.get(i).compareTo(other.parts.get(i));
        }
        return order != 0 ? order : Integer.compare(parts.size(), other.parts.size());
    }
}
