package dev.mathsies.vm;

import dev.mathsies.code.Op;
import dev.mathsies.value.Cell;
import dev.mathsies.value.NotInlined;
import dev.mathsies.value.Num;
import dev.mathsies.value.Table;
import org.luaj.vm2.LuaValue;

/** {@code object[key]} for a computed key. */
final class IndexAction extends Action {
    static final Action INSTANCE = new IndexAction();

    private IndexAction() {}

    @Override
    @NotInlined
    LuaValue run(LuaFrame frame, Site site, int depth) {
        LuaState state = frame.state();
        LuaValue[] r = frame.registers;
        return site.op == Op.GET_INDEX
                ? getIndex(state, site, r[site.b], site.operandC(r), depth)
                : setIndex(state, site, r[site.a], site.operandB(r), site.operandC(r), depth);
    }

    @Override
    int complete(LuaValue[] r, Site site, int pc, LuaValue result) {
        return site.op == Op.SET_INDEX ? pc + 1 : super.complete(r, site, pc, result);
    }

    private static LuaValue getIndex(LuaState state, Site site, LuaValue object, LuaValue key, int depth) {
        site.observe(object, key);
        if (object instanceof Table table && key instanceof Num number && Kinds.isInt(number.value)) {
            LuaValue item = table.itemAt((int) number.value);
            if (item != null) {
                boolean plainNumber = item instanceof Num value && !Double.isNaN(value.value);
                site.flags |= !table.isPacked() ? Site.REFERENCE : plainNumber ? Site.PACKED : Site.PACKED_OTHER;
                return item;
            }
            item = table.plainItem((int) number.value);
            if (item != null) {
                site.flags |= number.value == 0 ? Site.ZERO : Site.HOLE;
                return item;
            }
        }
        LuaValue content = object instanceof Table table ? Indexing.slotContent(table, key) : null;
        if (content != null) {
            site.flags |= Site.SLOT;
            return Cell.unwrap(content);
        }
        site.observeMissingKey(state, LuaValue.INDEX, object, key, Site.IRREGULAR);
        return Indexing.get(state, object, key, depth);
    }

    private static LuaValue setIndex(
            LuaState state, Site site, LuaValue object, LuaValue key, LuaValue value, int depth) {
        site.observe(object, key);
        site.result |= Kinds.of(value);
        if (object instanceof Table table && key instanceof Num number && Kinds.isInt(number.value)) {
            if (value instanceof Num item && table.replaceFromZero((int) number.value, item.value)) {
                site.flags |= number.value == 0 ? Site.ZERO : Site.PACKED;
                return value;
            }
            if (table.replaceItem((int) number.value, value)) {
                site.flags |= table.isPacked() ? Site.PACKED_OTHER : Site.REFERENCE;
                return value;
            }
            if (table.storeAmongPacked((int) number.value, value)) {
                site.flags |= Site.HOLE;
                return value;
            }
        }
        site.observeMissingKey(state, LuaValue.NEWINDEX, object, key, Site.IRREGULAR);
        return Indexing.set(state, object, key, value, depth);
    }
}
