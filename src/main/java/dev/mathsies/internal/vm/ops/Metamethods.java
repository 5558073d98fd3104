package dev.mathsies.internal.vm.ops;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The names of metamethods. */
public final class Metamethods {
    public static final LuaString GC = Bytes.ofRaw("__gc");
    public static final LuaString PAIRS = Bytes.ofRaw("__pairs");
    public static final LuaString IPAIRS = Bytes.ofRaw("__ipairs");

    private static final Map<LuaString, LuaString> BY_NAME = byName(
            LuaValue.INDEX,
            LuaValue.NEWINDEX,
            LuaValue.CALL,
            LuaValue.MODE,
            LuaValue.METATABLE,
            LuaValue.ADD,
            LuaValue.SUB,
            LuaValue.MUL,
            LuaValue.DIV,
            LuaValue.MOD,
            LuaValue.POW,
            LuaValue.UNM,
            LuaValue.LEN,
            LuaValue.EQ,
            LuaValue.LT,
            LuaValue.LE,
            LuaValue.TOSTRING,
            LuaValue.CONCAT,
            GC,
            TypeNames.NUMBER,
            TypeNames.STRING,
            TypeNames.TABLE,
            TypeNames.FUNCTION,
            TypeNames.NIL,
            TypeNames.BOOLEAN,
            TypeNames.CDATA);

    private Metamethods() {}

    private static Map<LuaString, LuaString> byName(LuaString... names) {
        Map<LuaString, LuaString> map = new HashMap<>();
        for (LuaString name : names) {
            map.put(name, name);
        }
        return map;
    }

    /** The object that the engine itself uses for a name, so that its lookups in metatables compare references. */
    public static LuaString canonical(LuaString name) {
        if (name.m_length <= 1) {
            return name.m_length == 0 ? LuaValue.EMPTYSTRING : Bytes.ofByte(name.luaByte(0));
        }
        return BY_NAME.getOrDefault(name, name);
    }

    /** Whether a table surely has no handler for an event, whose {@link Shape#filterBits} are given too. */
    public static boolean lacks(Table table, long filterBits, LuaString event) {
        return table.lacksHandler(filterBits)
                || (table.metatable instanceof Table metatable && metatable.lookup(event) == LuaValue.NIL);
    }

    /** The metamethod that an instruction may call. */
    public static @Nullable LuaString of(Op op) {
        return switch (op) {
            case GET_GLOBAL, GET_FIELD, GET_INDEX, METHOD -> LuaValue.INDEX;
            case SET_GLOBAL, SET_FIELD, SET_INDEX -> LuaValue.NEWINDEX;
            case ADD -> LuaValue.ADD;
            case SUB -> LuaValue.SUB;
            case MUL -> LuaValue.MUL;
            case DIV -> LuaValue.DIV;
            case MOD -> LuaValue.MOD;
            case POW -> LuaValue.POW;
            case NEGATE -> LuaValue.UNM;
            case LENGTH -> LuaValue.LEN;
            case CONCAT -> LuaValue.CONCAT;
            case EQUAL -> LuaValue.EQ;
            case LESS -> LuaValue.LT;
            case LESS_EQUAL -> LuaValue.LE;
            default -> null;
        };
    }
}
