package dev.mathsies.internal.border;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.reflect.Signature;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Closure;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/**
 * Chooses among methods or constructors of one name, by the arguments of a call. It converts nothing. Mods on any thread
 * may share one, if they share their {@link JavaTypes}.
 *
 * <p>Of the forms that can take the arguments, it prefers, in this order:
 *
 * <ol>
 *   <li>one that needs no coercion, such as a string read as a number;
 *   <li>one with a fixed number of parameters;
 *   <li>the closer fit, at the first argument where two differ (see {@link #rank});
 *   <li>the one with fewer parameters, and then an instance method to a static one;
 *   <li>the one whose parameters are subtypes of the other's.
 * </ol>
 */
public final class Overloads {
    private static final int NO_FIT = Integer.MAX_VALUE;

    /** The gap between ranks, which leaves room to put converted types just after the type that they cross as. */
    private static final int STEP = 32;

    private static final int WORST_LIST = 12 * STEP;
    private static final int RECORD = 13 * STEP;
    private static final int INTERFACE = 14 * STEP;
    private static final int MAP = 15 * STEP;
    private static final int UNCONVERTED = 16 * STEP;
    private static final int ANY = 17 * STEP;
    private static final int COERCED = 32 * STEP;

    /** Lists in lists are told apart down to this depth. */
    private static final int DEEPEST = 3;

    private static final int MOST_REMEMBERED = 8;
    private static final int WORK_PER_FORM = 4;

    /** From the closest fit. A whole type fits only a whole number in its range. */
    private static final List<Class<?>> NUMBERS = List.of(
            Integer.class,
            Long.class,
            Double.class,
            Float.class,
            Short.class,
            Byte.class,
            BigInteger.class,
            BigDecimal.class,
            Number.class);

    private final String name;
    private final List<Form> forms;

    /** Whether two strings, or two ints, can choose differently. */
    private final boolean dependsOnValues;

    /** Threads may overwrite one another's additions, which costs only time. */
    private volatile Choice[] remembered = {};

    /**
     * One method or constructor, as a call from Lua sees it.
     *
     * @param parameters resolved types, of which the first is the object's if there is a receiver
     * @param takesNil for each parameter
     * @param variadic whether the last parameter is an array for the remaining arguments
     */
    public record Form(List<Type> parameters, List<Boolean> takesNil, boolean variadic, boolean hasReceiver) {
        /**
         * The form of a member of a class. An instance method takes an object of that class first.
         *
         * @param nilIsNull whether every reference takes nil, and not only one that is marked {@code Nullable}
         */
        public static Form of(Executable member, Class<?> owner, boolean nilIsNull) {
            boolean hasReceiver = member instanceof Method && !Modifier.isStatic(member.getModifiers());
            List<Type> types = new ArrayList<>(hasReceiver ? List.of(owner) : List.of());
            List<Boolean> takesNil = new ArrayList<>(hasReceiver ? List.of(false) : List.of());
            for (Parameter parameter : member.getParameters()) {
                types.add(Generics.resolve(parameter.getParameterizedType(), owner));
                takesNil.add(
                        nilIsNull
                                ? !parameter.getType().isPrimitive()
                                : Signature.isNullable(parameter, parameter.getAnnotatedType()));
            }
            return new Form(List.copyOf(types), List.copyOf(takesNil), member.isVarArgs(), hasReceiver);
        }

        private int fixedCount() {
            return parameters.size() - (variadic ? 1 : 0);
        }

        /** The type for an argument, counting from 0, or null if there is none. */
        private @Nullable Type typeAt(int index) {
            return index < fixedCount()
                    ? parameters.get(index)
                    : variadic ? Generics.itemType(parameters.get(fixedCount())) : null;
        }
    }

    /** The form that arguments of these {@linkplain #kindOf kinds} always choose. */
    private static final class Choice {
        final Object[] kinds;
        final int index;

        Choice(Object[] kinds, int index) {
            this.kinds = kinds;
            this.index = index;
        }
    }

    /** How well one form takes the arguments of a call. */
    private static final class Fit implements Comparable<Fit> {
        final int index;
        final Form form;
        final int[] ranks;
        boolean coerces;

        Fit(int index, Form form, int arguments) {
            this.index = index;
            this.form = form;
            ranks = new int[arguments];
        }

        @Override
        public int compareTo(Fit other) {
            int order = Boolean.compare(coerces, other.coerces);
            order = order != 0 ? order : Boolean.compare(form.variadic, other.form.variadic);
            order = order != 0 ? order : Arrays.compare(ranks, other.ranks);
            order = order != 0 || form.variadic ? order : Integer.compare(form.fixedCount(), other.form.fixedCount());
            return order != 0 ? order : Boolean.compare(other.form.hasReceiver, form.hasReceiver);
        }
    }

