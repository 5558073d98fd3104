package dev.mathsies.internal.debugger;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.syntax.SyntaxError;
import dev.mathsies.internal.text.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/** The breakpoints in one of the editor's sources, and the rule for which chunks are that source. */
public final class SourceBreakpoints {
    private static final int LARGEST_FILE = 64 << 20;

    /** As the editor spells it. Null for a source that the editor got from the debugger. */
    final @Nullable String path;

    final List<LineBreakpoint> breakpoints = new ArrayList<>();

    private final @Nullable Path file;

    /** Null if the file cannot be read. It may yet be written, and then loaded. */
    private final @Nullable LuaString text;

    private final @Nullable NavigableSet<Integer> linesWithCode;

    private SourceBreakpoints(@Nullable String path, @Nullable Path file, @Nullable LuaString text) {
        this.path = path;
        this.file = file;
        this.text = text;
        linesWithCode = text == null ? null : linesOf(text, false);
    }

    /** Null for text that is Lua in neither dialect. The code that runs may be older, so its breakpoints still count. */
    private static @Nullable NavigableSet<Integer> linesOf(LuaString text, boolean lua52) {
        try {
            return CodeLines.of(FrontEnd.compile(text, "=source", lua52, Long.MAX_VALUE));
        } catch (SyntaxError error) {
            return lua52 ? null : linesOf(text, true);
        }
    }

    public static SourceBreakpoints inFile(String path) {
        Path file;
        try {
            file = FileNames.toPath(Bytes.textToRaw(path));
        } catch (IOException badName) {
            throw new DebugRefusal("'" + path + "' is not the name of a file");
        }
        try {
            boolean readable = Files.isRegularFile(file) && Files.size(file) <= LARGEST_FILE;
            return new SourceBreakpoints(
                    path, real(file), readable ? LuaString.valueUsing(Files.readAllBytes(file)) : null);
        } catch (IOException unreadable) {
            return new SourceBreakpoints(path, real(file), null);
        }
    }

    public static SourceBreakpoints inText(LuaString text) {
        return new SourceBreakpoints(null, null, text);
    }

    /** A file's one true name, so that links and ".." do not hide a match. */
    static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException absent) {
            return file.toAbsolutePath().normalize();
        }
    }

    /** Adds a breakpoint, and gives the line where it will stop: its own, or the next that has code. */
    public int add(LineBreakpoint breakpoint) {
        breakpoints.add(breakpoint);
        Integer line =
                linesWithCode == null ? Integer.valueOf(breakpoint.line) : linesWithCode.ceiling(breakpoint.line);
        if (line == null) {
            throw new DebugRefusal("there is no code on this line or after it");
        }
        return line;
    }

    /** A chunk from a zip, a resource or a string has no file, and belongs to any source with the same text. */
    boolean covers(Chunk chunk, @Nullable Path realFile) {
        return realFile != null ? realFile.equals(file) : text != null && Bytes.equal(text, chunk.text());
    }

    boolean isSameSource(SourceBreakpoints other) {
        return file != null ? file.equals(other.file) : other.file == null && Objects.equals(text, other.text);
    }

    void inheritHits(SourceBreakpoints old) {
        for (LineBreakpoint breakpoint : breakpoints) {
            old.breakpoints.forEach(breakpoint::inheritHits);
        }
    }
}
