package dev.mathsies.internal.vm.debug;

import dev.mathsies.internal.code.Variable;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.stack.Coroutine;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.Frame;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.ProtectedCall;
import dev.mathsies.internal.vm.stack.ShadowStack;
import dev.mathsies.internal.vm.stack.Trampoline;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The active functions of one coroutine, innermost first. It is valid only until the script goes on. */
public final class CallStack {
    private static final int FREE_FRAMES = 8;
    private static final int WORK_PER_FRAME = 16;

    private final LuaState state;
    private final List<Activation> found = new ArrayList<>();

    /** The levels of the shadow stack that have yet to be looked at, and the chain of frames being gone through. */
    private final int[] levels;

    /** Whether a script is asking, and so pays for a long walk. */
    private boolean charged;

    /** Whether the walk goes on from the start of a coroutine to its resumer. */
    private boolean crossesCoroutines;

    private int remaining;
    private @Nullable Frame chain;

    /** A page that has been passed, and belongs to the next level. */
    private @Nullable Activation page;

    /** Everything below a level of the shadow stack. */
    public CallStack(LuaState state, int endLevel) {
        this.state = state;
        levels = new int[endLevel];
        for (int level = 0; level < endLevel; level += ShadowStack.stride(state.shadowStack.marks[level])) {
            levels[remaining++] = level;
        }
    }

    /** The stack that a {@link Builtin} sees: itself at 0, its caller at 1. */
    public static CallStack from(Builtin running) {
        CallStack stack = current(running.state);
        stack.found.add(Activation.ofJava(running));
        stack.charged = true;
        return stack;
    }

    /** The stack of the running coroutine, without the Java function that asks: what a {@link Meter} poller sees. */
    public static CallStack current(LuaState state) {
        return new CallStack(state, Depth.level(state.execution.depth));
    }

    /** The stack of any coroutine, or of the main thread for null, as a {@link Builtin} sees it. */
    public static CallStack of(Builtin running, @Nullable Coroutine coroutine) {
        LuaState state = running.state;
        if (coroutine == state.execution.runningCoroutine()) {
            return from(running);
        }
        boolean waitsForAnother = coroutine == null || coroutine.isRunning();
        CallStack stack = waitsForAnother ? current(state) : new CallStack(state, 0);
        stack.charged = true;
        if (waitsForAnother) {
            stack.skipTo(coroutine);
            stack.found.add(Activation.ofJava(null));
        } else if (coroutine != null) {
            stack.chain = coroutine.top;
            if (coroutine.hasYielded()) {
                stack.found.add(Activation.ofJava(state.yielder));
            }
        }
        return stack;
    }

    /** The running coroutine and then each resumer in turn, with a Java function standing for each resume. */
    public static CallStack withResumers(LuaState state, int depth) {
        CallStack stack = new CallStack(state, Depth.level(depth));
        stack.crossesCoroutines = true;
        return stack;
    }

    /** The stack of a coroutine that is not running, at no charge. */
    public static CallStack ofSuspended(LuaState state, Coroutine coroutine) {
        CallStack stack = new CallStack(state, 0);
        stack.chain = coroutine.top;
        return stack;
    }

    /** Changes a function's environment, also for any page of it that is running. */
    public static void setEnvironment(Closure function, LuaTable environment) {
        function.beforeChange();
        function.environment = environment;
        if (function.info.prototype.hasPages()) {
            CallStack stack = current(function.info.state);
            stack.charged = true;
            stack.size();
            for (Activation level : stack.found) {
                if (level.function == function && level.page != null && level.page.function instanceof Closure page) {
                    page.beforeChange();
                    page.environment = environment;
                }
            }
        }
    }

    /** Drops the frames of the coroutines that this one has resumed. */
    private void skipTo(@Nullable Coroutine coroutine) {
        for (Coroutine running : runningCoroutines()) {
            if (running == coroutine) {
                break;
            }
            while (findNext()) {
                found.clear();
            }
            chain = running.base.parent;
        }
    }

    /** Innermost first. */
    private List<Coroutine> runningCoroutines() {
        List<Coroutine> running = new ArrayList<>();
        for (int i = remaining - 1; i >= 0; i--) {
            Coroutine inner = coroutineOf(ownerAt(levels[i]));
            for (; inner != null; inner = inner.resumer) {
                running.add(inner);
            }
        }
        return running;
    }

    private @Nullable Object ownerAt(int level) {
        long mark = state.shadowStack.marks[level];
        return ShadowStack.functionNumber(mark) == 0 && ShadowStack.detail(mark) >= ShadowStack.INTERPRETER
                ? state.shadowStack.owners[level]
                : null;
    }

    /** The innermost coroutine that a level's owner runs. */
    public static @Nullable Coroutine coroutineOf(@Nullable Object owner) {
        if (owner instanceof Trampoline trampoline) {
            return trampoline.coroutine;
        }
        return owner instanceof Coroutine coroutine ? coroutine : null;
    }

    /** The frames that wait at a level. */
    private static @Nullable Frame framesOf(@Nullable Object owner) {
        if (owner instanceof Trampoline trampoline) {
            return trampoline.top;
        }
        return owner instanceof Coroutine coroutine ? coroutine.belowFirst() : null;
    }

