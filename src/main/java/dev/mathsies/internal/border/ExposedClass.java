package dev.mathsies.internal.border;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.reflect.MethodUtils;

/** The exposed members of a class, by their names in Lua. Immutable, and shared by all mods. */
final class ExposedClass {
    final String name;

    /** Sorted, because reflection promises no order. */
    final SortedMap<String, JavaMethod> methods;

    final SortedMap<String, Field> fields;

    private final JavaTypes types;

    ExposedClass(JavaTypes types, Class<?> type) {
        this.types = types;
        SortedMap<String, JavaMethod> foundMethods = new TreeMap<>();
        SortedMap<String, Field> foundFields = new TreeMap<>();
        for (Class<?> owner : ClassUtils.hierarchy(type, ClassUtils.Interfaces.INCLUDE)) {
            for (Field field : owner.getDeclaredFields()) {
                JavaTypes.Exposure mark = types.exposure(field);
                if (mark != null) {
                    field.setAccessible(true);
                    foundFields.putIfAbsent(nameOf(field, mark), field);
                }
            }
            for (Method method : owner.getDeclaredMethods()) {
                JavaTypes.Exposure mark = types.exposure(method);
                // A record's component marks both its field and its accessor.
                if (mark != null
                        && !method.isBridge()
                        && !(owner.isRecord() && foundFields.containsKey(nameOf(method, mark)))) {
                    add(foundMethods, nameOf(method, mark), method);
                }
            }
        }
        for (String shared : foundFields.keySet()) {
            if (foundMethods.containsKey(shared)) {
                throw clash(type, shared);
            }
        }
        // The name of a lambda's or proxy's class differs from run to run.
        name = type.isHidden() || type.isAnonymousClass() || Proxy.isProxyClass(type)
                ? (type.getInterfaces().length > 0 ? type.getInterfaces()[0] : type.getSuperclass()).getSimpleName()
                : type.getSimpleName();
        methods = Collections.unmodifiableSortedMap(foundMethods);
        fields = Collections.unmodifiableSortedMap(foundFields);
    }

    boolean isWritable(Field field) {
        JavaTypes.Exposure mark = types.exposure(field);
        return !Modifier.isFinal(field.getModifiers()) && mark != null && !mark.readOnly();
    }

    String doc(AnnotatedElement member) {
        JavaTypes.Exposure mark = types.exposure(member);
        return mark == null ? "" : mark.doc();
    }

    private static void add(Map<String, JavaMethod> methods, String name, Method method) {
        JavaMethod known = methods.get(name);
        if (known == null) {
            methods.put(name, JavaMethod.of(method));
        } else if (!overrides(known.method, method)) {
            throw clash(known.method.getDeclaringClass(), name);
        }
    }

    private static boolean overrides(Method lower, Method upper) {
        return (lower.getName().equals(upper.getName())
                        && Arrays.equals(lower.getParameterTypes(), upper.getParameterTypes()))
                || MethodUtils.getOverrideHierarchy(lower, ClassUtils.Interfaces.INCLUDE)
                        .contains(upper);
    }

    private static IllegalArgumentException clash(Class<?> type, String name) {
        return new IllegalArgumentException(
                type.getName() + " exposes two members as '" + name + "': rename one with @Exposed(\"...\")");
    }

    private static String nameOf(Member member, JavaTypes.Exposure mark) {
        return mark.name().isEmpty() ? member.getName() : mark.name();
    }
}
