package dev.mathsies.internal.luajava;

import dev.mathsies.internal.border.JavaContainers;
import dev.mathsies.internal.border.JavaTypes;
import dev.mathsies.internal.border.ToJava;
import dev.mathsies.internal.border.ToLua;
import dev.mathsies.internal.lib.ValueText;
import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.reflect.Signature;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.ops.Ops;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.commons.lang3.ClassUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaInteger;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** Converts values as LuaJ's {@code luajava} does, and leaves to {@link ToJava} the types that LuaJ could not make. */
final class Coercion {
    /** The {@link #loss} of a value that cannot become a type. */
    static final long IMPOSSIBLE = Integer.MAX_VALUE;

    /** From the one that a number would best become. */
    private static final List<Class<?>> NUMBERS =
            List.of(Double.class, Float.class, Integer.class, Long.class, Short.class, Character.class, Byte.class);

    private static final int TO_TEXT = 16;
    private static final int TO_TRUTH = 32;

    private final Reflection reflection;

    /** So that a listener which was added can be removed again. */
    private final Map<LuaValue, Map<Class<?>, WeakReference<Object>>> proxies = new WeakHashMap<>();

    Coercion(Reflection reflection) {
        this.reflection = reflection;
    }

    LuaValue toLua(@Nullable Object value) {
        if (value == null || value instanceof LuaValue) {
            return value == null ? LuaValue.NIL : MultiValue.canonical((LuaValue) value);
        } else if (value instanceof Character character) {
            return new Num(character);
        } else if (value instanceof Number number && NUMBERS.contains(value.getClass())) {
            return new Num(number.doubleValue());
        }
        return value instanceof String || value instanceof Boolean || value instanceof byte[]
                ? ToLua.convert(reflection.bridge, value)
                : new JavaObject(reflection, value);
    }

    /** Converts a canonical value to a resolved type, or throws a {@link ToJava.Mismatch}. */
    @Nullable
    Object toJava(LuaValue value, Type type) {
        Class<?> raw = Generics.erase(type);
        Class<?> wanted = ClassUtils.primitiveToWrapper(raw);
        if (Varargs.class.isAssignableFrom(wanted) && wanted.isInstance(MultiValue.forHost(value))) {
            return reflection.state.giveToHost(value);
        } else if (value == LuaValue.NIL && !raw.isPrimitive()) {
            return null;
        } else if (wanted == Boolean.class) {
            return Ops.isTrue(value);
        } else if (NUMBERS.contains(wanted)) {
            return number(value, wanted);
        } else if (wanted == String.class && !(value instanceof LuaString || value instanceof Cdata)) {
            return Bytes.text(ValueText.plain(reflection.state, value));
        }
        Object natural = natural(value);
        if (wanted.isInstance(natural)) {
            return natural;
        } else if (value instanceof LuaTable table) {
            return fromTable(table, type, wanted);
        }
        return value.isfunction() && Signature.isFunctional(wanted)
                ? proxy(value, wanted)
                : ToJava.convert(reflection.bridge, value, type);
    }

    /** What a value is where any object will do. A table or a function stays itself. */
    private Object natural(LuaValue value) {
        if (value instanceof Num number) {
            return MultiValue.forHost(number) instanceof LuaInteger whole ? (Object) whole.v : (Object) number.value;
        } else if (value instanceof LuaString string) {
            reflection.state.meter.noteWork(string.m_length);
            return Bytes.text(string);
        } else if (value instanceof LuaUserdata data && data.userdata() != null) {
            return data.userdata();
        }
        return value.isboolean() ? (Object) value.toboolean() : reflection.state.giveToHost(value);
    }

