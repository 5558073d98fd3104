package dev.mathsies.internal.lib.string;

import static dev.mathsies.internal.lib.Trait.DIRECT;
import static dev.mathsies.internal.lib.Trait.PURE;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.error.ArgumentError;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The {@code string} table, except {@code dump}, and the metatable of strings. */
public final class StringLib extends LibraryFunction<StringLib.Function> {
    enum Function implements Declaration {
        BYTE(SANDBOXED, DIRECT),
        CHAR(SANDBOXED, DIRECT),
        FIND(SANDBOXED),
        FORMAT(SANDBOXED),
        GMATCH(SANDBOXED),
        GSUB(SANDBOXED),
        LEN(SANDBOXED, DIRECT, PURE),
        LOWER(SANDBOXED, DIRECT),
        MATCH(SANDBOXED),
        REP(SANDBOXED),
        REVERSE(SANDBOXED),
        SUB(SANDBOXED, DIRECT),
        UPPER(SANDBOXED, DIRECT);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private @Nullable StringSearch search;

    private StringLib(LuaState state, Function function) {
        super(state, function);
    }

    public static void install(LuaState state) {
        Table module = newGlobalModule(state, "string", 16);
        for (Function function : Function.values()) {
            new StringLib(state, function).defineIn(module);
        }
        Table metatable = state.newTable();
        metatable.storeField(INDEX, module);
        state.metatables.set(LuaValue.EMPTYSTRING, metatable);
    }

    @Override
    protected boolean needsFrames(LuaValue[] args) {
        boolean callsLua = function == Function.GSUB || function == Function.FORMAT;
        return callsLua ? mayMeasureInCallback(args) : super.needsFrames(args);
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
            case LEN -> Num.of(Args.string(state.lua52 ? args : padded(args, 1), 1).m_length);
            case LOWER -> flipCase(state.meter, Args.string(args, 1), 'A');
            case MATCH -> search().match(args);
            case REP -> repeat(Args.string(args, 1), Args.integer(args, 2), Args.string(args, 3, EMPTYSTRING));
            case REVERSE -> reverse(Args.string(args, 1));
            case SUB ->
                cut(
                        state.meter,
                        Args.string(args, 1),
                        Strings.position(state, args, 2),
                        Strings.position(state, args, 3, -1));
            case UPPER -> flipCase(state.meter, Args.string(args, 1), 'a');
        };
    }

    /** Each function has its own searcher, which caches the patterns that this function was given. */
    private StringSearch search() {
        if (search == null) {
            search = new StringSearch(state);
        }
        return search;
    }

    private LuaValue codes(LuaValue[] args) {
        LuaString string = Args.string(args, 1);
        int first = Strings.position(state, args, 2, 1);
        int from = Strings.firstIndex(string, first);
        int count = Math.max(0, Strings.endIndex(string, Strings.position(state, args, 3, first)) - from);
        if (count == 1) {
            return Num.of(string.luaByte(from));
        }
        if (count > Strings.mostResults(state)) {
            throw new Failure("string slice too long");
        }
        state.meter.work(count);
        if (count > Strings.MOST_RESULTS) {
            state.meter.allocate((long) Sizes.NUMBER * count);
        }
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

    private int code(LuaValue[] args, int position) {
        int code = Args.integer(args, position);
        if (code < 0 || code > 0xff) {
            throw new ArgumentError(position, state.lua52 ? "value out of range" : "invalid value");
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

    // The direct methods, which compiled code calls: see LibraryFunction.

    public static int len(LuaString string) {
        return string.m_length;
    }

    public static @Nullable LuaValue byte_(LuaString string) {
        return byte_(string, 1);
    }

    public static @Nullable LuaValue byte_(LuaString string, int position) {
        int at = position < 0 ? position + string.m_length : position - 1;
        return at >= 0 && at < string.m_length ? new Num(string.m_bytes[string.m_offset + at] & 0xff) : null;
    }

    public static @Nullable LuaValue byte_(LuaString string, int first, int last) {
        return first == last ? byte_(string, first) : null;
    }

    public static @Nullable LuaString char_(int code) {
        return code >= 0 && code <= 0xff ? Bytes.ofByte(code) : null;
    }

    public static @Nullable LuaString sub(LuaState state, LuaString string, int first) {
        return smallSubstring(state, string, first, -1);
    }

    public static @Nullable LuaString sub(LuaState state, LuaString string, int first, int last) {
        // Parsers take one character at a time.
        return first == last && first > 0 && first <= string.m_length
                ? Bytes.ofByte(string.m_bytes[string.m_offset + first - 1])
                : smallSubstring(state, string, first, last);
    }

    @NotInlined
    private static @Nullable LuaString smallSubstring(LuaState state, LuaString string, int first, int last) {
        boolean small = Strings.endIndex(string, last) - Strings.firstIndex(string, first) < Strings.SMALL;
        return small ? cut(state.meter, string, first, last) : null;
    }

    public static @Nullable LuaString upper(LuaState state, LuaString string) {
        return string.m_length < Strings.SMALL ? flipCase(state.meter, string, 'a') : null;
    }

    public static @Nullable LuaString lower(LuaState state, LuaString string) {
        return string.m_length < Strings.SMALL ? flipCase(state.meter, string, 'A') : null;
    }

    private static LuaString cut(Meter meter, LuaString string, int first, int last) {
        int to = Strings.endIndex(string, last);
        int from = Math.min(Strings.firstIndex(string, first), to);
        return Strings.slice(meter, string.m_bytes, string.m_offset + from, string.m_offset + to);
    }

    /** Changes the case of either the upper-case letters, from {@code 'A'}, or the lower-case ones, from {@code 'a'}. */
    @NotInlined
    private static LuaString flipCase(Meter meter, LuaString string, char firstLetter) {
        Strings.charge(meter, string.m_length);
        byte[] bytes = new byte[Math.max(string.m_length, Bytes.LEAST_ROOM)];
        for (int i = 0; i < string.m_length; i++) {
            int c = string.m_bytes[string.m_offset + i];
            bytes[i] = (byte) (c >= firstLetter && c < firstLetter + 26 ? c ^ 0x20 : c);
        }
        return LuaString.valueUsing(bytes, 0, string.m_length);
    }

    public static LuaValue readMatches(LuaState state, RecordIn in) {
        return StringSearch.Matches.read(state, in);
    }
}
