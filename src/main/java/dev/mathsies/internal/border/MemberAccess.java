package dev.mathsies.internal.border;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.Composite;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** A metamethod of a game's objects. Scripts cannot get hold of it, so its first argument is always a {@link HostObject}. */
final class MemberAccess extends JavaFunction implements Composite {
    private static final LuaString VALID = Bytes.ofRaw("valid");

    private final LuaString event;

    /** Null for entities, whose members depend on the class of the object that the game finds. */
    private final @Nullable MemberTable members;

    /** The class of the entity that was used last, which is likely to be the next one's too. */
    private @Nullable Class<?> lastClass;

    private @Nullable MemberTable lastMembers;

    MemberAccess(Bridge bridge, LuaString event, @Nullable MemberTable members) {
        super(bridge);
        this.event = event;
        this.members = members;
    }

    @Override
    public Map<String, LuaValue> parts() {
        return members == null ? Map.of() : members.methods();
    }

    /** Inlined, this would make {@link #runAt} too large for HotSpot to inline where compiled code calls a Java method. */
    @NotInlined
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
            return members == null ? accessEntity((EntityObject) self, args) : access(self.m_instance, members, args);
        } catch (Throwable thrown) {
            throw translate(thrown);
        }
    }

    private LuaValue accessEntity(EntityObject self, LuaValue[] args) throws Throwable {
        boolean asksIfValid = event == INDEX && args[1] instanceof LuaString name && Bytes.equal(VALID, name);
        if (asksIfValid && !self.exists()) {
            return FALSE;
        }
        Object object = self.userdata();
        if (lastMembers == null || object.getClass() != lastClass) {
            lastMembers = bridge.objects().membersOf(object.getClass());
            lastClass = object.getClass();
        }
        return asksIfValid && lastMembers.find(VALID) == null ? TRUE : access(object, lastMembers, args);
    }

    private LuaValue access(Object object, MemberTable table, LuaValue[] args) throws Throwable {
        Object member = table.find(args[1]);
        if (event == NEWINDEX) {
            assign(object, table.type, member, args[1], args[2]);
            return MultiValue.EMPTY;
        }
        return member instanceof ExposedField field
                ? field.read(bridge, object)
                : member == null ? NIL : (LuaValue) member;
    }

    private void assign(Object object, ExposedClass type, @Nullable Object member, LuaValue key, LuaValue value)
            throws Throwable {
        if (!(member instanceof ExposedField field) || !field.writable) {
            throw refusal(type, key, member == null ? writableFields(type) : "it is read-only");
        }
        try {
            field.write(bridge, object, value);
        } catch (ToJava.Mismatch mismatch) {
            throw refusal(type, key, mismatch.describe());
        }
    }

    private static String writableFields(ExposedClass type) {
        SortedMap<String, ExposedField> fields = new TreeMap<>(type.fields);
        fields.values().removeIf(other -> !other.writable);
        Set<String> names = fields.keySet();
        return names.isEmpty() ? "it has no field to set" : "its fields are " + String.join(", ", names);
    }

    private static Failure refusal(ExposedClass type, LuaValue key, String reason) {
        String name = key instanceof LuaString text ? StringUtils.abbreviate(Bytes.text(text), 40) : "?";
        return new Failure(Bytes.textToRaw("cannot set '" + name + "' of " + type.name + " (" + reason + ")"));
    }
}
