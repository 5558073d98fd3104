package dev.mathsies.ffi;

import dev.mathsies.userdata.MathType;
import dev.mathsies.value.Bytes;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/** What stands between the braces of a struct, union or enum. It is empty until they have been read. */
final class Body {
    /** Names that collide more often than this are left to the map, which cannot be made slow. */
    private static final int MAX_PROBES = 8;

    /** "struct", "union" or "enum". */
    final String keyword;
    /** Empty if it has none. */
    final String tag;

    int size = CType.UNKNOWN_SIZE;
    int alignment = 1;
    int depth;
    boolean isOpen;
    boolean hasConst;
    boolean hasNegative;

    @Nullable
    CType variableElement;
    /** Set if the values of this struct are Mathsies' Java-backed ones. */
    @Nullable
    MathType maths;
    /** The fields that take an initialiser, in order. */
    List<Member> fields = List.of();
    /** The same fields if each is a whole Lua number and this is no union; else null. */
    Member @Nullable [] numberFields;

    /** How many doubles the struct is, if it is nothing else, not even padding; else 0. */
    int doubles;

    private final Map<String, Member> members = new LinkedHashMap<>();
    private @Nullable Member[] slots = new Member[1];

    Body(String keyword, String tag) {
        this.keyword = keyword;
        this.tag = tag;
    }

    boolean isUnion() {
        return keyword.equals("union");
    }

    /** Makes members visible by name. Of two with one name, the first counts. */
    void name(List<Member> named) {
        for (Member member : named) {
            members.putIfAbsent(member.name, member);
        }
        slots = new Member[Integer.highestOneBit(4 * members.size() + 1)];
        for (Member member : members.values()) {
            int slot = member.key.hashCode() & (slots.length - 1);
            for (int probes = 0; probes < MAX_PROBES; probes++, slot = (slot + 1) & (slots.length - 1)) {
                if (slots[slot] == null) {
                    slots[slot] = member;
                    break;
                }
            }
        }
    }

    Collection<Member> members() {
        return members.values();
    }

    @Nullable
    Member member(String name) {
        return members.get(name);
    }

    @Nullable
    Member member(LuaString key) {
        @Nullable Member[] table = slots;
        Member member = table[key.hashCode() & (table.length - 1)];
        return member == null || member.key == key ? member : search(key);
    }

    private @Nullable Member search(LuaString key) {
        for (int probes = 0; probes < MAX_PROBES; probes++) {
            Member member = slots[(key.hashCode() + probes) & (slots.length - 1)];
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
}
