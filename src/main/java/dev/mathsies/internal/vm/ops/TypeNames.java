package dev.mathsies.internal.vm.ops;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Cdata;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** What {@code type} gives. */
public final class TypeNames {
    public static final LuaString NUMBER = Bytes.ofRaw("number");
    public static final LuaString STRING = Bytes.ofRaw("string");
    public static final LuaString TABLE = Bytes.ofRaw("table");
    public static final LuaString FUNCTION = Bytes.ofRaw("function");
    public static final LuaString NIL = Bytes.ofRaw("nil");
    public static final LuaString BOOLEAN = Bytes.ofRaw("boolean");
    public static final LuaString CDATA = Bytes.ofRaw("cdata");

    private TypeNames() {}

    public static LuaString of(LuaValue value) {
        if (value instanceof Num) {
            return NUMBER;
        }
        if (value instanceof LuaString) {
            return STRING;
        }
        if (value instanceof LuaTable) {
            return TABLE;
        }
        if (value instanceof LuaFunction) {
            return FUNCTION;
        }
        if (value instanceof MathValue || value instanceof Cdata) {
            return CDATA;
        }
        return value == LuaValue.NIL ? NIL : value instanceof LuaBoolean ? BOOLEAN : Bytes.ofRaw(value.typename());
    }
}
