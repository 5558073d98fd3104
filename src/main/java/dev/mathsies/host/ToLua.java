package dev.mathsies.host;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** Converts Java values to canonical Lua ones. An object of this class converts one nest of containers. */
final class ToLua {
    private final Instance instance;

    /** Keeps cycles and sharing. */
    private final IdentityHashMap<Object, Table> made = new IdentityHashMap<>();

    private ToLua(Instance instance) {
        this.instance = instance;
    }

    /** Short, so that it is inlined where a game calls with a vector. */
    static LuaValue convert(Instance instance, @Nullable Object value) {
        return value instanceof Vec3 vector ? instance.state.mathModules().toLua(vector) : other(instance, value);
    }

    static LuaValue[] all(Instance instance, @Nullable Object @Nullable [] values) {
        if (values == null) {
            // What Java makes of call(null).
            return new LuaValue[] {LuaValue.NIL};
        }
        LuaValue[] converted = new LuaValue[values.length];
        for (int i = 0; i < values.length; i++) {
            converted[i] = convert(instance, values[i]);
        }
        return converted;
    }

    /** The multi-value for what a Java function returned. */
    static LuaValue result(Instance instance, @Nullable Object value) {
        if (value instanceof Double number) {
            return new Num(number);
        }
        if (value == LuaValue.NONE || (value instanceof Varargs && !(value instanceof LuaValue))) {
            return MultiValue.of(MultiValue.fromHost((Varargs) value));
        }
        return convert(instance, value);
    }

    private static LuaValue other(Instance instance, @Nullable Object value) {
        LuaState state = instance.state;
        if (value == null) {
            return LuaValue.NIL;
        } else if (value instanceof Number number) {
            return new Num(number.doubleValue());
        } else if (value instanceof Boolean flag) {
            return LuaValue.valueOf(flag);
        } else if (value instanceof MathValue math) {
            // Another mod's vector would lead to that mod's metatable.
            boolean own = math.m_metatable == state.mathModules().metatable(math.mathType());
            return own ? math : convert(instance, math.userdata());
        } else if (value instanceof HostObject object) {
            return instance.objects().wrap(object.m_instance);
        } else if (value instanceof LuaValue lua) {
            return MultiValue.canonical(lua);
        } else if (value instanceof Vec2 vector) {
            return state.mathModules().toLua(vector);
        } else if (value instanceof Quat rotation) {
            return state.mathModules().toLua(rotation);
        } else if (value instanceof Mat4 matrix) {
            return state.mathModules().toLua(matrix);
        } else if (value instanceof CharSequence || value instanceof Character) {
            return counted(state, Bytes.ofText(value.toString()));
        } else if (value instanceof byte[] bytes) {
            return counted(state, Bytes.copyOf(bytes, 0, bytes.length));
        } else if (value instanceof Enum<?> constant) {
            return Bytes.ofText(constant.name());
        } else if (value instanceof Optional<?> optional) {
            return convert(instance, optional.orElse(null));
        }
        return isContainer(value) ? new ToLua(instance).nested(value) : functionOrObject(instance, value);
    }

    private static LuaValue functionOrObject(Instance instance, Object value) {
        if (value instanceof ModFunction function) {
            return function.value();
        } else if (value instanceof Proxy && Proxy.getInvocationHandler(value) instanceof Callback callback) {
            return callback.function.value();
        } else if (value instanceof HostFunction function) {
            return Pinning.function(instance, new JavaFunction.Untyped(function));
        } else if (value instanceof JavaMethod method) {
            return Pinning.function(instance, new JavaFunction.Typed(method.handle));
        }
        return instance.objects().wrap(value);
    }

    private static LuaString counted(LuaState state, LuaString string) {
        state.meter.noteAllocation(Sizes.STRING + string.m_length);
        state.meter.noteWork(string.m_length);
        return string;
    }

    private static boolean isContainer(Object value) {
        return value instanceof Collection
                || value instanceof Map
                || (value.getClass().isArray() && !(value instanceof byte[]));
    }

    private LuaValue nested(@Nullable Object value) {
        if (value == null || !isContainer(value)) {
            return convert(instance, value);
        }
        Table table = made.get(value);
        if (table == null) {
            table = instance.state.newTable();
            made.put(value, table);
            if (value instanceof Map<?, ?> map) {
                fillMap(table, map);
            } else {
                fillList(table, value);
            }
        }
        return table;
    }

    private void fillList(Table table, Object container) {
        List<LuaValue> items = new ArrayList<>();
        if (container instanceof Collection<?> collection) {
            for (Object item : collection) {
                items.add(nested(item));
            }
            if (!isOrdered(collection)) {
                items.sort(ToLua::compare);
            }
        } else {
            for (int i = 0; i < Array.getLength(container); i++) {
                items.add(nested(Array.get(container, i)));
            }
        }
        instance.state.meter.noteWork(16L * items.size());
        table.storeList(1, items.toArray(LuaValue.NOVALS));
    }

    private void fillMap(Table table, Map<?, ?> map) {
        List<Entry> entries = new ArrayList<>();
        map.forEach((key, value) -> entries.add(new Entry(nested(key), value)));
        if (!isOrdered(map.entrySet())) {
            entries.sort((a, b) -> compare(a.key, b.key));
        }
        instance.state.meter.noteWork(32L * entries.size());
        for (Entry entry : entries) {
            table.store(entry.key, nested(entry.value));
        }
    }

    private record Entry(LuaValue key, @Nullable Object value) {}

    /** The order of a {@code HashMap} or {@code Set.of} may change from run to run, and a script would see that. */
    private static boolean isOrdered(Collection<?> collection) {
        return collection.spliterator().hasCharacteristics(Spliterator.ORDERED);
    }

    private static int compare(LuaValue a, LuaValue b) {
        if (a instanceof LuaString x && b instanceof LuaString y) {
            return Bytes.compare(x, y);
        }
        if (a.type() != b.type()) {
            return Integer.compare(a.type(), b.type());
        }
        return a instanceof Num
                ? Double.compare(a.todouble(), b.todouble())
                : Boolean.compare(a.toboolean(), b.toboolean());
    }
}
