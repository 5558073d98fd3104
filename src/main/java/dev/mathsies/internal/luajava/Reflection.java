package dev.mathsies.internal.luajava;

import dev.mathsies.internal.border.Bridge;
import dev.mathsies.internal.vm.LuaState;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** One state's view of Java's objects, with all their public members. */
public final class Reflection {
    final LuaState state;
    final Bridge bridge;
    final Coercion coercion = new Coercion(this);

    private final Map<Class<?>, PublicMembers> members = new HashMap<>();

    public Reflection(LuaState state, Bridge bridge) {
        this.state = state;
        this.bridge = bridge;
    }

    /** The state's own, or null unless it has {@code luajava}. */
    public static @Nullable Reflection ifGranted(LuaState state) {
        return state.attachments.find(Reflection.class);
    }

    /** Converts as LuaJ's {@code CoerceJavaToLua} does, and gives a canonical value. */
    public LuaValue toLua(@Nullable Object value) {
        return coercion.toLua(value);
    }

    /** This state's userdata in place of one that LuaJ or another state made. */
    public LuaValue adopt(LuaUserdata coerced) {
        if (coerced instanceof JavaObject object && object.reflection == this) {
            return object;
        }
        return new JavaObject(this, coerced.m_instance).setmetatable(coerced.m_metatable);
    }

    PublicMembers membersOf(Class<?> type) {
        return members.computeIfAbsent(type, key -> new PublicMembers(this, key));
    }
}
