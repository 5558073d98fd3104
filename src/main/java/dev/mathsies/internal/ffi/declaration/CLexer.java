package dev.mathsies.internal.ffi.declaration;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.value.Failure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Splits C declarations into tokens, puts parameters in place of {@code $}, and words syntax errors. */
public final class CLexer {
    static final String NAME = "<identifier>";
    static final String INTEGER = "<integer>";
    static final String STRING = "<string>";
    static final String END = "<eof>";
    /** A {@code $} that was given a type. */
    static final String TYPE = "$";

    private static final int MAX_NESTING = 20;
    private static final Set<String> PAIRS = Set.of("||", "&&", "==", "!=", "<=", ">=", "<<", ">>", "->");
    private static final Map<String, String> KEYWORDS = keywords(
            "void",
            "bool _Bool",
            "char",
            "int",
            "__int8",
            "__int16",
            "__int32",
            "__int64",
            "float",
            "double",
            "long",
            "short",
            "complex _Complex __complex __complex__",
            "signed __signed __signed__",
            "unsigned",
            "const __const __const__",
            "volatile __volatile __volatile__",
            "restrict __restrict __restrict__ __extension__ __cdecl __thiscall __fastcall __stdcall __ptr64",
            "inline __inline __inline__",
            "typedef",
            "extern",
            "static",
            "auto",
            "register",
            "__attribute__ __attribute",
            "asm __asm __asm__",
            "__declspec",
            "__ptr32",
            "struct",
            "union",
            "enum",
            "sizeof",
            "__alignof__ __alignof");

    private final String source;
    private final List<Object> parameters;
    private int usedParameters;
    private int position;
    private int nesting;
    private boolean isParameter;

    /** The token's kind: one of the constants here, a keyword in its first spelling, or punctuation. */
    String token = END;
    /** The token as written; for a string, its contents. */
    String text = END;

    int line = 1;
    /** The value of an integer, from -2^31 to 2^32 - 1. */
    long value;

    boolean isUnsigned;

    @Nullable
    CType type;
    /** Set while passing over text that is not understood, where any number will do. */
    boolean skipping;

    /** Each parameter is a name (String), a number (Integer) or a CType. */
    CLexer(String source, List<Object> parameters) {
        int nul = source.indexOf('\0');
        this.source = nul < 0 ? source : source.substring(0, nul);
        this.parameters = parameters;
    }

    /** Each group holds spellings that mean the same here. */
    private static Map<String, String> keywords(String... groups) {
        Map<String, String> keywords = new HashMap<>();
        for (String group : groups) {
            String[] spellings = group.split(" ", -1);
            for (String spelling : spellings) {
                keywords.put(spelling, spellings[0]);
            }
        }
        return Map.copyOf(keywords);
    }

    boolean at(String kind) {
        return token.equals(kind);
    }

    boolean atWord() {
        return at(NAME) || KEYWORDS.containsKey(token);
    }

    boolean accept(String kind) {
        boolean found = at(kind);
        if (found) {
            next();
        }
        return found;
    }

    /** Consumes a token of the given kind and returns its text. */
    String expect(String kind) {
        if (!at(kind)) {
            throw expected(kind);
        }
        String consumed = text;
        next();
        return consumed;
    }

    /** Passes over tokens up to the bracket that closes an open one, and stops on it. */
    void skipTo(String open, String close) {
        skipping = true;
        for (int depth = 0; depth > 0 || !at(close); next()) {
            if (at(END)) {
                throw expected(close);
            }
            depth += at(open) ? 1 : at(close) ? -1 : 0;
        }
        skipping = false;
    }

    /** Brackets every recursive rule, with {@link #leave}. */
    void enter() {
        if (++nesting > MAX_NESTING) {
            throw tooDeep();
        }
    }

    void leave() {
        nesting--;
    }

    void finish() {
        if (!at(END)) {
            throw expected(END);
        }
        if (usedParameters != parameters.size()) {
            throw error("wrong number of type parameters");
        }
    }

    public Failure tooDeep() {
        return error("chunk has too many syntax levels");
    }

    Failure expected(String kind) {
        return errorNear("'" + kind + "' expected");
    }

    Failure errorNear(String message) {
        return error(message + " near '" + (isParameter ? TYPE : text) + "'");
    }

    public Failure error(String message) {
        return new Failure(line > 1 ? message + " at line " + line : message);
    }

    void next() {
        skipBlanks();
        int start = position;
        int first = take();
        isParameter = first == '$';
        if (first < 0) {
            set(END, END);
        } else if (isWordCharacter(first)) {
            word(first);
        } else if (first == '"' || first == '\'') {
            quoted(first);
        } else if (first == '$') {
            parameter();
        } else {
            if (position < source.length() && PAIRS.contains(source.substring(start, position + 1))) {
                position++;
            }
            String symbol = source.substring(start, position);
            set(symbol, first < ' ' || first == 127 ? "char(" + first + ")" : symbol);
        }
    }

