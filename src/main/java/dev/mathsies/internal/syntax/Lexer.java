package dev.mathsies.internal.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Cuts source into tokens, and words the errors that point at one. */
final class Lexer {
    private static final int END_OF_TEXT = -1;
    private static final int NO_TOKEN = -1;
    private static final int LONG_LITERAL = 256;

    int token;

    /** The current name or string. */
    Symbol symbol;

    /** The line that scanning has reached. */
    int line = 1;

    /** The line of the token before the current one, which is the line that LuaJIT gives to most instructions. */
    int lastLine = 1;

    /** Where the token before the current one ends. */
    int lastEnd;

    /** Where the latest token that was scanned starts. */
    int tokenStart;

    final boolean lua52;

    private final Chunk chunk;

    /** The source, with a zero after it. */
    private final byte[] bytes;

    private final Symbols symbols;
    private final StringBuilder buffer = new StringBuilder();
    private int position;

    /** Where the source in {@link #bytes} ends so far. */
    private int limit;

    /** Gives more source, until it gives an empty string. */
    private @Nullable Supplier<LuaString> reader;

    private int ahead = NO_TOKEN;
    private Symbol scanned;
    private Expr number = new Expr(Expr.CONSTANT, 0);

    /** How many characters open and close the last string. */
    private int delimiter;

    /** Where the backslash of the latest escape sequence is. */
    private int escapeStart;

    /** Reads a stretch of a chunk that starts on some line. Positions count from the start of the stretch. */
    Lexer(Chunk chunk, int start, int end, int line) {
        this.chunk = chunk;
        lua52 = chunk.lua52;
        this.line = line;
        bytes = new byte[end - start + 1];
        limit = Math.min(end, chunk.text().m_length) - start;
        chunk.text().copyInto(start, bytes, 0, limit);
        symbols = new Symbols(bytes);
        scanned = intern("");
        symbol = scanned;
    }

    /** Fills the part of the stretch that is past the chunk's end from a reader, as scanning gets there. */
    void continueWith(Supplier<LuaString> pieces) {
        reader = pieces;
    }

    private boolean readMore() {
        LuaString piece = reader == null ? LuaValue.EMPTYSTRING : reader.get();
        if (piece.m_length >= bytes.length - limit) {
            throw new TooMuchCode();
        }
        piece.copyInto(0, bytes, limit, piece.m_length);
        limit += piece.m_length;
        reader = piece.m_length == 0 ? null : reader;
        return reader != null;
    }

    /** Passes over the start of a file, before the first token is read. */
    void skipTo(int start) {
        position = start;
    }

    /** See {@link Symbols#forgetUnused}. */
    void forgetUnusedSymbols() {
        symbols.forgetUnused();
    }

    /** The length of the current token if it is a long string, and otherwise 0. */
    int longLiteralLength() {
        return token == Token.STRING && position - tokenStart >= LONG_LITERAL ? position - tokenStart : 0;
    }

    Symbol intern(String spelling) {
        return symbols.intern(spelling);
    }

    void next() {
        lastLine = line;
        lastEnd = position;
        token = ahead == NO_TOKEN ? scan() : ahead;
        ahead = NO_TOKEN;
        symbol = scanned;
        if (position == limit) {
            // LuaJIT is always one character ahead.
            readMore();
        }
    }

    int peek() {
        ahead = scan();
        return ahead;
    }

    /** The current token, which is a number. */
    Expr number() {
        return number;
    }

    boolean accept(int wanted) {
        if (token != wanted) {
            return false;
        }
        next();
        return true;
    }

    void expect(int wanted) {
        if (!accept(wanted)) {
            throw expected(wanted);
        }
    }

    void expectClosing(int closer, int opener, int openingLine) {
        if (!accept(closer)) {
            throw openingLine == line
                    ? expected(closer)
                    : error(quoted(closer) + " expected (to close '" + Token.spelling(opener) + "' at line "
                            + openingLine + ")");
        }
    }

    /** Lua 5.1 code may use {@code goto} as a name. */
    boolean atName() {
        return token == Token.NAME || (token == Token.GOTO && !lua52);
    }

    Symbol name() {
        if (!atName()) {
            throw expected(Token.NAME);
        }
        Symbol name = symbol;
        next();
        return name;
    }

    SyntaxError expected(int wanted) {
        return error(quoted(wanted) + " expected");
    }

