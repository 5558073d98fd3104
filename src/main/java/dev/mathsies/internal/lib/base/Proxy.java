package dev.mathsies.internal.lib.base;

import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** What {@code newproxy} makes: userdata that is nothing but a metatable and an environment. */
public final class Proxy extends LuaUserdata implements Traceable, Rewindable, Recordable {
    public LuaTable environment;
    private final Journal journal;
    private int stamp;
    private boolean awaitedFinalizer;

    Proxy(@Nullable LuaTable metatable, LuaState state) {
        super(new Object(), metatable);
        environment = state.environment();
        journal = state.journal;
        stamp = journal.epoch;
    }

    /** Has its {@code __gc} called when it dies. That happens once, however often it is given a metatable. */
    public void awaitFinalizer(LuaState state) {
        if (!awaitedFinalizer) {
            beforeChange();
            awaitedFinalizer = true;
            state.collector().setFinalizer(this, NIL);
        }
    }

    @Override
    public void trace(Marker marker) {
        marker.count(Sizes.TABLE);
        marker.visit(m_metatable);
        marker.visit(environment);
    }

    /** The write barrier. */
    public void beforeChange() {
        if (stamp < journal.epoch) {
            stamp = journal.log(this, stamp);
        }
    }

    @Override
    public Runnable checkpoint() {
        int oldStamp = stamp;
        LuaTable oldEnvironment = environment;
        boolean oldAwaitedFinalizer = awaitedFinalizer;
        LuaValue oldMetatable = m_metatable;
        return () -> {
            stamp = oldStamp;
            environment = oldEnvironment;
            awaitedFinalizer = oldAwaitedFinalizer;
            m_metatable = oldMetatable;
        };
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.PROXY;
    }

    @Override
    public void write(RecordOut out) {
        out.label("<metatable>").value(m_metatable);
        out.label("<environment>").value(environment);
        out.flag(awaitedFinalizer);
    }

    public static Proxy read(LuaState state, RecordIn in) {
        Proxy proxy = new Proxy(in.optional(LuaTable.class), state);
        proxy.environment = in.value(LuaTable.class);
        proxy.awaitedFinalizer = in.flag();
        return proxy;
    }
}
