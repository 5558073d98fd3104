package dev.mathsies.internal.debugger;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.text.Bytes;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/** Relates lines to instructions: which lines have code, and at which instructions a user expects to stop. */
final class CodeLines {
    private static final Pattern DECLARATION =
            Pattern.compile("\\bfunction\\s+([\\w.:]+)\\s*\\(|(\\w[\\w.]*)\\s*=\\s*function\\b");

    private static final Set<Op> DEFINING = EnumSet.of(
            Op.CLOSURE,
            Op.CAPTURE,
            Op.NIL,
            Op.MOVE,
            Op.GET_UPVALUE,
            Op.GET_CAPTURED,
            Op.GET_GLOBAL,
            Op.GET_FIELD,
            Op.SET_UPVALUE,
            Op.SET_CAPTURED,
            Op.SET_GLOBAL,
            Op.SET_FIELD);

    private CodeLines() {}

    /**
     * The name that a function has on its first line, or null. Its caller's name for it will not do: the host has none,
     * and after a tail call it is that of another function.
     */
    static @Nullable String declaredName(Prototype function) {
        LuaString text = function.chunk().text();
        int start = 0;
        for (int line = 1; line < function.firstLine() && start < text.m_length; start++) {
            line += text.luaByte(start) == '\n' ? 1 : 0;
        }
        int end = text.indexOf((byte) '\n', start);
        String line =
                Bytes.raw(Bytes.copyOf(text.m_bytes, text.m_offset + start, (end < 0 ? text.m_length : end) - start));
        Matcher found = DECLARATION.matcher(line);
        if (StringUtils.countMatches(line, "function") != 1 || !found.find()) {
            return null;
        }
        return Objects.requireNonNullElse(found.group(1), found.group(2));
    }

    /** The lines that have code, in a function and all that it contains. */
    static NavigableSet<Integer> of(Prototype function) {
        NavigableSet<Integer> lines = new TreeSet<>();
        for (int pc = 0; pc < function.code().size(); pc++) {
            if (isVisible(function, pc)) {
                lines.add(function.code().get(pc).line);
            }
        }
        for (Prototype child : function.children()) {
            for (int line : new int[] {child.firstLine(), child.lastLine()}) {
                if (onlyDefinesFunction(function, line)) {
                    lines.remove(line);
                }
            }
        }
        for (Prototype child : function.children()) {
            lines.addAll(of(child.page() == null ? child : child.page().generate()));
        }
        return lines;
    }

    /** Whether an instruction stands for something that the user wrote. */
    private static boolean isVisible(Prototype function, int pc) {
        Instruction at = function.code().get(pc);
        return at.line > 0 && at.op != Op.CAPTURE && !function.isPageBoundary(pc);
    }

    /**
     * Where a breakpoint on a line stops: wherever the function can first arrive on the line, and where a loop that
     * starts on it goes round. A call that is spread over several lines comes back to its first, but stops there once.
     */
    static BitSet arrivals(Prototype function, int line) {
        List<Instruction> code = function.code();
        BitSet arrivals = new BitSet();
        if (onlyDefinesFunction(function, line)) {
            return arrivals;
        }
        BitSet seen = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(List.of(0));
        while (!pending.isEmpty()) {
            int pc = pending.pop();
            if (pc >= code.size() || seen.get(pc)) {
                continue;
            }
            seen.set(pc);
            Instruction at = code.get(pc);
            if (at.line == line && isVisible(function, pc)) {
                arrivals.set(pc);
                continue;
            }
            if (at.op.jumps()) {
                pending.push(at.d);
            }
            if (at.op != Op.JUMP && at.op != Op.RETURN) {
                pending.push(pc + 1);
            }
        }
        for (int pc = 0; pc < code.size(); pc++) {
            Instruction at = code.get(pc);
            if (at.op.jumps() && at.d < pc && at.line == line && code.get(at.d).line == line && !arrivals.get(at.d)) {
                arrivals.set(pc);
            }
        }
        return arrivals;
    }

    /**
     * Whether all that a function does on a line is to define another. A breakpoint there is meant for the calls of that
     * one, so it moves to the body.
     */
    private static boolean onlyDefinesFunction(Prototype function, int line) {
        List<Instruction> code = function.code();
        return function.children().stream()
                        .anyMatch(child ->
                                child.page() == null && (child.firstLine() == line || child.lastLine() == line))
                && code.subList(0, code.size() - 1).stream()
                        .allMatch(at -> at.line != line || DEFINING.contains(at.op));
    }

    /** Whether a step may end at an instruction. The jumps that close blocks take the line of some code before them. */
    static boolean endsStep(Prototype function, int pc) {
        Instruction at = function.code().get(pc);
        if (!isVisible(function, pc)
                || function.page() != null
                || function.chunk().name().startsWith("=[builtin:")) {
            return false;
        }
        Instruction before = function.code().get(Math.max(pc - 1, 0));
        if (at.op == Op.CLOSURE || (before.op == Op.CLOSURE && before.line == at.line && DEFINING.contains(at.op))) {
            // These have the line of a function's "end", and stopping there would look like having run its body.
            return false;
        }
        return at.op != Op.JUMP
                || function.code().subList(0, pc).stream().noneMatch(earlier -> earlier.line == at.line);
    }
}
