package dev.mathsies.internal.mods;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * What a mod says of itself in its {@code mod.lua}.
 *
 * @param version "" if it gives none
 * @param depends the mods that it cannot load without
 * @param optional the mods that load before it if they are there
 */
public record Manifest(String name, String version, List<String> depends, List<String> optional) {
    public static final String FILE = "mod.lua";

    private static final int LONGEST_TEXT = 200;

    /** For a mod with no such file. */
    static Manifest named(String name) {
        return new Manifest(name, "", List.of(), List.of());
    }

    /**
     * Reads what the file returned. Any other field is the game's business.
     *
     * @throws IllegalArgumentException naming the field that is wrong
     */
    static Manifest of(LuaValue data, String defaultName) {
        if (!(data instanceof LuaTable table)) {
            throw new IllegalArgumentException("it must return a table, not " + data.typename());
        }
        checkSpelling(table);
        LuaValue name = field(table, "name");
        LuaValue version = field(table, "version");
        return new Manifest(
                name.isnil() ? defaultName : text("name", name),
                version.isnil() ? "" : version(version),
                names(table, "depends"),
                names(table, "optional"));
    }

    /** Other games' manifests have such fields, and ignoring one would load the mod in the wrong order. */
    private static void checkSpelling(LuaTable table) {
        for (LuaValue key = nextKey(table, LuaValue.NIL); !key.isnil(); key = nextKey(table, key)) {
            String field = key instanceof LuaString string ? Bytes.text(string) : "";
            String lower = field.toLowerCase(Locale.ROOT);
            String meant = lower.startsWith("optional") ? "optional" : lower.startsWith("depend") ? "depends" : field;
            if (!field.equals(meant)) {
                throw new IllegalArgumentException(
                        StringUtils.abbreviate(field, 40) + ": no such field (did you mean '" + meant + "'?)");
            }
        }
    }

    private static String version(LuaValue value) {
        if (!(value instanceof Num number)) {
            return text("version", value);
        }
        if (number.value != Math.rint(number.value)) {
            throw new IllegalArgumentException("version: put it in quotes, since 1.10 and 1.1 are the same number");
        }
        return NumberText.format(number.value);
    }

    boolean declares(String other) {
        return depends.contains(other) || optional.contains(other);
    }

    public List<String> allDependencies() {
        return Stream.concat(depends.stream(), optional.stream()).distinct().toList();
    }

    private static LuaValue field(LuaTable table, String name) {
        return Tables.lookup(table, Bytes.ofRaw(name));
    }

    private static List<String> names(LuaTable data, String field) {
        LuaValue value = field(data, field);
        if (value.isnil()) {
            return List.of();
        }
        if (!(value instanceof LuaTable list)) {
            throw new IllegalArgumentException(field + ": list of names expected, got " + value.typename());
        }
        List<String> names = new ArrayList<>();
        for (LuaValue key = nextKey(list, LuaValue.NIL); !key.isnil(); key = nextKey(list, key)) {
            if (!(key instanceof Num)) {
                throw new IllegalArgumentException(
                        field + ": list of names expected, got a table with a " + key.typename() + " key");
            }
            names.add(text(field + "[" + key + "]", Tables.lookup(list, key)));
        }
        return List.copyOf(names);
    }

    private static LuaValue nextKey(LuaTable table, LuaValue after) {
        return MultiValue.first(Tables.next(table, after));
    }

    private static String text(String field, LuaValue value) {
        if (!(value instanceof LuaString string)) {
            throw new IllegalArgumentException(field + ": string expected, got " + value.typename());
        }
        String text = Bytes.text(string);
        if (!Bytes.equal(Bytes.ofText(text), string)) {
            throw new IllegalArgumentException(field + ": it is not UTF-8, so save the file in that encoding");
        }
        if (text.isEmpty() || text.length() > LONGEST_TEXT || text.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(field + ": one line of 1 to " + LONGEST_TEXT + " characters expected");
        }
        return text;
    }
}
