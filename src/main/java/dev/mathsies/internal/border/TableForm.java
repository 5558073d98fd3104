package dev.mathsies.internal.border;

import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.reflect.Signature;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Closure;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * How a table stands for a record or an interface. A record is made from a copy of the table's fields. An interface
 * becomes a proxy, which calls the functions that the table has at the time of each call. Immutable.
 */
final class TableForm {
    private static final int LONGEST_INDEX_CHAIN = 100;

    /** A record's components in their order, or an interface's abstract methods by name. */
    final List<Key> keys;

    /** Null for an interface. */
    private final @Nullable Constructor<?> constructor;

    /**
     * One key of the table.
     *
     * @param method a record's accessor, or an interface's method
     * @param nullable whether a component is null if the key is missing
     */
    record Key(String name, LuaString lua, Method method, boolean nullable) {
        Key(Method method, boolean nullable) {
            this(method.getName(), Bytes.ofText(method.getName()), method, nullable);
        }

        boolean isRequired() {
            Class<?> type = method.getReturnType();
            return !method.getDeclaringClass().isRecord()
                    || !(nullable
                            || Generics.isOptional(type)
                            || type == boolean.class
                            || type == Boolean.class
                            || type == Object.class);
        }
    }

    private TableForm(List<Key> keys, @Nullable Constructor<?> constructor) {
        this.keys = keys;
        this.constructor = constructor;
    }

    /** Null unless the class is a record that can be made, or an interface that has methods to implement. */
    static @Nullable TableForm of(Class<?> type) {
        if (type.isRecord()) {
            return ofRecord(type);
        } else if (!type.isInterface() || type.isSealed()) {
            return null;
        }
        Map<String, Key> keys = new TreeMap<>();
        for (Method method : Signature.abstractMethods(type)) {
            keys.putIfAbsent(method.getName(), new Key(method, false));
        }
        return keys.isEmpty() ? null : new TableForm(List.copyOf(keys.values()), null);
    }

    private static @Nullable TableForm ofRecord(Class<?> type) {
        List<Key> keys = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            Method accessor = component.getAccessor();
            keys.add(new Key(accessor, Signature.isNullable(accessor, component.getAnnotatedType())));
        }
        try {
            Constructor<?> canonical = type.getDeclaredConstructor(
                    keys.stream().map(key -> key.method.getReturnType()).toArray(Class<?>[]::new));
            return canonical.trySetAccessible() ? new TableForm(List.copyOf(keys), canonical) : null;
        } catch (NoSuchMethodException impossible) {
            throw new LinkageError(type.getName(), impossible);
        }
    }

    /** Whether the table has every key that is needed and, for a record, no other. It does not look at the values. */
    boolean hasKeysOf(Bridge bridge, LuaTable table) {
        return missingKey(bridge, table) == null
                && (constructor == null || strayKey(table).isnil());
    }

    /** Why {@link #hasKeysOf} is false, or null if it is true. */
    @Nullable
    String explainKeys(Bridge bridge, LuaTable table) {
        LuaValue stray = constructor == null ? LuaValue.NIL : strayKey(table);
        if (!stray.isnil()) {
            return stray instanceof LuaString name
                    ? "has no field '" + StringUtils.abbreviate(Bytes.text(name), 40) + "'"
                    : "has only named fields";
        }
        Key missing = missingKey(bridge, table);
        return missing == null ? null : "needs '" + missing.name + "'";
    }

    private @Nullable Key missingKey(Bridge bridge, LuaTable table) {
        for (Key key : keys) {
            if (key.isRequired() && lookup(bridge, table, key.lua).isnil()) {
                return key;
            }
        }
        return null;
    }

    /** The first key that is not one of {@link #keys}, or nil. */
    LuaValue strayKey(LuaTable table) {
        LuaValue key = LuaValue.NIL;
        do {
            key = MultiValue.first(Tables.next(table, key));
        } while (key instanceof LuaString name && keys.stream().anyMatch(known -> Bytes.equal(known.lua, name)));
        return key;
    }

    /** Follows {@code __index} tables, so that an object finds its class's methods and defaults, but runs no code. */
    static LuaValue lookup(Bridge bridge, LuaTable table, LuaString key) {
        LuaValue holder = table;
        LuaValue value = LuaValue.NIL;
        for (int hops = 0; hops < LONGEST_INDEX_CHAIN && value.isnil() && holder instanceof LuaTable next; hops++) {
            value = Tables.lookup(next, key);
            holder = bridge.state.metatables.metamethod(next, LuaValue.INDEX);
        }
        return value;
    }

    /** Throws a {@link ToJava.Mismatch} if the record's own constructor refuses the values. */
    Object newRecord(@Nullable Object[] components) {
        try {
            return Objects.requireNonNull(constructor).newInstance(components);
        } catch (InvocationTargetException thrown) {
            if (thrown.getCause() instanceof IllegalArgumentException refused) {
                throw new ToJava.Mismatch(Objects.toString(refused.getMessage(), "not valid"));
            }
            return ExceptionUtils.<Object>rethrow(Objects.requireNonNull(thrown.getCause()));
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError(String.valueOf(constructor), impossible);
        }
    }

    /** An object of a resolved interface type. */
    static Object newProxy(Bridge bridge, LuaTable table, Type type) {
        Class<?> raw = Generics.erase(type);
        return Proxy.newProxyInstance(raw.getClassLoader(), new Class<?>[] {raw}, new Methods(bridge, table, type));
    }

    /** Null unless the object came from {@link #newProxy}. */
    static @Nullable Methods behind(@Nullable Object object) {
        return object instanceof Proxy && Proxy.getInvocationHandler(object) instanceof Methods methods
                ? methods
                : null;
    }

    /** A table behind an interface. */
    static final class Methods implements InvocationHandler {
        final Bridge bridge;
        final LuaTable table;
        final Type type;
        private final Map<Method, Signature> signatures = new ConcurrentHashMap<>();

        private Methods(Bridge bridge, LuaTable table, Type type) {
            this.bridge = bridge;
            this.table = table;
            this.type = type;
        }

        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) throws Throwable {
            Object[] arguments = given == null ? new Object[0] : given;
            if (method.getDeclaringClass() == Object.class) {
                return switch (method.getName()) {
                    case "equals" -> proxy == arguments[0];
                    case "hashCode" -> System.identityHashCode(table);
                    default -> "a Lua table as " + Generics.erase(type).getSimpleName();
                };
            }
            boolean claimed = bridge.state.guard.claim();
            try {
                LuaValue function = lookup(bridge, table, Bytes.ofText(method.getName()));
                if (function.isnil() && method.isDefault()) {
                    return Callback.invokeDefault(proxy, method, arguments);
                }
                Signature signature = signatures.computeIfAbsent(method, key -> Signature.of(key, type));
                Callback.copyIterables(bridge, signature, arguments);
                if (takesSelf(function, arguments.length)) {
                    arguments = ArrayUtils.insert(0, arguments, table);
                }
                return bridge.target(function).call(arguments, signature.result());
            } finally {
                bridge.state.guard.release(claimed);
            }
        }

        /** Modders write both {@code function t:hit(by)} and {@code hit = function(by)}. */
        private static boolean takesSelf(LuaValue function, int arguments) {
            if (!(function instanceof Closure closure) || closure.info.prototype.parameters() == 0) {
                return false;
            }
            List<Prototype.LocalVariable> locals = closure.info.prototype.locals();
            return closure.info.prototype.parameters() > arguments
                    || (!locals.isEmpty() && locals.get(0).name().equals("self"));
        }
    }
}
