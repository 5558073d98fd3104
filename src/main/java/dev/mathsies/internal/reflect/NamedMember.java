package dev.mathsies.internal.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What a name stands for in a class that has no annotations: a field, a property, or all methods of that name. */
public record NamedMember(
        @Nullable Field field,
        @Nullable Method getter,
        @Nullable Method setter,
        List<Method> methods) {
    /**
     * Prefers what is public. Then it prefers a field to methods, and those to a getter and its setter.
     *
     * @throws IllegalArgumentException if there is no such member
     */
    public static NamedMember find(Class<?> type, String name) {
        if (type.isRecord()) {
            for (RecordComponent component : type.getRecordComponents()) {
                if (component.getName().equals(name)) {
                    return new NamedMember(null, component.getAccessor(), null, List.of());
                }
            }
        }
        NamedMember found = among(List.of(type.getFields()), List.of(type.getMethods()), name);
        if (found == null) {
            List<Field> fields = new ArrayList<>();
            List<Method> methods = new ArrayList<>();
            for (Class<?> owner : ClassUtils.hierarchy(type)) {
                Collections.addAll(fields, owner.getDeclaredFields());
                Collections.addAll(methods, owner.getDeclaredMethods());
            }
            // A private field must not get round its own setter, nor a private overload come with the others.
            methods.removeIf(method -> Modifier.isPrivate(method.getModifiers()));
            found = among(List.of(), methods, name);
            found = found != null ? found : among(fields, List.of(type.getDeclaredMethods()), name);
        }
        if (found == null) {
            throw new IllegalArgumentException(
                    "cannot expose '" + name + "': " + type.getName() + " has no such field, method or getter");
        }
        return found;
    }

    private static @Nullable NamedMember among(List<Field> fields, List<Method> methods, String name) {
        for (Field field : fields) {
            if (field.getName().equals(name)) {
                return new NamedMember(field, null, null, List.of());
            }
        }
        List<Method> overloads = called(name, methods);
        if (!overloads.isEmpty()) {
            return new NamedMember(null, null, null, overloads);
        }
        String suffix = StringUtils.capitalize(name);
        for (String prefix : List.of("get", "is")) {
            for (Method getter : called(prefix + suffix, methods)) {
                if (getter.getParameterCount() == 0 && getter.getReturnType() != void.class) {
                    return new NamedMember(null, getter, setterFor(getter, called("set" + suffix, methods)), List.of());
                }
            }
        }
        return null;
    }

    /** The one that takes what the getter gives, or else the only one with one parameter. */
    public static @Nullable Method setterFor(Method getter, List<Method> candidates) {
        List<Method> unary = candidates.stream()
                .filter(method -> method.getParameterCount() == 1)
                .toList();
        return unary.stream()
                .filter(method -> method.getParameterTypes()[0] == getter.getReturnType())
                .findFirst()
                .orElse(unary.size() == 1 ? unary.get(0) : null);
    }

    private static List<Method> called(String name, List<Method> methods) {
        List<Method> named =
                methods.stream().filter(method -> method.getName().equals(name)).toList();
        return named.stream()
                .filter(method -> named.stream().noneMatch(other -> bridges(method, other)))
                .sorted(Comparator.comparing(Method::toString))
                .toList();
    }

    /** Any other bridge is the only public way to a method of a hidden superclass, so it must stay. */
    private static boolean bridges(Method bridge, Method target) {
        return bridge.isBridge()
                && !target.isBridge()
                && ClassUtils.isAssignable(target.getParameterTypes(), bridge.getParameterTypes(), false);
    }
}
