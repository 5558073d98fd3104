package dev.mathsies.internal.border;

import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    /** Whether it is some mod's userdata for one of the game's objects, which {@link #convert} can give to another mod. */
    public static boolean isGameObject(LuaValue value) {
        return value instanceof HostObject;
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

    /**
     * Whether values of a resolved type must go through {@link #declared}. A path or a game's inventory may be an {@code
     * Iterable} too, so only the declaration says which objects stand for nothing but their items.
     */
    static boolean needsType(Type type) {
        return Generics.mentions(type, Iterable.class);
    }

    static LuaValue declared(Bridge bridge, @Nullable Object value, Type type) {
        return type == Object.class ? convert(bridge, value) : new ToLua(bridge).nested(value, type);
    }

    private static LuaValue other(Bridge bridge, @Nullable Object value) {
        LuaState state = bridge.state;
        if (value == null) {
            return LuaValue.NIL;
        }
        TypeRules.Conversion conversion = conversionOf(bridge, value);
        if (conversion != null) {
            return conversion.isContainer()
                    ? new ToLua(bridge).nested(value, Object.class)
                    : convert(bridge, conversion.forth(value));
        } else if (value instanceof Number number) {
            return JavaNumbers.toLua(bridge, number);
        } else if (value instanceof Boolean flag) {
            return LuaValue.valueOf(flag);
        } else if (value instanceof MathValue math) {
            // Another mod's vector would lead to that mod's metatable.
            boolean own = math.m_metatable == state.mathModules().metatable(math.mathType());
            return own ? math : convert(bridge, math.userdata());
        } else if (value instanceof HostObject object) {
            return bridge.objects().adopt(object);
        } else if (value instanceof Cdata data && data.isInterned()) {
            // It may be another mod's.
            return state.cdata().interned(data.bits());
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
        } else if (Generics.isOptional(value.getClass())) {
            return convert(bridge, Generics.contentOf(value));
        }
        return JavaTypes.isContainer(value.getClass())
                ? new ToLua(bridge).nested(value, Object.class)
                : functionOrObject(bridge, value);
    }

    static TypeRules.@Nullable Conversion conversionOf(Bridge bridge, Object value) {
        JavaTypes types = bridge.types();
        return types.converts ? types.rules.conversionOf(value.getClass()) : null;
    }

    private static LuaValue functionOrObject(Bridge bridge, Object value) {
        TableForm.Methods methods = TableForm.behind(value);
        if (methods != null && methods.bridge == bridge) {
            return methods.table;
        }
        Callback callback = Callback.behind(value);
        if (callback != null) {
            return convert(bridge, callback.function.handle());
        } else if (value instanceof JavaMethod method) {
            return Pinning.function(bridge, new JavaFunction.Typed(method.handleFor(bridge.types())));
        }
        LuaValue function = bridge.function(value);
        return function != null ? function : bridge.objects().wrap(value);
    }

    private static LuaString counted(LuaState state, LuaString string) {
        state.meter.noteAllocation(Sizes.STRING + string.m_length);
        state.meter.noteWork(string.m_length);
        return string;
    }

    private LuaValue nested(@Nullable Object value, Type type) {
        TypeRules.Conversion conversion = value == null ? null : conversionOf(bridge, value);
        if (value != null && conversion != null) {
            // The function makes a new container each time, so a cycle can only be seen from the original.
            Table known = made.get(value);
            if (known != null) {
                return known;
            }
            Object converted = conversion.forth(value);
            return converted != null && isCopied(converted, conversion.as()) && conversionOf(bridge, converted) == null
                    ? copy(value, converted, conversion.as())
                    : nested(converted, conversion.as());
        } else if (value instanceof Optional<?> optional) {
            return nested(optional.orElse(null), Generics.itemType(type));
        } else if (value == null || !isCopied(value, type)) {
            return convert(bridge, value);
        }
        return copy(value, value, type);
    }

    private Table copy(Object original, Object value, Type type) {
        Table table = made.get(original);
        if (table == null) {
            table = bridge.state.newTable();
            made.put(original, table);
            if (value instanceof Map<?, ?> map) {
                fillMap(table, map, type);
            } else {
                fillList(table, value, Generics.itemType(type));
            }
        }
        return table;
    }

    private boolean isCopied(Object value, Type type) {
        return JavaTypes.isContainer(value.getClass())
                || (Generics.erase(type) == Iterable.class
                        && value instanceof Iterable
                        && bridge.types().exposedClass(value.getClass()).memberCount() == 0);
    }

    private void fillList(Table table, Object container, Type itemType) {
        Meter meter = bridge.state.meter;
        List<LuaValue> items = new ArrayList<>();
        if (container instanceof Collection<?> collection) {
            for (Object item : SharedOrder.members(bridge, collection)) {
                items.add(nested(item, itemType));
            }
        } else if (container instanceof Iterable<?> iterable) {
            for (Object item : iterable) {
                items.add(nested(item, itemType));
                // It may have no end.
                if (bridge.state.isRunning() && (long) items.size() * Sizes.NUMBER > meter.memoryLimit()) {
                    throw meter.outOfMemory();
                }
            }
        } else {
            for (int i = 0; i < Array.getLength(container); i++) {
                items.add(nested(Array.get(container, i), itemType));
            }
        }
        meter.noteWork(16L * items.size());
        table.storeList(1, items.toArray(LuaValue.NOVALS));
    }

    private void fillMap(Table table, Map<?, ?> map, Type type) {
        List<SharedOrder.MapEntry> entries = SharedOrder.entries(bridge, map);
        Type keyType = Generics.argument(type, Map.class, 0);
        Type valueType = Generics.argument(type, Map.class, 1);
        LuaValue[] keys = new LuaValue[entries.size()];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = nested(entries.get(i).key(), keyType);
        }
        bridge.state.meter.noteWork(32L * keys.length);
        for (int i = 0; i < keys.length; i++) {
            table.store(keys[i], nested(entries.get(i).value(), valueType));
        }
    }
}
