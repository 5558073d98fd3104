package dev.mathsies.internal.code;

import dev.mathsies.internal.text.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Register code as text, for people to read. */
public final class Listing {
    private static final int LONGEST_STRING = 40;

    private Listing() {}

    /** Lists a function after the functions inside it, as {@code luajit -bl} does. Each char is a byte. */
    public static String of(Prototype function) {
        StringBuilder text = new StringBuilder();
        append(function, text);
        return text.toString();
    }

    private static void append(Prototype function, StringBuilder text) {
        for (Prototype child : function.children()) {
            append(child.page() == null ? child : child.page().generate(), text);
        }
        text.append("-- BYTECODE -- ").append(span(function)).append('\n');
        for (int pc = 0; pc < function.code().size(); pc++) {
            Instruction i = function.code().get(pc);
            String row = String.format(
                    Locale.ROOT, "%04d %-6s %-11s %s", pc, "[" + i.line + "]", i.op, operands(function, i));
            text.append(row.stripTrailing()).append('\n');
        }
        text.append('\n');
    }

    private static String span(Prototype function) {
        return function.chunk().shortName() + ":" + function.firstLine() + "-" + function.lastLine();
    }

    private static String operands(Prototype function, Instruction i) {
        String a = "r" + i.a;
        String b = i.b < 0 ? constant(i.kb) : "r" + i.b;
        String c = i.c < 0 ? constant(i.kc) : "r" + i.c;
        String target = String.format(Locale.ROOT, "=> %04d", i.d);
        return switch (i.op) {
            case MOVE, GET_CAPTURED, SET_CAPTURED, NEGATE, NOT, LENGTH -> a + " " + b;
            case NIL -> range(i.a, i.b, false);
            case CDATA -> a + " " + cdata(i);
            case GET_UPVALUE -> a + " " + function.captures().get(i.b).name();
            case SET_UPVALUE -> function.captures().get(i.a).name() + " " + b;
            case CAPTURE -> a;
            case GET_GLOBAL -> a + " " + c;
            case SET_GLOBAL -> b + " " + c;
            case GET_FIELD, SET_FIELD, GET_INDEX, SET_INDEX, METHOD, ADD, SUB, MUL, DIV, MOD, POW, CONCAT ->
                a + " " + b + " " + c;
            case NEW_TABLE -> a + " items " + i.b + " fields " + i.c;
            case NEW_RECORD -> range(i.a, i.b, false) + " " + keys(i);
            case NEW_LIST, RETURN -> range(i.a, i.b, i.open);
            case SET_LIST -> a + " " + range(i.a + 1, i.b, i.open) + " from " + i.c;
            case JUMP -> target;
            case TEST -> (i.a == 1 ? "if " : "unless ") + b + " " + target;
            case EQUAL, LESS, LESS_EQUAL -> (i.a == 1 ? "if " : "unless ") + b + " " + c + " " + target;
            case LOOP -> String.format(Locale.ROOT, "until %04d", i.d);
            case FOR_START, FOR_NEXT -> a + " " + target;
            case ITERATE -> a + " results " + i.c + " " + target;
            case CALL, TAIL_CALL -> a + " (" + range(i.a + 1, i.b, i.open) + ") " + results(i);
            case VARARG -> a + " " + b + " " + results(i);
            case CLOSURE -> a + " " + span(function.children().get(i.b));
        };
    }

    private static String results(Instruction i) {
        return "results " + (i.c < 0 ? "all" : Integer.toString(i.c));
    }

    private static String range(int first, int count, boolean open) {
        if (count == 0) {
            return "";
        }
        return "r" + first + (count > 1 ? "-r" + (first + count - 1) : "") + (open ? "..." : "");
    }

    private static String keys(Instruction i) {
        List<String> keys = new ArrayList<>();
        for (LuaString key : i.keys) {
            keys.add(constant(key));
        }
        return String.join(" ", keys);
    }

    private static String cdata(Instruction i) {
        long bits = ((long) i.b << 32) | Integer.toUnsignedLong(i.c);
        return switch (i.d) {
            case 0 -> bits + "LL";
            case 1 -> Long.toUnsignedString(bits) + "ULL";
            default -> Double.longBitsToDouble(bits) + "i";
        };
    }

    private static String constant(LuaValue value) {
        if (!(value instanceof LuaString string)) {
            return value.tojstring();
        }
        String raw = Bytes.raw(string);
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < Math.min(raw.length(), LONGEST_STRING); i++) {
            char c = raw.charAt(i);
            if (c < ' ' || c > '~') {
                quoted.append(String.format(Locale.ROOT, "\\%03d", (int) c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return quoted.append(raw.length() > LONGEST_STRING ? "\"~" : "\"").toString();
    }
}
