package dev.mathsies.internal.reflect;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.apache.commons.lang3.reflect.TypeUtils;
import org.jspecify.annotations.Nullable;

/** Works out what generic types stand for. A <em>resolved</em> type has no variable and no wildcard in it. */
public final class Generics {
    private Generics() {}

    public static Class<?> erase(Type type) {
        if (type instanceof Class<?> plain) {
            return plain;
        } else if (type instanceof ParameterizedType generic) {
            return (Class<?>) generic.getRawType();
        } else if (type instanceof GenericArrayType array) {
            return erase(array.getGenericComponentType()).arrayType();
        }
        return erase(bound(type));
    }

    /**
     * The type of a member as a resolved owner sees it: {@code T} is {@code Integer} in a class that extends {@code
     * Stat<Integer>}. A variable that the owner does not bind becomes its bound.
     */
    public static Type resolve(Type member, Type owner) {
        if (member instanceof Class) {
            return member;
        }
        Map<Type, Type> bindings = new HashMap<>();
        bind(owner, bindings);
        return substitute(member, bindings);
    }

    /** The type of the items of a resolved array, {@code Iterable} or {@code Optional}; otherwise {@code Object}. */
    public static Type itemType(Type type) {
        if (type instanceof GenericArrayType array) {
            return array.getGenericComponentType();
        }
        Class<?> raw = erase(type);
        if (raw != Optional.class && isOptional(raw)) {
            return raw == OptionalInt.class ? int.class : raw == OptionalLong.class ? long.class : double.class;
        }
        return raw.isArray()
                ? raw.getComponentType()
                : argument(type, raw == Optional.class ? Optional.class : Iterable.class, 0);
    }

    /** The argument that a resolved type gives to a generic supertype, or {@code Object} if it has no such supertype. */
    public static Type argument(Type type, Class<?> supertype, int index) {
        Class<?> raw = erase(type);
        if (!supertype.isAssignableFrom(raw)) {
            return Object.class;
        }
        // This runs for each table that is copied, and the JDK's collections pass their arguments up unchanged.
        return type instanceof ParameterizedType generic && raw.getPackageName().equals("java.util")
                ? generic.getActualTypeArguments()[index]
                : resolve(supertype.getTypeParameters()[index], type);
    }

    /** Whether a class stands anywhere in a resolved type. */
    public static boolean mentions(Type type, Class<?> sought) {
        if (erase(type).isArray()) {
            return mentions(itemType(type), sought);
        }
        return erase(type) == sought
                || (type instanceof ParameterizedType generic
                        && Arrays.stream(generic.getActualTypeArguments()).anyMatch(part -> mentions(part, sought)));
    }

    private static void bind(Type type, Map<Type, Type> bindings) {
        Class<?> raw = erase(type);
        if (type instanceof ParameterizedType generic) {
            TypeVariable<?>[] variables = raw.getTypeParameters();
            Type[] arguments = generic.getActualTypeArguments();
            for (int i = 0; i < variables.length; i++) {
                Type argument = substitute(arguments[i], bindings);
                // A bare wildcard says less than the variable's own bound does.
                if (erase(variables[i]).isAssignableFrom(erase(argument))) {
                    bindings.putIfAbsent(variables[i], argument);
                }
            }
            if (generic.getOwnerType() instanceof ParameterizedType outer) {
                bind(outer, bindings);
            }
        }
        if (raw.getGenericSuperclass() != null) {
            bind(raw.getGenericSuperclass(), bindings);
        }
        for (Type implemented : raw.getGenericInterfaces()) {
            bind(implemented, bindings);
        }
    }

    private static Type substitute(Type type, Map<Type, Type> bindings) {
        if (type instanceof Class) {
            return type;
        } else if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments().clone();
            Arrays.setAll(arguments, i -> substitute(arguments[i], bindings));
            return TypeUtils.parameterize(erase(generic), arguments);
        } else if (type instanceof GenericArrayType array) {
            Type item = substitute(array.getGenericComponentType(), bindings);
            return item instanceof Class<?> plain ? plain.arrayType() : TypeUtils.genericArrayType(item);
        }
        Type known = bindings.get(type);
        if (known != null) {
            return known;
        }
        // A bound may mention its own variable, as in T extends Comparable<T>.
        Map<Type, Type> inBound = new HashMap<>(bindings);
        inBound.put(type, erase(type));
        return substitute(bound(type), inBound);
    }

    private static Type bound(Type type) {
        return type instanceof WildcardType wildcard
                ? wildcard.getUpperBounds()[0]
                : ((TypeVariable<?>) type).getBounds()[0];
    }

    public static boolean isOptional(Class<?> type) {
        return type == Optional.class
                || type == OptionalInt.class
                || type == OptionalLong.class
                || type == OptionalDouble.class;
    }

    /** What an object of an {@linkplain #isOptional optional class} holds, or null. */
    public static @Nullable Object contentOf(Object optional) {
        if (optional instanceof OptionalInt number) {
            return number.isPresent() ? number.getAsInt() : null;
        } else if (optional instanceof OptionalLong number) {
            return number.isPresent() ? number.getAsLong() : null;
        } else if (optional instanceof OptionalDouble number) {
            return number.isPresent() ? number.getAsDouble() : null;
        }
        return ((Optional<?>) optional).orElse(null);
    }

    /** The reverse of {@link #contentOf}. */
    public static Object optionalOf(Class<?> type, @Nullable Object content) {
        if (type == OptionalInt.class) {
            return content == null ? OptionalInt.empty() : OptionalInt.of((Integer) content);
        } else if (type == OptionalLong.class) {
            return content == null ? OptionalLong.empty() : OptionalLong.of((Long) content);
        } else if (type == OptionalDouble.class) {
            return content == null ? OptionalDouble.empty() : OptionalDouble.of((Double) content);
        }
        return Optional.ofNullable(content);
    }
}
