package dev.mathsies.cli;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.LuaState;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Completes a path such as {@code string.fo} or {@code player:mo}. It calls no metamethod, so Tab never runs Lua. */
final class Completion {
    private static final int LONGEST_INHERITANCE = 20;
    private static final Pattern NAME = Pattern.compile("[\\p{Alpha}_\\P{ASCII}][\\w\\P{ASCII}]*");

    private final LuaState state;

    Completion(LuaState state) {
        this.state = state;
    }

    /** The paths that start with this one, in order. */
    List<String> of(String path) {
        String[] parts = path.split("[.:]", -1);
        LuaValue owner = state.environment();
        for (int i = 0; i < parts.length - 1; i++) {
            owner = fields(owner).getOrDefault(parts[i], LuaValue.NIL);
        }
        String start = parts[parts.length - 1];
        String prefix = path.substring(0, path.length() - start.length());
        return fields(owner).entrySet().stream()
                .filter(field -> field.getKey().startsWith(start))
                .filter(field -> !prefix.endsWith(":") || field.getValue().isfunction())
                .map(field -> prefix + field.getKey())
                .toList();
    }

    /** A value's fields by name, including those that it inherits through {@code __index} tables. */
    private Map<String, LuaValue> fields(LuaValue value) {
        Map<String, LuaValue> fields = new TreeMap<>();
        if (value instanceof MathValue vector) {
            for (int i = 0; i < vector.mathType().fieldCount(); i++) {
                fields.put(Bytes.text(vector.mathType().fieldName(i)), LuaValue.NIL);
            }
        }
        LuaValue owner = value;
        for (int i = 0; i < LONGEST_INHERITANCE && !owner.isnil(); i++) {
            if (owner instanceof LuaTable table) {
                addOwnFields(table, fields);
            }
            owner = state.metatables.metamethod(owner, LuaValue.INDEX);
        }
        return fields;
    }

    private static void addOwnFields(LuaTable table, Map<String, LuaValue> fields) {
        LuaValue entry = Tables.next(table, LuaValue.NIL);
        for (; !MultiValue.first(entry).isnil(); entry = Tables.next(table, MultiValue.first(entry))) {
            if (MultiValue.first(entry) instanceof LuaString key
                    && NAME.matcher(Bytes.text(key)).matches()) {
                fields.putIfAbsent(Bytes.text(key), MultiValue.at(entry, 1));
            }
        }
    }
}
