package dev.mathsies.internal.border;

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
public final class ToLua {
    private final Bridge bridge;

    /** Keeps cycles and sharing. */
    private final IdentityHashMap<Object, Table> made = new IdentityHashMap<>();

    private ToLua(Bridge bridge) {
        this.bridge = bridge;
    }

    /** Short, so that it is inlined where a game calls with a vector. */
    public static LuaValue convert(Bridge bridge, @Nullable Object value) {
        return value instanceof Vec3 vector ? bridge.state.mathModules().toLua(vector) : other(bridge, value);
    }

    public static LuaValue[] all(Bridge bridge, @Nullable Object @Nullable [] values) {
        if (values == null) {
            // What Java makes of call(null).
            return new LuaValue[] {LuaValue.NIL};
        }
        LuaValue[] converted = new LuaValue[values.length];
        for (int i = 0; i < values.length; i++) {
            converted[i] = convert(bridge, values[i]);
        }
        return converted;
    }

    /** The multi-value for what a Java function returned. */
    public static LuaValue result(Bridge bridge, @Nullable Object value) {
        if (value instanceof Double number) {
            return new Num(number);
        }
        if (value == LuaValue.NONE || (value instanceof Varargs && !(value instanceof LuaValue))) {
            return MultiValue.of(MultiValue.fromHost((Varargs) value));
        }
        return convert(bridge, value);
    }

    private static LuaValue other(Bridge bridge, @Nullable Object value) {
        LuaState state = bridge.state;
        if (value == null) {
            return LuaValue.NIL;
        } else if (value instanceof Number number) {
            return new Num(number.doubleValue());
        } else if (value instanceof Boolean flag) {
            return LuaValue.valueOf(flag);
        } else if (value instanceof MathValue math) {
            // Another mod's vector would lead to that mod's metatable.
            boolean own = math.m_metatable == state.mathModules().metatable(math.mathType());
            return own ? math : convert(bridge, math.userdata());
        } else if (value instanceof HostObject object) {
            return bridge.objects().wrap(object.m_instance);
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
            return convert(bridge, optional.orElse(null));
        }
        return isContainer(value) ? new ToLua(bridge).nested(value) : functionOrObject(bridge, value);
    }

    private static LuaValue functionOrObject(Bridge bridge, Object value) {
        if (value instanceof Proxy && Proxy.getInvocationHandler(value) instanceof Callback callback) {
            return convert(bridge, callback.function.handle());
        } else if (value instanceof JavaMethod method) {
            return Pinning.function(bridge, new JavaFunction.Typed(method.handle));
        }
        LuaValue function = bridge.function(value);
        return function != null ? function : bridge.objects().wrap(value);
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
            return convert(bridge, value);
        }
        Table table = made.get(value);
        if (table == null) {
            table = bridge.state.newTable();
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
        bridge.state.meter.noteWork(16L * items.size());
        table.storeList(1, items.toArray(LuaValue.NOVALS));
    }

    private void fillMap(Table table, Map<?, ?> map) {
        List<Entry> entries = new ArrayList<>();
        map.forEach((key, value) -> entries.add(new Entry(nested(key), value)));
        if (!isOrdered(map.entrySet())) {
            entries.sort((a, b) -> compare(a.key, b.key));
        }
        bridge.state.meter.noteWork(32L * entries.size());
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
