package dev.mathsies.vm;

import dev.mathsies.code.Op;
import dev.mathsies.value.Cell;
import dev.mathsies.value.NotInlined;
import dev.mathsies.value.Shape;
import dev.mathsies.value.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Globals, fields and methods, with a note for the compiler of how they were found. */
final class FieldAction extends Action {
    private static final int LONGEST_PATH = 4;

    static final Action INSTANCE = new FieldAction();

    private FieldAction() {}

    @Override
    @NotInlined
    LuaValue run(LuaFrame frame, Site site, int depth) {
        LuaState state = frame.state();
        LuaValue[] r = frame.registers;
        return switch (site.op) {
            case GET_GLOBAL -> get(state, site, frame.closure.environment, depth);
            case SET_GLOBAL -> set(state, site, frame.closure.environment, site.operandC(r), depth);
            case SET_FIELD -> set(state, site, r[site.a], site.operandC(r), depth);
            default -> get(state, site, r[site.b], depth);
        };
    }

    @Override
    int complete(LuaValue[] r, Site site, int pc, LuaValue result) {
        if (site.op == Op.METHOD) {
            r[site.a + 1] = r[site.b];
        }
        return site.op == Op.SET_GLOBAL || site.op == Op.SET_FIELD ? pc + 1 : super.complete(r, site, pc, result);
    }

    private static LuaValue get(LuaState state, Site site, LuaValue object, int depth) {
        if (object instanceof Table table && table.shape == site.shape) {
            LuaValue content = table.slots[site.slot];
            if (content != null) {
                site.left |= Kinds.TABLE;
                return Cell.unwrap(content);
            }
        }
        site.left |= Kinds.of(object);
        if (object instanceof Table table) {
            noteRead(state, site, table);
        } else if (object instanceof LuaString) {
            Table methods = state.stringMethods();
            if (methods == null) {
                site.flags |= Site.HANDLED;
            } else if (methods.shape != site.shape || methods.slots[site.slot] == null) {
                noteRead(state, site, methods);
            }
        } else if (object instanceof Cdata data && site.numberField == null) {
            site.numberField = data.numberField((LuaString) site.kc);
        }
        return Indexing.get(state, object, site.kc, depth);
    }

    @NotInlined
    private static void noteRead(LuaState state, Site site, Table receiver) {
        LuaString key = (LuaString) site.kc;
        Table table = receiver;
        for (int hops = 0; table != null && hops <= LONGEST_PATH && key.m_length <= Shape.SHORT_KEY; hops++) {
            int slot = table.shape.find(key);
            if (slot >= 0 && table.slots[slot] != null) {
                remember(site, receiver, hops, slot, null);
                return;
            }
            // A private shape could gain the key without being replaced.
            table = slot < 0 && table.shape.shared ? table.parent() : null;
        }
        if (key.m_length <= Shape.SHORT_KEY && receiver.inherited(key, Shape.filterBits(key)) != null) {
            site.flags |= Site.IRREGULAR;
        } else {
            site.observeMissingKey(state, LuaValue.INDEX, receiver, key, Site.HANDLED);
        }
    }

    private static LuaValue set(LuaState state, Site site, LuaValue object, LuaValue value, int depth) {
        site.right |= Kinds.of(value);
        if (object instanceof Table table && table.shape == site.shape && table.replaceSlot(site.slot, value)) {
            return value;
        }
        site.left |= Kinds.of(object);
        if (object instanceof Table table) {
            noteWrite(state, site, table, value);
        } else if (object instanceof Cdata data && site.numberField == null) {
            site.numberField = data.numberField((LuaString) site.kb);
        }
        return Indexing.setField(state, object, (LuaString) site.kb, value, depth);
    }

    @NotInlined
    private static void noteWrite(LuaState state, Site site, Table table, LuaValue value) {
        LuaString key = (LuaString) site.kb;
        Shape shape = table.shape;
        if (!shape.isWatched() && key.m_length <= Shape.SHORT_KEY) {
            int slot = shape.find(key);
            if (slot >= 0 && table.slots[slot] != null) {
                remember(site, table, 0, slot, null);
                return;
            }
            // Only where the store itself makes the wider shape, so that both tiers grow the same tree.
            Shape wider = slot < 0 && value != LuaValue.NIL && table.takesNewKeys() ? shape.with(key, false) : null;
            if (wider != null) {
                remember(site, table, 0, shape.size(), wider);
                return;
            }
        }
        site.observeMissingKey(state, LuaValue.NEWINDEX, table, key, Site.IRREGULAR);
    }

    @NotInlined
    private static void remember(Site site, Table receiver, int hops, int slot, @Nullable Shape wider) {
        if (hops == 0 && wider == null) {
            site.shape = receiver.shape;
            site.slot = slot;
        }
        FieldPath known = site.paths;
        for (FieldPath path = known; path != null; path = path.next()) {
            if (path.passed().size() == hops && path.slot() == slot && leads(path, receiver)) {
                return;
            }
        }
        if (known != null && known.count() == FieldPath.MOST) {
            site.flags |= Site.IRREGULAR;
            return;
        }
        List<Shape> passed = new ArrayList<>(hops);
        Table holder = receiver;
        while (passed.size() < hops) {
            passed.add(holder.shape);
            holder = Objects.requireNonNull(holder.parent());
        }
        site.paths = new FieldPath(passed, holder.shape, slot, wider, known, known == null ? 1 : known.count() + 1);
    }

    private static boolean leads(FieldPath path, Table receiver) {
        Table table = receiver;
        for (int hop = 0; table != null && hop < path.passed().size(); hop++) {
            table = table.shape == path.passed().get(hop) ? table.parent() : null;
        }
        return table != null && table.shape == path.holder();
    }
}
