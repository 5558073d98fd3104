package dev.mathsies.internal.lib.base;

import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;

/** What {@code newproxy} makes: userdata that is nothing but a metatable and an environment. */
public final class Proxy extends LuaUserdata implements Traceable {
    public LuaTable environment;
    private boolean awaitedFinalizer;

    Proxy(@Nullable LuaTable metatable, LuaTable environment) {
        super(new Object(), metatable);
        this.environment = environment;
    }

    /** Has its {@code __gc} called when it dies. That happens once, however often it is given a metatable. */
    public void awaitFinalizer(LuaState state) {
        if (!awaitedFinalizer) {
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
}
