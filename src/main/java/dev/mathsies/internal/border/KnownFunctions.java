package dev.mathsies.internal.border;

import dev.mathsies.internal.value.InternalValue;
import java.lang.ref.WeakReference;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * Makes a function that crosses twice, in either direction, the same object on the other side. So a listener that was
 * added can be removed, even from a list that compares with {@code ==}.
 */
final class KnownFunctions {
    private final Bridge bridge;
    private final WeakIdentityMap<Identity> inLua = new WeakIdentityMap<>();
    private final WeakIdentityMap<List<WeakReference<Object>>> inJava = new WeakIdentityMap<>();

    KnownFunctions(Bridge bridge) {
        this.bridge = bridge;
    }

    /** Lasts as long as the Java code, so its address does not depend on when the JVM collects the Lua function. */
    static final class Identity extends InternalValue {

        private @Nullable WeakReference<JavaFunction> function;
    }

    /** The Lua function for some Java code. The body is used only if there is none yet. */
    JavaFunction toLua(Object code, JavaFunction.Body body) {
        Identity identity = inLua.computeIfAbsent(code, Identity::new);
        JavaFunction function = identity.function == null ? null : identity.function.get();
        if (function == null) {
            function = Pinning.function(bridge, body);
            function.identity = identity;
            identity.function = new WeakReference<>(function);
        }
        return function;
    }

    Object handle(LuaValue function) {
        return toJava(function, bridge.types().handleClass::isInstance, () -> bridge.handle(function));
    }

    Object callback(LuaValue function, Type type) {
        Predicate<Object> fits = known -> {
            Callback callback = Callback.behind(known);
            return callback != null && callback.type.equals(type);
        };
        return toJava(function, fits, () -> Callback.of(bridge.target(function), type));
    }

    /** The table as a resolved interface type. */
    Object proxy(LuaTable table, Type type) {
        Predicate<Object> fits = known -> {
            TableForm.Methods methods = TableForm.behind(known);
            return methods != null && methods.type.equals(type);
        };
        return toJava(table, fits, () -> TableForm.newProxy(bridge, table, type));
    }

    private Object toJava(LuaValue function, Predicate<Object> fits, Supplier<Object> maker) {
        List<WeakReference<Object>> forms = inJava.computeIfAbsent(function, ArrayList::new);
        forms.removeIf(form -> form.get() == null);
        for (WeakReference<Object> form : forms) {
            Object known = form.get();
            if (known != null && fits.test(known)) {
                return known;
            }
        }
        Object made = maker.get();
        forms.add(new WeakReference<>(made));
        return made;
    }
}
