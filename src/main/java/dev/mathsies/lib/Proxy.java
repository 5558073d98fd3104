package dev.mathsies.lib;

import dev.mathsies.value.Sizes;
import dev.mathsies.vm.Traceable;
import dev.mathsies.vm.Tracer;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;

/** What {@code newproxy} makes: userdata that is nothing but a metatable and an environment. */
final class Proxy extends LuaUserdata implements Traceable {
    LuaTable environment;

    Proxy(@Nullable LuaTable metatable, LuaTable environment) {
        super(new Object(), metatable);
        this.environment = environment;
    }

    @Override
    public void trace(Tracer tracer) {
        tracer.count(Sizes.TABLE);
        tracer.visit(m_metatable);
        tracer.visit(environment);
    }
}
