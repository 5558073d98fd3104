package dev.mathsies.internal.syntax;

import dev.mathsies.internal.value.table.LuaJitLayout;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * Works out the sizes that LuaJIT gives the table of a constructor, which decide its length if it has holes.
 *
 * <p>A constructor without constants gets room for exactly its fields. One with constants is copied from a template,
 * which LuaJIT's parser fills as it goes, and which so grows by powers of two. That is why {@code #{1, nil, 3}} is 1,
 * and yet 3 when the same values come from variables.
 */
final class LuaJitSizes {
    private static final int LEAST_ITEMS = 2;

    /** LuaJIT's instruction has no room for a greater count, so a longer list grows as it is filled. */
    private static final int MOST_EXACT_ITEMS = 2045;

    private final BitSet inTemplate = new BitSet();
    private @Nullable LuaJitLayout template;
    private int templateFields;
    private int items;
    private int keys;
    private boolean hasArray;

    private LuaJitSizes() {}

    /** The {@link LuaJitLayout#packSizes} of a constructor, or 0 if it can have no holes or is no list. */
    static int of(List<Expr> fields) {
        for (int i = 0; i < fields.size(); i++) {
            if (mayLeaveHole(fields.get(i))) {
                return new LuaJitSizes().measure(fields);
            }
        }
        return 0;
    }

    /** For a constructor too long to be at hand all at once. Its template is taken to be well filled. */
    static int ofLong(int items, int keys) {
        return items == 0 ? 0 : LuaJitLayout.packSizes(LuaJitLayout.roomFor(items) + 1, keys);
    }

    /** Lua 5.2 has no templates. It rounds the number of items up to four significant bits, and a final call adds just enough. */
    static int inLua52(List<Expr> fields, int items, int keys) {
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).kind == Expr.PAGE || mayLeaveHole(fields.get(i))) {
                int unit = Math.max(1, Integer.highestOneBit(items) / 8);
                int room = (items + unit - 1) / unit * unit;
                return keys > LuaJitLayout.MOST_NODES
                        ? 0
                        : LuaJitLayout.packSizes(room == 0 ? 0 : room + 1, keys) | LuaJitLayout.GROWS_EXACTLY;
            }
        }
        return 0;
    }

    private static boolean mayLeaveHole(Expr field) {
        if (field.left != null) {
            return !field.left().isString();
        }
        Expr value = field.right();
        return value.kind == Expr.CONSTANT
                ? value.value == LuaValue.NIL
                : value.kind != Expr.TABLE && value.kind != Expr.FUNCTION;
    }

    private int measure(List<Expr> fields) {
        for (int i = 0; i < fields.size(); i++) {
            if (!add(fields.get(i))) {
                return 0;
            }
        }
        if (template != null) {
            return LuaJitLayout.packSizes(Math.max(template.arraySize(), arraySize(items)), template.nodeCount());
        }
        int room = items > MOST_EXACT_ITEMS ? LuaJitLayout.roomFor(items) : Math.max(items, LEAST_ITEMS);
        return LuaJitLayout.packSizes(arraySize(room), keys);
    }

    private int arraySize(int room) {
        return hasArray ? room + 1 : 0;
    }

    /** False if the template has outgrown what a layout follows. */
    private boolean add(Expr field) {
        Expr key = field.left;
        int index = key == null ? ++items : indexOf(key);
        hasArray |= key == null || index == 0;
        keys += key == null || index == 0 ? 0 : 1;
        boolean constant = FieldSummary.isConstant(field);
        if (!constant && (key == null || !key.isString())) {
            return true;
        }
        if (template == null) {
            if (keys > LuaJitLayout.MOST_NODES) {
                return false;
            }
            template = new LuaJitLayout(arraySize(items), keys);
        }
        if (index == LuaJitLayout.FIELD) {
            return template.holdFields(++templateFields) || rehash(template, index);
        }
        boolean present = field.right().value != LuaValue.NIL;
        boolean fits = template.store(index, present) || (rehash(template, index) && template.store(index, present));
        inTemplate.set(index, present);
        return fits;
    }

    private boolean rehash(LuaJitLayout layout, int newIndex) {
        return layout.rehash(inTemplate.get(0, layout.arraySize()), newIndex, templateFields);
    }

    /** A key far beyond any array that source could fill acts as a field, and takes no room in the bit set. */
    private static int indexOf(Expr key) {
        double number = key.isNumber() ? key.value.todouble() : -1;
        return number >= 0 && number <= Character.MAX_VALUE && number == (int) number
                ? (int) number
                : LuaJitLayout.FIELD;
    }
}
