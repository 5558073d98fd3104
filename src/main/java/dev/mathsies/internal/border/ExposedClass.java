package dev.mathsies.internal.border;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.lang3.ClassUtils;
import org.jspecify.annotations.Nullable;

/** The exposed members of a class, by their names in Lua. Immutable, and shared by all mods. */
final class ExposedClass {
    final String name;

    /** Sorted, because reflection promises no order. */
    final SortedMap<String, JavaMethod> methods;

    final SortedMap<String, ExposedField> fields;

    /** The class among whose objects {@code compareTo} works, or null if this one's objects have no natural order. */
    final @Nullable Class<?> comparableAs;

    ExposedClass(JavaTypes types, Class<?> type) {
        SortedMap<String, JavaMethod> foundMethods = new TreeMap<>();
        SortedMap<String, ExposedField> foundFields = new TreeMap<>();
        for (Class<?> owner : ClassUtils.hierarchy(type, ClassUtils.Interfaces.INCLUDE)) {
            for (Field field : owner.getDeclaredFields()) {
                JavaTypes.Exposure mark = types.exposure(field);
                if (mark != null) {
                    foundFields.putIfAbsent(nameOf(field, mark), new ExposedField(field, type, mark));
                }
            }
            for (Method method : owner.getDeclaredMethods()) {
                JavaTypes.Exposure mark = types.exposure(method);
                // A record's component marks both its field and its accessor.
                if (mark != null
                        && !method.isBridge()
                        && !(owner.isRecord() && foundFields.containsKey(nameOf(method, mark)))) {
                    add(foundMethods, nameOf(method, mark), Signature.of(method, type), type);
                }
            }
        }
        for (String shared : foundFields.keySet()) {
            if (foundMethods.containsKey(shared)) {
                throw clash(type, shared);
            }
        }
        name = namesake(type).getSimpleName();
        methods = Collections.unmodifiableSortedMap(foundMethods);
        fields = Collections.unmodifiableSortedMap(foundFields);
        comparableAs = comparableAs(type);
    }

    /** The class itself, or its supertype if its own name is missing or differs from run to run, as a lambda's does. */
    static Class<?> namesake(Class<?> type) {
        if (!type.isHidden() && !type.isAnonymousClass() && !Proxy.isProxyClass(type)) {
            return type;
        }
        return type.getInterfaces().length > 0 ? type.getInterfaces()[0] : type.getSuperclass();
    }

    int memberCount() {
        return methods.size() + fields.size();
    }

    private static @Nullable Class<?> comparableAs(Class<?> type) {
        if (!Comparable.class.isAssignableFrom(type)) {
            return null;
        }
        Class<?> other = Generics.erase(Generics.argument(type, Comparable.class, 0));
        if (other != Object.class) {
            return other.isAssignableFrom(type) ? other : null;
        }
        // It does not say what it compares itself with, so trust it only with its own family.
        Class<?> inherited = type.getSuperclass() == null ? null : comparableAs(type.getSuperclass());
        return inherited == null ? type : inherited;
    }

    private static void add(Map<String, JavaMethod> methods, String name, Signature signature, Class<?> type) {
        JavaMethod known = methods.get(name);
        if (known == null) {
            methods.put(name, JavaMethod.of(signature, type));
        } else if (!known.signature.isSameMethod(signature)) {
            throw clash(known.signature.method().getDeclaringClass(), name);
        }
    }

    private static IllegalArgumentException clash(Class<?> type, String name) {
        return new IllegalArgumentException(
                type.getName() + " exposes two members as '" + name + "': rename one with @Exposed(\"...\")");
    }

    private static String nameOf(Member member, JavaTypes.Exposure mark) {
        return mark.name().isEmpty() ? member.getName() : mark.name();
    }
}
