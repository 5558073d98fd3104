package dev.mathsies.script;

import dev.mathsies.host.HostFunction;
import dev.mathsies.host.Mod;
import dev.mathsies.host.ModFunction;
import dev.mathsies.internal.luajava.Reflection;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.Traceable;
import dev.mathsies.internal.vm.ops.HostOverrides;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaInteger;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** Converts the values of bindings, arguments and results. */
final class ScriptValues {
    private static final char MALFORMED = '\uFFFD';

    private static final int MOST_REMEMBERED = 1024;
    private static final int LONGEST_REMEMBERED = 64;

    /** Spares each use of a global the decoding and hashing of its name. */
    private final Map<LuaString, String> names = new HashMap<>();

    private final Mod mod;
    private final @Nullable Reflection reflection;

    ScriptValues(Mod mod, LuaState state) {
        this.mod = mod;
        reflection = Reflection.ifGranted(state);
    }

    /** Gives a canonical value. */
    LuaValue toLua(@Nullable Object value) {
        if (value instanceof Integer || value instanceof Double) {
            return new Num(((Number) value).doubleValue());
        }
        boolean isOurs = value instanceof Vec2
                || value instanceof Vec3
                || value instanceof Quat
                || value instanceof Mat4
                || value instanceof HostFunction
                || value instanceof ModFunction;
        return reflection == null || isOurs ? MultiValue.canonical(mod.toLua(value)) : reflection.toLua(value);
    }

    /** The name of the binding for a key, or null if no binding can have it. */
    @Nullable
    String name(LuaValue key) {
        if (!(key instanceof LuaString string) || string.m_length == 0) {
            return null;
        }
        String known = string.m_length <= LONGEST_REMEMBERED ? names.get(string) : null;
        if (known == null && toBinding(string) instanceof String name) {
            if (string.m_length <= LONGEST_REMEMBERED && names.size() < MOST_REMEMBERED) {
                // A copy, since the key may be a slice of a much longer string.
                names.put(Bytes.ofText(name), name);
            }
            return name;
        }
        return known;
    }

    /**
     * What a binding holds for a value other than nil. A script must read back what it stored, so a value stays as it is
     * unless {@link #toLua} can restore it.
     */
    Object toBinding(LuaValue value) {
        if (value instanceof LuaString) {
            String text = mod.toJava(value, String.class);
            return text.indexOf(MALFORMED) < 0 ? text : value;
        } else if (value.type() == LuaValue.TNUMBER) {
            return value instanceof LuaInteger whole ? (Object) whole.v : (Object) value.todouble();
        } else if (value.isboolean()) {
            return value.toboolean();
        }
        boolean isPlainObject = reflection != null
                && value instanceof LuaUserdata data
                && (data.getClass() == LuaUserdata.class ? data.m_metatable == null : HostOverrides.isCoerced(data));
        return isPlainObject && toLua(value.touserdata()).raweq(value) ? value.touserdata() : value;
    }

    /** Null for none, and an array for several. */
    @Nullable
    Object results(Varargs results) {
        if (results.narg() <= 1) {
            return result(results.arg1(), Object.class);
        }
        @Nullable Object[] all = new Object[results.narg()];
        for (int i = 0; i < all.length; i++) {
            all[i] = result(results.arg(i + 1), Object.class);
        }
        return all;
    }

    @Nullable
    Object result(LuaValue value, Class<?> type) {
        if (type == void.class || (value.isnil() && !type.isPrimitive() && type != LuaValue.class)) {
            return null;
        } else if (type != Object.class) {
            return mod.toJava(value, type);
        }
        // Files, buffers and the like wrap nothing that a host could use.
        return value instanceof LuaUserdata data && !(data instanceof Traceable) ? data.userdata() : toBinding(value);
    }
}
