package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.save.ValuePath;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.record.RecordKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way to a record, worded as a modder would, such as {@code ai.lua: local 'units'[3].at}.
 *
 * @param image where the step's label or key is, since it is worded only if a message needs it
 * @param holder the kind of record that the step leaves
 */
record Route(@Nullable Route parent, Image image, RecordKind holder, Entry step) {
    private static final int STEPS_AT_EACH_END = 12;

    /**
     * One entry of a record.
     *
     * @param content as {@link EntryCursor#canonical} gives it
     * @param label the string that names it, or -1
     * @param name a label that the image does not hold, or else null
     * @param key its key, if it is a value in a table
     */
    record Entry(
            int tag,
            long content,
            int label,
            @Nullable String name,
            @Nullable Entry key) {
        static Entry at(EntryCursor cursor, @Nullable String name, @Nullable Entry key) {
            return new Entry(cursor.tag, cursor.canonical(), cursor.label, name, key);
        }

        static Entry index(long index) {
            return new Entry(EntryCursor.WHOLE, index, -1, null, null);
        }

        int reference() {
            return tag == EntryCursor.REFERENCE ? (int) content : -1;
        }

        String spell(Image image) {
            return switch (tag) {
                case EntryCursor.NIL -> "nil";
                case EntryCursor.FALSE -> "false";
                case EntryCursor.TRUE -> "true";
                case EntryCursor.WHOLE -> Long.toString(content);
                case EntryCursor.DOUBLE -> ValuePath.spell(Double.longBitsToDouble(content));
                case EntryCursor.REFERENCE -> image.describe(reference());
                default -> content + " bytes";
            };
        }
    }

    /** A record's values, or all its entries. Those of a table are given their keys. */
    static List<Entry> entriesOf(Image image, int record, boolean withDetails) {
        List<Entry> entries = new ArrayList<>();
        EntryCursor cursor = image.open(record);
        if (image.kindOf(record) == RecordKind.TABLE) {
            listTable(cursor, entries);
        }
        while (withDetails ? cursor.nextOfAll() : cursor.next()) {
            entries.add(Entry.at(cursor, null, null));
        }
        return entries;
    }

    private static void listTable(EntryCursor cursor, List<Entry> entries) {
        cursor.next();
        Entry metatable = Entry.at(cursor, "<metatable>", null);
        cursor.next();
        Entry length = Entry.at(cursor, "<length>", null);
        long items = cursor.next() ? cursor.whole : 0;
        for (int index = 1; index <= items && cursor.next(); index++) {
            if (cursor.tag != EntryCursor.NIL) {
                entries.add(Entry.at(cursor, null, Entry.index(index)));
            }
        }
        for (int position = 1; cursor.next(); position++) {
            Entry key = Entry.at(cursor, "<key " + position + ">", null);
            cursor.next();
            entries.add(Entry.at(cursor, null, key));
        }
        entries.add(metatable);
        entries.add(length);
    }

    /** The shortest route to a record from the first root that leads to it. */
    static Route to(Image image, int wanted) {
        Route[] routes = new Route[image.size()];
        Deque<Integer> pending = new ArrayDeque<>();
        Iterator<Entry> roots = entriesOf(image, 0, true).iterator();
        while (routes[wanted] == null) {
            int record = pending.isEmpty() ? 0 : pending.remove();
            for (Entry value : record == 0 ? List.of(roots.next()) : entriesOf(image, record, true)) {
                for (Entry entry : value.key == null ? List.of(value) : List.of(value.key, value)) {
                    if (entry.reference() > 0 && routes[entry.reference()] == null) {
                        routes[entry.reference()] = new Route(routes[record], image, image.kindOf(record), entry);
                        pending.add(entry.reference());
                    }
                }
            }
        }
        return routes[wanted];
    }

    String text() {
        Deque<Route> route = new ArrayDeque<>();
        for (Route place = this; place != null; place = place.parent) {
            route.push(place);
        }
        List<String> path = new ArrayList<>();
        String coroutine = "";
        for (Route place : route) {
            String word = place.word();
            if (place.holder == RecordKind.COROUTINE && word.isEmpty()) {
                if (place == route.getLast()) {
                    return "where the coroutine " + join(path) + " waits";
                }
                coroutine = " (in the coroutine " + join(path) + ")";
            } else if (!word.isEmpty() && ".[<".indexOf(word.charAt(0)) < 0) {
                path.clear();
                coroutine = place.holder == RecordKind.LUA_FRAME ? coroutine : "";
            }
            if (!word.isEmpty()) {
                path.add(word);
            }
        }
        return join(path) + coroutine;
    }

    private static String join(List<String> path) {
        int omitted = path.size() - 2 * STEPS_AT_EACH_END;
        String joined = omitted <= 0
                ? String.join("", path)
                : String.join("", path.subList(0, STEPS_AT_EACH_END)) + "<" + omitted + " more>"
                        + String.join("", path.subList(STEPS_AT_EACH_END + omitted, path.size()));
        return joined.startsWith("_G.") ? joined.substring("_G.".length()) : joined;
    }

    private String word() {
        Entry key = step.key;
        if (key == null) {
            return step.name != null ? step.name : step.label < 0 ? "" : Bytes.text(image.luaStringOf(step.label));
        }
        if (key.reference() >= 0 && !image.isString(key.reference())) {
            return "[" + key.name + "]";
        }
        String spelled = key.spell(image);
        return spelled.matches("\"[A-Za-z_]\\w*\"")
                ? "." + spelled.substring(1, spelled.length() - 1)
                : "[" + spelled + "]";
    }
}
