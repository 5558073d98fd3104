package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Indexing;
import dev.mathsies.internal.vm.stack.LuaFrame;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Globals, fields and methods, with a record for the compiler of how they were found. */
@NotInlined
final class FieldHandler extends OpHandler {
    private static final int LONGEST_PATH = 4;

    static final OpHandler INSTANCE = new FieldHandler();

    private FieldHandler() {}

    @Override
    public LuaValue run(LuaFrame frame, InstructionSite site, int depth) {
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
    public int complete(LuaValue[] r, InstructionSite site, int pc, LuaValue result) {
        if (site.op == Op.METHOD) {
            r[site.a + 1] = r[site.b];
        }
        return site.op == Op.SET_GLOBAL || site.op == Op.SET_FIELD ? pc + 1 : super.complete(r, site, pc, result);
    }

    private static LuaValue get(LuaState state, InstructionSite site, LuaValue object, int depth) {
        if (object instanceof Table table && table.shape == site.shape) {
            LuaValue content = table.slots[site.slot];
            if (content != null) {
                site.left |= TypeSet.TABLE;
                return MutableNumber.unwrap(content);
            }
        }
        site.left |= TypeSet.of(object);
        if (object instanceof Table table) {
            noteRead(state, site, table);
        } else if (object instanceof LuaString) {
            Table methods = state.metatables.stringMethods();
            if (methods == null) {
                site.flags |= InstructionSite.HANDLED;
            } else if (methods.shape != site.shape || methods.slots[site.slot] == null) {
                noteRead(state, site, methods);
            }
        } else if (object instanceof Cdata data && site.numberField == null) {
            site.numberField = data.numberField((LuaString) site.kc);
        }
        return Indexing.get(state, object, site.kc, depth);
    }

    private static void noteRead(LuaState state, InstructionSite site, Table receiver) {
        LuaString key = (LuaString) site.kc;
        Table table = receiver;
        for (int hops = 0; table != null && hops <= LONGEST_PATH && key.m_length <= Shape.SHORT_KEY; hops++) {
            int slot = table.shape.find(key);
            if (slot >= 0 && table.slots[slot] != null && table.shape.isSettled(slot)) {
                remember(site, receiver, hops, slot, null);
                return;
            }
            // A private shape could gain the key without being replaced.
            table = slot < 0 && table.shape.shared ? table.parent() : null;
        }
        if (key.m_length <= Shape.SHORT_KEY && receiver.inherited(key, Shape.filterBits(key)) != null) {
            site.flags |= InstructionSite.IRREGULAR;
        } else {
            site.observeMissingKey(state, LuaValue.INDEX, receiver, key, InstructionSite.HANDLED);
        }
    }

    private static LuaValue set(LuaState state, InstructionSite site, LuaValue object, LuaValue value, int depth) {
        site.right |= TypeSet.of(value);
        if (object instanceof Table table && table.shape == site.shape && table.replaceSlot(site.slot, value)) {
            return value;
        }
        site.left |= TypeSet.of(object);
        if (object instanceof Table table) {
            noteWrite(state, site, table, value);
        } else if (object instanceof Cdata data && site.numberField == null) {
            site.numberField = data.numberField((LuaString) site.kb);
        }
        return Indexing.setField(state, object, (LuaString) site.kb, value, depth);
    }

    private static void noteWrite(LuaState state, InstructionSite site, Table table, LuaValue value) {
        LuaString key = (LuaString) site.kb;
        Shape shape = table.shape;
        if (!shape.isWatched() && key.m_length <= Shape.SHORT_KEY) {
            int slot = shape.find(key);
            if (slot >= 0 && table.slots[slot] != null && shape.isSettled(slot)) {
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
        site.observeMissingKey(state, LuaValue.NEWINDEX, table, key, InstructionSite.IRREGULAR);
    }

    private static void remember(InstructionSite site, Table receiver, int hops, int slot, @Nullable Shape wider) {
        if (hops == 0 && wider == null) {
            site.shape = receiver.shape;
            site.slot = slot;
        }
        FieldCacheEntry known = site.paths;
        for (FieldCacheEntry path = known; path != null; path = path.next()) {
            if (path.passed().size() == hops && path.slot() == slot && leads(path, receiver)) {
                return;
            }
        }
        if (site.has(InstructionSite.IRREGULAR) && known != null && known.count() >= FieldCacheEntry.MOST) {
            return;
        }
        FieldCacheEntry all = pathFrom(site, receiver, hops, slot, wider);
        if (all.count() > FieldCacheEntry.MOST && !all.areAlike()) {
            site.flags |= InstructionSite.IRREGULAR;
        } else if (all.count() <= FieldCacheEntry.MOST + 1) {
            // One more than the most stands for any number that are alike.
            site.paths = all;
        }
    }

    /** One more path before those of a site. */
    private static FieldCacheEntry pathFrom(
            InstructionSite site, Table receiver, int hops, int slot, @Nullable Shape wider) {
        Shape[] passed = new Shape[hops];
        boolean filtered = true;
        Table holder = receiver;
        for (int hop = 0; hop < hops; hop++) {
            passed[hop] = holder.shape;
            filtered &= !holder.mayHave(Shape.filterBits((LuaString) site.kc));
            holder = Objects.requireNonNull(holder.parent());
        }
        LuaValue key = wider == null ? holder.shape.keyAt(slot) : null;
        FieldCacheEntry known = site.paths;
        return new FieldCacheEntry(
                Arrays.asList(passed),
                filtered,
                holder.shape,
                slot,
                key,
                wider,
                known,
                known == null ? 1 : known.count() + 1);
    }

    private static boolean leads(FieldCacheEntry path, Table receiver) {
        Table table = receiver;
        for (int hop = 0; table != null && hop < path.passed().size(); hop++) {
            table = table.shape == path.passed().get(hop) ? table.parent() : null;
        }
        return table != null && table.shape == path.holder();
    }

    @Override
    public LuaValue perform(LuaFrame frame, InstructionSite site, int depth) {
        LuaValue[] r = frame.registers;
        return switch (site.op) {
            case GET_FIELD, METHOD -> Indexing.get(frame.state(), r[site.b], site.kc, depth);
            case SET_FIELD -> Indexing.setField(frame.state(), r[site.a], (LuaString) site.kb, site.operandC(r), depth);
            case GET_GLOBAL -> Indexing.get(frame.state(), frame.closure.environment, site.kc, depth);
            default ->
                Indexing.setField(
                        frame.state(), frame.closure.environment, (LuaString) site.kb, site.operandC(r), depth);
        };
    }
}
