package dev.mathsies.internal.border;

import dev.mathsies.internal.reflect.NamedMember;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.Varargs;

/**
 * What a host has said about classes that it does not annotate. Immutable.
 *
 * @param conversions in the order that the host gave them
 * @param identified the classes whose objects have ids
 */
public record TypeRules(List<Conversion> conversions, List<ExposedName> exposed, List<Class<?>> identified) {
    public static final TypeRules NONE = new TypeRules(List.of(), List.of(), List.of());

    /** These have a form in Lua that the library itself relies on. */
    private static final List<Class<?>> FIXED = List.of(
            Boolean.class, Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class, String.class);

    /** A member that scripts may use on objects of a class. */
    record ExposedName(Class<?> type, String name) {

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof ExposedName that && type == that.type && name.equals(that.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    /** A class that crosses as another. It is a record so that HotSpot inlines its functions: see {@link Pinning}. */
    record Conversion(
            Class<?> type,
            Class<?> as,
            boolean isContainer,
            Function<Object, @Nullable Object> to,
            Function<Object, @Nullable Object> from) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Conversion that
                    && type == that.type
                    && as == that.as
                    && to.equals(that.to)
                    && from.equals(that.from);
        }

        @Override
        public int hashCode() {
            return type.getName().hashCode();
        }

        @Nullable
        Object forth(@Nullable Object value) {
            return value == null ? null : to.apply(value);
        }

        /** Throws a {@link ToJava.Mismatch} if the host's function refuses the value. */
        Object back(@Nullable Object value) {
            Object made;
            try {
                made = value == null ? null : from.apply(value);
            } catch (IllegalArgumentException refused) {
                throw refusal(refused.getMessage());
            }
            if (made == null) {
                throw refusal(null);
            }
            return made;
        }

        Object argument(int position, @Nullable Object value) {
            try {
                return back(value);
            } catch (ToJava.Mismatch mismatch) {
                throw new ArgumentError(position, Bytes.textToRaw(mismatch.describe()));
            }
        }

        private ToJava.Mismatch refusal(@Nullable String reason) {
            return new ToJava.Mismatch("not a valid " + type.getSimpleName() + (reason == null ? "" : ": " + reason));
        }
    }

