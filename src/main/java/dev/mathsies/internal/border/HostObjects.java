package dev.mathsies.internal.border;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Composite;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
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
    private final WeakIdentityMap<ObjectNumbers.Entry> known = new WeakIdentityMap<>();
    private final Map<ExposedClass, Map<LuaValue, Object>> members = new HashMap<>();
    private final List<Entities> entities = new ArrayList<>();
    private final ObjectNumbers numbers;

    HostObjects(Bridge bridge) {
        this.bridge = bridge;
        numbers = ObjectNumbers.of(bridge.state);
        bridge.entityKinds().forEach(kind -> entities.add(new Entities(kind)));
    }

    /** The userdata of one kind of entity, by id. They have no state, so it does not matter when the JVM collects one. */
    private final class Entities {
        private static final int FIRST_SWEEP = 256;

        final EntityObject.Kind kind;
        private final Map<Long, WeakReference<EntityObject>> byId = new HashMap<>();
        private int sweepAt = FIRST_SWEEP;
        private @Nullable Table metatable;

        Entities(EntityObject.Kind kind) {
            this.kind = kind;
        }

        EntityObject get(long id) {
            WeakReference<EntityObject> known = byId.get(id);
            EntityObject entity = known == null ? null : known.get();
            if (entity == null) {
                if (byId.size() >= sweepAt) {
                    byId.values().removeIf(reference -> reference.refersTo(null));
                    sweepAt = FIRST_SWEEP + 2 * byId.size();
                }
                if (metatable == null) {
                    metatable = newMetatable(kind.name(), null);
                }
                entity = new EntityObject(bridge, kind, id, metatable);
                byId.put(id, new WeakReference<>(entity));
            }
            return entity;
        }
    }

    /** Null if the host has identified no class of that name. */
    @Nullable
    EntityObject entity(String kind, long id) {
        for (Entities candidate : entities) {
            if (candidate.kind.name().equals(kind)) {
                return candidate.get(id);
            }
        }
        return null;
    }

    /** Null for an object that has no id. */
    EntityObject.@Nullable Kind kindOf(Object object) {
        Entities found = entitiesOf(object);
        return found == null ? null : found.kind;
    }

    private @Nullable Entities entitiesOf(Object object) {
        for (int i = 0; i < entities.size(); i++) {
            if (entities.get(i).kind.type().isInstance(object)) {
                return entities.get(i);
            }
        }
        return null;
    }

    /** This mod's userdata for what may be another mod's. */
    HostObject adopt(HostObject userdata) {
        if (userdata instanceof EntityObject entity && entity.find() == null) {
            EntityObject own = entity(entity.kind(), entity.id());
            if (own != null) {
                return own;
            }
        }
        return wrap(userdata.userdata());
    }

    HostObject wrap(Object object) {
        Entities identified = entitiesOf(object);
        if (identified != null) {
            EntityObject entity = identified.get(identified.kind.id().applyAsLong(object));
            entity.arrive(object);
            return entity;
        }
        ObjectNumbers.Entry entry = known.computeIfAbsent(object, ObjectNumbers.Entry::new);
        if (entry.number == 0) {
            numbers.assignNext(entry);
            bridge.state.meter.noteAllocation(Sizes.TABLE);
        }
        HostObject userdata = entry.userdata == null ? null : entry.userdata.get();
        if (userdata == null) {
            ExposedClass type = bridge.types().exposedClass(object.getClass());
            Table metatable = metatables.computeIfAbsent(type, key -> newMetatable(key.name, membersOf(key)));
            userdata = new HostObject(object, type, metatable, entry.number);
            numbers.remember(entry, userdata);
        }
        return userdata;
    }

    private Map<LuaValue, Object> membersOf(ExposedClass type) {
        return members.computeIfAbsent(type, key -> {
            Map<LuaValue, Object> found = new HashMap<>();
            type.methods.forEach((name, method) -> found.put(Bytes.ofText(name), ToLua.convert(bridge, method)));
            type.fields.forEach((name, field) -> found.put(Bytes.ofText(name), field));
            return found;
        });
    }

    /** Entities have no members of their own: those depend on the class of the object that the game finds. */
    private Table newMetatable(String name, @Nullable Map<LuaValue, Object> fixedMembers) {
        return bridge.state.meter.uncharged(() -> {
            Table metatable = bridge.state.newModule(4);
            for (LuaString event : new LuaString[] {LuaValue.INDEX, LuaValue.NEWINDEX, LuaValue.TOSTRING}) {
                metatable.storeField(event, new Access(bridge, event, fixedMembers));
            }
            metatable.storeField(LuaValue.METATABLE, Bytes.ofText(name));
            return metatable;
        });
    }

    /** A metamethod of a class's objects. Scripts cannot get hold of it, so its first argument is always one. */
    private static final class Access extends JavaFunction implements Composite {
        private static final LuaString VALID = Bytes.ofRaw("valid");

        private final LuaString event;
        private final @Nullable Map<LuaValue, Object> members;

        Access(Bridge bridge, LuaString event, @Nullable Map<LuaValue, Object> members) {
            super(bridge);
            this.event = event;
            this.members = members;
        }

        @Override
        public Map<String, LuaValue> parts() {
            Map<String, LuaValue> methods = new TreeMap<>();
            if (members != null) {
                members.forEach((name, member) -> {
                    if (member instanceof LuaValue method) {
                        methods.put(Bytes.raw((LuaString) name), method);
                    }
                });
            }
            return methods;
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
            try {
                if (state.meter.deadline != null) {
                    state.meter.deadline.check();
                }
                return members == null
                        ? accessEntity((EntityObject) self, args)
                        : access(self.m_instance, self.type, members.get(Args.at(args, 2)), args);
            } catch (Throwable thrown) {
                throw translate(thrown);
            }
        }

        private LuaValue accessEntity(EntityObject self, LuaValue[] args) throws Throwable {
            boolean asksIfValid = event == INDEX && VALID.raweq(args[1]);
            if (asksIfValid && !self.exists()) {
                return FALSE;
            }
            Object object = self.userdata();
            ExposedClass type = bridge.types().exposedClass(object.getClass());
            Object member = bridge.objects().membersOf(type).get(args[1]);
            return asksIfValid && member == null ? TRUE : access(object, type, member, args);
        }

        private LuaValue access(Object object, ExposedClass type, @Nullable Object member, LuaValue[] args)
                throws Throwable {
            if (event == NEWINDEX) {
                assign(object, type, member, args[1], args[2]);
                return MultiValue.EMPTY;
            }
            return member instanceof ExposedField field
                    ? field.read(bridge, object)
                    : member == null ? NIL : (LuaValue) member;
        }

        private void assign(Object object, ExposedClass type, @Nullable Object member, LuaValue key, LuaValue value)
                throws Throwable {
            if (!(member instanceof ExposedField field) || !field.writable) {
                SortedMap<String, ExposedField> fields = new TreeMap<>(type.fields);
                fields.values().removeIf(other -> !other.writable);
                Set<String> writable = fields.keySet();
                String hint =
                        writable.isEmpty() ? "it has no field to set" : "its fields are " + String.join(", ", writable);
                throw refusal(type, key, member == null ? hint : "it is read-only");
            }
            try {
                field.write(bridge, object, value);
            } catch (ToJava.Mismatch mismatch) {
                throw refusal(type, key, mismatch.describe());
            }
        }

        private static Failure refusal(ExposedClass type, LuaValue key, String reason) {
            String name = key instanceof LuaString text ? StringUtils.abbreviate(Bytes.text(text), 40) : "?";
            return new Failure(Bytes.textToRaw("cannot set '" + name + "' of " + type.name + " (" + reason + ")"));
        }
    }
}
