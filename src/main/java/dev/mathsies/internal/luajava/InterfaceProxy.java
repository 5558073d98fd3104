package dev.mathsies.internal.luajava;

import dev.mathsies.internal.border.Callback;
import dev.mathsies.internal.border.ToJava;
import dev.mathsies.internal.reflect.Signature;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * Implements interfaces with a table of functions, which get no {@code self}, or with one function. A default method or
 * one of {@code Object}'s keeps its Java meaning unless the table has it. Any other that the table lacks does nothing.
 */
final class InterfaceProxy implements InvocationHandler {
    private final Reflection reflection;
    private final LuaValue implementation;

    private InterfaceProxy(Reflection reflection, LuaValue implementation) {
        this.reflection = reflection;
        this.implementation = reflection.state.giveToHost(implementation);
    }

    static Object of(Reflection reflection, LuaValue implementation, Class<?>... interfaces) {
        // The loader must see every interface, and a loader sees what its ancestors do.
        ClassLoader loader = null;
        for (Class<?> type : interfaces) {
            loader = isAncestor(loader, type.getClassLoader()) ? type.getClassLoader() : loader;
        }
        return Proxy.newProxyInstance(loader, interfaces, new InterfaceProxy(reflection, implementation));
    }

    private static boolean isAncestor(@Nullable ClassLoader ancestor, @Nullable ClassLoader loader) {
        return ancestor == loader || (loader != null && isAncestor(ancestor, loader.getParent()));
    }

    /** Whether the type is an interface, and the table has at least one of the methods that it leaves open. */
    static boolean isImplementedBy(LuaTable table, Class<?> type) {
        return type.isInterface()
                && !type.isSealed()
                && Signature.abstractMethods(type).stream()
                        .anyMatch(method ->
                                table.get(Bytes.ofText(method.getName())).isfunction());
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) throws Throwable {
        Object[] arguments = given == null ? new Object[0] : given;
        LuaValue function = implementation.istable()
                ? implementation.get(Bytes.ofText(method.getName()))
                : Modifier.isAbstract(method.getModifiers()) ? implementation : LuaValue.NIL;
        if (function.isnil() && method.isDefault()) {
            return Callback.invokeDefault(proxy, method, arguments);
        } else if (function.isnil() && method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
                case "equals" -> proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                default ->
                    "a Lua " + implementation.typename() + " as "
                            + proxy.getClass().getInterfaces()[0].getName();
            };
        }
        boolean claimed = reflection.state.guard.claim();
        try {
            LuaValue result = function.isnil()
                    ? function
                    : function.invoke(toLua(method, arguments)).arg1();
            return method.getReturnType() == void.class
                    ? null
                    : reflection.coercion.toJava(MultiValue.canonical(result), method.getReturnType());
        } catch (ToJava.Mismatch mismatch) {
            throw new LuaError("bad result of '" + method.getName() + "' (" + mismatch.describe() + ")");
        } finally {
            reflection.state.guard.release(claimed);
        }
    }

    private LuaValue[] toLua(Method method, Object[] arguments) {
        List<LuaValue> values = new ArrayList<>();
        for (int i = 0; i < arguments.length; i++) {
            if (method.isVarArgs() && i == arguments.length - 1 && arguments[i] != null) {
                for (int item = 0; item < Array.getLength(arguments[i]); item++) {
                    values.add(reflection.toLua(Array.get(arguments[i], item)));
                }
            } else {
                values.add(reflection.toLua(arguments[i]));
            }
        }
        return values.stream().map(MultiValue::forHost).toArray(LuaValue[]::new);
    }
}
