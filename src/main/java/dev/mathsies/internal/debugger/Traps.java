package dev.mathsies.internal.debugger;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.debug.Debugger;
import dev.mathsies.internal.vm.fused.Superinstruction;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.Stepper;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.Unwind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps one state's functions trapped where the editor's breakpoints are, and wherever a step needs to look. */
final class Traps {
    /** Stands in place of an instruction's own superinstruction. */
    private static final class Trap extends Superinstruction {
        private final Debugger debugger;
        private final int pc;

        Trap(Debugger debugger, int pc) {
            this.debugger = debugger;
            this.pc = pc;
            countdown = 1;
        }

        @Override
        public int run(LuaFrame frame, int depth) {
            // It is never sampled, since that would run the instruction unseen.
            countdown = 1;
            frame.pc = pc;
            Unwind stop = debugger.beforeInstruction(frame, depth);
            return stop != null
                    ? frame.stop(stop)
                    : Stepper.step(frame, frame.closure.info.sites()[pc], pc, depth);
        }
    }

    private final StateDebugger debugger;

    /** Every function that has run, with its breakpoints by instruction. */
    private final Map<FunctionInfo, Map<Integer, List<LineBreakpoint>>> functions = new WeakHashMap<>();

    /** The real file of each chunk that has been asked about. */
    private final Map<Chunk, Optional<Path>> files = new WeakHashMap<>();

    /** The lines with code, of each chunk that has had a breakpoint, by its outermost function. */
    private final Map<FunctionInfo, NavigableSet<Integer>> lines = new WeakHashMap<>();

    private List<SourceBreakpoints> sources = List.of();

    /** The function that is trapped at every instruction. */
    private @Nullable FunctionInfo watched;

    Traps(StateDebugger debugger) {
        this.debugger = debugger;
        Set<FunctionInfo> outermost = new HashSet<>();
        debugger.state.collector().survey().functions().forEach(function -> outermost.add(outermost(function)));
        outermost.forEach(this::addThoseThatHaveRun);
    }

    private static FunctionInfo outermost(FunctionInfo function) {
        return function.parent == null ? function : outermost(function.parent);
    }

    private void addThoseThatHaveRun(FunctionInfo function) {
        if (function.existingSites().length > 0) {
            functions.put(function, Map.of());
        }
        Arrays.stream(function.children).filter(Objects::nonNull).forEach(this::addThoseThatHaveRun);
    }

    /** Finds a function's breakpoints, and traps them. */
    void update(FunctionInfo function) {
        functions.put(function, breakpointsIn(function));
        plant(function);
    }

    /** Gives whether the breakpoints have changed. */
    boolean follow(List<SourceBreakpoints> wanted) {
        if (wanted == sources) {
            return false;
        }
        sources = wanted;
        List.copyOf(functions.keySet()).forEach(this::update);
        return true;
    }

    /** Traps all of a function, or of none. */
    void watch(@Nullable FunctionInfo function) {
        FunctionInfo before = watched;
        watched = function;
        if (before != null) {
            plant(before);
        }
        if (function != null) {
            plant(function);
        }
    }

    List<LineBreakpoint> at(LuaFrame frame) {
        return functions.getOrDefault(frame.closure.info, Map.of()).getOrDefault(frame.pc, List.of());
    }

    /** The editor's name for a chunk's file, or null if it has none. */
    @Nullable
    String pathOf(Chunk chunk) {
        for (SourceBreakpoints source : sources) {
            if (source.path != null && source.covers(chunk, realFile(chunk))) {
                return source.path;
            }
        }
        Path file = debugger.debuggee.fileOf(chunk);
        Path real = realFile(chunk);
        if (real == null) {
            return null;
        }
        // The name with its links in is more likely to be the one that the editor has open.
        boolean leadsThere =
                file != null && SourceBreakpoints.real(file.normalize()).equals(real);
        return Bytes.rawToText(FileNames.toRaw(file != null && leadsThere ? file.normalize() : real));
    }

    /** Remembered, since the script may change its working folder later. */
    private @Nullable Path realFile(Chunk chunk) {
        return files.computeIfAbsent(
                        chunk,
                        unused -> Optional.ofNullable(debugger.debuggee.fileOf(chunk))
                                .map(SourceBreakpoints::real))
                .orElse(null);
    }

    private Map<Integer, List<LineBreakpoint>> breakpointsIn(FunctionInfo function) {
        if (debugger.debuggee.session == null) {
            return Map.of();
        }
        Prototype prototype = function.prototype;
        Path file = realFile(prototype.chunk());
        Map<Integer, List<LineBreakpoint>> found = new HashMap<>();
        for (SourceBreakpoints source : sources) {
            if (source.breakpoints.isEmpty() || !source.covers(prototype.chunk(), file)) {
                continue;
            }
            for (LineBreakpoint breakpoint : source.breakpoints) {
                CodeLines.arrivals(prototype, lineWithCode(function, breakpoint.line)).stream()
                        .forEach(pc -> found.computeIfAbsent(pc, unused -> new ArrayList<>())
                                .add(breakpoint));
            }
        }
        return found.isEmpty() ? Map.of() : found;
    }

    /** The first such line from one on, going by the code that was loaded and not by the file as it is now. */
    private int lineWithCode(FunctionInfo function, int line) {
        FunctionInfo main = outermost(function);
        if (main.prototype.firstLine() != 0 || main.prototype.page() != null) {
            // Only part of the chunk is at hand.
            return line;
        }
        return Objects.requireNonNullElse(
                lines.computeIfAbsent(main, unused -> CodeLines.of(main.prototype))
                        .ceiling(line),
                line);
    }

    private void plant(FunctionInfo function) {
        InstructionSite[] sites = function.sites();
        Set<Integer> wanted = functions.getOrDefault(function, Map.of()).keySet();
        boolean changed = false;
        for (int pc = 0; pc < sites.length; pc++) {
            boolean trapped = function == watched || wanted.contains(pc);
            changed |= trapped != sites[pc].isBreakpoint;
            sites[pc].isBreakpoint = trapped;
        }
        if (!changed) {
            return;
        }
        function.hasBreakpoints = function == watched || !wanted.isEmpty();
        function.state.tiering.flushWithCallers(function);
        function.state.debug.noteInvalidation();
        // The others go too, since they may cover an instruction that is now trapped.
        for (int pc = 0; pc < sites.length; pc++) {
            function.fused[pc] = sites[pc].isBreakpoint ? new Trap(debugger, pc) : null;
        }
    }
}
