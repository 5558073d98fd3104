package dev.mathsies.internal.debugger;

import dev.mathsies.internal.border.ObjectNumbers;
import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.lib.LibraryState;
import dev.mathsies.internal.number.Tausworthe;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.syntax.SyntaxError;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.LuaFrame;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Runs the editor's Lua in a frame, with that frame's variables and environment, and so with no power that it lacks. */
final class Evaluator {
    /** Enough for any honest expression, and little enough that an endless one is over in a moment. */
    private static final long MOST_STEPS = 10_000_000;

    private static final long MOST_BYTES = 64 << 20;
    private static final int MOST_CACHED = 64;
    private static final String CHUNK_NAME = "=expression";
    private static final Pattern WORD = Pattern.compile("[A-Za-z0-9_\\x80-\\x{10FFFF}]+");

    private final StateDebugger debugger;
    private final LuaState state;

    /** By source. A breakpoint's condition may be tested millions of times. */
    private final Map<String, FunctionInfo> compiled = new HashMap<>();

    private boolean running;

    /** Whether the work at hand was meant to change the script, which may then hold what it made. */
    private boolean keepsEffects;

    Evaluator(StateDebugger debugger) {
        this.debugger = debugger;
        state = debugger.state;
    }

    /** Whether the code that is running is the editor's, which never stops. */
    boolean isRunning() {
        return running;
    }

    /** Does work on a borrowed meter, and then takes back the random numbers and the addresses that it has used. */
    <T> T freely(Supplier<T> work) {
        boolean outermost = !running;
        boolean collected = state.collector().isActive();
        Tausworthe random = LibraryState.of(state).random;
        long[] seed = random.save();
        long lastAddress = state.addresses.last;
        Meter account = state.meter.lend(MOST_STEPS, MOST_BYTES);
        running = true;
        try {
            return work.get();
        } finally {
            state.meter.takeBack(account);
            if (outermost) {
                running = false;
                if (!keepsEffects) {
                    random.restore(seed);
                    forgetAddressesAfter(lastAddress);
                }
                keepsEffects = false;
                if (!collected && state.collector().isActive()) {
                    // It was told of weak tables or finalisers, and asked the borrowed meter for collections.
                    state.collector().activate();
                }
            }
        }
    }

    private void forgetAddressesAfter(long last) {
        if (state.addresses.last != last) {
            new HashMap<>(state.addresses.assigned()).forEach((object, address) -> {
                if (address > last) {
                    state.addresses.assign(object, null);
                }
            });
            state.addresses.last = last;
        }
    }

    /** Gives its code, or throws a {@link DebugRefusal}. */
    static Prototype checkSyntax(String expression) {
        return parse(wrap(List.of(), "return " + expression), false);
    }

    /** The multi-value of an expression. With no frame it sees only globals. Throws a {@link DebugRefusal} if it fails. */
    LuaValue look(String expression, @Nullable LuaFrame frame) {
        return ObjectNumbers.of(state).provisionally(() -> freely(() -> run("return " + expression, frame)));
    }

    /** The same for a value that the script is to keep. */
    LuaValue make(String expression, @Nullable LuaFrame frame) {
        keepsEffects = true;
        return MultiValue.first(freely(() -> run("return " + expression, frame)));
    }

    /** Runs what the user typed in the console: an expression, or else statements. */
    LuaValue execute(String text, @Nullable LuaFrame frame) {
        try {
            checkSyntax(text);
        } catch (DebugRefusal notAnExpression) {
            keepsEffects = true;
            return freely(() -> run(text, frame));
        }
        // It may be a call that stores one of the game's objects, which must then keep its number.
        return freely(() -> run("return " + text, frame));
    }

