package dev.mathsies.internal.lib.base;

import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;

/** What {@code newproxy} makes: userdata that is nothing but a metatable and an environment. */
public final class Proxy extends LuaUserdata implements Traceable {
    public LuaTable environment;

    Proxy(@Nullable LuaTable metatable, LuaTable environment) {
        super(new Object(), metatable);
        this.environment = environment;
    }

    @Override
    public void trace(Marker marker) {
        marker.count(Sizes.TABLE);
        marker.visit(m_metatable);
        marker.visit(environment);
    }
}