    /** Drops the rest of the line, and reads the token after it. */
    void skipLine() {
        skipToLineEnd();
        next();
    }

    private void skipToLineEnd() {
        while (peek() >= 0 && !isLineEnd(peek())) {
            position++;
        }
    }

    private void set(String kind, String written) {
        token = kind;
        text = written;
    }

    private void skipBlanks() {
        while (true) {
            int c = peek();
            if (c == ' ' || (c >= '\t' && c <= '\r')) {
                take();
            } else if (source.startsWith("//", position)) {
                skipToLineEnd();
            } else if (source.startsWith("/*", position)) {
                int end = source.indexOf("*/", position + 2);
                while (position < (end < 0 ? source.length() : end + 2) && take() >= 0) {
                    // Taking each character counts the lines.
                }
            } else {
                return;
            }
        }
    }

    /** The next character, past any backslash that joins two lines; -1 at the end. */
    private int peek() {
        while (position + 1 < source.length()
                && source.charAt(position) == '\\'
                && isLineEnd(source.charAt(position + 1))) {
            position++;
            endLine();
        }
        return position < source.length() ? source.charAt(position) : -1;
    }

    private int take() {
        int c = peek();
        if (isLineEnd(c)) {
            endLine();
        } else if (c >= 0) {
            position++;
        }
        return c;
    }

    private void endLine() {
        position += source.startsWith("\r\n", position) || source.startsWith("\n\r", position) ? 2 : 1;
        line++;
    }

    private static boolean isLineEnd(int c) {
        return c == '\n' || c == '\r';
    }

    private static boolean isWordCharacter(int c) {
        return c >= 128 || c == '_' || (c >= 0 && Character.isLetterOrDigit(c));
    }

    private void word(int first) {
        StringBuilder word = new StringBuilder().append((char) first);
        while (isWordCharacter(peek())) {
            word.append((char) take());
        }
        String written = word.toString();
        if (first < '0' || first > '9') {
            set(KEYWORDS.getOrDefault(written, NAME), written);
            return;
        }
        set(INTEGER, written);
        if (!readInteger(written) && !skipping) {
            throw errorNear("malformed number");
        }
    }

    private boolean readInteger(String written) {
        int end = written.length();
        boolean suffixed = (written.charAt(end - 1) | ' ') == 'u';
        end -= suffixed ? 1 : 0;
        int marker = end > 2 && written.charAt(0) == '0' ? written.charAt(1) | ' ' : 0;
        int radix = marker == 'x' ? 16 : marker == 'b' ? 2 : written.charAt(0) == '0' ? 8 : 10;
        value = 0;
        for (int i = radix == 16 || radix == 2 ? 2 : 0; i < end; i++) {
            int digit = Character.digit(written.charAt(i), radix);
            value = value * radix + digit;
            if (digit < 0 || value > 0xffff_ffffL) {
                return false;
            }
        }
        isUnsigned = suffixed || value > Integer.MAX_VALUE;
        return true;
    }

    private void quoted(int quote) {
        StringBuilder contents = new StringBuilder();
        for (int c = take(); c != quote; c = take()) {
            if (c < 0) {
                set(END, END);
                throw errorNear("unfinished string");
            }
            contents.append((char) (c == '\\' ? escape() & 0xff : c));
        }
        set(quote == '"' ? STRING : INTEGER, contents.toString());
        if (quote == '\'') {
            if (contents.length() != 1) {
                set("'", "'");
                throw expected("'");
            }
            value = (byte) contents.charAt(0);
            isUnsigned = false;
        }
    }

    private int escape() {
        if (Character.digit(peek(), 8) >= 0) {
            return digits(8, 3);
        }
        int c = take();
        int named = "abtnvfr".indexOf(c);
        return named >= 0 ? 7 + named : c == 'e' ? 27 : c == 'x' ? digits(16, Integer.MAX_VALUE) : c;
    }

    private int digits(int radix, int most) {
        int code = 0;
        for (int count = 0; count < most && Character.digit(peek(), radix) >= 0; count++) {
            code = code * radix + Character.digit(take(), radix);
        }
        return code;
    }

    private void parameter() {
        set(TYPE, TYPE);
        if (isWordCharacter(peek()) || peek() == '$') {
            throw errorNear("syntax error");
        }
        if (usedParameters == parameters.size()) {
            throw error("wrong number of type parameters");
        }
        Object parameter = parameters.get(usedParameters++);
        if (parameter instanceof CType given) {
            type = given;
        } else if (parameter instanceof Integer number) {
            token = INTEGER;
            value = number;
            isUnsigned = false;
        } else {
            token = NAME;
            text = (String) parameter;
        }
    }
}
