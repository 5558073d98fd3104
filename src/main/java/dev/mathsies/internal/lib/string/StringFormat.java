package dev.mathsies.internal.lib.string;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.lib.ByteBuilder;
import dev.mathsies.internal.lib.ByteSource;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.lib.ValueText;
import dev.mathsies.internal.number.Integers;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** {@code string.format} and a buffer's {@code putf}. */
@NotInlined
public final class StringFormat {
    private static final int WORK_PER_DIRECTIVE = 48;
    private static final int MOST_FLAGS = 5;

    private StringFormat() {}

    static LuaString format(LuaState state, LuaValue[] args) {
        LuaString format = Args.string(args, 1);
        ByteBuilder out = new ByteBuilder(state, Math.min(format.m_length, Strings.SMALL) + 40);
        write(state, out, format, args, 1);
        return out.finish();
    }

    /** The values for the directives are the arguments after {@code formatPosition}. */
    public static void write(LuaState state, ByteBuilder out, LuaString format, LuaValue[] args, int formatPosition) {
        state.meter.work(format.m_length + (long) WORK_PER_DIRECTIVE * (args.length - formatPosition));
        byte[] bytes = format.m_bytes;
        int end = format.m_offset + format.m_length;
        int position = formatPosition;
        int at = format.m_offset;
        while (at < end) {
            int c = bytes[at++];
            if (c != '%') {
                out.append(c);
            } else if (at < end && bytes[at] == '%') {
                out.append(bytes[at++]);
            } else {
                FormatDirective directive = new FormatDirective(state.lua52);
                int letter = directive.read(bytes, at, end);
                if (state.lua52) {
                    checkInLua52(directive, args, position + 1);
                }
                if (!directive.isValid()) {
                    int shown = letter - at + (directive.conversion() >= ' ' ? 1 : 0);
                    throw new Failure(
                            "invalid option '%" + Bytes.raw(Bytes.copyOf(bytes, at, shown)) + "' to 'format'");
                }
                int lengthBefore = out.length();
                convert(state, out, directive, args, ++position);
                state.meter.work(Math.max(0, out.length() - lengthBefore));
                at = letter + 1;
            }
        }
    }

    /** Lua 5.2 refuses several things that LuaJIT lets pass. */
    private static void checkInLua52(FormatDirective directive, LuaValue[] args, int position) {
        if (position > args.length) {
            throw new ArgumentError(position, "no value");
        }
        if (directive.flagCount() > MOST_FLAGS) {
            throw new Failure("invalid format (repeated flags)");
        }
        int conversion = directive.conversion();
        if (conversion >= '0' && conversion <= '9') {
            throw new Failure("invalid format (width or precision too long)");
        }
        if (!directive.isValid() || conversion == 'F' || conversion == 'p') {
            String shown = conversion == 0 ? "" : Character.toString(conversion);
            throw new Failure("invalid option '%" + shown + "' to 'format'");
        }
        if (conversion == 'q') {
            Args.string(args, position);
        } else if ("diuoxX".indexOf(conversion) >= 0 && !(args[position - 1] instanceof Cdata)) {
            double number = Args.number(args, position);
            boolean signed = directive.isSigned();
            if (!(signed ? number >= -0x1p63 && number < 0x1p63 : number > -1 && number < 0x1p64)) {
                throw new ArgumentError(
                        position, "not a " + (signed ? "" : "non-negative ") + "number in proper range");
            }
        }
    }

    private static void convert(
            LuaState state, ByteBuilder out, FormatDirective directive, LuaValue[] args, int position) {
        LuaValue value = Args.any(args, position);
        switch (directive.conversion()) {
            case 's', 'q' -> writeText(state, out, directive, value, position);
            case 'd', 'i', 'u', 'x', 'X', 'o' -> directive.writeInteger(out, integer(directive, args, position));
            case 'c' -> directive.writeChar(out, Args.integer(args, position));
            case 'p' -> out.append(address(state, value));
            default -> {
                double number = Args.number(args, position);
                state.meter.noteWork(directive.isLong() ? NumberText.LONG_WORK : NumberText.work(number));
                directive.writeFloat(out, number);
            }
        }
    }

    private static long integer(FormatDirective directive, LuaValue[] args, int position) {
        if (args[position - 1] instanceof Cdata data && data.isInteger()) {
            return data.bits();
        }
        return Integers.toLong(Args.number(args, position), !directive.isSigned());
    }

    private static String address(LuaState state, LuaValue value) {
        return value.isnil() || value.isboolean() || value instanceof Num ? "NULL" : state.addresses.of(value);
    }

    private static void writeText(
            LuaState state, ByteBuilder out, FormatDirective directive, LuaValue value, int position) {
        if (value instanceof LuaString string) {
            directive.writeString(out, string.m_bytes, string.m_offset, string.m_length);
            return;
        }
        if (value instanceof ByteSource source) {
            source.refuseAsSourceFor(out, position);
        }
        LuaValue handler = ValueText.handler(state, value);
        LuaString text = ValueText.plain(state, handler.isnil() ? value : out.call(handler, value));
        directive.writeString(out, text.m_bytes, text.m_offset, text.m_length);
    }
}
