package dev.mathsies.internal.lib.string;

import dev.mathsies.internal.lib.LibraryTables;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.lib.base.BaseLib;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The {@code string} table, but for {@code dump}, and the metatable of strings. */
public final class StringLib extends Builtin {
    private enum Function {
        BYTE,
        CHAR,
        FIND,
        FORMAT,
        GMATCH,
        GSUB,
        LEN,
        LOWER,
        MATCH,
        REP,
        REVERSE,
        SUB,
        UPPER
    }

    private static final int MOST_RESULTS = 8000;

    private final Function function;
    private @Nullable StringSearch search;

    private StringLib(LuaState state, Function function) {
        super(state, function.name().toLowerCase(Locale.ROOT));
        this.function = function;
    }

    public static void install(LuaState state) {
        Table module = LibraryTables.global(state, "string", 16);
        for (Function function : Function.values()) {
            BaseLib.define(module, new StringLib(state, function));
        }
        Table metatable = state.newTable();
        metatable.storeField(INDEX, module);
        state.metatables.set(LuaValue.EMPTYSTRING, metatable);
    }

    @Override
    protected boolean needsFrames(LuaValue[] args) {
        return (function == Function.GSUB || function == Function.FORMAT)
                && LibraryTables.mayMeasureInCallback(state, args);
    }

    @Override
    public Class<?> directMethods() {
        return StringDirect.class;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case BYTE -> codes(args);
            case CHAR -> fromCodes(args);
            case FIND -> search().find(args);
            case FORMAT -> StringFormat.format(state, args);
            case GMATCH -> search().gmatch(args);
            case GSUB -> search().gsub(args);
            case LEN -> Num.of(Args.string(LibraryTables.padded(args, 1), 1).m_length);
            case LOWER -> StringDirect.flipCase(state.meter, Args.string(args, 1), 'A');
            case MATCH -> search().match(args);
            case REP -> repeat(Args.string(args, 1), Args.integer(args, 2), Args.string(args, 3, EMPTYSTRING));
            case REVERSE -> reverse(Args.string(args, 1));
            case SUB ->
                StringDirect.substring(
                        state.meter, Args.string(args, 1), Args.integer(args, 2), Args.integer(args, 3, -1));
            case UPPER -> StringDirect.flipCase(state.meter, Args.string(args, 1), 'a');
        };
    }

    /** Each function has its own, with the patterns that it was given. */
    private StringSearch search() {
        if (search == null) {
            search = new StringSearch(state);
        }
        return search;
    }

    private LuaValue codes(LuaValue[] args) {
        LuaString string = Args.string(args, 1);
        int first = Args.integer(args, 2, 1);
        int from = StringDirect.firstIndex(string, first);
        int count = Math.max(0, StringDirect.endIndex(string, Args.integer(args, 3, first)) - from);
        if (count == 1) {
            return Num.of(string.luaByte(from));
        }
        if (count > MOST_RESULTS) {
            throw new Failure("string slice too long");
        }
        state.meter.work(count);
        LuaValue[] codes = new LuaValue[count];
        for (int i = 0; i < count; i++) {
            codes[i] = Num.of(string.luaByte(from + i));
        }
        return MultiValue.of(codes);
    }

    private LuaValue fromCodes(LuaValue[] args) {
        if (args.length == 1) {
            return Bytes.ofByte(code(args, 1));
        }
        byte[] bytes = Strings.allocate(state.meter, args.length);
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) code(args, i + 1);
        }
        return LuaString.valueUsing(bytes);
    }

    private static int code(LuaValue[] args, int position) {
        int code = Args.integer(args, position);
        if (code < 0 || code > 0xff) {
            throw new ArgumentError(position, "invalid value");
        }
        return code;
    }

    private LuaString repeat(LuaString string, int count, LuaString separator) {
        if (count <= 1) {
            return count == 1 ? string : EMPTYSTRING;
        }
        long period = (long) string.m_length + separator.m_length;
        byte[] bytes = Strings.allocate(state.meter, period * count - separator.m_length);
        string.copyInto(0, bytes, 0, string.m_length);
        separator.copyInto(0, bytes, string.m_length, separator.m_length);
        for (long filled = period; filled < bytes.length; filled *= 2) {
            System.arraycopy(bytes, 0, bytes, (int) filled, (int) Math.min(filled, bytes.length - filled));
        }
        return LuaString.valueUsing(bytes);
    }

    private LuaString reverse(LuaString string) {
        byte[] bytes = Strings.allocate(state.meter, string.m_length);
        int last = string.m_offset + string.m_length - 1;
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = string.m_bytes[last - i];
        }
        return LuaString.valueUsing(bytes);
    }
}
