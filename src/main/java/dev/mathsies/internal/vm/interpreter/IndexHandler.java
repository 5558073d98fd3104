package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Indexing;
import dev.mathsies.internal.vm.stack.LuaFrame;
import org.luaj.vm2.LuaValue;

/** {@code object[key]} for a computed key. */
@NotInlined
final class IndexHandler extends OpHandler {
    static final OpHandler INSTANCE = new IndexHandler();

    private IndexHandler() {}

    @Override
    public LuaValue run(LuaFrame frame, InstructionSite site, int depth) {
        LuaState state = frame.state();
        LuaValue[] r = frame.registers;
        return site.op == Op.GET_INDEX
                ? getIndex(state, site, r[site.b], site.operandC(r), depth)
                : setIndex(state, site, r[site.a], site.operandB(r), site.operandC(r), depth);
    }

    @Override
    public int complete(LuaValue[] r, InstructionSite site, int pc, LuaValue result) {
        return site.op == Op.SET_INDEX ? pc + 1 : super.complete(r, site, pc, result);
    }

    private static LuaValue getIndex(LuaState state, InstructionSite site, LuaValue object, LuaValue key, int depth) {
        site.observe(object, key);
        if (object instanceof Table table && key instanceof Num number && TypeSet.isInt(number.value)) {
            LuaValue item = table.itemAt((int) number.value);
            if (item != null) {
                boolean plainNumber = item instanceof Num value && !Double.isNaN(value.value);
                site.flags |= !table.isPacked()
                        ? InstructionSite.REFERENCE
                        : plainNumber ? InstructionSite.PACKED : InstructionSite.PACKED_OTHER;
                return item;
            }
            item = table.plainItem((int) number.value);
            if (item != null) {
                site.flags |= number.value == 0 ? InstructionSite.ZERO : InstructionSite.HOLE;
                return item;
            }
        }
        LuaValue content = object instanceof Table table ? Indexing.slotContent(table, key) : null;
        if (content != null) {
            site.flags |= InstructionSite.SLOT;
            return MutableNumber.unwrap(content);
        }
        site.observeMissingKey(state, LuaValue.INDEX, object, key, InstructionSite.IRREGULAR);
        return Indexing.get(state, object, key, depth);
    }

    private static LuaValue setIndex(
            LuaState state, InstructionSite site, LuaValue object, LuaValue key, LuaValue value, int depth) {
        site.observe(object, key);
        site.result |= TypeSet.of(value);
        if (object instanceof Table table && key instanceof Num number && TypeSet.isInt(number.value)) {
            table.beforeItem((int) number.value);
            if (value instanceof Num item && table.replaceFromZero((int) number.value, item.value)) {
                site.flags |= number.value == 0 ? InstructionSite.ZERO : InstructionSite.PACKED;
                return value;
            }
            if (table.replaceItem((int) number.value, value)) {
                site.flags |= table.isPacked() ? InstructionSite.PACKED_OTHER : InstructionSite.REFERENCE;
                return value;
            }
            if (table.storeAmongPacked((int) number.value, value)) {
                site.flags |= InstructionSite.HOLE;
                return value;
            }
        }
        site.observeMissingKey(state, LuaValue.NEWINDEX, object, key, InstructionSite.IRREGULAR);
        return Indexing.set(state, object, key, value, depth);
    }

    @Override
    public LuaValue perform(LuaFrame frame, InstructionSite site, int depth) {
        LuaValue[] r = frame.registers;
        return site.op == Op.GET_INDEX
                ? Indexing.get(frame.state(), r[site.b], site.operandC(r), depth)
                : Indexing.set(frame.state(), r[site.a], site.operandB(r), site.operandC(r), depth);
    }
}
