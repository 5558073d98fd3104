package dev.mathsies.host;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.Arrays;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.commons.lang3.reflect.TypeUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A Lua function behind a Java functional interface. */
final class Callback implements InvocationHandler {
    final ModFunction function;
    private final Type result;

    private Callback(ModFunction function, Type result) {
        this.function = function;
        this.result = result;
    }

    static Object of(ModFunction function, Type type) {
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
        LuaValue value = function.call(arguments);
        return result == void.class ? null : function.owner().toJava(value, result);
    }
}
