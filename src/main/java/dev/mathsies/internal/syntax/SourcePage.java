package dev.mathsies.internal.syntax;

import dev.mathsies.internal.SpareStack;
import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Page;
import dev.mathsies.internal.code.Prototype;
import java.util.BitSet;
import java.util.List;

/**
 * A {@link Page}, as its place in the source. It is parsed again whenever it runs, by the same code as everything else,
 * so it makes the same tables and the same errors.
 *
 * @param line the line at {@code start}, which is just after a token
 * @param positionsBefore how many list items its constructor has before it
 * @param captures the variables from outside that it may mention
 * @param assigned the indices of those that it may assign
 */
record SourcePage(
        Chunk chunk,
        int start,
        int end,
        int line,
        Part part,
        int positionsBefore,
        List<Prototype.UpvalueSource> captures,
        BitSet assigned)
        implements Page {

    /** What a page runs. A page of fields takes the table as its argument. */
    enum Part {
        STATEMENTS,
        ALL_FIELDS,
        /** The fields that LuaJIT would copy from a template. */
        CONSTANT_FIELDS,
        OTHER_FIELDS
    }

    SourcePage only(Part fields) {
        return new SourcePage(chunk, start, end, line, fields, positionsBefore, captures, assigned);
    }

    /** The child that stands for it in its function. */
    Prototype placeholder() {
        return new Prototype(chunk, line, line, 0, false, 0, List.of(), List.of(), captures, List.of(), this);
    }

    @Override
    public Prototype generate() {
        try {
            return parseHere();
        } catch (StackOverflowError tooDeepForThisThread) {
            return SpareStack.runOnce(this::parseHere);
        }
    }

    private Prototype parseHere() {
        return new Parser(chunk, new Lexer(chunk, start, end, line)).page(this);
    }

    @Override
    public long work() {
        return (long) end - start;
    }

    @Override
    public boolean assigns(int capture) {
        return assigned.get(capture);
    }
}
