package dev.mathsies.internal.debugger;

import dev.mathsies.internal.border.Bridge.ObjectView;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.stack.Coroutine;
import dev.mathsies.internal.vm.stack.Resumer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** Words the values of {@link Members} in one line each. It never calls {@code __tostring}, which could do anything. */
final class Previews {
    private static final int LONGEST_STRING = 2000;
    private static final int LONGEST_INNER_STRING = 32;

    /** No further member of a table is shown once its preview is this long. */
    private static final int LONG_PREVIEW = 70;

    private final Members members;

    Previews(Members members) {
        this.members = members;
    }

    String typeOf(@Nullable Object value) {
        ObjectView view = members.viewOf(value);
        if (view != null) {
            return view.className();
        } else if (value instanceof MathValue maths) {
            return maths.mathType().luaName();
        } else if (value instanceof MultiValue || value instanceof Members.MemberList) {
            return "";
        }
        return value instanceof LuaValue lua
                ? lua.typename()
                : value == null ? "nil" : value.getClass().getSimpleName();
    }

    /** A value with the first few of its members. */
    String of(@Nullable Object value) {
        if (value instanceof MultiValue values) {
            return Arrays.stream(values.items).limit(LONG_PREVIEW).map(this::of).collect(Collectors.joining(", "));
        }
        ObjectView view = members.viewOf(value);
        if (view == null && !isContainer(value)) {
            return value instanceof LuaValue lua ? ofPlainLua(lua) : ofPlainJava(value);
        }
        Members.MemberList contents = members.of(value);
        StringJoiner text = new StringJoiner(", ", view == null ? "{" : view.className() + " {", "}");
        int position = 0;
        for (Members.Member member : contents.all()) {
            if (text.length() > LONG_PREVIEW) {
                return text.add("…") + (contents.indexed() > 0 ? " (" + contents.indexed() + " items)" : "");
            }
            boolean inSequence = member.name().equals("[" + ++position + "]");
            if (!member.name().startsWith("(")) {
                text.add((inSequence ? "" : member.name() + " = ") + brief(member.value()));
            }
        }
        return text.toString();
    }

    /** A value without its members. */
    String brief(@Nullable Object value) {
        ObjectView view = members.viewOf(value);
        if (view != null || isContainer(value)) {
            return view == null ? "{…}" : view.className();
        } else if (value instanceof LuaString string) {
            return quote(string, LONGEST_INNER_STRING);
        }
        return value instanceof LuaFunction ? "function" : of(value);
    }

    private static boolean isContainer(@Nullable Object value) {
        return value instanceof LuaTable
                || value instanceof Collection
                || value instanceof Map
                || (value != null && value.getClass().isArray());
    }

    static String ofPlainLua(LuaValue value) {
        if (value instanceof LuaString string) {
            return quote(string, LONGEST_STRING);
        } else if (value instanceof Num number) {
            // Fourteen digits would hide the differences that a user is here to find.
            String usual = NumberText.format(number.value);
            boolean exact = !Double.isFinite(number.value) || Double.parseDouble(usual) == number.value;
            return exact ? usual : shortestExact(number.value);
        } else if (value instanceof Closure closure) {
            Prototype function = closure.info.prototype;
            return "function <" + Bytes.rawToText(function.chunk().shortName()) + ":" + function.firstLine() + ">";
        } else if (value instanceof Resumer resumer && resumer.wrapped != null) {
            return "wrapped " + ofPlainLua(resumer.wrapped);
        } else if (value instanceof LuaFunction) {
            return value instanceof Builtin builtin ? "function <builtin " + builtin.name + ">" : "function <Java>";
        } else if (value instanceof Coroutine coroutine) {
            return "coroutine (" + coroutine.getStatus() + ")";
        } else if (value instanceof Cdata data) {
            return Bytes.rawToText(data.describe());
        } else if (value instanceof MathValue maths) {
            return IntStream.range(0, maths.mathType().fieldCount())
                    .mapToObj(field -> ofPlainLua(new Num(maths.field(field))))
                    .collect(Collectors.joining(", ", maths.mathType().luaName() + "(", ")"));
        } else if (value instanceof LuaUserdata data) {
            boolean isBare = data.m_instance == null || data.m_instance.getClass() == Object.class;
            return isBare ? "userdata" : ofPlainJava(data.m_instance);
        }
        return value.tojstring();
    }

    private static String shortestExact(double number) {
        return Double.toString(number).replaceFirst("\\.0$", "").replace('E', 'e');
    }

    /** The game's own {@code toString} is not called, as it may show what the game has not exposed. */
    static String ofPlainJava(@Nullable Object value) {
        if (value == null) {
            return "nil";
        } else if (value instanceof Double || value instanceof Float) {
            return ofPlainLua(new Num(((Number) value).doubleValue()));
        } else if (value instanceof CharSequence || value instanceof Character) {
            return quote(Bytes.ofText(value.toString()), LONGEST_STRING);
        } else if (value instanceof Enum<?> constant) {
            return '"' + constant.name() + '"';
        } else if (value instanceof Exception thrown) {
            return "<" + thrown + ">";
        } else if (value instanceof Optional<?> optional) {
            return ofPlainJava(optional.orElse(null));
        }
        boolean isData = value instanceof Number || value instanceof Boolean;
        return isData ? value.toString() : value.getClass().getSimpleName();
    }

    /** As Lua source would have it. A string that is not UTF-8 shows its other bytes as escapes. */
    private static String quote(LuaString string, int longest) {
        boolean cut = string.m_length > longest;
        int end = Math.min(string.m_length, longest);
        while (cut && end > longest - 3 && (string.luaByte(end) & 0xC0) == 0x80) {
            end--;
        }
        String raw = Bytes.raw(Bytes.copyOf(string.m_bytes, string.m_offset, end));
        boolean isText = Bytes.textToRaw(Bytes.rawToText(raw)).equals(raw);
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : (isText ? Bytes.rawToText(raw) : raw).toCharArray()) {
            int escape = "\"\\\n\r\t".indexOf(c);
            if (escape >= 0) {
                quoted.append('\\').append("\"\\nrt".charAt(escape));
            } else if (c < ' ' || c == 127 || (c > 127 && !isText)) {
                quoted.append(String.format(Locale.ROOT, "\\%03d", (int) c));
            } else {
                quoted.append(c);
            }
        }
        return quoted + (cut ? "…\"" : "\"");
    }
}