    /** Compiles the text as a function whose upvalues are the frame's variables that it mentions. */
    private LuaValue run(String text, @Nullable LuaFrame frame) {
        Map<String, FrameVariable> visible = new LinkedHashMap<>();
        LuaValue[] arguments = LuaValue.NOVALS;
        if (frame != null) {
            visible.putAll(FrameVariable.visibleIn(frame));
            // Lua 5.2 uses _ENV without naming it.
            visible.keySet()
                    .retainAll(WORD.matcher(text + " " + Chunk.ENVIRONMENT)
                            .results()
                            .map(MatchResult::group)
                            .toList());
            arguments = FrameVariable.extraArguments(frame);
        }
        FunctionInfo function = compile(wrap(visible.keySet(), text));
        FrameVariable globals = new FrameVariable(Chunk.ENVIRONMENT, state, new LuaValue[] {state.globals}, 0);
        List<FrameVariable> used = function.prototype.captures().stream()
                .map(capture -> visible.getOrDefault(Bytes.rawToText(capture.name()), globals))
                .toList();
        Upvalue[] upvalues = used.stream().map(FrameVariable::share).toArray(Upvalue[]::new);
        boolean assigns = assignsUpvalue(function.prototype);
        if (assigns) {
            state.debug.noteForcedVariable();
        }
        try {
            return call(
                    new Closure(function, upvalues, frame == null ? state.globals : frame.closure.environment),
                    arguments);
        } finally {
            for (int i = 0; assigns && i < upvalues.length; i++) {
                used.get(i).set(upvalues[i].get());
            }
        }
    }

    private LuaValue call(Closure closure, LuaValue[] arguments) {
        int depth = state.execution.depth;
        // It starts a count of frames of its own, or nothing could be evaluated after a stack overflow.
        state.execution.depth = Depth.level(depth);
        try {
            return state.debug.callUnhooked(closure, arguments);
        } catch (Abort abort) {
            throw new DebugRefusal(
                    switch (abort.reason) {
                        case STEPS -> "stopped after " + MOST_STEPS + " steps";
                        case MEMORY -> "stopped after using " + (MOST_BYTES >> 20) + " MB";
                        case EXIT -> "an expression cannot exit";
                        case DEPTH, INTERRUPT, JAVA_ERROR -> abort.getMessage();
                    });
        } catch (LuaError error) {
            LuaValue value = error.getMessageObject();
            throw new DebugRefusal(
                    value instanceof LuaString text ? withoutPosition(text) : debugger.previews.of(value));
        } finally {
            state.execution.depth = depth;
        }
    }

    private static String wrap(Collection<String> variables, String body) {
        String locals = variables.isEmpty() ? "" : "local " + String.join(", ", variables);
        return locals + " return function(...) " + body + "\nend";
    }

    private FunctionInfo compile(String source) {
        if (compiled.size() >= MOST_CACHED) {
            compiled.clear();
        }
        return compiled.computeIfAbsent(source, unused -> {
            FunctionInfo function = state.newClosure(parse(source, state.lua52), state.globals).info;
            function.neverCompile = true;
            return function;
        });
    }

    private static Prototype parse(String source, boolean lua52) {
        try {
            return FrontEnd.compile(Bytes.ofText(source), CHUNK_NAME, lua52, Long.MAX_VALUE)
                    .children()
                    .get(0);
        } catch (SyntaxError error) {
            // The "end" is the wrapper's, and would puzzle the user.
            String message = withoutPosition(error.getMessageObject().checkstring());
            throw new DebugRefusal(message.replaceFirst(" near 'end'$", " at the end")
                    .replaceFirst("^'end' expected near", "unexpected symbol near"));
        }
    }

    private static String withoutPosition(LuaString message) {
        return Bytes.text(message).replaceFirst("^expression:[0-9]+: ", "");
    }

    private static boolean assignsUpvalue(Prototype function) {
        return function.code().stream().anyMatch(instruction -> instruction.op == Op.SET_UPVALUE)
                || function.children().stream().anyMatch(Evaluator::assignsUpvalue);
    }
}
