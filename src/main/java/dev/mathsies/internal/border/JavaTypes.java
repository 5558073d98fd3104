package dev.mathsies.internal.border;

import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.reflect.Signature;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ClassUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.Varargs;

/** What scripts see of each Java type, and what it is called in Lua. Mods on any thread may share one. */
public abstract class JavaTypes {
    private static final Set<Class<?>> MATHS = Set.of(Vec2.class, Vec3.class, Quat.class, Mat4.class);
    private static final Set<Class<?>> TEXT =
            Set.of(String.class, CharSequence.class, Character.class, byte[].class, LuaString.class);

    public final TypeRules rules;
    final boolean converts;
    private final boolean hasRules;

    /** The public API's handle for a Lua function. */
    final Class<?> handleClass;

    /** The public API's interface for a Java function that reads its own arguments. */
    final Class<?> untypedFunctionClass;

    /** For classes that outlive this library. A {@code ClassValue} on one would keep the library's class loader alive. With rules, it is for all classes, as their values lead back to the game's objects. */
    private final Map<Class<?>, ExposedClass> lastingClasses = new ConcurrentHashMap<>();

    private final ClassValue<ExposedClass> classes = new ClassValue<>() {
        @Override
        protected ExposedClass computeValue(Class<?> type) {
            return new ExposedClass(JavaTypes.this, type);
        }
    };

    protected JavaTypes(Class<?> handleClass, Class<?> untypedFunctionClass, TypeRules rules) {
        this.handleClass = handleClass;
        this.untypedFunctionClass = untypedFunctionClass;
        this.rules = rules;
        hasRules = !rules.equals(TypeRules.NONE);
        converts = !rules.conversions().isEmpty();
    }

    /** How scripts see a member. An empty name stands for the name in Java. */
    public record Exposure(String name, boolean readOnly, String doc, boolean property) {}

    /** Null for a field or method that scripts may not see. */
    protected abstract @Nullable Exposure exposure(AnnotatedElement member);

    final ExposedClass exposedClass(Class<?> type) {
        return hasRules || outlivesLibrary(type)
                ? lastingClasses.computeIfAbsent(type, key -> new ExposedClass(this, key))
                : classes.get(type);
    }

    private static boolean outlivesLibrary(Class<?> type) {
        ClassLoader loader = JavaTypes.class.getClassLoader();
        while (loader != null) {
            loader = loader.getParent();
            if (loader == type.getClassLoader()) {
                return true;
            }
        }
        return false;
    }

    /** What a script must pass for a resolved type, as an error says it. */
    public final String nameOf(Type type) {
        Class<?> raw = Generics.erase(type);
        if (Generics.isOptional(raw)) {
            return nameOf(Generics.itemType(type));
        }
        Set<String> names = new LinkedHashSet<>();
        rules.conversionsTo(raw).forEach(conversion -> names.add(nameOf(conversion.as())));
        if (names.isEmpty() || takesOwnObjects(raw)) {
            String builtIn = builtInName(type);
            names.add(builtIn == null ? exposedClass(raw).name : builtIn);
        }
        return String.join("|", names);
    }

    /** Whether a class with converted subtypes is also worth naming for itself. */
    final boolean takesOwnObjects(Class<?> type) {
        return rules.conversionOf(type) == null && exposedClass(type).memberCount() > 0;
    }

    /** Null unless a table can stand for the class. It cannot for an entity, nor for an interface of game objects. */
    final @Nullable TableForm tableForm(Class<?> type) {
        return type.isRecord() || type.isInterface() ? exposedClass(type).tableForm : null;
    }

    /** Null for a type that no Lua value converts to, and that so takes only the game's own objects. */
    final @Nullable String builtInName(Type type) {
        Class<?> raw = ClassUtils.primitiveToWrapper(Generics.erase(type));
        if (raw.isEnum()) {
            return Arrays.stream(raw.getEnumConstants())
                    .map(constant -> "'" + ((Enum<?>) constant).name() + "'")
                    .collect(Collectors.joining("|"));
        } else if (raw == Boolean.class || isMaths(raw)) {
            return raw.getSimpleName().toLowerCase(Locale.ROOT);
        } else if (JavaNumbers.canMake(raw)) {
            return JavaNumbers.isWhole(raw) ? "integer" : "number";
        } else if (TEXT.contains(raw)) {
            return "string";
        } else if (takesTable(type) || LuaTable.class.isAssignableFrom(raw)) {
            return "table";
        } else if (raw == handleClass || LuaFunction.class.isAssignableFrom(raw) || isCallback(raw)) {
            return "function";
        } else if (raw == Object.class || Varargs.class.isAssignableFrom(raw)) {
            return raw == LuaThread.class ? "thread" : "any";
        }
        return raw == Void.class ? "nil" : null;
    }

    static boolean isMaths(Class<?> type) {
        return MATHS.contains(type);
    }

    /** Whether a value of the class is copied into a table. An {@code Iterable} is only where it is declared as one. */
    static boolean isContainer(Class<?> type) {
        return isSequence(type) || Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    }

    /** Whether a table can be copied into a resolved type. */
    public static boolean takesTable(Type type) {
        Class<?> raw = Generics.erase(type);
        return isSequence(raw) || (isContainer(raw) && JavaContainers.canMake(type));
    }

    private static boolean isSequence(Class<?> type) {
        return type == Iterable.class || (type.isArray() && type != byte[].class);
    }

    /** Whether a Lua function can stand for the type: an interface with exposed methods is a game object instead. */
    final boolean isCallback(Class<?> type) {
        return type != Iterable.class
                && Signature.isFunctional(type)
                && exposedClass(type).methods.isEmpty()
                && !rules.isIdentified(type);
    }
}
