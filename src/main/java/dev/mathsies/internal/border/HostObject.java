package dev.mathsies.internal.border;

import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Addresses;
import dev.mathsies.internal.vm.Composite;
import dev.mathsies.internal.vm.StableAddress;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** A game's object as one mod sees it. Unlike LuaJ's userdata, it never asks the object for its hash or its text. */
class HostObject extends LuaUserdata implements StableAddress, Composite {
    final ExposedClass type;

    /** Counts the objects in the order that the mod first got them. */
    private final long number;

    HostObject(@Nullable Object object, ExposedClass type, LuaValue metatable, long number) {
        super(object, metatable);
        this.type = type;
        this.number = number;
    }

    @Override
    public long address() {
        return Addresses.ofHostObject(number);
    }

    @Override
    public boolean raweq(LuaValue other) {
        return this == other;
    }

    @Override
    public boolean raweq(LuaUserdata other) {
        return this == other;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(number);
    }

    @Override
    public String tojstring() {
        return type.name + ": " + number;
    }

    /** Its methods, which a script may keep. */
    @Override
    public Map<String, LuaValue> parts() {
        return m_metatable instanceof Table metatable && metatable.indexHandler() instanceof Composite access
                ? access.parts()
                : Map.of();
    }
}
