package dev.mathsies.internal.ffi;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** The C library's functions on zero-terminated strings and on characters, in the C locale. */
final class CStrings {
    private static final long WHOLE = Long.MAX_VALUE;

    private CStrings() {}

    static CFunction.@Nullable Body find(String name) {
        return switch (name) {
            case "strlen" -> call -> call.whole(length(call.pointer(0)));
            case "strnlen" -> call -> call.whole(length(call, call.pointer(0), call.size(1)));
            case "strcmp", "strcoll" -> call -> compare(call, WHOLE, false);
            case "strncmp" -> call -> compare(call, call.size(2), false);
            case "strcasecmp" -> call -> compare(call, WHOLE, true);
            case "strncasecmp" -> call -> compare(call, call.size(2), true);
            case "strcpy" -> call -> copy(call, call.pointer(0), call.pointer(1), WHOLE);
            case "stpcpy" -> CStrings::copyToEnd;
            case "strxfrm" -> CStrings::transform;
            case "strtok_r" -> CStrings::nextToken;
            case "strsep" -> CStrings::nextField;
            case "strcasestr" -> CStrings::locateIgnoringCase;
            case "toascii" -> call -> call.whole(call.integer(0) & 0x7f);
            case "strncpy" -> CStrings::copyPadded;
            case "strcat" -> call -> append(call, WHOLE);
            case "strncat" -> call -> append(call, call.size(2));
            case "strdup" -> call -> duplicate(call, WHOLE);
            case "strndup" -> call -> duplicate(call, call.size(1));
            case "strchr" -> call -> search(call, false);
            case "strrchr" -> call -> search(call, true);
            case "strstr" ->
                call -> CMemory.locate(
                        call, call.pointer(0), length(call.pointer(0)), call.pointer(1), length(call.pointer(1)));
            case "strspn" -> call -> call.whole(span(call, call.pointer(0), true));
            case "strcspn" -> call -> call.whole(span(call, call.pointer(0), false));
            case "strpbrk" -> CStrings::firstOfSet;
            case "tolower" -> call -> call.whole(lower((int) call.integer(0)));
            case "toupper" -> call -> call.whole(upper((int) call.integer(0)));
            // A true answer is glibc's bit for the class.
            case "isblank" -> test(1, c -> c == ' ' || c == '\t');
            case "iscntrl" -> test(2, c -> (c >= 0 && c < ' ') || c == 127);
            case "ispunct" -> test(4, c -> c > ' ' && c < 127 && digit(c) < 0);
            case "isalnum" -> test(8, c -> digit(c) >= 0);
            case "isupper" -> test(256, c -> lower(c) != c);
            case "islower" -> test(512, c -> upper(c) != c);
            case "isalpha" -> test(1024, c -> digit(c) >= 10);
            case "isdigit" -> test(2048, c -> c >= '0' && c <= '9');
            case "isxdigit" -> test(4096, c -> digit(c) >= 0 && digit(c) < 16);
            case "isspace" -> test(8192, CStrings::isSpace);
            case "isprint" -> test(16384, c -> c >= ' ' && c < 127);
            case "isgraph" -> test(32768, c -> c > ' ' && c < 127);
            case "isascii" -> test(1, c -> c >= 0 && c < 128);
            default -> null;
        };
    }

    private static CFunction.Body test(int answer, IntPredicate isMember) {
        return call -> call.whole(isMember.test((int) call.integer(0)) ? answer : 0);
    }

    static boolean isSpace(int c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }

    /** The value of a digit or letter in base 36, or -1. */
    static int digit(int c) {
        return c >= 0 && c < 128 ? Character.digit(c, Character.MAX_RADIX) : -1;
    }

    static int lower(int c) {
        return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
    }

    private static int upper(int c) {
        return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c;
    }

    private static int length(Pointer text) {
        return text.block().lengthOfText(text.offset());
    }

    private static int length(CCall call, Pointer text, long most) {
        int length = 0;
        while (length < most && call.byteAt(text, length) != 0) {
            length++;
        }
        return length;
    }

    private static LuaValue compare(CCall call, long most, boolean ignoresCase) {
        Pointer left = call.pointer(0);
        Pointer right = call.pointer(1);
        for (long at = 0; at < most; at++) {
            int a = call.byteAt(left, at);
            int b = call.byteAt(right, at);
            int difference = ignoresCase ? lower(a) - lower(b) : a - b;
            if (difference != 0 || a == 0) {
                return call.whole(difference);
            }
        }
        return call.whole(0);
    }

