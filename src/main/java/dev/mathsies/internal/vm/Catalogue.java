package dev.mathsies.internal.vm;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathFunction;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/**
 * Names the Java functions and objects that a mod has been given, by where each was before any script could move it.
 *
 * <p>A stored snapshot holds only those names, and its reader looks them up in the catalogue of its own mod. So a
 * forged snapshot cannot obtain anything that the mod's scripts could not.
 */
public final class Catalogue implements Rewindable {
    /** The source of all that a mod starts with. A module's source is the path of its loader in that. */
    public static final String START = "";

    /** The source of a function that the host has set later, whose path is where it now is. */
    public static final String GLOBALS = "_G";

    /** A script may load a module again and again. */
    private static final int MOST_OPENINGS = 8;

    private static final int DEEPEST = 8;

    private final LuaState state;
    private List<Opening> openings = List.of();

    /** What one source gave, by path. It has the tables too that Java code holds on to. */
    public record Opening(String source, Map<String, LuaValue> contents) {}

    /** Call it when the libraries and the host's globals are in place.  */
    public Catalogue(LuaState state, Composite files) {
        this.state = state;
        Map<String, LuaValue> roots = new LinkedHashMap<>();
        roots.put("_G", state.globals);
        roots.put("registry", state.registry);
        roots.put("loaded", state.loaded);
        roots.put("next", state.next);
        roots.put("ipairs_aux", state.nextItem);
        roots.putAll(files.parts());
        openings = List.of(survey(START, roots));
    }

    public List<Opening> openings() {
        return openings;
    }

    /** Notes what a Java loader has just given to {@code require}. */
    public static void noteModule(LuaState state, LuaValue loader, LuaValue module) {
        Catalogue catalogue = state.attachments.find(Catalogue.class);
        if (catalogue != null) {
            for (Map.Entry<String, LuaValue> entry :
                    catalogue.openings.get(0).contents.entrySet()) {
                if (entry.getValue() == loader && isLoader(entry.getKey())) {
                    catalogue.add(entry.getKey(), module);
                    return;
                }
            }
        }
    }

    private static boolean isLoader(String path) {
        return path.startsWith("_G.package.preload.")
                || path.startsWith("registry._PRELOAD.")
                || path.startsWith("registry._FALLBACKS.");
    }

    private Opening add(String source, LuaValue module) {
        Opening opening = survey(source, Map.of("module", module));
        List<Opening> more = new ArrayList<>(openings);
        int earlier = 0;
        for (Opening other : openings) {
            earlier += other.source.equals(source) ? 1 : 0;
        }
        if (earlier < MOST_OPENINGS) {
            more.add(opening);
            openings = more;
        }
        return opening;
    }

    /** What a source gives in this mod, or null if it has no such source. This may run a module's loader. */
    public @Nullable Opening open(String source) {
        if (source.equals(GLOBALS)) {
            return survey(GLOBALS, Map.of("_G", state.globals));
        }
        LuaValue loader = isLoader(source) ? openings.get(0).contents.get(source) : null;
        for (Opening opening : openings) {
            // The engine's own loaders are run again, since their modules may belong to what a snapshot replaces.
            if (opening.source.equals(source) && (loader == null || loader instanceof StableAddress)) {
                return opening;
            }
        }
        if (loader == null) {
            return null;
        }
        List<Opening> others = new ArrayList<>(openings);
        others.removeIf(opening -> opening.source.equals(source));
        openings = others;
        LuaValue name = Bytes.ofRaw(source.replaceFirst(".*?(preload|_PRELOAD|_FALLBACKS)\\.", ""));
        return add(source, MultiValue.first(state.call(loader, name)));
    }

    private Opening survey(String source, Map<String, LuaValue> roots) {
        Map<String, LuaValue> contents = new LinkedHashMap<>(roots);
        Set<LuaValue> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Map<String, LuaValue> level = roots;
        for (int depth = 0; depth < DEEPEST && !level.isEmpty(); depth++) {
            Map<String, LuaValue> below = new LinkedHashMap<>();
            for (Map.Entry<String, LuaValue> entry : level.entrySet()) {
                if (entry.getValue() instanceof Table table && table.shape.tree == state.shapes) {
                    if (seen.add(table)) {
                        listEntries(entry.getKey(), table, below);
                    }
                    continue;
                }
                contents.put(entry.getKey(), entry.getValue());
                if (entry.getValue() instanceof Composite composite && seen.add(entry.getValue())) {
                    for (Map.Entry<String, LuaValue> part : composite.parts().entrySet()) {
                        String path = entry.getKey().concat(":").concat(part.getKey());
                        contents.put(path, part.getValue());
                        below.put(path, part.getValue());
                    }
                }
            }
            level = below;
        }
        return new Opening(source, contents);
    }

    private static void listEntries(String path, Table table, Map<String, LuaValue> into) {
        String prefix = path.concat(".");
        for (int slot = 0; slot < table.shape.size(); slot++) {
            if (isWorthListing(table.slots[slot]) && table.shape.keyAt(slot) instanceof LuaString key) {
                into.put(prefix.concat(Bytes.raw(key)), table.slots[slot]);
            }
        }
        for (int index = 1; !table.isPacked() && index <= table.lastItem(); index++) {
            LuaValue item = table.referenceAt(index);
            if (item != null && isWorthListing(item)) {
                into.put(prefix.concat(Integer.toString(index)), item);
            }
        }
        if (table.metatable != null) {
            into.put(path.concat(":metatable"), table.metatable);
        }
    }

    private static boolean isWorthListing(@Nullable LuaValue value) {
        return (value instanceof LuaTable || value instanceof LuaFunction || value instanceof LuaUserdata)
                && !(value instanceof Closure || value instanceof MathFunction || value instanceof MathValue);
    }

    @Override
    public Runnable checkpoint() {
        List<Opening> old = openings;
        return () -> openings = old;
    }
}
