package dev.mathsies.internal.border;

import dev.mathsies.internal.text.Bytes;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** One mod's view of an {@link ExposedClass}: for each name, the method's Lua function or the {@link ExposedField}. */
final class MemberTable {
    final ExposedClass type;

    /** An open hash table, at most half full. A name is replaced by the script's own string, which is then found at once. */
    private final @Nullable LuaString[] names;

    private final @Nullable Object[] members;

    MemberTable(Bridge bridge, ExposedClass type) {
        this.type = type;
        int size = 4 * Integer.highestOneBit(type.memberCount() + 1);
        names = new LuaString[size];
        members = new Object[size];
        type.methods.forEach((name, method) -> add(name, ToLua.convert(bridge, method)));
        type.fields.forEach(this::add);
    }

    private void add(String name, Object member) {
        LuaString key = Bytes.ofText(name);
        int slot = slotOf(key);
        names[slot] = key;
        members[slot] = member;
    }

    /** Null if the class exposes nothing under that key. */
    @Nullable
    Object find(LuaValue key) {
        return key instanceof LuaString name ? members[slotOf(name)] : null;
    }

    /** The name's slot, or else the free one where it would go. */
    private int slotOf(LuaString name) {
        int mask = names.length - 1;
        for (int slot = name.hashCode() & mask; ; slot = (slot + 1) & mask) {
            LuaString known = names[slot];
            if (known == name || known == null) {
                return slot;
            }
            if (Bytes.equal(known, name)) {
                names[slot] = name;
                return slot;
            }
        }
    }

    /** By raw name. */
    Map<String, LuaValue> methods() {
        Map<String, LuaValue> methods = new TreeMap<>();
        for (String name : type.methods.keySet()) {
            methods.put(Bytes.textToRaw(name), (LuaValue) Objects.requireNonNull(find(Bytes.ofText(name))));
        }
        return methods;
    }
}
