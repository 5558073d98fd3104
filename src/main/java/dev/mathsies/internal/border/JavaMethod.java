package dev.mathsies.internal.border;

import static java.lang.invoke.MethodType.methodType;

import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.math.Vec3;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * A Java method as a handle from Lua arguments to a multi-value. HotSpot inlines the conversions and the method into one
 * piece of code. Immutable, and shared by all mods.
 */
public final class JavaMethod {
    private static final MethodType CALL = methodType(LuaValue.class, Bridge.class, LuaValue[].class);

    final Method method;

    /** Of the type {@link #CALL}. */
    final MethodHandle handle;

    private JavaMethod(Method method, MethodHandle target) {
        this.method = method;
        Parameter[] parameters = method.getParameters();
        int receivers = target.type().parameterCount() - parameters.length;
        // Each reader takes the bridge and the arguments. The outermost runs first, so it reads the first.
        MethodHandle call = MethodHandles.collectArguments(writer(method.getReturnType()), 1, target);
        call = MethodHandles.dropArguments(call, 1, LuaValue[].class);
        for (int position = receivers + parameters.length; position > 0; position--) {
            MethodHandle reader = position <= receivers
                    ? reader(position, method.getDeclaringClass(), false)
                    : reader(position, parameters[position - receivers - 1]);
            call = foldLast(call, reader);
        }
        handle = call;
    }

    /** For a method whose first Lua argument is the object, unless it is static. */
    static JavaMethod of(Method method) {
        return new JavaMethod(method, unreflect(method));
    }

    public static JavaMethod ofLambda(Class<?> type, Object lambda) {
        Method method = Callback.requireMethod(type);
        return new JavaMethod(method, unreflect(method).bindTo(type.cast(lambda)));
    }

    static boolean isStatic(Method method) {
        return Modifier.isStatic(method.getModifiers());
    }

    static boolean isOptional(Parameter parameter) {
        return isNullable(parameter) || isNullable(parameter.getAnnotatedType());
    }

    static boolean isNullable(AnnotatedElement element) {
        for (Annotation annotation : element.getAnnotations()) {
            if (annotation.annotationType().getSimpleName().equals("Nullable")) {
                return true;
            }
        }
        return false;
    }

    private static MethodHandle unreflect(Method method) {
        try {
            method.trySetAccessible();
            return MethodHandles.lookup().unreflect(method).asFixedArity();
        } catch (IllegalAccessException closed) {
            throw new IllegalArgumentException("cannot call " + method + ": open its package to Mathsies", closed);
        }
    }

    /** Has a reader supply the last parameter of a handle whose first two are those of {@link #CALL}. */
    private static MethodHandle foldLast(MethodHandle call, MethodHandle reader) {
        int last = call.type().parameterCount() - 1;
        int[] order = new int[last + 2];
        for (int i = 0; i < order.length; i++) {
            order[i] = i % last;
        }
        MethodType shorter = call.type().dropParameterTypes(last, last + 1);
        return MethodHandles.permuteArguments(MethodHandles.collectArguments(call, last, reader), shorter, order);
    }

    private static MethodHandle reader(int position, Parameter parameter) {
        if (!parameter.isVarArgs()) {
            return reader(position, parameter.getParameterizedType(), isOptional(parameter));
        }
        MethodHandle rest = find(
                JavaMethod.class,
                "rest",
                CALL.changeReturnType(Object.class).appendParameterTypes(int.class, Type.class));
        return MethodHandles.insertArguments(rest, 2, position, ToJava.part(parameter.getParameterizedType(), 0))
                .asType(CALL.changeReturnType(parameter.getType()));
    }

    private static MethodHandle reader(int position, Type type, boolean optional) {
        Class<?> raw = ToJava.erase(type);
        if (!optional && (raw == double.class || raw == int.class || raw == Vec3.class)) {
            String name = raw == double.class ? "numberArgument" : raw == int.class ? "intArgument" : "vec3Argument";
            MethodHandle direct = find(ToJava.class, name, methodType(raw, LuaValue[].class, int.class));
            return MethodHandles.dropArguments(MethodHandles.insertArguments(direct, 1, position), 0, Bridge.class);
        }
        MethodType general =
                CALL.changeReturnType(Object.class).appendParameterTypes(int.class, Type.class, boolean.class);
        return MethodHandles.insertArguments(find(ToJava.class, "argument", general), 2, position, type, optional)
                .asType(CALL.changeReturnType(raw));
    }

    /** From the bridge and a result, if there is one, to a multi-value. */
    private static MethodHandle writer(Class<?> result) {
        if (result == void.class) {
            return MethodHandles.dropArguments(
                    MethodHandles.constant(LuaValue.class, MultiValue.EMPTY), 0, Bridge.class);
        }
        MethodHandle writer = result.isPrimitive() && result != boolean.class && result != char.class
                ? MethodHandles.dropArguments(
                        find(Num.class, "of", methodType(Num.class, double.class)), 0, Bridge.class)
                : find(ToLua.class, "result", methodType(LuaValue.class, Bridge.class, Object.class));
        return writer.asType(methodType(LuaValue.class, Bridge.class, result));
    }

    private static MethodHandle find(Class<?> owner, String name, MethodType type) {
        try {
            return MethodHandles.lookup().findStatic(owner, name, type);
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError(name, missing);
        }
    }

    /** The array for a variable number of arguments. */
    static Object rest(Bridge bridge, LuaValue[] args, int first, Type item) {
        int count = Math.max(0, args.length - first + 1);
        Object array = Array.newInstance(ToJava.erase(item), count);
        for (int i = 0; i < count; i++) {
            @Nullable Object value = ToJava.argument(bridge, args, first + i, item, false);
            Array.set(array, i, value);
        }
        return array;
    }
}
