package dev.mathsies.internal.ffi.type;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.value.journal.Rewindable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/** What stands between the braces of a struct, union or enum. It is empty until they have been read. */
public final class CBody {
    /** Names that collide more often than this are left to the map, which cannot be made slow. */
    private static final int MAX_PROBES = 8;

    /** "struct", "union" or "enum". */
    public final String keyword;
    /** Empty if it has none. */
    public final String tag;

    public int size = CType.UNKNOWN_SIZE;
    public int alignment = 1;
    int depth;
    public boolean isOpen;
    boolean hasConst;
    public boolean hasNegative;

    @Nullable
    CType variableElement;
    /** Set if the values of this struct are Mathsies' Java-backed ones. */
    public @Nullable MathType maths;
    /** The fields that take an initialiser, in order. */
    public List<CMember> fields = List.of();
    /** The same fields if each is a whole Lua number and this is no union; else null. */
    public CMember @Nullable [] numberFields;

    /** How many doubles the struct is, if it is nothing else, not even padding; else 0. */
    public int doubles;

    private final Map<String, CMember> members = new LinkedHashMap<>();
    private @Nullable CMember[] slots = new CMember[1];

    CBody(String keyword, String tag) {
        this.keyword = keyword;
        this.tag = tag;
    }

    public boolean isUnion() {
        return keyword.equals("union");
    }

    /** Makes members visible by name. Of two with one name, the first counts. */
    public void name(List<CMember> named) {
        for (CMember member : named) {
            members.putIfAbsent(member.name, member);
        }
        slots = new CMember[Integer.highestOneBit(4 * members.size() + 1)];
        for (CMember member : members.values()) {
            int slot = member.key.hashCode() & (slots.length - 1);
            for (int probes = 0; probes < MAX_PROBES; probes++, slot = (slot + 1) & (slots.length - 1)) {
                if (slots[slot] == null) {
                    slots[slot] = member;
                    break;
                }
            }
        }
    }

    public Collection<CMember> members() {
        return members.values();
    }

    public @Nullable CMember member(String name) {
        return members.get(name);
    }

    public @Nullable CMember member(LuaString key) {
        @Nullable CMember[] table = slots;
        CMember member = table[key.hashCode() & (table.length - 1)];
        return member == null || member.key == key ? member : search(key);
    }

    private @Nullable CMember search(LuaString key) {
        for (int probes = 0; probes < MAX_PROBES; probes++) {
            CMember member = slots[(key.hashCode() + probes) & (slots.length - 1)];
            if (member == null) {
                return null;
            }
            if (Bytes.equal(member.key, key)) {
                member.key = key;
                return member;
            }
        }
        return members.get(Bytes.raw(key));
    }

    Runnable checkpoint() {
        int oldSize = size;
        int oldAlignment = alignment;
        int oldDepth = depth;
        boolean oldIsOpen = isOpen;
        boolean oldHasConst = hasConst;
        boolean oldHasNegative = hasNegative;
        CType oldVariableElement = variableElement;
        List<CMember> oldFields = fields;
        CMember[] oldNumberFields = numberFields;
        int oldDoubles = doubles;
        @Nullable CMember[] oldSlots = slots;
        Runnable oldMembers = Rewindable.checkpointOf(members);
        return () -> {
            size = oldSize;
            alignment = oldAlignment;
            depth = oldDepth;
            isOpen = oldIsOpen;
            hasConst = oldHasConst;
            hasNegative = oldHasNegative;
            variableElement = oldVariableElement;
            fields = oldFields;
            numberFields = oldNumberFields;
            doubles = oldDoubles;
            slots = oldSlots;
            oldMembers.run();
        };
    }
}
