package dev.mathsies.internal.save;

import dev.mathsies.internal.lib.LibraryState;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Saves and restores the values of one state. It runs no Lua code, and refuses with a {@link SaveRefusal}. */
public final class Saves {
    /** The global in which a mod keeps what is to be saved. */
    static final String GLOBAL = "state";

    private static final LuaString GLOBAL_KEY = Bytes.ofRaw(GLOBAL);

    // Keys of the registry, where the collector sees them.
    private static final LuaString NAMES = Bytes.ofRaw("_SAVED_BY_NAME");
    private static final LuaString ON_TRIAL = Bytes.ofRaw("_LOADING");

    private final LuaState state;

    /** All that it remembers is in the state, so any number of these may serve one. */
    public Saves(LuaState state) {
        this.state = state;
    }

    /**
     * Registers a table, so that saves refer to it by the first name that it was given and leave out its contents.
     * Returns false if another table has this name.
     */
    boolean register(LuaString name, LuaTable table) {
        if (!(state.registry.lookup(NAMES) instanceof Table)) {
            state.registry.storeField(NAMES, new Table(state.shapes));
        }
        if (registered().lookup(name) == LuaValue.NIL) {
            registered().store(name, table);
        }
        return registered().lookup(name) == table;
    }

    /** Looking must leave no trace, or a peer that had saved would have another snapshot checksum. */
    private Table registered() {
        return state.registry.lookup(NAMES) instanceof Table table ? table : new Table(state.shapes.uncharged());
    }

    private LuaTable registeredAs(String name) {
        if (registered().lookup(Bytes.ofRaw(name)) instanceof LuaTable table) {
            return table;
        }
        throw new SaveRefusal("the save needs a table registered as " + ValuePath.spell(Bytes.ofRaw(name)));
    }

    public SaveImage write(LuaValue value) {
        Contents known = Contents.of(registered());
        IdentityHashMap<LuaTable, String> names = new IdentityHashMap<>();
        for (int at = 0; at < known.keys.size(); at++) {
            names.putIfAbsent(
                    known.values.get(at).checktable(),
                    Bytes.raw(known.keys.get(at).checkstring()));
        }
        long[] random = LibraryState.of(state).random.save();
        return SaveRefusal.ifOutOfMemory(() -> new SaveImage(new Encoder(MultiValue.canonical(value), names)
                .encode(random, state.addresses.assigned(), state.addresses.last)));
    }

    public boolean hasGlobal() {
        return state.globals.lookup(GLOBAL_KEY) != LuaValue.NIL;
    }

    public SaveImage writeGlobal() {
        return write(state.globals.lookup(GLOBAL_KEY));
    }

    /** A copy of the saved value. The rest of the state, {@code math.random} included, stays as it is. */
    public LuaValue read(SaveImage image) {
        LuaValue value = decode(image, null).root;
        state.registry.storeField(ON_TRIAL, value);
        boolean fits = isWithinLimit(image);
        state.registry.storeField(ON_TRIAL, LuaValue.NIL);
        if (!fits) {
            throw Decoder.tooLarge(state.meter.memoryLimit());
        }
        return value;
    }

    /**
     * Sets the global, the generator and the addresses that {@code tostring} shows. A table that is already in the
     * global is refilled, so that code which has it in a local sees the change.
     */
    public void restoreGlobal(SaveImage image) {
        LuaValue old = state.globals.lookup(GLOBAL_KEY);
        Table standIn = old instanceof Table table && isRefillable(table) ? table : null;
        Decoder decoder = decode(image, standIn);
        if (standIn != null && decoder.rootContents != null) {
            Table before = Contents.transfer(standIn, new Table(state.shapes));
            Contents.transfer(decoder.rootContents, standIn);
            undoUnlessWithinLimit(image, () -> Contents.transfer(before, standIn));
        } else {
            // Not nil yet: removing the key and putting it back would move it in the order of the globals.
            state.globals.storeField(GLOBAL_KEY, decoder.root.isnil() ? LuaValue.FALSE : decoder.root);
            undoUnlessWithinLimit(image, () -> state.globals.storeField(GLOBAL_KEY, old));
            state.globals.storeField(GLOBAL_KEY, decoder.root);
        }
        LibraryState.of(state).random.restore(image.random());
        restoreAddresses(decoder);
    }

    private Decoder decode(SaveImage image, @Nullable Table standIn) {
        return SaveRefusal.ifOutOfMemory(() -> new Decoder(state, image, this::registeredAs, standIn));
    }

    boolean isRefillable(Table table) {
        return table != state.globals
                && table.shape.tree == state.shapes
                && Contents.of(registered()).values.stream().noneMatch(named -> named == table);
    }

    private void undoUnlessWithinLimit(SaveImage image, Runnable undo) {
        if (!isWithinLimit(image)) {
            undo.run();
            throw Decoder.tooLarge(state.meter.memoryLimit());
        }
    }

    /** A large mod is not walked if its latest count leaves room for the save. The next count checks the rest. */
    private boolean isWithinLimit(SaveImage image) {
        long limit = state.meter.memoryLimit();
        return limit == Meter.UNLIMITED
                || (state.collector().countsGradually
                        && state.collector().lastLive() + 2 * image.survey.likelyMemory <= limit)
                || state.collector().measure() <= limit;
    }

    /** An object that was not saved keeps its address, unless another has it or will be given it. */
    private void restoreAddresses(Decoder decoder) {
        Set<Long> taken = new HashSet<>(decoder.addresses.values());
        for (Map.Entry<LuaValue, Long> entry : new HashMap<>(state.addresses.assigned()).entrySet()) {
            if (entry.getValue() > decoder.lastAddress || taken.contains(entry.getValue())) {
                state.addresses.assign(entry.getKey(), null);
            }
        }
        state.addresses.assign(decoder.root, null);
        decoder.addresses.forEach(state.addresses::assign);
        state.addresses.last = decoder.lastAddress;
    }
}
