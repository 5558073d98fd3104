package dev.mathsies.internal.border;

import static java.lang.invoke.MethodType.methodType;

import dev.mathsies.internal.MissingMemberError;
import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.reflect.Signature;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.math.Vec3;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * A Java method as a handle from Lua arguments to a multi-value. HotSpot inlines the conversions and the method into one
 * piece of code. Immutable, and shared by all mods.
 */
public final class JavaMethod {
    private static final MethodType CALL = methodType(LuaValue.class, Bridge.class, LuaValue[].class);

    /** One for each overload. */
    final List<Signature> signatures;

    /** Of the type {@link #CALL}. */
    final MethodHandle handle;

    /** A lambda's target, whose conversions are made again for a host with rules; null for a member of a class. */
    private final @Nullable MethodHandle lambda;

    private JavaMethod(List<Signature> signatures, MethodHandle handle, @Nullable MethodHandle lambda) {
        this.signatures = signatures;
        this.handle = handle;
        this.lambda = lambda;
    }

    private static MethodHandle withConversions(
            Signature signature, MethodHandle target, Class<?> receiver, TypeRules rules) {
        int count = target.type().parameterCount();
        int receivers = count - signature.parameters().size();
        // Each reader takes the bridge and the arguments. The outermost runs first, so it reads the first.
        MethodHandle call = MethodHandles.collectArguments(writer(signature, rules), 1, target);
        call = MethodHandles.dropArguments(call, 1, LuaValue[].class);
        for (int position = count; position > 0; position--) {
            MethodHandle reader = position <= receivers
                    ? reader(position, receiver, false, TypeRules.NONE)
                    : reader(position, signature, position - receivers - 1, rules);
            call = foldLast(
                    call, reader.asType(CALL.changeReturnType(target.type().parameterType(position - 1))));
        }
        return call;
    }

    /** For a method of a class, whose first Lua argument is an object of the receiver's class, unless it is static. */
    static JavaMethod of(Signature signature, Class<?> receiver, TypeRules rules) {
        return new JavaMethod(
                List.of(signature), withConversions(signature, unreflect(signature.method()), receiver, rules), null);
    }

    /** Calls whichever of the methods the overloads choose. */
    static JavaMethod overloaded(Overloads overloads, List<JavaMethod> methods) {
        MethodHandle[] cases = methods.stream()
                .map(method -> MethodHandles.dropArguments(method.handle, 0, int.class))
                .toArray(MethodHandle[]::new);
        MethodHandle choose = find(
                JavaMethod.class, "choose", CALL.changeReturnType(int.class).insertParameterTypes(0, Overloads.class));
        MethodHandle call =
                MethodHandles.foldArguments(MethodHandles.tableSwitch(cases[0], cases), choose.bindTo(overloads));
        return new JavaMethod(
                methods.stream().flatMap(method -> method.signatures.stream()).toList(), call, null);
    }

    static int choose(Overloads overloads, Bridge bridge, LuaValue[] args) {
        return overloads.choose(bridge, args);
    }

    public static JavaMethod ofLambda(Class<?> type, Object lambda) {
        Signature signature = Signature.ofFunctional(type);
        MethodHandle target = unreflect(signature.method()).bindTo(type.cast(lambda));
        return new JavaMethod(List.of(signature), withConversions(signature, target, type, TypeRules.NONE), target);
    }

    /** A host may give a lambda before its rules. Any handle obeys them, but one that was made with them is quicker. */
    MethodHandle handleFor(JavaTypes types) {
        return lambda == null || !types.converts
                ? handle
                : withConversions(signatures.get(0), lambda, Object.class, types.rules);
    }

    static MethodHandle unreflect(Method method) {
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

    private static MethodHandle reader(int position, Signature signature, int index, TypeRules rules) {
        Type type = signature.parameters().get(index);
        if (!signature.isVariadic(index)) {
            return reader(position, type, signature.isNullable(index), rules);
        }
        MethodHandle rest = find(
                JavaMethod.class,
                "rest",
                CALL.changeReturnType(Object.class).appendParameterTypes(int.class, Type.class));
        return MethodHandles.insertArguments(rest, 2, position, Generics.itemType(type));
    }

    private static MethodHandle reader(int position, Type type, boolean optional, TypeRules rules) {
        Class<?> raw = Generics.erase(type);
        List<TypeRules.Conversion> conversions = rules.conversionsTo(raw);
        MethodHandle general = reader(position, type, optional);
        if (optional
                || conversions.size() != 1
                || !raw.isAssignableFrom(conversions.get(0).type())) {
            return general;
        }
        TypeRules.Conversion conversion = conversions.get(0);
        MethodType untyped = CALL.changeReturnType(Object.class);
        MethodHandle back = find(
                JavaMethod.class,
                "back",
                methodType(Object.class, TypeRules.Conversion.class, int.class, Object.class));
        MethodHandle converted = MethodHandles.filterReturnValue(
                reader(position, conversion.as(), false, rules).asType(untyped),
                MethodHandles.insertArguments(back, 0, conversion, position));
        if (raw == conversion.type()) {
            return converted;
        }
        // A supertype takes other values too, so only a vector is sure to be for the conversion.
        MethodHandle test = find(
                JavaMethod.class, "isVector", methodType(boolean.class, int.class, Bridge.class, LuaValue[].class));
        return JavaTypes.isMaths(conversion.as())
                ? MethodHandles.guardWithTest(
                        MethodHandles.insertArguments(test, 0, position), converted, general.asType(untyped))
                : general;
    }

    static Object back(TypeRules.Conversion conversion, int position, @Nullable Object value) {
        return conversion.argument(position, value);
    }

    static @Nullable Object forth(TypeRules.Conversion conversion, @Nullable Object value) {
        return value != null && value.getClass() == conversion.type() ? conversion.forth(value) : value;
    }

    static boolean isVector(int position, Bridge bridge, LuaValue[] args) {
        return Args.at(args, position) instanceof MathValue;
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
    private static MethodHandle writer(Signature signature, TypeRules rules) {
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
            for (TypeRules.Conversion conversion : rules.conversionsTo(result)) {
                if (conversion.isContainer()) {
                    // Only the general way keeps a cycle through the original object.
                    continue;
                }
                MethodHandle forth = find(
                        JavaMethod.class, "forth", methodType(Object.class, TypeRules.Conversion.class, Object.class));
                writer = MethodHandles.filterArguments(writer, 1, forth.bindTo(conversion));
            }
        }
        return writer.asType(methodType(LuaValue.class, Bridge.class, result));
    }

    private static MethodHandle find(Class<?> owner, String name, MethodType type) {
        try {
            return MethodHandles.lookup().findStatic(owner, name, type);
        } catch (ReflectiveOperationException missing) {
            throw new MissingMemberError(name, missing);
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
