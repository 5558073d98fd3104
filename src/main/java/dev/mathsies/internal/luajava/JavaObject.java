package dev.mathsies.internal.luajava;

import dev.mathsies.internal.border.ToJava;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.ops.HostOverrides;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.jse.CoerceJavaToLua;

/**
 * A Java object, array or class in Lua. It has the metatable that LuaJ's own wrapper would, so the two kinds are one value if
 * they wrap one object. A name is a field first, then a method, and then a nested class; any other reads as nil.
 */
final class JavaObject extends LuaUserdata implements HostOverrides.Coerced {
    private static final LuaString LENGTH = Bytes.ofRaw("length");

    /** LuaJ's own, which has {@code __len}. */
    private static final LuaValue ARRAY_METATABLE =
            CoerceJavaToLua.coerce(new int[0]).getmetatable();

    final Reflection reflection;

    JavaObject(Reflection reflection, Object object) {
        super(object, object.getClass().isArray() ? ARRAY_METATABLE : null);
        this.reflection = reflection;
    }

    private boolean isArray() {
        return m_instance.getClass().isArray();
    }

    private PublicMembers members() {
        return reflection.membersOf(m_instance instanceof Class<?> type ? type : m_instance.getClass());
    }

    /** A class shows only its static fields. */
    private @Nullable Field field(LuaValue key) {
        Field field = key instanceof LuaString name ? members().named(name).field() : null;
        return field != null && m_instance instanceof Class && !Modifier.isStatic(field.getModifiers()) ? null : field;
    }

    @Override
    public LuaValue get(LuaValue key) {
        boolean claimed = reflection.state.guard.claim();
        try {
            LuaValue member = isArray() && key.isnumber() ? item(key) : member(key);
            return member == null ? super.get(key) : MultiValue.forHost(member);
        } catch (IllegalAccessException refused) {
            throw new LuaError(refused);
        } finally {
            reflection.state.guard.release(claimed);
        }
    }

    private LuaValue item(LuaValue index) {
        return hasIndex(index) ? reflection.toLua(Array.get(m_instance, index.toint() - 1)) : NIL;
    }

    private boolean hasIndex(LuaValue index) {
        return index.isint() && index.toint() >= 1 && index.toint() <= Array.getLength(m_instance);
    }

    private @Nullable LuaValue member(LuaValue key) throws IllegalAccessException {
        if (!(key instanceof LuaString name)) {
            return null;
        } else if (isArray() && name.raweq(LENGTH)) {
            return valueOf(Array.getLength(m_instance));
        }
        Field field = field(name);
        if (field != null) {
            return reflection.toLua(field.get(m_instance));
        }
        LuaValue member = members().named(name).functionOrClass();
        return member == null && m_instance instanceof Class
                ? reflection.membersOf(Class.class).named(name).functionOrClass()
                : member;
    }

    @Override
    public void set(LuaValue key, LuaValue value) {
        boolean claimed = reflection.state.guard.claim();
        try {
            if (isArray() && key.isnumber()) {
                setItem(key, value);
            } else {
                setField(key, value);
            }
        } catch (ToJava.Mismatch mismatch) {
            throw refusal(key, mismatch.describe());
        } catch (IllegalAccessException isFinal) {
            throw refusal(key, "it is final");
        } finally {
            reflection.state.guard.release(claimed);
        }
    }

    private void setItem(LuaValue index, LuaValue value) {
        if (!hasIndex(index)) {
            throw refusal(index, "array index out of bounds: it has " + Array.getLength(m_instance) + " items, from 1");
        }
        Array.set(
                m_instance,
                index.toint() - 1,
                toJava(value, m_instance.getClass().getComponentType()));
    }

    private void setField(LuaValue key, LuaValue value) throws IllegalAccessException {
        Field field = field(key);
        if (field == null && metatag(NEWINDEX).isnil()) {
            throw refusal(key, "it has no such public field");
        } else if (field == null) {
            super.set(key, value);
        } else if (Modifier.isFinal(field.getModifiers())) {
            throw refusal(key, "it is final");
        } else {
            field.set(m_instance, toJava(value, members().typeOf(field)));
        }
    }

    private @Nullable Object toJava(LuaValue value, Type type) {
        return reflection.coercion.toJava(MultiValue.canonical(value), type);
    }

    private LuaError refusal(LuaValue key, String reason) {
        String name = key.isstring() ? Bytes.text(key.checkstring()) : "?";
        return new LuaError("cannot set '" + name + "' of " + members().type.getTypeName() + " (" + reason + ")");
    }
}
