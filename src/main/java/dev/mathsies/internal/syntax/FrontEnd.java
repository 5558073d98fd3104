package dev.mathsies.internal.syntax;

import dev.mathsies.internal.SpareStack;
import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.text.Bytes;
import java.util.function.Supplier;
import org.luaj.vm2.LuaString;

/** Compiles Lua source, in any of the ways that editors save it. */
public final class FrontEnd {
    private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";
    private static final int LONGEST_NAME = 59;
    private static final int LONGEST_WHOLE_SOURCE = 48;
    private static final int LONGEST_EXCERPT = 45;

    private static final int LONGEST_CHECKED = 256 << 10;

    private FrontEnd() {}

    /**
     * Makes the main function of a chunk.
     *
     * @param chunkName as given to {@code load}, with a byte in each char
     * @throws SyntaxError if the source is not Lua
     */
    public static Prototype compile(LuaString source, String chunkName) {
        return compile(source, chunkName, false, Long.MAX_VALUE);
    }

    /**
     * Compiles either dialect, with a bound on {@link Chunk#codeBytes}. A small chunk is not held to it.
     *
     * @throws TooMuchCode as soon as the bound is passed
     */
    public static Prototype compile(LuaString source, String chunkName, boolean lua52, long mostCodeBytes) {
        try {
            return parse(source, chunkName, lua52, mostCodeBytes);
        } catch (StackOverflowError tooDeepForThisThread) {
            return SpareStack.runOnce(() -> parse(source, chunkName, lua52, mostCodeBytes));
        }
    }

    private static Prototype parse(LuaString source, String chunkName, boolean lua52, long mostCodeBytes) {
        Chunk chunk = new Chunk(chunkName, shortName(chunkName), source, lua52);
        int start = startOfCode(chunk);
        Lexer lexer = new Lexer(chunk, 0, source.m_length, 1);
        lexer.skipTo(start);
        return new Parser(chunk, lexer).main(mostCodeBytes);
    }

    /**
     * Takes source from a reader for as long as it parses, and tells whether it met an error. It does not judge source
     * that is long, or that does not start as plain text.
     */
    public static boolean readsUpToError(LuaString first, Supplier<LuaString> reader, boolean lua52) {
        int lead = first.m_length == 0 ? 0 : first.luaByte(0);
        if (lead == 0 || lead == '#' || lead == '\033' || lead > '~' || first.m_length > LONGEST_CHECKED) {
            return false;
        }
        Chunk chunk = new Chunk("", "", first, lua52);
        Lexer lexer = new Lexer(chunk, 0, LONGEST_CHECKED, 1);
        lexer.continueWith(reader);
        try {
            new Parser(chunk, lexer).main(Long.MAX_VALUE);
            return false;
        } catch (TooMuchCode unchecked) {
            return false;
        } catch (SyntaxError error) {
            return true;
        }
    }

    /** Passes over a byte-order mark and a line that starts with {@code #}, and refuses what is not source. */
    private static int startOfCode(Chunk chunk) {
        String text = Bytes.raw(chunk.text());
        if (isUtf16(text)) {
            throw new SyntaxError(chunk.shortName() + ":1: cannot load UTF-16 text (save the file as UTF-8)");
        }
        int start = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length() : 0;
        if (text.startsWith("#", start)) {
            while (start < text.length() && text.charAt(start) != '\n' && text.charAt(start) != '\r') {
                start++;
            }
        }
        refuseBytecode(chunk, text, text.startsWith("\n", start) && start > 0 ? start + 1 : start);
        return start;
    }

    /** The name that messages show for a chunk. */
    public static String shortName(String chunkName) {
        int zero = chunkName.indexOf(0);
        String name = zero < 0 ? chunkName : chunkName.substring(0, zero);
        int length = name.length();
        if (name.startsWith("=")) {
            return name.substring(1, Math.min(length, LONGEST_NAME + 1));
        }
        if (name.startsWith("@")) {
            return length - 1 <= LONGEST_NAME ? name.substring(1) : "..." + name.substring(length - LONGEST_NAME + 3);
        }
        int end = 0;
        while (end < length && end < LONGEST_WHOLE_SOURCE && name.charAt(end) >= ' ') {
            end++;
        }
        return "[string \"" + (end == length ? name : name.substring(0, Math.min(end, LONGEST_EXCERPT)) + "...")
                + "\"]";
    }

    private static boolean isUtf16(String text) {
        if (text.startsWith("\u00ff\u00fe") || text.startsWith("\u00fe\u00ff")) {
            return true;
        }
        // Without a mark, ASCII shows as a zero in every other byte.
        int zero = text.startsWith("\0") ? 0 : 1;
        return text.length() >= 4
                && text.charAt(zero) == 0
                && text.charAt(zero + 2) == 0
                && text.charAt(1 - zero) != 0
                && text.charAt(3 - zero) != 0;
    }

    private static void refuseBytecode(Chunk chunk, String text, int start) {
        if (text.startsWith("\033", start)) {
            // A string that is loaded without a name is its own name.
            String name = chunk.name().startsWith("\033") ? "(binary)" : chunk.shortName();
            String advice =
                    text.startsWith("LJ", start + 1) ? " (LuaJIT bytecode does not run here; use the source)" : "";
            throw new SyntaxError(name + ": cannot load incompatible bytecode" + advice);
        }
    }
}
