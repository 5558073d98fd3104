package dev.mathsies.internal.border;

import static java.lang.invoke.MethodType.methodType;

import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.reflect.Signature;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A field, or a getter and perhaps a setter, that scripts see as a field. Its type is resolved for one class. */
final class ExposedField {
    final Type type;
    final boolean nullable;
    final boolean writable;
    final String doc;
    final boolean isStatic;

    private final MethodHandle getter;
    private final @Nullable MethodHandle setter;
    private final Type copiedAs;

    /** A setter need not take quite what its getter gives. */
    private final Type assignedAs;

    private final boolean takesNil;

    private ExposedField(
            Member member, Slot read, MethodHandle getter, Slot written, @Nullable MethodHandle setter, String doc) {
        isStatic = Modifier.isStatic(member.getModifiers());
        type = read.type;
        nullable = read.nullable;
        assignedAs = written.type;
        takesNil = written.nullable;
        writable = setter != null;
        this.doc = doc;
        this.getter = general(getter, methodType(Object.class, Object.class));
        this.setter = setter == null ? null : general(setter, methodType(void.class, Object.class, Object.class));
        copiedAs = ToLua.needsType(type) ? type : Object.class;
    }

    /** The type that is read or written. */
    private record Slot(Type type, boolean nullable) {}

    static ExposedField of(Field field, Class<?> owner, JavaTypes.Exposure exposure) {
        field.trySetAccessible();
        Slot slot = new Slot(
                Generics.resolve(field.getGenericType(), owner), Signature.isNullable(field, field.getAnnotatedType()));
        boolean writable = !Modifier.isFinal(field.getModifiers()) && !exposure.readOnly();
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            MethodHandle setter = writable ? lookup.unreflectSetter(field) : null;
            return new ExposedField(field, slot, lookup.unreflectGetter(field), slot, setter, exposure.doc());
        } catch (IllegalAccessException closed) {
            throw new IllegalArgumentException("cannot use " + field + ": open its package to Mathsies", closed);
        }
    }

    static ExposedField ofProperty(Method getter, @Nullable Method setter, Class<?> owner, String doc) {
        Signature reading = Signature.of(getter, owner);
        Slot read = new Slot(reading.result(), reading.isResultNullable());
        if (setter == null) {
            return new ExposedField(getter, read, JavaMethod.unreflect(getter), read, null, doc);
        }
        Signature writing = Signature.of(setter, owner);
        Slot written = new Slot(writing.parameters().get(0), writing.isNullable(0));
        return new ExposedField(getter, read, JavaMethod.unreflect(getter), written, JavaMethod.unreflect(setter), doc);
    }

    /** A static member's handle gains a parameter for the object. */
    private static MethodHandle general(MethodHandle handle, MethodType wanted) {
        boolean takesObject = handle.type().parameterCount() == wanted.parameterCount();
        return (takesObject ? handle : MethodHandles.dropArguments(handle, 0, Object.class)).asType(wanted);
    }

    /** Throws whatever a getter throws. */
    @Nullable
    Object get(Object object) {
        try {
            return (Object) getter.invokeExact(object);
        } catch (Throwable thrown) {
            return ExceptionUtils.<Object>rethrow(thrown);
        }
    }

    LuaValue read(Bridge bridge, Object object) {
        return ToLua.declared(bridge, get(object), copiedAs);
    }

    /** Throws a {@link ToJava.Mismatch} for a value of the wrong type, and whatever a setter throws. */
    void write(Bridge bridge, Object object, LuaValue value) throws Throwable {
        Object converted = takesNil && value.isnil() ? null : ToJava.convert(bridge, value, assignedAs);
        Objects.requireNonNull(setter).invokeExact(object, converted);
    }
}