    /** The name is for errors, which list the forms in the order given. */
    public Overloads(String name, List<Form> forms) {
        this.name = name;
        this.forms = List.copyOf(forms);
        dependsOnValues = forms.stream()
                .flatMap(form -> IntStream.range(0, form.parameters.size()).mapToObj(form::typeAt))
                .anyMatch(type -> isRankedByValue(Generics.erase(Objects.requireNonNull(type))));
    }

    /**
     * The index of the form to call.
     *
     * @throws Failure listing the candidates, if none fits or several fit equally well
     */
    public int choose(Bridge bridge, LuaValue[] args) {
        return choose(bridge, args, true);
    }

    /** As {@link #choose}, but gives -1 in place of failing. */
    public int tryChoose(Bridge bridge, LuaValue[] args) {
        return choose(bridge, args, false);
    }

    private int choose(Bridge bridge, LuaValue[] args, boolean required) {
        // What is remembered depends on other mods, so it must not change the charge.
        bridge.state.meter.noteWork((long) WORK_PER_FORM * forms.size());
        for (Choice choice : remembered) {
            if (hasKinds(args, choice.kinds)) {
                return choice.index;
            }
        }
        return search(bridge, args, required);
    }

    private static boolean hasKinds(LuaValue[] args, Object[] kinds) {
        if (args.length != kinds.length) {
            return false;
        }
        for (int i = 0; i < args.length; i++) {
            if (kindOf(args[i]) != kinds[i]) {
                return false;
            }
        }
        return true;
    }

    /** A class that stands for all values which rank alike, or null if the value must be looked at each time. */
    private static @Nullable Class<?> kindOf(LuaValue value) {
        if (value instanceof Num number) {
            // A larger number may be whole, and may or may not fit a long.
            boolean isSmall = Math.abs(number.value) <= Integer.MAX_VALUE;
            return !isSmall ? null : number.value == (int) number.value ? int.class : double.class;
        } else if (value instanceof LuaUserdata userdata && !(value instanceof MathValue)) {
            // An entity has none here, and finding its object would run the host's code.
            Object object = userdata.m_instance;
            return object == null ? null : object.getClass();
        }
        return value instanceof MathValue || value instanceof LuaString || value.isboolean() || value.isnil()
                ? value.getClass()
                : null;
    }

    @NotInlined
    private int search(Bridge bridge, LuaValue[] args, boolean required) {
        List<Fit> best = new ArrayList<>();
        for (int index = 0; index < forms.size(); index++) {
            Fit fit = fit(bridge, index, args);
            int order = fit == null ? 1 : best.isEmpty() ? 0 : fit.compareTo(best.get(0));
            if (order < 0) {
                best.clear();
            }
            if (order <= 0) {
                best.add(fit);
            }
        }
        List<Fit> chosen = best.stream()
                .filter(fit -> best.stream().allMatch(other -> isAsSpecific(fit.form, other.form)))
                .toList();
        if (chosen.size() != 1 && !required) {
            return -1;
        } else if (chosen.size() != 1) {
            throw refusal(bridge, args, best.stream().map(fit -> fit.form).toList());
        }
        if (!chosen.get(0).coerces) {
            remember(bridge, args, chosen.get(0).index);
        }
        return chosen.get(0).index;
    }

    private void remember(Bridge bridge, LuaValue[] args, int index) {
        Choice[] known = remembered;
        Object[] kinds = new Object[args.length];
        for (int i = 0; i < args.length; i++) {
            Class<?> kind = kindOf(args[i]);
            boolean mayDiffer = dependsOnValues || convertsByValue(bridge.types().rules);
            if (kind == null || (mayDiffer && (kind == int.class || args[i] instanceof LuaString))) {
                return;
            }
            kinds[i] = kind;
        }
        if (known.length < MOST_REMEMBERED) {
            remembered = ArrayUtils.add(known, new Choice(kinds, index));
        }
    }

    private static boolean convertsByValue(TypeRules rules) {
        return rules.conversions().stream().anyMatch(conversion -> isRankedByValue(conversion.as()));
    }

    private static boolean isRankedByValue(Class<?> type) {
        Class<?> raw = ClassUtils.primitiveToWrapper(type);
        return raw.isEnum()
                || raw == Character.class
                || raw == Short.class
                || raw == Byte.class
                || raw == Optional.class;
    }