    /** Whether the function that asks could yield: no call from Java stands between it and its coroutine's start. */
    public boolean isYieldable() {
        for (int i = remaining - 1; i >= 0; i--) {
            long mark = state.shadowStack.marks[levels[i]];
            if (ShadowStack.isOfKind(mark, ShadowStack.JAVA) || ShadowStack.isOfKind(mark, ShadowStack.UNSEEN)) {
                return false;
            }
            if (coroutineOf(ownerAt(levels[i])) != null) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether a {@code pcall} or a {@code coroutine.resume} may be waiting for an error. On the Java stack, another
     * function that can be yielded across looks the same. The stack must not have been walked.
     */
    public boolean mayCatchErrors() {
        for (int i = 0; i < remaining; i++) {
            if (ShadowStack.isOfKind(state.shadowStack.marks[levels[i]], ShadowStack.YIELDABLE)) {
                return true;
            }
            for (Frame frame = framesOf(ownerAt(levels[i])); frame != null; frame = frame.parent) {
                if (frame instanceof ProtectedCall.Catch) {
                    return true;
                }
            }
        }
        return !runningCoroutines().stream().allMatch(Coroutine::passesErrorsOn);
    }

    /** Shows the collector every frame of every running coroutine; false if compiled or Java code hides some. */
    public boolean traceAll(Marker marker) {
        boolean complete = true;
        for (int i = 0; i < remaining; i++) {
            Object owner = ownerAt(levels[i]);
            for (Frame frame = framesOf(owner); frame != null; frame = frame.parent) {
                frame.trace(marker);
            }
            if (owner instanceof LuaFrame frame) {
                frame.trace(marker);
            }
            complete &=
                    ShadowStack.functionNumber(state.shadowStack.marks[levels[i]]) == 0 && !holdsOnlyCopyOfArguments(i);
        }
        for (Coroutine running : runningCoroutines()) {
            marker.visit(running);
        }
        return complete;
    }

    /** Whether a Java function that has called Lua was reached by a tail call, so that no frame has its arguments. */
    private boolean holdsOnlyCopyOfArguments(int index) {
        long[] marks = state.shadowStack.marks;
        return index > 0
                && ShadowStack.isOfKind(marks[levels[index]], ShadowStack.JAVA)
                && ShadowStack.detail(marks[levels[index - 1]]) == ShadowStack.HIDDEN;
    }

    /** Null past the outermost. */
    public @Nullable Activation at(int index) {
        while (found.size() <= index) {
            if (!findNext()) {
                return null;
            }
        }
        return index < 0 ? null : found.get(index);
    }

    public int size() {
        at(Integer.MAX_VALUE);
        return found.size();
    }

    /** Takes one step outwards; false at the start of the coroutine. */
    private boolean findNext() {
        Activation next = null;
        if ((chain instanceof Coroutine.Base && !crossesCoroutines) || (chain == null && remaining == 0)) {
            return false;
        }
        if (chain != null) {
            next = chain instanceof Coroutine.Base ? Activation.ofJava(null) : chain.activation();
            chain = chain.parent;
        } else {
            int level = levels[--remaining];
            long mark = state.shadowStack.marks[level];
            Object owner = ownerAt(level);
            if (ShadowStack.functionNumber(mark) != 0) {
                next = state.tiering.activation(ShadowStack.functionNumber(mark), ShadowStack.detail(mark) - 1);
            } else if (owner instanceof LuaFrame frame) {
                next = frame.activation();
            } else if (owner != null) {
                chain = framesOf(owner);
            } else if (ShadowStack.detail(mark) >= ShadowStack.JAVA) {
                next = Activation.ofJava(state.shadowStack.owners[level] instanceof LuaFunction hooked ? hooked : null);
            }
        }
        if (next != null && next.prototype != null && next.prototype.page() != null) {
            page = next;
        } else if (next != null) {
            found.add(page == null ? next : next.running(page));
            page = null;
            state.meter.noteWork(charged && found.size() > FREE_FRAMES ? WORK_PER_FRAME : 0);
        }
        return true;
    }

    public @Nullable Activation innermostLua() {
        Activation activation = at(0);
        for (int index = 1; activation != null && !activation.isLua(); index++) {
            activation = at(index);
        }
        return activation;
    }

    /** The function at an index, or null if neither it nor its caller has kept that. */
    public @Nullable LuaValue functionAt(int index) {
        Activation activation = at(index);
        if (activation == null || activation.function != null || activation.isLua()) {
            return activation == null ? null : activation.function;
        }
        Activation caller = at(index + 1);
        return caller != null && caller.called() instanceof LuaFunction called && !(called instanceof Closure)
                ? called
                : null;
    }

    /** What the function at an index is called by its caller. */
    public @Nullable Variable nameOf(int index) {
        Activation caller = at(index + 1);
        return caller == null ? null : caller.callee();
    }

    /** The name of a standard function that its caller has no name for. LuaJIT looks for none. */
    public @Nullable Variable standardNameOf(int index) {
        if (!state.lua52 || !(functionAt(index) instanceof Builtin builtin)) {
            return null;
        }
        LuaValue key = Bytes.ofRaw(builtin.name);
        for (String library :
                List.of("_G", "string", "table", "math", "bit32", "coroutine", "io", "os", "debug", "package")) {
            if (state.loaded.lookup(Bytes.ofRaw(library)) instanceof Table module && module.lookup(key) == builtin) {
                return new Variable("global", library.equals("_G") ? builtin.name : library + "." + builtin.name);
            }
        }
        return null;
    }

    /** Whether the function at an index is not the one that its caller called. It needs both frames on the heap. */
    public boolean isTailCall(int index) {
        Activation called = at(index);
        Activation caller = at(index + 1);
        return called != null
                && called.frame != null
                && caller != null
                && caller.called() instanceof Closure first
                && first != called.function;
    }

    public boolean isLua52() {
        return state.lua52;
    }

    /** The start of a message that blames an index, such as {@code "main.lua:3: "}, or "" if it is not Lua. */
    public String where(int index) {
        Activation blamed = at(index);
        return blamed == null || !blamed.isLua() ? "" : blamed.source() + ":" + blamed.line() + ": ";
    }
}
