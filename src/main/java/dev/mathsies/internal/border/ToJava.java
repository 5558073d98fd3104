package dev.mathsies.internal.border;

import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.userdata.LuaVec3;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.math.Vec3;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** Converts canonical Lua values to Java ones. An object of this class converts one value, and bounds the copy. */
public final class ToJava {
    private static final int DEEPEST = 64;

    /** What an item of a list or an entry of a map takes, roughly. */
    private static final int ITEM_SIZE = 32;

    private final Bridge bridge;

    /** Tables that share their parts can stand for far more than they hold. */
    private long room;

    private int depth;
    private boolean inRecord;

    private ToJava(Bridge bridge) {
        this.bridge = bridge;
        room = bridge.state.meter.memoryLimit();
    }

    /** A value that does not fit its type. */
    public static final class Mismatch extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private String path = "";

        Mismatch(String problem) {
            super(problem, null, false, false);
        }

        /** What the outermost table is called if it stands for a record, and "" if only an inner one does; otherwise null. */
        private @Nullable String root;

        /** Notes that the value was found under a key of some table. */
        private Mismatch within(LuaValue key) {
            String name = key instanceof LuaString string ? Bytes.text(string) : null;
            path = (name != null
                            ? "." + StringUtils.abbreviate(name, 40)
                            : key instanceof Num ? "[" + key + "]" : "[?]")
                    + path;
            return this;
        }

