package dev.mathsies.internal.border;

import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.reflect.Signature;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Lua function behind a Java functional interface. Two of one interface are equal if their functions are. */
public final class Callback implements InvocationHandler {
    /** A Lua function, called under its mod's limits. Targets for the same function are equal. */
    public interface Target {
        /** The public API's handle for it. */
        Object handle();

        /** The state that a call would go to now. */
        Bridge bridge();

        /** Converts the arguments, calls the function, and converts its first result unless the type is void. */
        @Nullable
        Object call(Object[] arguments, Type result);
    }

    final Target function;
    final Type type;

    private final Signature signature;
    private final boolean argumentsNeedTypes;

    private Callback(Target function, Type type) {
        this.function = function;
        this.type = type;
        signature = Signature.ofFunctional(type);
        argumentsNeedTypes = signature.parameters().stream().anyMatch(ToLua::needsType);
    }

    /** An object of a resolved type, which must be a functional interface. */
    public static Object of(Target function, Type type) {
        Class<?> raw = Generics.erase(type);
        return Proxy.newProxyInstance(raw.getClassLoader(), new Class<?>[] {raw}, new Callback(function, type));
    }

    /** Null unless the object came from {@link #of}. */
    static @Nullable Callback behind(@Nullable Object object) {
        return object instanceof Proxy && Proxy.getInvocationHandler(object) instanceof Callback callback
                ? callback
                : null;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) throws Throwable {
        Object[] arguments = given == null ? new Object[0] : given;
        if (method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
                case "equals" -> isSameAs(behind(arguments[0]));
                case "hashCode" -> function.hashCode();
                default -> function.toString();
            };
        }
        if (method.isDefault()) {
            return invokeDefault(proxy, method, arguments);
        }
        if (argumentsNeedTypes) {
            copyIterables(function.bridge(), signature, arguments);
        }
        return function.call(arguments, signature.result());
    }

    /** Converts in place the arguments that only their declared types can explain: see {@link ToLua#needsType}. */
    static void copyIterables(Bridge bridge, Signature signature, Object[] arguments) {
        List<Type> types = signature.parameters();
        for (int i = 0; i < arguments.length; i++) {
            if (ToLua.needsType(types.get(i))) {
                arguments[i] = ToLua.declared(bridge, arguments[i], types.get(i));
            }
        }
    }

    private boolean isSameAs(@Nullable Callback other) {
        return other != null && Generics.erase(type) == Generics.erase(other.type) && function.equals(other.function);
    }

    /** The JDK's own way works only for an interface that this package could name. */
    public static @Nullable Object invokeDefault(Object proxy, Method method, Object[] arguments) throws Throwable {
        Class<?> owner = method.getDeclaringClass();
        if (Modifier.isPublic(owner.getModifiers())
                && owner.getModule().isExported(owner.getPackageName(), Callback.class.getModule())) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
        }
        // As a named module, this one does not read the game's.
        Callback.class.getModule().addReads(owner.getModule());
        return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
                .unreflectSpecial(method, owner)
                .asFixedArity()
                .bindTo(proxy)
                .invokeWithArguments(arguments);
    }
}