    // These three records write theirs out, because the generated methods keep the class loader alive on Java 17.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TypeRules that
                && conversions.equals(that.conversions)
                && exposed.equals(that.exposed)
                && identified.equals(that.identified);
    }

    @Override
    public int hashCode() {
        return Objects.hash(conversions, exposed, identified);
    }

    /** Replaces any earlier conversion of the same class. */
    @SuppressWarnings("unchecked") // Each function is only given values of its own class.
    public <T, U> TypeRules converting(
            Class<T> type, Class<U> as, Function<? super T, ? extends U> to, Function<? super U, ? extends T> from) {
        checkHasNoFixedForm("convert", type);
        checkNotAlso("convert", type, identified);
        List<Conversion> all = new ArrayList<>(conversions);
        all.removeIf(earlier -> earlier.type == type);
        all.add(new Conversion(type, as, JavaTypes.isContainer(as), (Function<Object, @Nullable Object>) to, (Function<
                        Object, @Nullable Object>)
                from));
        checkEnds(type, as, all, 0);
        return new TypeRules(List.copyOf(all), exposed, identified);
    }

    public TypeRules exposing(Class<?> type, String... names) {
        checkIsNotCopied("expose", type);
        if (names.length == 0) {
            throw new IllegalArgumentException("cannot expose " + type.getName() + ": name the members to expose");
        }
        Set<ExposedName> all = new LinkedHashSet<>(exposed);
        for (String name : names) {
            // A misspelt name should fail here, and not when a script first meets the class.
            NamedMember.find(type, name);
            all.add(new ExposedName(type, name));
        }
        return new TypeRules(conversions, List.copyOf(all), identified);
    }

    public TypeRules identifying(Class<?> type) {
        if (identified.contains(type)) {
            return this;
        }
        checkIsNotCopied("identify", type);
        checkNotAlso("identify", type, identified);
        checkNotAlso(
                "identify",
                type,
                conversions.stream().<Class<?>>map(Conversion::type).toList());
        if (identified.stream().anyMatch(other -> other.getSimpleName().equals(type.getSimpleName()))) {
            throw new IllegalArgumentException(
                    "cannot identify two classes called " + type.getSimpleName() + ": saves know them by that name");
        }
        return new TypeRules(
                conversions,
                exposed,
                Stream.concat(identified.stream(), Stream.of(type)).toList());
    }

    private static void checkIsNotCopied(String verb, Class<?> type) {
        checkHasNoFixedForm(verb, type);
        if (type.isEnum() || JavaTypes.isContainer(type)) {
            throw new IllegalArgumentException("cannot " + verb + " " + type.getName() + ": its values are copied");
        }
    }

    private static void checkHasNoFixedForm(String verb, Class<?> type) {
        if (type.isPrimitive()
                || JavaTypes.isMaths(type)
                || Varargs.class.isAssignableFrom(type)
                || FIXED.stream().anyMatch(type::isAssignableFrom)) {
            throw new IllegalArgumentException(
                    "cannot " + verb + " " + type.getName() + ": it already has a form in Lua");
        }
    }

    private static void checkNotAlso(String verb, Class<?> type, List<Class<?>> taken) {
        for (Class<?> other : taken) {
            if (areRelated(type, other)) {
                throw new IllegalArgumentException("cannot " + verb + " " + type.getName() + ": " + other.getName()
                        + " is already converted or identified");
            }
        }
    }

    private static void checkEnds(Class<?> type, Class<?> as, List<Conversion> all, int hops) {
        if (areRelated(type, as) || hops > all.size()) {
            throw new IllegalArgumentException("cannot convert " + type.getName() + ": it would cross as itself");
        }
        for (Conversion next : all) {
            if (areRelated(next.type, as)) {
                checkEnds(type, next.as, all, hops + 1);
            }
        }
    }

    private static boolean areRelated(Class<?> a, Class<?> b) {
        return a.isAssignableFrom(b) || b.isAssignableFrom(a);
    }

    /** The conversion of the nearest supertype, for values of a class that go to Lua. */
    @Nullable
    Conversion conversionOf(Class<?> type) {
        Conversion nearest = null;
        for (int i = 0; i < conversions.size(); i++) {
            Conversion next = conversions.get(i);
            if (next.type == type) {
                return next;
            }
            if (next.type.isAssignableFrom(type) && (nearest == null || nearest.type.isAssignableFrom(next.type))) {
                nearest = next;
            }
        }
        return nearest;
    }

    /**
     * The conversions that may give a value of a declared class. Besides its own, those of its subtypes will do, as for
     * the read-only interface of a vector.
     */
    List<Conversion> conversionsTo(Class<?> wanted) {
        if (conversions.isEmpty() || wanted == Object.class) {
            return List.of();
        }
        Conversion own = conversionOf(wanted);
        if (own != null) {
            return List.of(own);
        }
        List<Conversion> found = new ArrayList<>(0);
        for (Conversion next : conversions) {
            if (wanted.isAssignableFrom(next.type) && !takesPlainValues(wanted)) {
                found.add(next);
            }
        }
        return found;
    }

    /** A parameter such as a {@code Comparable} must go on taking strings, although {@code UUID} is one too. */
    private static boolean takesPlainValues(Class<?> type) {
        return JavaTypes.isContainer(type) || FIXED.stream().anyMatch(type::isAssignableFrom);
    }

    /** Whether all objects of a class have ids. */
    boolean isIdentified(Class<?> type) {
        return identified.stream().anyMatch(known -> known.isAssignableFrom(type));
    }
}