    private static boolean isAsSpecific(Form form, Form other) {
        for (int i = 0; i < Math.max(form.parameters.size(), other.parameters.size()); i++) {
            Type own = form.typeAt(i);
            Type others = other.typeAt(i);
            if (own != null
                    && others != null
                    && !ClassUtils.isAssignable(Generics.erase(own), Generics.erase(others), false)) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Fit fit(Bridge bridge, int index, LuaValue[] args) {
        Form form = forms.get(index);
        Fit fit = new Fit(index, form, args.length);
        for (int i = 0; i < Math.max(args.length, form.fixedCount()); i++) {
            LuaValue value = Args.at(args, i + 1);
            Type type = form.typeAt(i);
            int rank;
            if (type == null) {
                rank = value.isnil() ? ANY + STEP : NO_FIT;
            } else if (value.isnil() && i < form.fixedCount() && form.takesNil.get(i)) {
                rank = 0;
            } else {
                rank = rank(bridge, value, type, 0);
            }
            if (rank == NO_FIT) {
                return null;
            }
            fit.coerces |= rank >= COERCED;
            if (i < args.length) {
                fit.ranks[i] = rank;
            }
        }
        return fit;
    }

    /** How far a value is from a resolved type, from 0 to {@link #NO_FIT}. It must agree with {@link ToJava}. */
    private static int rank(Bridge bridge, LuaValue value, Type type, int depth) {
        Class<?> raw = Generics.erase(type);
        Class<?> wanted = ClassUtils.primitiveToWrapper(raw);
        if (wanted == Object.class) {
            return ANY;
        } else if (Generics.isOptional(wanted)) {
            return value.isnil() ? 0 : behind(rank(bridge, value, Generics.itemType(type), depth), 1);
        } else if (wanted.isInstance(value)) {
            return wanted.isAssignableFrom(LuaValue.class) ? UNCONVERTED : 0;
        }
        TypeRules rules = bridge.types().rules;
        int best = rules.conversionOf(wanted) == null ? unconvertedRank(bridge, value, type, wanted, depth) : NO_FIT;
        for (TypeRules.Conversion conversion : rules.conversionsTo(wanted)) {
            int place = Math.min(2 + rules.conversions().indexOf(conversion), STEP - 1);
            best = Math.min(best, behind(rank(bridge, value, conversion.as(), depth), place));
        }
        return ClassUtils.isPrimitiveWrapper(raw) ? behind(best, 1) : best;
    }

    private static int behind(int rank, int distance) {
        return rank == NO_FIT ? NO_FIT : rank + distance;
    }

    private static int unconvertedRank(Bridge bridge, LuaValue value, Type type, Class<?> wanted, int depth) {
        if (wanted == Boolean.class) {
            return value.isboolean() ? 0 : value.isnil() ? COERCED : NO_FIT;
        } else if (NUMBERS.contains(wanted)) {
            return numberRank(value, wanted);
        } else if (value instanceof LuaString string) {
            return stringRank(string, wanted);
        } else if (value instanceof LuaTable table) {
            return tableRank(bridge, table, type, depth);
        } else if (value instanceof LuaUserdata data) {
            return wanted.isInstance(data.userdata()) ? 0 : NO_FIT;
        } else if (value.isfunction()) {
            return functionRank(bridge.types(), value, wanted);
        } else if (wanted == String.class) {
            return value instanceof Num || (value instanceof Cdata data && data.isInteger()) ? COERCED : NO_FIT;
        }
        return value instanceof Cdata data && Structs.read(data, wanted) != null ? 0 : NO_FIT;
    }

    private static int numberRank(LuaValue value, Class<?> wanted) {
        try {
            if (JavaNumbers.toJava(value, wanted) == null) {
                return NO_FIT;
            }
        } catch (ToJava.Mismatch outOfRange) {
            return NO_FIT;
        }
        if (value instanceof Cdata data && data.isInteger() && wanted == Long.class) {
            return 0;
        }
        return (1 + NUMBERS.indexOf(wanted)) * STEP + (value instanceof LuaString ? COERCED : 0);
    }

    private static int stringRank(LuaString string, Class<?> wanted) {
        if (wanted.isInstance("")) {
            return wanted == String.class ? 0 : STEP;
        } else if (wanted.isEnum()) {
            boolean isConstant = Arrays.stream(wanted.getEnumConstants())
                    .anyMatch(constant -> Bytes.equal(Bytes.ofText(((Enum<?>) constant).name()), string));
            return isConstant ? 2 * STEP : NO_FIT;
        } else if (wanted == Character.class) {
            // No char takes more than three bytes.
            return string.m_length <= 3 && Bytes.text(string).length() == 1 ? 3 * STEP : NO_FIT;
        }
        return wanted == byte[].class ? 4 * STEP : NO_FIT;
    }

    private static int functionRank(JavaTypes types, LuaValue function, Class<?> wanted) {
        if (!types.isCallback(wanted)) {
            return wanted == types.handleClass ? STEP : NO_FIT;
        }
        int parameters = Signature.ofFunctional(wanted).parameters().size();
        return function instanceof Closure closure && closure.info.prototype.parameters() == parameters ? 0 : 2 * STEP;
    }

    private static int tableRank(Bridge bridge, LuaTable table, Type type, int depth) {
        Class<?> raw = Generics.erase(type);
        if (!JavaTypes.takesTable(type)) {
            TableForm form = bridge.types().tableForm(raw);
            return form == null || !form.hasKeysOf(bridge, table) ? NO_FIT : raw.isRecord() ? RECORD : INTERFACE;
        } else if (Map.class.isAssignableFrom(raw)) {
            return MAP;
        }
        int length = Tables.extent(table);
        if (length == 0 && !MultiValue.first(Tables.next(table, LuaValue.NIL)).isnil()) {
            return NO_FIT;
        }
        Type itemType = Generics.itemType(type);
        int worst = 0;
        for (int index = 1; index <= length && worst != NO_FIT && depth < DEEPEST; index++) {
            bridge.state.meter.charge(1);
            worst = Math.max(worst, rank(bridge, Tables.lookup(table, index), itemType, depth + 1));
        }
        return behind(
                worst >= COERCED ? worst : Math.min(worst, WORST_LIST),
                raw.isArray() ? 2 : List.class.isAssignableFrom(raw) ? 0 : 1);
    }

    /** The forms that tie are given, and are empty if none fits. */
    private Failure refusal(Bridge bridge, LuaValue[] args, List<Form> tied) {
        JavaTypes types = bridge.types();
        boolean hasSelf = args.length > 0
                && args[0] instanceof LuaUserdata self
                && forms.stream()
                        .anyMatch(form -> form.hasReceiver
                                && Generics.erase(form.parameters.get(0)).isInstance(self.userdata()));
        String given =
                Arrays.stream(args).skip(hasSelf ? 1 : 0).map(ToJava::describe).collect(Collectors.joining(", "));
        given = "(" + StringUtils.abbreviate(given, 200) + ")";
        String problem = !tied.isEmpty()
                ? "more than one overload of '" + name + "' takes " + given
                : "no overload of '" + name + "' takes " + given
                        + (hasSelf || forms.stream().noneMatch(Form::hasReceiver)
                                ? ""
                                : " without an object: call it with ':'");
        Stream<String> candidates = (tied.isEmpty() ? forms : tied).stream().map(form -> describe(types, form));
        return new Failure(Bytes.textToRaw(problem + "; the candidates are "
                + (tied.isEmpty() ? candidates.distinct() : candidates).collect(Collectors.joining(", "))
                + (tied.isEmpty() ? explainTables(bridge, args) : "")));
    }

    /** Names the key that keeps a table from being each record or interface that a form has in its place. */
    private String explainTables(Bridge bridge, LuaValue[] args) {
        Set<String> reasons = new LinkedHashSet<>();
        for (Form form : forms) {
            for (int i = form.hasReceiver ? 1 : 0; i < args.length; i++) {
                Type type = form.typeAt(i);
                if (args[i] instanceof LuaTable table && type != null && !JavaTypes.takesTable(type)) {
                    TableForm wanted = bridge.types().tableForm(Generics.erase(type));
                    String reason = wanted == null ? null : wanted.explainKeys(bridge, table);
                    if (reason != null) {
                        reasons.add("; " + Generics.erase(type).getSimpleName() + " " + reason);
                    }
                }
            }
        }
        return StringUtils.abbreviate(String.join("", reasons), 400);
    }

    private String describe(JavaTypes types, Form form) {
        List<String> names = new ArrayList<>();
        for (int i = form.hasReceiver ? 1 : 0; i < form.parameters.size(); i++) {
            Type type = Objects.requireNonNull(form.typeAt(i));
            boolean optional = Generics.isOptional(Generics.erase(type));
            names.add(types.nameOf(type) + (i == form.fixedCount() ? "..." : optional ? "?" : ""));
        }
        return name + "(" + String.join(", ", names) + ")";
    }
}
