package dev.mathsies.binding;

import dev.mathsies.internal.userdata.Dialect;
import dev.mathsies.internal.value.Num;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Stock LuaJ's tables and operators. Numbers are still ours, since LuaJ's have no -0. */
final class StockDialect implements Dialect {
    @Override
    public LuaTable newTable() {
        return new LuaTable() {
            @Override
            public void hashset(LuaValue key, LuaValue value) {
                // LuaJ turns a number into one of its own, so that tau would print as a float, unless the
                // entry began as something else.
                if (value instanceof Num) {
                    super.hashset(key, TRUE);
                }
                super.hashset(key, value);
            }
        };
    }

    @Override
    public LuaValue field(LuaValue value, LuaString name) {
        return value.get(name);
    }

    @Override
    public LuaValue operate(Operator operator, LuaValue left, LuaValue right) {
        return switch (operator) {
            case ADD -> left.add(right);
            case SUB -> left.sub(right);
            case MUL -> left.mul(right);
            case DIV -> left.div(right);
            case NEGATE -> left.neg();
            case LENGTH -> left.len();
        };
    }
}
