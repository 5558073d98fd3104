package dev.mathsies.internal.save;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Cdata;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * Where a value was found, such as {@code state.enemies[3]}. A key that is an object has no spelling, so it goes by its
 * position: {@code owners<key 2>} is that key, and {@code owners[<key 2>]} its value.
 *
 * @param key null for the key itself
 * @param position of the entry among those outside the array part, from 0
 */
public record ValuePath(
        @Nullable ValuePath parent, @Nullable LuaValue key, int position) {
    static final ValuePath ROOT = new ValuePath(null, null, 0);

    private static final int STEPS_AT_EACH_END = 12;
    private static final int LONGEST_QUOTE = 60;

    ValuePath item(int index) {
        return new ValuePath(this, Num.of(index), 0);
    }

    ValuePath value(LuaValue of, int at) {
        return new ValuePath(this, of, at);
    }

    ValuePath keyAt(int at) {
        return new ValuePath(this, null, at);
    }

    String path() {
        List<ValuePath> route = new ArrayList<>();
        for (ValuePath place = this; place.parent != null; place = place.parent) {
            route.add(place);
        }
        Collections.reverse(route);
        StringBuilder path = new StringBuilder(Saves.GLOBAL);
        int omitted = route.size() - 2 * STEPS_AT_EACH_END;
        for (int at = 0; at < route.size(); at++) {
            if (at < STEPS_AT_EACH_END || at >= STEPS_AT_EACH_END + omitted) {
                path.append(route.get(at).step());
            } else if (at == STEPS_AT_EACH_END) {
                path.append("<").append(omitted).append(" more>");
            }
        }
        return path.toString();
    }

    private String step() {
        if (key == null) {
            return "<key " + (position + 1) + ">";
        }
        if (key instanceof LuaString name
                && name.m_length <= LONGEST_QUOTE
                && Bytes.raw(name).matches("[A-Za-z_]\\w*")) {
            return "." + Bytes.raw(name);
        }
        return "[" + (isPlain(key) ? spell(key) : "<key " + (position + 1) + ">") + "]";
    }

    /** Whether a value is compared by content and has no identity: nil, a boolean, a number, a string or an id. */
    static boolean isPlain(LuaValue value) {
        return value instanceof Num
                || value instanceof LuaString
                || value instanceof LuaBoolean
                || value.isnil()
                || (value instanceof Cdata data && data.isInterned());
    }

    /** A plain value as Lua source, on one line, with enough digits to tell a number from its neighbours. */
    public static String spell(LuaValue value) {
        if (value instanceof LuaString string) {
            return quote(string);
        }
        return value instanceof Num number ? spell(number.value) : value.tojstring();
    }

    public static String spell(double number) {
        String brief = NumberText.format(number);
        if (!Double.isFinite(number) || Double.parseDouble(brief) == number) {
            return brief;
        }
        return new BigDecimal(number).round(new MathContext(17)).toString();
    }

    private static String quote(LuaString string) {
        LuaString start = string.substring(0, Math.min(string.m_length, LONGEST_QUOTE));
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : Bytes.text(start).toCharArray()) {
            if (c < ' ' || c == 0x7f) {
                quoted.append("\\x").append(Character.forDigit(c / 16, 16)).append(Character.forDigit(c % 16, 16));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return quoted.append(start.m_length < string.m_length ? "\"..." : "\"").toString();
    }
}