    /** As in LuaJ, nil is zero, and a whole type drops a fraction and wraps round. */
    private @Nullable Object number(LuaValue value, Class<?> wanted) {
        LuaValue parsed = value == LuaValue.NIL ? Num.of(0) : Ops.toNumberCheaply(value);
        if (!(parsed instanceof Num number)
                || (value instanceof LuaString text && wanted == Character.class && text.m_length == 1)) {
            return ToJava.convert(reflection.bridge, value, wanted);
        } else if (wanted == Double.class) {
            return number.value;
        } else if (wanted == Float.class) {
            return number.tofloat();
        } else if (wanted == Integer.class) {
            return number.toint();
        } else if (wanted == Long.class) {
            return number.tolong();
        } else if (wanted == Short.class) {
            return number.toshort();
        }
        return wanted == Byte.class ? (Object) number.tobyte() : (Object) number.tochar();
    }

    private @Nullable Object fromTable(LuaTable table, Type type, Class<?> wanted) {
        if (wanted.isArray()) {
            List<@Nullable Object> items = items(table, type);
            Object array = Array.newInstance(wanted.getComponentType(), items.size());
            for (int i = 0; i < items.size(); i++) {
                Array.set(array, i, items.get(i));
            }
            return array;
        } else if (JavaTypes.takesTable(type)) {
            return JavaContainers.copy(
                    Map.class.isAssignableFrom(wanted) ? entries(table, type) : items(table, type), type);
        }
        return InterfaceProxy.isImplementedBy(table, wanted)
                ? proxy(table, wanted)
                : ToJava.convert(reflection.bridge, table, type);
    }

    private List<@Nullable Object> items(LuaTable table, Type type) {
        int length = Tables.extent(table);
        reflection.state.meter.noteWork(16L * length);
        List<@Nullable Object> items = new ArrayList<>();
        for (int index = 1; index <= length; index++) {
            items.add(toJava(Tables.lookup(table, index), Generics.itemType(type)));
        }
        return items;
    }

    private Map<@Nullable Object, @Nullable Object> entries(LuaTable table, Type type) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        LuaValue entry = Tables.next(table, LuaValue.NIL);
        for (; !MultiValue.first(entry).isnil(); entry = Tables.next(table, MultiValue.first(entry))) {
            reflection.state.meter.noteWork(32);
            map.put(
                    toJava(MultiValue.first(entry), Generics.argument(type, Map.class, 0)),
                    toJava(MultiValue.at(entry, 1), Generics.argument(type, Map.class, 1)));
        }
        return map;
    }

    private Object proxy(LuaValue implementation, Class<?> type) {
        Map<Class<?>, WeakReference<Object>> made =
                proxies.computeIfAbsent(implementation, key -> new LinkedHashMap<>());
        WeakReference<Object> known = made.get(type);
        Object proxy = known == null ? null : known.get();
        if (proxy == null) {
            proxy = InterfaceProxy.of(reflection, implementation, type);
            made.put(type, new WeakReference<>(proxy));
        }
        return proxy;
    }

    /** How much of a value's meaning {@link #toJava} would lose, from 0 to {@link #IMPOSSIBLE}. */
    long loss(LuaValue value, Type type) {
        try {
            toJava(value, type);
        } catch (ToJava.Mismatch mismatch) {
            return IMPOSSIBLE;
        }
        Class<?> raw = Generics.erase(type);
        Class<?> wanted = ClassUtils.primitiveToWrapper(raw);
        if (value == LuaValue.NIL) {
            return raw.isPrimitive() ? TO_TEXT : raw == Object.class ? 0 : raw == String.class ? 1 : 2;
        } else if (wanted == Boolean.class) {
            return value.isboolean() ? 0 : TO_TRUTH;
        } else if (isBinary(value)) {
            return raw == byte[].class ? 0 : TO_TEXT;
        } else if (wanted == String.class) {
            return value instanceof LuaString ? 0 : TO_TEXT;
        }
        return Math.max(0, NUMBERS.indexOf(wanted));
    }

    static boolean isBinary(LuaValue value) {
        return value instanceof LuaString string && !Bytes.equal(Bytes.ofText(Bytes.text(string)), string);
    }
}
