package dev.mathsies.internal.border;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Table;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Gives a mod one userdata for each of the game's objects, so that they compare equal and work as keys. */
final class HostObjects {
    private final Bridge bridge;
    private final Map<MemberTable, Table> metatables = new HashMap<>();
    private final WeakIdentityMap<ObjectNumbers.Entry> known = new WeakIdentityMap<>();
    private final Map<Class<?>, MemberTable> members = new HashMap<>();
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
            MemberTable own = membersOf(object.getClass());
            Table metatable = metatables.computeIfAbsent(own, key -> newMetatable(key.type.name, key));
            userdata = new HostObject(object, own.type, metatable, entry.number);
            numbers.remember(entry, userdata);
        }
        return userdata;
    }

    MemberTable membersOf(Class<?> type) {
        return members.computeIfAbsent(
                type, key -> new MemberTable(bridge, bridge.types().exposedClass(key)));
    }

    /** Entities have no members of their own: those depend on the class of the object that the game finds. */
    private Table newMetatable(String name, @Nullable MemberTable fixedMembers) {
        return bridge.state.meter.uncharged(() -> {
            Table metatable = bridge.state.newModule(4);
            for (LuaString event : new LuaString[] {LuaValue.INDEX, LuaValue.NEWINDEX, LuaValue.TOSTRING}) {
                metatable.storeField(event, new MemberAccess(bridge, event, fixedMembers));
            }
            metatable.storeField(LuaValue.METATABLE, Bytes.ofText(name));
            return metatable;
        });
    }
}