    /** Copies at most so many characters, and then a zero. */
    private static Pointer copy(CCall call, Pointer to, Pointer from, long most) {
        int length = length(call, from, most);
        to.block().checkWritable(to.offset(), length + 1);
        CMemory.copy(to, from, length);
        CMemory.fill(call.advance(to, length), 1, 0);
        return to;
    }

    private static LuaValue copyPadded(CCall call) {
        Pointer to = call.pointer(0);
        int size = call.sizeAt(to, 2);
        int length = length(call, call.pointer(1), size);
        CMemory.copy(to, call.pointer(1), length);
        CMemory.fill(call.advance(to, length), size - length, 0);
        return to;
    }

    private static LuaValue append(CCall call, long most) {
        Pointer to = call.pointer(0);
        copy(call, call.advance(to, length(to)), call.pointer(1), most);
        return to;
    }

    private static LuaValue duplicate(CCall call, long most) {
        int length = length(call, call.pointer(0), most);
        return CMemory.copy(CMemory.allocate(call, length + 1L), call.pointer(0), length);
    }

    private static LuaValue search(CCall call, boolean wantsLast) {
        Pointer text = call.pointer(0);
        long wanted = call.integer(1) & 0xff;
        int found = -1;
        for (int at = 0, c = -1; c != 0 && (found < 0 || wantsLast); at++) {
            c = call.byteAt(text, at);
            found = c == wanted ? at : found;
        }
        return found < 0 ? call.nullPointer() : call.advance(text, found);
    }

    /** How many characters at the start of a string are all in the second argument, or all absent from it. */
    private static int span(CCall call, Pointer text, boolean inSet) {
        BitSet set = new BitSet();
        Pointer members = call.pointer(1);
        for (int at = length(members) - 1; at >= 0; at--) {
            set.set(call.byteAt(members, at));
        }
        int length = 0;
        for (int c = call.byteAt(text, 0); c != 0 && set.get(c) == inSet; c = call.byteAt(text, length)) {
            length++;
        }
        return length;
    }

    private static LuaValue firstOfSet(CCall call) {
        Pointer found = call.advance(call.pointer(0), span(call, call.pointer(0), false));
        return call.byteAt(found, 0) == 0 ? call.nullPointer() : found;
    }

    private static LuaValue copyToEnd(CCall call) {
        Pointer to = copy(call, call.pointer(0), call.pointer(1), WHOLE);
        return call.advance(to, length(to));
    }

    /** In the C locale a string sorts as it is, so this copies it if it fits. */
    private static LuaValue transform(CCall call) {
        int length = length(call.pointer(1));
        if (length < call.size(2)) {
            copy(call, call.pointer(0), call.pointer(1), WHOLE);
        }
        return call.whole(length);
    }

    private static LuaValue locateIgnoringCase(CCall call) {
        Pointer text = call.pointer(0);
        Pointer wanted = call.pointer(1);
        int size = length(wanted);
        for (int at = 0, last = length(text) - size; at <= last; at++) {
            int same = 0;
            while (same < size && lower(call.byteAt(text, at + same)) == lower(call.byteAt(wanted, same))) {
                same++;
            }
            if (same == size) {
                return call.advance(text, at);
            }
        }
        return call.nullPointer();
    }

    private static LuaValue nextToken(CCall call) {
        Pointer start = call.isNull(call.pointer(0)) ? call.pointerAt(2) : call.pointer(0);
        Pointer token = call.advance(start, span(call, start, true));
        Pointer rest = cutAtDelimiter(call, token);
        call.output(2, call.ffi.types.voidPointer, rest != null ? rest : call.advance(token, length(token)));
        return call.byteAt(token, 0) == 0 ? call.nullPointer() : token;
    }

    private static LuaValue nextField(CCall call) {
        Pointer field = call.pointerAt(0);
        if (!call.isNull(field)) {
            Pointer rest = cutAtDelimiter(call, field);
            call.output(0, call.ffi.types.voidPointer, rest != null ? rest : call.nullPointer());
        }
        return field;
    }

    /** Ends a string at its first character that is in the second argument. Gives what follows, or null if there is none. */
    private static @Nullable Pointer cutAtDelimiter(CCall call, Pointer text) {
        Pointer end = call.advance(text, span(call, text, false));
        return call.byteAt(end, 0) == 0 ? null : call.advance(CMemory.fill(end, 1, 0), 1);
    }
}
