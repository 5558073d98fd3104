package dev.mathsies.vm;

import dev.mathsies.code.Op;
import dev.mathsies.value.Num;
import dev.mathsies.value.Table;
import dev.mathsies.value.Values;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaValue;

/** The interpreter's longer instructions: each notes what it sees in its {@link Site}, then uses the shared operation. */
final class Observed {
    private Observed() {}

    static LuaValue[] slice(LuaValue[] registers, int from, int count) {
        LuaValue[] values = new LuaValue[count];
        for (int i = 0; i < count; i++) {
            values[i] = registers[from + i];
        }
        return values;
    }

    /** The b values of an instruction, spread if it is open. */
    static LuaValue[] list(LuaValue[] registers, int from, Site site) {
        LuaValue[] values = slice(registers, from, site.b);
        return site.open ? Values.spreadLast(values) : values;
    }

    static void operands(Site site, LuaValue left, LuaValue right) {
        site.left |= Kinds.of(left);
        site.right |= Kinds.of(right);
    }

    static LuaValue compare(LuaState state, Site site, LuaValue left, LuaValue right, int depth) {
        operands(site, left, right);
        if (site.op != Op.EQUAL) {
            return Ops.order(state, site.op, left, right, depth);
        }
        return Ops.equal(state, left, right, depth);
    }

    static LuaValue getIndex(LuaState state, Site site, LuaValue object, LuaValue key, int depth) {
        operands(site, object, key);
        if (object instanceof Table table && key instanceof Num number && Kinds.isInt(number.value)) {
            LuaValue item = table.itemAt((int) number.value);
            if (item != null) {
                boolean plainNumber = item instanceof Num value && !Double.isNaN(value.value);
                site.flags |= !table.isPacked() ? Site.REFERENCE : plainNumber ? Site.PACKED : Site.PACKED_OTHER;
                return item;
            }
        }
        site.flags |= Site.IRREGULAR;
        return Indexing.get(state, object, key, depth);
    }

    static LuaValue setIndex(LuaState state, Site site, LuaValue object, LuaValue key, LuaValue value, int depth) {
        operands(site, object, key);
        site.result |= Kinds.of(value);
        if (object instanceof Table table && key instanceof Num number && Kinds.isInt(number.value)) {
            if (value instanceof Num item && table.replaceNumber((int) number.value, item.value)) {
                site.flags |= Site.PACKED;
                return value;
            }
            if (table.replaceItem((int) number.value, value)) {
                site.flags |= table.isPacked() ? Site.PACKED_OTHER : Site.REFERENCE;
                return value;
            }
        }
        site.flags |= Site.IRREGULAR;
        return Indexing.set(state, object, key, value, depth);
    }

    /** Gives whether the loop runs, or an {@link Unwind}. */
    static LuaValue startLoop(Site site, LuaValue[] registers) {
        int kinds = 0;
        for (int i = 0; i < 3; i++) {
            kinds |= Kinds.of(registers[site.a + i]);
            LuaValue number = Loops.control(registers[site.a + i], i);
            if (number instanceof Unwind) {
                return number;
            }
            registers[site.a + i] = number;
        }
        registers[site.a + 3] = registers[site.a];
        boolean runs = Loops.continues(
                registers[site.a].todouble(), registers[site.a + 1].todouble(), registers[site.a + 2].todouble());
        site.left |= kinds;
        site.right |= runs ? kinds : 0;
        return LuaValue.valueOf(runs);
    }

    static LuaValue iterate(LuaState state, Site site, LuaValue[] registers, int depth) {
        LuaValue iterator = registers[site.a];
        LuaValue subject = registers[site.a + 1];
        LuaValue control = registers[site.a + 2];
        int cursor = registers[site.a + 3].toint();
        if (iterator == state.nextItem && subject instanceof Table table && Kinds.of(control) == Kinds.INT) {
            site.flags |= Site.IPAIRS | (table.border() == 0 ? 0 : table.isPacked() ? Site.PACKED : Site.REFERENCE);
        } else {
            site.flags |= Loops.followsCursor(state, iterator, subject, control, cursor) ? Site.PAIRS : Site.IRREGULAR;
        }
        return Loops.iterate(state, iterator, subject, control, cursor, depth);
    }

    /** Stores what an iterator gave, and says whether the loop goes on. */
    static boolean turn(LuaValue[] registers, Site site, LuaValue result) {
        LuaValue key = Loops.valueOf(result, 0);
        if (key == LuaValue.NIL) {
            return false;
        }
        registers[site.a + 2] = key;
        registers[site.a + 3] = Num.of(Loops.cursorOf(result));
        for (int i = 0; i < site.c; i++) {
            registers[site.a + 4 + i] = Loops.valueOf(result, i);
        }
        site.result |= Kinds.of(key);
        site.secondResult |= Kinds.of(Loops.valueOf(result, 1));
        return true;
    }

    static LuaValue[] arguments(LuaState state, Site site, LuaValue[] registers) {
        LuaValue function = registers[site.a];
        if (function instanceof Closure closure && closure.routine.state == state) {
            boolean same = !site.has(Site.CALLED_CLOSURE) || site.calledRoutine == closure.routine;
            site.calledRoutine = same ? closure.routine : null;
            site.flags |= Site.CALLED_CLOSURE;
        } else if (site.callee == function || (site.callee == null && isStable(state, function))) {
            if (site.callee == null) {
                site.argumentKinds = new int[site.b];
                site.callee = function;
                site.constructor = state.metamethod(function, LuaValue.CALL);
            }
            for (int i = 0; i < site.b; i++) {
                site.argumentKinds[i] |= Kinds.of(registers[site.a + 1 + i]);
            }
        } else {
            site.flags |= Site.IRREGULAR;
        }
        return list(registers, site.a + 1, site);
    }

    /** Whether a site may hold on to a callee. */
    private static boolean isStable(LuaState state, LuaValue function) {
        return function instanceof LuaFunction
                || state.isMathModule(function)
                || (function instanceof Cdata data && data.isType());
    }

    static LuaValue call(LuaState state, LuaValue function, LuaValue[] args, int depth) {
        return state.hooks != null && !(function instanceof Closure)
                ? state.hooks.callJava(function, args, depth)
                : Calls.call(state, function, args, depth);
    }
}
