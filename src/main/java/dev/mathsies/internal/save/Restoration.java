package dev.mathsies.internal.save;

import dev.mathsies.internal.lib.LibraryState;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.HostTask;
import dev.mathsies.internal.vm.LuaState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** One restore of the global {@code state}, which the mod can then migrate, and which can be taken back. */
public final class Restoration extends HostTask {
    /** The registry's list of the functions given to {@code onRestore}. */
    private static final LuaString MIGRATIONS = Bytes.ofRaw("_ON_RESTORE");

    private static final LuaString GLOBAL = Bytes.ofRaw(Saves.GLOBAL);

    private final LuaValue before;

    /** A restore refills the global's table but changes nothing below it, so a shallow copy keeps all of the old state. */
    private final @Nullable Table contentsBefore;

    private final long[] random;
    private final Map<LuaValue, Long> addresses;
    private final long lastAddress;

    /** Notes how things stand before the restore. */
    public Restoration(LuaState state) {
        super(state, null);
        before = state.globals.lookup(GLOBAL);
        contentsBefore = before instanceof Table table && new Saves(state).isRefillable(table) ? copy(table) : null;
        random = LibraryState.of(state).random.save();
        addresses = new HashMap<>(state.addresses.assigned());
        lastAddress = state.addresses.last;
    }

    static void addMigration(LuaState state, LuaValue function) {
        if (!(state.registry.lookup(MIGRATIONS) instanceof Table)) {
            state.registry.storeField(MIGRATIONS, state.newTable());
        }
        Table migrations = (Table) state.registry.lookup(MIGRATIONS);
        migrations.store(migrations.lastItem() + 1, function);
    }

    public static boolean hasMigrations(LuaState state) {
        return state.registry.lookup(MIGRATIONS) instanceof Table;
    }

    private Table copy(Table table) {
        return Contents.transfer(table, new Table(state.shapes));
    }

    /** Runs the migrations, as one call. */
    @Override
    protected LuaValue run(LuaValue[] args) {
        if (state.registry.lookup(MIGRATIONS) instanceof Table migrations) {
            LuaValue replaced = contentsBefore == null ? before : copy(contentsBefore);
            for (int i = 1, count = migrations.lastItem(); i <= count; i++) {
                state.meter.charge(1);
                state.call(migrations.lookup(i), state.globals.lookup(GLOBAL), replaced);
            }
        }
        return NIL;
    }

    public void undo() {
        if (contentsBefore != null) {
            Contents.transfer(contentsBefore, (Table) before);
        }
        state.globals.storeField(GLOBAL, before);
        LibraryState.of(state).random.restore(random);
        List.copyOf(state.addresses.assigned().keySet()).forEach(object -> state.addresses.assign(object, null));
        addresses.forEach(state.addresses::assign);
        state.addresses.last = lastAddress;
    }
}
