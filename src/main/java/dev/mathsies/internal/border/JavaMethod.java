package dev.mathsies.internal.border;

import static java.lang.invoke.MethodType.methodType;

import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.math.Vec3;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * A Java method as a handle from Lua arguments to a multi-value. HotSpot inlines the conversions and the method into one
 * piece of code. Immutable, and shared by all mods.
 */
public final class JavaMethod {
    private static final MethodType CALL = methodType(LuaValue.class, Bridge.class, LuaValue[].class);

    final Signature signature;

    /** Of the type {@link #CALL}. */
    final MethodHandle handle;

    private JavaMethod(Signature signature, MethodHandle target, Class<?> receiver) {
        this.signature = signature;
        int count = target.type().parameterCount();
        int receivers = count - signature.parameters().size();
        // Each reader takes the bridge and the arguments. The outermost runs first, so it reads the first.
        MethodHandle call = MethodHandles.collectArguments(writer(signature), 1, target);
        call = MethodHandles.dropArguments(call, 1, LuaValue[].class);
        for (int position = count; position > 0; position--) {
            MethodHandle reader = position <= receivers
                    ? reader(position, receiver, false)
                    : reader(position, signature, position - receivers - 1);
            call = foldLast(
                    call, reader.asType(CALL.changeReturnType(target.type().parameterType(position - 1))));
        }
        handle = call;
    }

    /** For a method of a class, whose first Lua argument is the object, unless it is static. */
    static JavaMethod of(Signature signature, Class<?> type) {
        Method method = signature.method();
        Class<?> declaring = method.getDeclaringClass();
        // Another subclass may bind the type variables otherwise, so its objects must not get these arguments.
        boolean bindsVariables =
                !signature.parameters().equals(Signature.of(method, declaring).parameters());
        return new JavaMethod(signature, unreflect(method), bindsVariables ? type : declaring);
    }

    public static JavaMethod ofLambda(Class<?> type, Object lambda) {
        Signature signature = Signature.ofFunctional(type);
        return new JavaMethod(signature, unreflect(signature.method()).bindTo(type.cast(lambda)), type);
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

    private static MethodHandle reader(int position, Signature signature, int index) {
        Type type = signature.parameters().get(index);
        if (!signature.isVariadic(index)) {
            return reader(position, type, signature.isNullable(index));
        }
        MethodHandle rest = find(
                JavaMethod.class,
                "rest",
                CALL.changeReturnType(Object.class).appendParameterTypes(int.class, Type.class));
        return MethodHandles.insertArguments(rest, 2, position, Generics.itemType(type));
    }

    private static MethodHandle reader(int position, Type type, boolean optional) {
        Class<?> raw = Generics.erase(type);
        if (!optional && (raw == double.class || raw == int.class || raw == Vec3.class)) {
            String name = raw == double.class ? "numberArgument" : raw == int.class ? "intArgument" : "vec3Argument";
            MethodHandle direct = find(ToJava.class, name, methodType(raw, LuaValue[].class, int.class));
            return MethodHandles.dropArguments(MethodHandles.insertArguments(direct, 1, position), 0, Bridge.class);
        }
        MethodType general =
                CALL.changeReturnType(Object.class).appendParameterTypes(int.class, Type.class, boolean.class);
        return MethodHandles.insertArguments(find(ToJava.class, "argument", general), 2, position, type, optional);
    }

    /** From the bridge and a result, if there is one, to a multi-value. */
    private static MethodHandle writer(Signature signature) {
        Class<?> result = signature.method().getReturnType();
        if (result == void.class) {
            return MethodHandles.dropArguments(
                    MethodHandles.constant(LuaValue.class, MultiValue.EMPTY), 0, Bridge.class);
        }
        MethodType general = methodType(LuaValue.class, Bridge.class, Object.class);
        MethodHandle writer;
        if (result == long.class) {
            writer = find(JavaNumbers.class, "ofLong", general.changeParameterType(1, long.class));
        } else if (result.isPrimitive() && result != boolean.class && result != char.class) {
            writer = MethodHandles.dropArguments(
                    find(Num.class, "of", methodType(Num.class, double.class)), 0, Bridge.class);
        } else if (ToLua.needsType(signature.result())) {
            writer = MethodHandles.insertArguments(
                    find(ToLua.class, "declared", general.appendParameterTypes(Type.class)), 2, signature.result());
        } else {
            writer = find(ToLua.class, "result", general);
        }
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
        Object array = Array.newInstance(Generics.erase(item), count);
        for (int i = 0; i < count; i++) {
            @Nullable Object value = ToJava.argument(bridge, args, first + i, item, false);
            Array.set(array, i, value);
        }
        return array;
    }
}