    /** Lua 5.2 puts quotes only round a token that stands for its own text. */
    private String quoted(int kind) {
        if (lua52 && (kind >= Token.NUMBER || kind < ' ' || (kind > '~' && kind < Token.AND))) {
            return kind >= Token.NUMBER ? Token.spelling(kind) : "char(" + kind + ")";
        }
        return "'" + Token.spelling(kind) + "'";
    }

    private SyntaxError errorNear(String message, int kind) {
        return errorAt(line, message + " near " + quoted(kind));
    }

    /** An error near the current token. */
    SyntaxError error(String message) {
        return switch (token) {
            case 0 -> errorAt(line, message);
            case Token.NAME, Token.NUMBER -> errorNear(message, text(tokenStart, position));
            case Token.STRING -> errorNear(message, opening() + scanned.text + text(position - delimiter, position));
            default -> errorNear(message, token);
        };
    }

    SyntaxError errorAt(int where, String message) {
        return new SyntaxError(chunk.shortName() + ":" + where + ": " + message);
    }

    private SyntaxError errorNear(String message, String near) {
        int zero = near.indexOf(0);
        return errorAt(line, message + " near '" + (zero < 0 ? near : near.substring(0, zero)) + "'");
    }

    private String opening() {
        return text(tokenStart, tokenStart + delimiter);
    }

    private String text(int start, int end) {
        return new String(bytes, start, end - start, ISO_8859_1);
    }

    private int at(int index) {
        return index < limit || readMore() ? bytes[index] & 0xff : END_OF_TEXT;
    }

    private boolean skip(char wanted) {
        if (at(position) != wanted) {
            return false;
        }
        position++;
        return true;
    }

    private int scan() {
        while (true) {
            int start = position;
            while (bytes[start] == ' ' || bytes[start] == '\t') {
                start++;
            }
            position = start;
            tokenStart = start;
            int c = at(start);
            if (isWordPart(c)) {
                return isDigit(c) ? scanNumber() : scanWord();
            } else if (c == '\f' || c == 11 || c == ' ' || c == '\t') {
                position++;
            } else if (isNewline(c)) {
                skipNewline();
            } else if (c == '-' && at(position + 1) == '-') {
                skipComment();
            } else {
                return c == END_OF_TEXT ? Token.EOF : scanPunctuation(c);
            }
        }
    }

    private int scanPunctuation(int c) {
        position++;
        return switch (c) {
            case '=' -> skip('=') ? Token.EQUAL : c;
            case '<' -> skip('=') ? Token.LESS_EQUAL : c;
            case '>' -> skip('=') ? Token.GREATER_EQUAL : c;
            case '~' -> skip('=') ? Token.NOT_EQUAL : c;
            case ':' -> skip(':') ? Token.LABEL : c;
            case '"', '\'' -> scanString(c);
            case '[' -> scanBracket();
            case '.' -> {
                if (skip('.')) {
                    yield skip('.') ? Token.DOTS : Token.CONCAT;
                }
                yield isDigit(at(position)) ? scanNumber() : c;
            }
            default -> c;
        };
    }

    private int scanWord() {
        int end = position;
        int hash = 0;
        while (isWordPart(end < limit ? bytes[end] & 0xff : at(end))) {
            hash = hash * 31 + bytes[end++];
        }
        position = end;
        scanned = symbols.word(tokenStart, end, hash);
        return scanned.token;
    }

    private int scanNumber() {
        int exponent = at(tokenStart) == '0' && (at(tokenStart + 1) | ' ') == 'x' ? 'p' : 'e';
        position = exponent == 'p' ? tokenStart + 2 : position;
        int c = at(position);
        while (isNumeralPart(c, exponent) || ((c == '-' || c == '+') && (at(position - 1) | ' ') == exponent)) {
            c = at(++position);
        }
        String spelling = text(tokenStart, position);
        Expr value = lua52 && NumberText.isLuaJitOnly(Bytes.ofRaw(spelling)) ? null : Numerals.parse(spelling, line);
        if (value == null) {
            throw errorNear("malformed number", spelling);
        }
        number = value;
        return Token.NUMBER;
    }

    /** In Lua 5.2 a numeral ends at a letter that no number has, as in {@code if x==1then}. */
    private boolean isNumeralPart(int c, int exponent) {
        return c == '.' || (lua52 ? Character.digit(c, 16) >= 0 || (c | ' ') == exponent : isWordPart(c));
    }

    /** Any of LF, CR, CRLF and LFCR ends one line. */
    private void skipNewline() {
        int first = at(position++);
        if (isNewline(at(position)) && at(position) != first) {
            position++;
        }
        line++;
    }

