package dev.mathsies.internal.border;

import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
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
    private static final Set<Class<?>> WHOLE = Set.of(Integer.class, Long.class, Short.class, Byte.class);
    private static final Set<Class<?>> TEXT =
            Set.of(String.class, CharSequence.class, Character.class, byte[].class, LuaString.class);

    /** The public API's handle for a Lua function. */
    final Class<?> handleClass;

    /** The public API's interface for a Java function that reads its own arguments. */
    final Class<?> untypedFunctionClass;

    private final ClassValue<ExposedClass> classes = new ClassValue<>() {
        @Override
        protected ExposedClass computeValue(Class<?> type) {
            return new ExposedClass(JavaTypes.this, type);
        }
    };

    protected JavaTypes(Class<?> handleClass, Class<?> untypedFunctionClass) {
        this.handleClass = handleClass;
        this.untypedFunctionClass = untypedFunctionClass;
    }

    /** How scripts see a member. An empty name stands for the name in Java. */
    public record Exposure(String name, boolean readOnly, String doc) {}

    /** Null for a field or method that scripts may not see. */
    protected abstract @Nullable Exposure exposure(AnnotatedElement member);

    final ExposedClass exposedClass(Class<?> type) {
        return classes.get(type);
    }

    public final String nameOf(Type type) {
        Class<?> raw = ClassUtils.primitiveToWrapper(ToJava.erase(type));
        if (raw.isEnum()) {
            return Arrays.stream(raw.getEnumConstants())
                    .map(constant -> "'" + ((Enum<?>) constant).name() + "'")
                    .collect(Collectors.joining("|"));
        } else if (raw == Boolean.class || MATHS.contains(raw)) {
            return raw.getSimpleName().toLowerCase(Locale.ROOT);
        } else if (Number.class.isAssignableFrom(raw)) {
            return WHOLE.contains(raw) ? "integer" : "number";
        } else if (TEXT.contains(raw)) {
            return "string";
        } else if (isList(raw) || Map.class.isAssignableFrom(raw) || LuaTable.class.isAssignableFrom(raw)) {
            return "table";
        } else if (raw == handleClass || LuaFunction.class.isAssignableFrom(raw) || isCallback(raw)) {
            return "function";
        } else if (raw == Object.class || Varargs.class.isAssignableFrom(raw)) {
            return raw == LuaThread.class ? "thread" : "any";
        }
        return exposedClass(raw).name;
    }

    static boolean isList(Class<?> type) {
        return (type.isArray() && type != byte[].class)
                || type == Iterable.class
                || Collection.class.isAssignableFrom(type);
    }

    /** Whether a Lua function can stand for the type: an interface with exposed methods is a game object instead. */
    final boolean isCallback(Class<?> type) {
        return type != Iterable.class
                && Callback.soleMethod(type) != null
                && exposedClass(type).methods.isEmpty();
    }
}
