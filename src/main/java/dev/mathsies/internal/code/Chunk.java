package dev.mathsies.internal.code;

import dev.mathsies.internal.text.Bytes;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/** A piece of source that was loaded. Two are equal if they have the same name, text and dialect. */
public final class Chunk {
    /** The instructions and feedback that a byte of ordinary code makes. */
    public static final int BYTES_PER_CODE_BYTE = 16;

    /** The variable that holds the globals in Lua 5.2. It is the one upvalue of a main function. */
    public static final String ENVIRONMENT = "_ENV";

    /** How many bytes of the text are in {@link Page}s. Only the front end writes this and the next. */
    public int pagedBytes;

    /** How many bytes of the rest are in long string literals. */
    public int literalBytes;

    private final String name;
    private final String shortName;
    private final LuaString text;

    /** 0 until it is first needed. */
    private int hash;

    /** Whether the text is Lua 5.2, where a global is a field of {@link #ENVIRONMENT}. */
    public final boolean lua52;

    public Chunk(String name, String shortName, LuaString text, boolean lua52) {
        this.lua52 = lua52;
        this.name = name;
        this.shortName = shortName;
        this.text = text;
    }

    /** The name given to {@code load}, such as {@code @main.lua}, with a byte in each char. */
    public String name() {
        return name;
    }

    /** The name that messages show, such as {@code main.lua}. */
    public String shortName() {
        return shortName;
    }

    public LuaString text() {
        return text;
    }

    /** How many bytes of the text make instructions. */
    public int codeBytes() {
        return text.m_length - pagedBytes - literalBytes;
    }

    /** The memory that it holds while any of its functions is alive. A literal is held as source and as a string. */
    public long memory() {
        return (long) BYTES_PER_CODE_BYTE * codeBytes() + pagedBytes + 2L * literalBytes + name.length();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Chunk chunk
                && name.equals(chunk.name)
                && text.equals(chunk.text)
                && lua52 == chunk.lua52;
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = 31 * name.hashCode() + Bytes.checksum(text);
        }
        return hash;
    }
}
