package dev.mathsies.internal.value.table;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * An inline cache for one instruction's constant key, which must be {@linkplain Table#isFreeToFind free to find}.
 *
 * <p>It predicts the slot and checks the key there, rather than checking the shape. So it serves every shape that has
 * the key in that place, and keeps no private shape alive.
 */
public final class FieldCache {
    private final LuaString name;
    private final long filterBits;
    private final int hash;
    private int slot;

    /** The string in that slot's shape. It equals the name, but may be another object. */
    private LuaValue key;

    /** The shared shapes before and after the latest store that added the key. */
    private @Nullable Shape narrower;

    private @Nullable Shape wider;

    public FieldCache(LuaString name) {
        this.name = name;
        this.filterBits = Shape.filterBits(name);
        this.hash = name.hashCode() * Shape.GOLDEN_RATIO;
        this.key = name;
    }

    /** The same as {@link Table#inherited}: a slot's content, nil, or null if it takes a call or an error to say. */
    public @Nullable LuaValue read(Table table) {
        LuaValue content = isPredicted(table.shape) ? table.slots[slot] : null;
        return content != null ? content : search(table);
    }

    private boolean isPredicted(Shape shape) {
        LuaValue[] keys = shape.keys;
        return slot < keys.length && keys[slot] == key;
    }

    /** The key's slot in a shape, which is then the prediction; or -1. */
    private int locate(Shape shape) {
        if ((shape.filter & filterBits) != filterBits) {
            return -1;
        }
        // With many shapes the prediction is mostly wrong, and the first bucket is as quick to try.
        int first = shape.firstCandidate(hash);
        if (first >= 0 && shape.keys[first] == key) {
            slot = first;
            return first;
        }
        return find(shape);
    }

    @NotInlined
    private int find(Shape shape) {
        int found = isPredicted(shape) ? slot : shape.find(name);
        if (found >= 0) {
            slot = found;
            if (shape.keys[found] != key) {
                key = shape.keys[found];
            }
        }
        return found;
    }

    /** {@link #read} for a site that meets many shapes, or inherited keys. */
    @NotInlined
    public @Nullable LuaValue search(Table receiver) {
        Table table = receiver;
        for (int hops = Table.LONGEST_INDEX_CHAIN; hops > 0; hops--) {
            int found = locate(table.shape);
            LuaValue content = found < 0 ? null : table.slots[found];
            if (content != null) {
                return content;
            }
            if (!(table.metatable instanceof Table meta)) {
                return table.metatable == null ? LuaValue.NIL : null;
            }
            LuaValue handler = meta.indexHandler();
            if (!(handler instanceof Table parent)) {
                return handler == null ? LuaValue.NIL : null;
            }
            table = parent;
        }
        return null;
    }

    /** False, with nothing changed, if the store may do more than store. */
    @NotInlined
    public boolean write(Table table, double value) {
        if (isPredicted(table.shape) && table.slots[slot] instanceof MutableNumber number && !table.shape.watched) {
            table.beforeNumberInSlot(slot);
            number.value = value;
            return true;
        }
        return write(table, new Num(value));
    }

    /** False, with nothing changed, if the store may do more than store. */
    @NotInlined
    public boolean write(Table table, LuaValue value) {
        Shape shape = table.shape;
        if (shape == narrower && wider != null && value != LuaValue.NIL && table.takesNewKeys() && wider.claim()) {
            table.addSlot(wider, shape.count, value instanceof Num number ? new MutableNumber(number.value) : value);
            return true;
        }
        int found = locate(shape);
        return !shape.watched && ((found >= 0 && table.replaceSlot(found, value)) || add(table, found, value));
    }

    @NotInlined
    private boolean add(Table table, int emptySlot, LuaValue value) {
        if (!table.storesPlainly()) {
            return false;
        }
        Shape before = table.shape;
        table.storeSlot(name, emptySlot, value, false);
        if (table.shape.shared && table.shape.count > before.count) {
            narrower = before;
            wider = table.shape;
        }
        return true;
    }
}
