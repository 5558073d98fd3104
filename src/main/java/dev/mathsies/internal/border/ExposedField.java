package dev.mathsies.internal.border;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A field that scripts can see, with its type resolved for one class that has it. */
final class ExposedField {
    final Type type;
    final boolean nullable;
    final boolean writable;
    final String doc;

    private final Field field;
    private final Type copiedAs;

    ExposedField(Field field, Class<?> owner, JavaTypes.Exposure exposure) {
        field.setAccessible(true);
        this.field = field;
        type = Generics.resolve(field.getGenericType(), owner);
        nullable = Signature.isNullable(field, field.getAnnotatedType());
        writable = !Modifier.isFinal(field.getModifiers()) && !exposure.readOnly();
        doc = exposure.doc();
        copiedAs = ToLua.needsType(type) ? type : Object.class;
    }

    boolean isStatic() {
        return Modifier.isStatic(field.getModifiers());
    }

    @Nullable
    Object get(Object object) {
        try {
            return field.get(object);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError(field.toString(), impossible);
        }
    }

    LuaValue read(Bridge bridge, Object object) {
        return ToLua.declared(bridge, get(object), copiedAs);
    }

    /** Throws a {@link ToJava.Mismatch} for a value of the wrong type. */
    void write(Bridge bridge, Object object, LuaValue value) throws IllegalAccessException {
        field.set(object, nullable && value.isnil() ? null : ToJava.convert(bridge, value, type));
    }
}
