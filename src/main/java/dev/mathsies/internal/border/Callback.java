package dev.mathsies.internal.border;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.Arrays;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.commons.lang3.reflect.TypeUtils;
import org.jspecify.annotations.Nullable;

/** A Lua function behind a Java functional interface. */
public final class Callback implements InvocationHandler {
    /** A Lua function, called under its mod's limits. */
    public interface Target {
        /** The public API's handle for it. */
        Object handle();

        /** Converts the arguments, calls the function, and converts its first result unless the type is void. */
        @Nullable
        Object call(Object[] arguments, Type result);
    }

    final Target function;
    private final Type result;

    private Callback(Target function, Type result) {
        this.function = function;
        this.result = result;
    }

    public static Object of(Target function, Type type) {
        Class<?> raw = ToJava.erase(type);
        Type result = resolve(requireMethod(raw).getGenericReturnType(), type);
        return Proxy.newProxyInstance(raw.getClassLoader(), new Class<?>[] {raw}, new Callback(function, result));
    }

    /** A type in the method of an interface, with the interface's type arguments put in where they are known. */
    static Type resolve(Type member, Type owner) {
        Class<?> declaring = requireMethod(ToJava.erase(owner)).getDeclaringClass();
        Type resolved = TypeUtils.unrollVariables(TypeUtils.getTypeArguments(owner, declaring), member);
        return resolved == null ? member : resolved;
    }

    static Method requireMethod(Class<?> type) {
        Method method = soleMethod(type);
        if (method == null) {
            throw new IllegalArgumentException(type.getName() + " is not an interface with one abstract method");
        }
        return method;
    }

    /** Null unless the type is a functional interface. */
    static @Nullable Method soleMethod(Class<?> type) {
        if (!type.isInterface() || type.isSealed()) {
            return null;
        }
        Method[] methods = Arrays.stream(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .filter(method ->
                        MethodUtils.getAccessibleMethod(Object.class, method.getName(), method.getParameterTypes())
                                == null)
                .toArray(Method[]::new);
        return methods.length == 1 ? methods[0] : null;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) throws Throwable {
        Object[] arguments = given == null ? new Object[0] : given;
        if (method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
                case "equals" -> proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                default -> function.toString();
            };
        }
        if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
        }
        return function.call(arguments, result);
    }
}
