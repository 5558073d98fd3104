package dev.mathsies.internal.border;

import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.reflect.NamedMember;
import dev.mathsies.internal.reflect.Signature;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The exposed members of a class, by their names in Lua. Immutable, and shared by all mods. */
final class ExposedClass {
    final String name;

    /** Sorted, because reflection promises no order. */
    final SortedMap<String, JavaMethod> methods;

    final SortedMap<String, ExposedField> fields;

    /** The class among whose objects {@code compareTo} works, or null if this one's objects have no natural order. */
    final @Nullable Class<?> comparableAs;

    /** Null unless a table can stand for an object of the class. */
    final @Nullable TableForm tableForm;

    /** A method, and the class that its object must have. */
    private record Found(Signature signature, Class<?> receiver) {}

    ExposedClass(JavaTypes types, Class<?> type) {
        Map<String, List<Found>> foundMethods = new TreeMap<>();
        SortedMap<String, ExposedField> foundFields = new TreeMap<>();
        findMarked(types, type, foundMethods, foundFields);
        for (TypeRules.ExposedName exposed : types.rules.exposed()) {
            if (exposed.type().isAssignableFrom(type)) {
                findNamed(exposed, type, foundMethods, foundFields);
            }
        }
        SortedMap<String, JavaMethod> callable = new TreeMap<>();
        foundMethods.forEach((key, overloads) -> {
            if (foundFields.containsKey(key)) {
                throw clash(type, key);
            }
            callable.put(key, callable(types.rules, key, overloads));
        });
        name = namesake(type).getSimpleName();
        methods = Collections.unmodifiableSortedMap(callable);
        fields = Collections.unmodifiableSortedMap(foundFields);
        comparableAs = comparableAs(type);
        boolean isGameObject = types.rules.isIdentified(type) || (type.isInterface() && memberCount() > 0);
        tableForm = isGameObject ? null : TableForm.of(type);
    }

    private static void findMarked(
            JavaTypes types, Class<?> type, Map<String, List<Found>> methods, Map<String, ExposedField> fields) {
        Map<String, List<Method>> accessors = new TreeMap<>();
        for (Class<?> owner : ClassUtils.hierarchy(type, ClassUtils.Interfaces.INCLUDE)) {
            for (Field field : owner.getDeclaredFields()) {
                JavaTypes.Exposure mark = types.exposure(field);
                if (mark != null) {
                    fields.putIfAbsent(nameOf(field, mark), ExposedField.of(field, type, mark));
                }
            }
            for (Method method : owner.getDeclaredMethods()) {
                JavaTypes.Exposure mark = types.exposure(method);
                // A record's component marks both its field and its accessor.
                if (mark == null
                        || method.isBridge()
                        || (owner.isRecord() && fields.containsKey(nameOf(method, mark)))) {
                    continue;
                }
                if (mark.property()) {
                    accessors
                            .computeIfAbsent(nameOf(method, mark), key -> new ArrayList<>())
                            .add(method);
                } else {
                    add(methods, nameOf(method, mark), method, type, owner);
                }
            }
        }
        accessors.forEach((name, found) -> {
            if (fields.put(name, property(types, type, name, found)) != null) {
                throw clash(type, name);
            }
        });
    }

    private static ExposedField property(JavaTypes types, Class<?> type, String name, List<Method> accessors) {
        Method getter = accessors.stream()
                .filter(method -> method.getParameterCount() == 0 && method.getReturnType() != void.class)
                .findFirst()
                .orElse(null);
        if (getter == null || accessors.stream().anyMatch(method -> method.getParameterCount() > 1)) {
            throw new IllegalArgumentException("the property '" + name + "' of " + type.getName()
                    + " needs a getter with no parameters, and may have a setter with one");
        }
        JavaTypes.Exposure mark = Objects.requireNonNull(types.exposure(getter));
        return ExposedField.ofProperty(
                getter, mark.readOnly() ? null : NamedMember.setterFor(getter, accessors), type, mark.doc());
    }

    private static void findNamed(
            TypeRules.ExposedName exposed,
            Class<?> type,
            Map<String, List<Found>> methods,
            Map<String, ExposedField> fields) {
        String name = exposed.name();
        NamedMember member = NamedMember.find(exposed.type(), name);
        Field field = member.field();
        Method getter = member.getter();
        if (field != null) {
            fields.putIfAbsent(name, ExposedField.of(field, type, new JavaTypes.Exposure(name, false, "", false)));
        } else if (getter != null) {
            fields.putIfAbsent(name, ExposedField.ofProperty(getter, member.setter(), type, ""));
        }
        member.methods().forEach(method -> add(methods, name, method, type, exposed.type()));
    }

    private static JavaMethod callable(TypeRules rules, String name, List<Found> overloads) {
        List<JavaMethod> each = new ArrayList<>();
        List<Overloads.Form> forms = new ArrayList<>();
        overloads.sort(Comparator.comparing(
                        (Found found) -> found.signature.parameters().size())
                .thenComparing(found -> found.signature.erasedParameters().toString()));
        for (Found found : overloads) {
            each.add(JavaMethod.of(found.signature, found.receiver, rules));
            forms.add(Overloads.Form.of(found.signature.method(), found.receiver, false));
        }
        return each.size() == 1 ? each.get(0) : JavaMethod.overloaded(new Overloads(name, forms), each);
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

    /** Adds a method that is exposed on objects of the owner, which is the type or one of its supertypes. */
    private static void add(
            Map<String, List<Found>> methods, String name, Method method, Class<?> type, Class<?> owner) {
        Signature signature = Signature.of(method, type);
        List<Found> overloads = methods.computeIfAbsent(name, key -> new ArrayList<>());
        for (Found known : overloads) {
            if (known.signature.isSameMethod(signature)) {
                return;
            } else if (known.signature.erasedParameters().equals(signature.erasedParameters())) {
                throw clash(known.signature.method().getDeclaringClass(), name);
            }
        }
        // Another subclass may bind the type variables otherwise, so its objects must not get these arguments.
        boolean bindsVariables =
                !signature.parameters().equals(Signature.of(method, owner).parameters());
        overloads.add(new Found(signature, bindsVariables ? type : owner));
    }

    private static IllegalArgumentException clash(Class<?> type, String name) {
        return new IllegalArgumentException(
                type.getName() + " exposes two members as '" + name + "': rename one with @Exposed(\"...\")");
    }

    private static String nameOf(Member member, JavaTypes.Exposure mark) {
        if (!mark.name().isEmpty()) {
            return mark.name();
        }
        String name = member.getName();
        return mark.property() && member instanceof Method && name.matches("(get|is|set)\\p{Lu}.*")
                ? StringUtils.uncapitalize(name.replaceFirst("get|is|set", ""))
                : name;
    }
}
