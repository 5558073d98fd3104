package dev.mathsies.internal.border;

import dev.mathsies.internal.reflect.Generics;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** Makes the collection or map that a table is copied into, for a declared type. */
public final class JavaContainers {
    /** What stands for an interface, in order of preference. None of them iterates in the order of hash codes. */
    private static final List<Class<?>> USUAL = List.of(
            ArrayList.class,
            LinkedHashSet.class,
            LinkedList.class,
            TreeSet.class,
            LinkedHashMap.class,
            TreeMap.class,
            ConcurrentSkipListMap.class);

    private JavaContainers() {}

    /** Whether a table can become a resolved type, which must be a {@code Collection} or a {@code Map}. */
    static boolean canMake(Type type) {
        return enumOf(type) != null || constructor(Generics.erase(type)) != null;
    }

    /** A copy of a list or a map as a resolved type that passes {@link #canMake}. */
    @SuppressWarnings("unchecked") // The items were converted to the type's arguments.
    public static Object copy(Object items, Type type) {
        Class<?> raw = Generics.erase(type);
        try {
            Constructor<?> constructor = constructor(raw);
            Object copy = constructor == null ? ofEnum(raw, enumOf(type)) : constructor.newInstance();
            if (items instanceof Map<?, ?> map) {
                ((Map<Object, Object>) copy).putAll(map);
            } else {
                ((Collection<Object>) copy).addAll((Collection<?>) items);
            }
            return copy;
        } catch (ReflectiveOperationException | RuntimeException refused) {
            throw new ToJava.Mismatch("a " + raw.getSimpleName() + " cannot hold the contents of this table");
        }
    }

    private static @Nullable Constructor<?> constructor(Class<?> raw) {
        Class<?> made = USUAL.stream().filter(raw::isAssignableFrom).findFirst().orElse(raw);
        if (Modifier.isAbstract(made.getModifiers())) {
            return null;
        }
        for (Constructor<?> constructor : made.getDeclaredConstructors()) {
            if (constructor.getParameterCount() == 0
                    && !Modifier.isPrivate(constructor.getModifiers())
                    && constructor.trySetAccessible()) {
                return constructor;
            }
        }
        return null;
    }

    /** The enum of an {@code EnumSet} or {@code EnumMap}, or null. */
    private static @Nullable Class<?> enumOf(Type type) {
        Class<?> raw = Generics.erase(type);
        Class<?> key = Generics.erase(Generics.argument(type, raw == EnumSet.class ? Iterable.class : Map.class, 0));
        return (raw == EnumSet.class || raw == EnumMap.class) && key.isEnum() ? key : null;
    }

    @SuppressWarnings("unchecked") // The class is an enum.
    private static <E extends Enum<E>> Object ofEnum(Class<?> raw, @Nullable Class<?> key) {
        return raw == EnumSet.class ? EnumSet.noneOf((Class<E>) key) : new EnumMap<E, Object>((Class<E>) key);
    }
}