    private void skipComment() {
        position += 2;
        if (skip('[')) {
            int level = skipEquals();
            if (skip('[')) {
                scanLongText(level, "unfinished long comment");
                return;
            }
        }
        while ((position < limit || readMore()) && !isNewline(bytes[position])) {
            position++;
        }
    }

    private int skipEquals() {
        int count = 0;
        while (skip('=')) {
            count++;
        }
        return count;
    }

    private int scanBracket() {
        int level = skipEquals();
        if (skip('[')) {
            scanLongText(level, "unfinished long string");
            delimiter = level + 2;
            scanned = intern(buffer.toString());
            return Token.STRING;
        }
        if (level > 0) {
            throw errorNear("invalid long string delimiter", text(tokenStart, position));
        }
        return '[';
    }

    private void scanLongText(int level, String unfinished) {
        buffer.setLength(0);
        if (isNewline(at(position))) {
            skipNewline();
        }
        while (true) {
            int c = at(position);
            if (c == END_OF_TEXT) {
                throw errorNear(unfinished, Token.EOF);
            } else if (isNewline(c)) {
                skipNewline();
                buffer.append('\n');
            } else if (c == ']') {
                int start = position++;
                if (skipEquals() == level && skip(']')) {
                    return;
                }
                buffer.append(text(start, position));
            } else {
                buffer.append((char) c);
                position++;
            }
        }
    }

    private int scanString(int quote) {
        buffer.setLength(0);
        delimiter = 1;
        for (int c = at(position); c != quote; c = at(position)) {
            if (c == END_OF_TEXT) {
                throw errorNear("unfinished string", Token.EOF);
            }
            if (isNewline(c)) {
                throw errorNear("unfinished string", opening() + buffer);
            }
            position++;
            if (c == '\\') {
                scanEscape();
            } else {
                buffer.append((char) c);
            }
        }
        position++;
        scanned = intern(buffer.toString());
        return Token.STRING;
    }

    private void scanEscape() {
        escapeStart = position - 1;
        int c = at(position);
        int simple = "abfnrtv\\\"'".indexOf(c);
        if (simple >= 0) {
            position++;
            buffer.append("\007\b\f\n\r\t\013\\\"'".charAt(simple));
        } else if (isNewline(c)) {
            skipNewline();
            buffer.append('\n');
        } else if (isDigit(c)) {
            scanDecimalEscape();
        } else if (skip('x')) {
            int high = hexDigit();
            buffer.append((char) (high * 16 + hexDigit()));
        } else if (!lua52 && skip('u')) {
            scanUnicodeEscape();
        } else if (skip('z')) {
            skipSpace();
        } else if (c != END_OF_TEXT) {
            position++;
            throw invalidEscape();
        }
    }

    private void scanDecimalEscape() {
        int value = 0;
        for (int digits = 0; digits < 3 && isDigit(at(position)); digits++) {
            value = value * 10 + at(position++) - '0';
        }
        if (value > 255) {
            throw invalidEscape("decimal escape too large");
        }
        buffer.append((char) value);
    }

    private void scanUnicodeEscape() {
        if (!skip('{')) {
            throw invalidEscape();
        }
        int codePoint = 0;
        do {
            codePoint = codePoint * 16 + hexDigit();
            if (codePoint > Character.MAX_CODE_POINT) {
                throw invalidEscape();
            }
        } while (!skip('}'));
        if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
            throw invalidEscape();
        }
        buffer.append(Bytes.textToRaw(Character.toString(codePoint)));
    }

    private void skipSpace() {
        for (int c = at(position); c == ' ' || (c >= '\t' && c <= '\r'); c = at(position)) {
            if (isNewline(c)) {
                skipNewline();
            } else {
                position++;
            }
        }
    }

    private int hexDigit() {
        int digit = Character.digit(at(position++), 16);
        if (digit < 0) {
            throw invalidEscape("hexadecimal digit expected");
        }
        return digit;
    }

    private SyntaxError invalidEscape() {
        return invalidEscape("invalid escape sequence");
    }

    /** LuaJIT has one message for every fault in an escape. */
    private SyntaxError invalidEscape(String inLua52) {
        return lua52
                ? errorNear(inLua52, text(escapeStart, Math.min(position, limit)))
                : errorNear("invalid escape sequence", opening() + buffer);
    }

    private static boolean isNewline(int c) {
        return c == '\n' || c == '\r';
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private boolean isWordPart(int c) {
        return (c >= 'a' && c <= 'z')
                || (c >= 'A' && c <= 'Z')
                || (c >= '0' && c <= '9')
                || c == '_'
                || (c >= 128 && !lua52);
    }
}