        public String describe() {
            if (root != null) {
                String place = root
                        + StringUtils.abbreviate(root.isEmpty() && path.startsWith(".") ? path.substring(1) : path, 60);
                return place + ": " + getMessage();
            }
            return getMessage() + (path.isEmpty() ? "" : " at " + StringUtils.abbreviate(path, 60));
        }
    }

    public static @Nullable Object convert(Bridge bridge, LuaValue value, Type type) {
        // Most of a game's fields have these types. A read and a write of one takes 45 ns this way, and 52 without.
        if (value instanceof Num number) {
            if (type == double.class) {
                return number.value;
            } else if (type == float.class) {
                return (float) number.value;
            } else if (type == int.class && number.value == (int) number.value) {
                return (int) number.value;
            }
        } else if (type == boolean.class && value instanceof LuaBoolean flag) {
            return flag.v;
        }
        if (value instanceof HostObject object
                && type instanceof Class<?> wanted
                && wanted.isInstance(object.m_instance)) {
            return object.m_instance;
        }
        if (value instanceof EntityObject entity
                && type instanceof Class<?> wanted
                && !wanted.isAssignableFrom(LuaUserdata.class)) {
            Object found = entity.userdata();
            if (wanted.isInstance(found)) {
                return found;
            }
        }
        if (value instanceof MathValue math && bridge.types().converts && type instanceof Class<?> wanted) {
            // Without this, writing a field of a converted class takes twice as long as writing a vec3.
            TypeRules.Conversion conversion = bridge.types().rules.conversionOf(wanted);
            Object plain = math.userdata();
            if (conversion != null && conversion.type() == wanted && conversion.as() == plain.getClass()) {
                return conversion.back(plain);
            }
        }
        return type == Vec3.class && value instanceof LuaVec3 vector
                ? vector.toVec3()
                : new ToJava(bridge).value(value, type);
    }

    public static @Nullable Object argument(Bridge bridge, LuaValue[] args, int position, Type type, boolean optional) {
        if (optional && Args.isNil(args, position)) {
            return null;
        }
        try {
            return convert(bridge, Args.at(args, position), type);
        } catch (Mismatch mismatch) {
            throw position > args.length
                    ? Args.expected(args, position, bridge.types().nameOf(type))
                    : new ArgumentError(position, Bytes.textToRaw(mismatch.describe()));
        }
    }

    public static double numberArgument(LuaValue[] args, int position) {
        if (Args.at(args, position) instanceof Num number) {
            return number.value;
        }
        if (JavaNumbers.asNumber(Args.at(args, position)) instanceof Num number) {
            return number.value;
        }
        throw Args.expected(args, position, "number");
    }

    public static int intArgument(LuaValue[] args, int position) {
        double number = numberArgument(args, position);
        if (number != (int) number) {
            throw new ArgumentError(position, JavaNumbers.notWhole(number, Integer.MIN_VALUE, Integer.MAX_VALUE));
        }
        return (int) number;
    }

    public static Vec3 vec3Argument(LuaValue[] args, int position) {
        if (Args.at(args, position) instanceof LuaVec3 vector) {
            return vector.toVec3();
        }
        if (Args.at(args, position) instanceof Cdata data && Structs.read(data, Vec3.class) instanceof Vec3 vector) {
            return vector;
        }
        String got = position > args.length ? "no value" : describe(args[position - 1]);
        throw new ArgumentError(position, "vec3 expected, got " + got);
    }

    /** {@code Class.cast} refuses a box for a primitive class. */
    @SuppressWarnings("unchecked")
    public static <T> T cast(Object value, Class<T> type) {
        return type.isPrimitive() ? (T) value : type.cast(value);
    }

    private @Nullable Object value(LuaValue value, Type type) {
        Class<?> wanted = ClassUtils.primitiveToWrapper(Generics.erase(type));
        if (wanted == Object.class) {
            return natural(value);
        } else if (Generics.isOptional(wanted)) {
            return Generics.optionalOf(wanted, value.isnil() ? null : value(value, Generics.itemType(type)));
        }
        Object converted = bridge.types().converts ? fitOrConvert(value, type, wanted) : fit(value, type, wanted);
        if (converted == null) {
            String expected = bridge.types().nameOf(type);
            // As for a parameter, "integer" is kept for a number that is not whole.
            throw new Mismatch((inRecord && expected.equals("integer") ? "number" : expected) + " expected, got "
                    + describe(value));
        }
        return converted;
    }

    /** Null if it does not fit. A conversion comes before a table's other meanings, but after the game's own objects. */
    private @Nullable Object fitOrConvert(LuaValue value, Type type, Class<?> wanted) {
        TypeRules rules = bridge.types().rules;
        if (value instanceof HostObject object && wanted.isInstance(object.userdata())) {
            return object.userdata();
        }
        for (TypeRules.Conversion conversion : rules.conversionsTo(wanted)) {
            Object plain = fitOrConvert(value, conversion.as(), ClassUtils.primitiveToWrapper(conversion.as()));
            Object made = plain == null ? null : conversion.back(plain);
            if (wanted.isInstance(made)) {
                return made;
            }
        }
        return rules.conversionOf(wanted) == null ? fit(value, type, wanted) : null;
    }

    static String describe(LuaValue value) {
        if (value instanceof HostObject object) {
            return object.type.name;
        }
        return value instanceof MathValue math ? math.mathType().luaName() : Ops.typeName(value);
    }

    private @Nullable Object natural(LuaValue value) {
        if (value instanceof LuaTable table) {
            int length = Tables.extent(table);
            int count = 0;
            for (LuaValue key = firstKey(table, LuaValue.NIL);
                    !key.isnil() && count <= length;
                    key = firstKey(table, key)) {
                count = isIndex(key, length) ? count + 1 : length + 1;
            }
            return count == length ? list(table, Object.class) : map(table, Object.class);
        } else if (value instanceof LuaUserdata data) {
            return data.userdata() == null ? value : data.userdata();
        } else if (JavaNumbers.isLargeLong(value)) {
            return ((Cdata) value).bits();
        }
        return switch (value.type()) {
            case LuaValue.TNIL -> null;
            case LuaValue.TBOOLEAN -> value.toboolean();
            case LuaValue.TNUMBER -> value.todouble();
            case LuaValue.TSTRING -> value(value, String.class);
            case LuaValue.TFUNCTION -> bridge.functions().handle(value);
            default -> value;
        };
    }

    private static LuaValue firstKey(LuaTable table, LuaValue after) {
        return MultiValue.first(Tables.next(table, after));
    }

    /** Null if it does not fit. */
    private @Nullable Object fit(LuaValue value, Type type, Class<?> wanted) {
        if (wanted.isInstance(MultiValue.forHost(value))) {
            return bridge.state.giveToHost(value);
        } else if (wanted == Boolean.class) {
            // As in Lua, where a missing flag is false.
            return (value.isboolean() || value.isnil()) ? value.toboolean() : null;
        } else if (Number.class.isAssignableFrom(wanted)) {
            return JavaNumbers.toJava(value, wanted);
        } else if (value instanceof LuaString string) {
            return string(string, wanted);
        } else if (value instanceof Num number) {
            return wanted == String.class ? Bytes.text(NumberText.toLua(number.value)) : null;
        } else if (value instanceof LuaTable table) {
            return container(table, type, wanted);
        } else if (value instanceof LuaUserdata data) {
            Object object = data.userdata();
            return wanted.isInstance(object) ? object : null;
        } else if (value instanceof Cdata data) {
            return wanted == String.class
                    ? Objects.toString(JavaNumbers.exactInteger(data), null)
                    : Structs.read(data, wanted);
        } else if (value.isfunction() && wanted == bridge.types().handleClass) {
            return bridge.functions().handle(value);
        } else if (value.isfunction() && bridge.types().isCallback(wanted)) {
            return bridge.functions().callback(value, type);
        }
        return null;
    }

    private @Nullable Object string(LuaString string, Class<?> wanted) {
        spend(string.m_length);
        if (wanted == byte[].class) {
            return Arrays.copyOfRange(string.m_bytes, string.m_offset, string.m_offset + string.m_length);
        }
        String text = Bytes.text(string);
        if (wanted.isEnum()) {
            for (Object constant : wanted.getEnumConstants()) {
                if (((Enum<?>) constant).name().equals(text)) {
                    return constant;
                }
            }
            throw new Mismatch(
                    bridge.types().nameOf(wanted) + " expected, got '" + StringUtils.abbreviate(text, 40) + "'");
        }
        if (wanted == Character.class && text.length() == 1) {
            return text.charAt(0);
        }
        return wanted.isInstance(text) ? text : null;
    }

    private @Nullable Object container(LuaTable table, Type type, Class<?> wanted) {
        if (wanted.isAssignableFrom(LinkedHashMap.class) && Map.class.isAssignableFrom(wanted)) {
            return map(table, type);
        } else if (wanted.isAssignableFrom(ArrayList.class)) {
            return list(table, type);
        } else if (wanted == Set.class) {
            return new LinkedHashSet<>(list(table, type));
        } else if (wanted.isArray()) {
            List<@Nullable Object> items = list(table, type);
            Object array = Array.newInstance(wanted.getComponentType(), items.size());
            for (int i = 0; i < items.size(); i++) {
                Array.set(array, i, items.get(i));
            }
            return array;
        } else if (JavaTypes.takesTable(type)) {
            return JavaContainers.copy(Map.class.isAssignableFrom(wanted) ? map(table, type) : list(table, type), type);
        }
        TableForm form = bridge.types().tableForm(wanted);
        if (form == null) {
            return null;
        }
        boolean wasInRecord = inRecord;
        inRecord = true;
        try {
            return wanted.isRecord() ? record(table, type, form) : implementation(table, type, form);
        } catch (Mismatch mismatch) {
            mismatch.root = depth == 0 ? StringUtils.uncapitalize(wanted.getSimpleName()) : "";
            throw mismatch;
        } finally {
            inRecord = wasInRecord;
        }
    }

    private Object record(LuaTable table, Type type, TableForm form) {
        LuaValue stray = form.strayKey(table);
        if (!stray.isnil()) {
            String names = form.keys.stream().map(TableForm.Key::name).collect(Collectors.joining(", "));
            throw new Mismatch("no such field; the fields are " + names).within(stray);
        }
        @Nullable Object[] components = new Object[form.keys.size()];
        for (int i = 0; i < components.length; i++) {
            TableForm.Key key = form.keys.get(i);
            LuaValue value = TableForm.lookup(bridge, table, key.lua());
            components[i] = value.isnil() && key.nullable()
                    ? null
                    : item(key.lua(), value, Generics.resolve(key.method().getGenericReturnType(), type));
        }
        return form.newRecord(components);
    }

    private Object implementation(LuaTable table, Type type, TableForm form) {
        for (TableForm.Key key : form.keys) {
            spend(ITEM_SIZE);
            LuaValue value = TableForm.lookup(bridge, table, key.lua());
            if (!value.isfunction()) {
                throw new Mismatch("function expected, got " + describe(value)).within(key.lua());
            }
        }
        return bridge.functions().proxy(table, type);
    }

    private List<@Nullable Object> list(LuaTable table, Type type) {
        List<@Nullable Object> items = new ArrayList<>();
        int length = Tables.extent(table);
        if (inRecord) {
            checkHasOnlyItems(table, length);
        }
        Type itemType = Generics.itemType(type);
        for (int index = 1; index <= length; index++) {
            items.add(item(Num.of(index), Tables.lookup(table, index), itemType));
        }
        return items;
    }

    /** A record is a definition, in which a key that the list would drop is a mistake, as a misspelt field is. */
    private static void checkHasOnlyItems(LuaTable table, int length) {
        for (LuaValue key = firstKey(table, LuaValue.NIL); !key.isnil(); key = firstKey(table, key)) {
            if (!isIndex(key, length)) {
                throw new Mismatch("a list has only the keys 1, 2, 3 and so on").within(key);
            }
        }
    }

    private static boolean isIndex(LuaValue key, int length) {
        return key.isinttype() && key.toint() >= 1 && key.toint() <= length;
    }

    private Map<@Nullable Object, @Nullable Object> map(LuaTable table, Type type) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        Type keyType = Generics.argument(type, Map.class, 0);
        Type valueType = Generics.argument(type, Map.class, 1);
        for (LuaValue key = firstKey(table, LuaValue.NIL); !key.isnil(); key = firstKey(table, key)) {
            if (key instanceof LuaTable && keyType == Object.class) {
                // Copies hash by content, so a script could make them collide by the million.
                throw new Mismatch("a table cannot be the key of a map");
            }
            map.put(item(key, key, keyType), item(key, Tables.lookup(table, key), valueType));
        }
        return map;
    }

    private @Nullable Object item(LuaValue key, LuaValue value, Type type) {
        spend(value instanceof LuaTable || value instanceof MathValue ? Sizes.TABLE + ITEM_SIZE : ITEM_SIZE);
        if (depth == DEEPEST) {
            throw new Mismatch("table contains itself, or is more than " + DEEPEST + " deep");
        }
        depth++;
        try {
            return value(value, type);
        } catch (Mismatch mismatch) {
            throw mismatch.within(key);
        } finally {
            depth--;
        }
    }

    private void spend(long bytes) {
        room -= bytes;
        if (room < 0) {
            throw new Mismatch("value is larger than the mod's memory limit");
        }
        if (bridge.state.isRunning()) {
            bridge.state.meter.charge(bytes / 16);
        }
    }
}
