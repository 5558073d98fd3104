package dev.mathsies.internal.lib.buffer;

import dev.mathsies.internal.lib.WorkBatch;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** A buffer's options: keys and metatables that both sides know, and that are stored as numbers. */
final class BufferDictionary implements Traceable {
    final Entries keys;
    final Entries metatables;

    BufferDictionary(LuaState state, @Nullable LuaTable options) {
        keys = new Entries(state, option(options, "dict"), LuaValue.TSTRING);
        metatables = new Entries(state, option(options, "metatable"), LuaValue.TTABLE);
    }

    BufferDictionary(RecordIn in) {
        keys = new Entries(in.optional(Table.class));
        metatables = new Entries(in.optional(Table.class));
    }

    void write(RecordOut out) {
        out.label("<dict>").value(keys.entries);
        out.label("<metatables>").value(metatables.entries);
    }

    private static LuaValue option(@Nullable LuaTable options, String name) {
        return options == null ? LuaValue.NIL : Tables.lookup(options, Bytes.ofRaw(name));
    }

    @Override
    public void trace(Marker marker) {
        marker.visit(keys.entries);
        marker.visit(metatables.entries);
    }

    /** A list in which {@code false} holds the place of an entry that is no longer used. */
    static final class Entries {
        /** From each number to its entry, and from each entry to its number. */
        private final @Nullable Table entries;

        private Entries(@Nullable Table entries) {
            this.entries = entries;
        }

        private Entries(LuaState state, LuaValue option, int type) {
            if (!(option instanceof LuaTable list)) {
                entries = null;
                return;
            }
            entries = state.newTable();
            int count = Tables.border(list);
            state.meter.work(2L * WorkBatch.PER_ITEM * count);
            for (int i = 0; i < count; i++) {
                LuaValue entry = Tables.lookup(list, i + 1);
                if (entry.type() == type) {
                    entries.store(i + 1, entry);
                    if (entries.lookup(entry).isnil()) {
                        entries.store(entry, Num.of(i));
                    }
                } else if (entry != LuaValue.FALSE) {
                    throw new Failure("bad options table");
                }
            }
        }

        /** The number of a string or a table, counting from 0, or -1 if it is not listed. */
        int indexOf(LuaValue entry) {
            return entries != null && entries.lookup(entry) instanceof Num index ? (int) index.value : -1;
        }

        LuaValue get(long index) {
            LuaValue entry = entries == null ? LuaValue.NIL : entries.lookup(index + 1.0);
            if (entry.isnil()) {
                throw new Failure("cannot deserialize dictionary index " + (int) (index + 1));
            }
            return entry;
        }
    }
}
