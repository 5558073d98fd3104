package dev.mathsies.internal.userdata;

import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.journal.Journal;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** What the modules need from the Lua that they run in: stock LuaJ, or our runtime. */
public interface Dialect {
    /** The operators that formulas apply to whole vectors. */
    enum Operator {
        ADD,
        SUB,
        MUL,
        DIV,
        NEGATE,
        LENGTH
    }

    LuaTable newTable();

    default LuaValue number(double value) {
        return new Num(value);
    }

    /** Charges for work that takes far longer than a step, in a Lua that counts steps. */
    default void noteWork(long units) {}

    /** Lua's {@code value[name]}, for a table or some other userdata that stands in for a vector. */
    LuaValue field(LuaValue value, LuaString name);

    /** Lua's operator, metamethods included. A unary one gets its operand twice. */
    LuaValue operate(Operator operator, LuaValue left, LuaValue right);

    /** The number that a string spells or that a value of the engine's own holds (such as {@code 1LL}), or nil. */
    default LuaValue toNumber(LuaValue value) {
        if (value instanceof LuaString text) {
            double parsed = NumberText.parse(text);
            return NumberText.failed(parsed) ? LuaValue.NIL : number(parsed);
        }
        return LuaValue.NIL;
    }

    /** A table for the metamethods of one type of value. */
    default LuaTable newMetatable() {
        return newTable();
    }

    /** The log for snapshots. Stock LuaJ has none, and gets one that never records. */
    default Journal journal() {
        return new Journal();
    }
}
