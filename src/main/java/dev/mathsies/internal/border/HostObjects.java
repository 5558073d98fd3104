package dev.mathsies.internal.border;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Gives a mod one userdata for each of the game's objects, so that they compare equal and work as keys. */
final class HostObjects {
    private final Bridge bridge;
    private final Map<ExposedClass, Table> metatables = new HashMap<>();
    private final WeakIdentityMap<Known> known = new WeakIdentityMap<>();
    private long count;

    HostObjects(Bridge bridge) {
        this.bridge = bridge;
    }

    /** Lasts as long as the object, so its number does not depend on when the JVM collects the userdata. */
    private static final class Known {
        /** 0 until it is given one. */
        long number;

        @Nullable
        WeakReference<HostObject> userdata;
    }

    HostObject wrap(Object object) {
        Known entry = known.computeIfAbsent(object, Known::new);
        if (entry.number == 0) {
            entry.number = ++count;
            bridge.state.meter.noteAllocation(Sizes.TABLE);
        }
        HostObject userdata = entry.userdata == null ? null : entry.userdata.get();
        if (userdata == null) {
            ExposedClass type = bridge.types().exposedClass(object.getClass());
            userdata = new HostObject(object, type, metatables.computeIfAbsent(type, this::newMetatable), entry.number);
            entry.userdata = new WeakReference<>(userdata);
        }
        return userdata;
    }

    private Table newMetatable(ExposedClass type) {
        Map<LuaValue, Object> members = new HashMap<>();
        type.methods.forEach((name, method) -> members.put(Bytes.ofText(name), ToLua.convert(bridge, method)));
        type.fields.forEach((name, field) -> members.put(Bytes.ofText(name), field));
        Table metatable = bridge.state.newTable();
        for (LuaString event : new LuaString[] {LuaValue.INDEX, LuaValue.NEWINDEX, LuaValue.TOSTRING}) {
            metatable.storeField(event, new Access(bridge, event, members));
        }
        metatable.storeField(LuaValue.METATABLE, Bytes.ofText(type.name));
        return metatable;
    }

    /** A metamethod of a class's objects. Scripts cannot get hold of it, so its first argument is always one. */
    private static final class Access extends JavaFunction {
        private final LuaString event;
        private final Map<LuaValue, Object> members;

        Access(Bridge bridge, LuaString event, Map<LuaValue, Object> members) {
            super(bridge);
            this.event = event;
            this.members = members;
        }

        @Override
        protected LuaValue run(LuaValue[] args) {
            if (state.execution.isOnSpareStack()) {
                return runOnHostThread(args);
            }
            HostObject self = (HostObject) args[0];
            if (event == TOSTRING) {
                return Bytes.ofText(self.tojstring());
            }
            Object member = members.get(Args.at(args, 2));
            try {
                if (event == NEWINDEX) {
                    assign(self, member, args[1], args[2]);
                    return MultiValue.EMPTY;
                }
                return member instanceof ExposedField field
                        ? field.read(bridge, self.m_instance)
                        : member == null ? NIL : (LuaValue) member;
            } catch (IllegalAccessException | RuntimeException thrown) {
                throw translate(thrown);
            }
        }

        private void assign(HostObject self, @Nullable Object member, LuaValue key, LuaValue value)
                throws IllegalAccessException {
            if (!(member instanceof ExposedField field) || !field.writable) {
                SortedMap<String, ExposedField> fields = new TreeMap<>(self.type.fields);
                fields.values().removeIf(other -> !other.writable);
                Set<String> writable = fields.keySet();
                String hint =
                        writable.isEmpty() ? "it has no field to set" : "its fields are " + String.join(", ", writable);
                throw refusal(self, key, member == null ? hint : "it is read-only");
            }
            try {
                field.write(bridge, self.m_instance, value);
            } catch (ToJava.Mismatch mismatch) {
                throw refusal(self, key, mismatch.describe());
            }
        }

        private static Failure refusal(HostObject self, LuaValue key, String reason) {
            String name = key instanceof LuaString text ? StringUtils.abbreviate(Bytes.text(text), 40) : "?";
            return new Failure(Bytes.textToRaw("cannot set '" + name + "' of " + self.type.name + " (" + reason + ")"));
        }
    }
}
