package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.vm.Activity;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.Abort;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** Where a state's one thread of control stands: how deep it is, in what, and how deep it may go. */
public final class Execution {
    /** How deeply Java and Lua may call each other. */
    static final int MOST_NESTED_CALLS = 200;

    private static final int DEFAULT_FRAMES = 32_000;

    /** Frames past the limit for a message handler, so that it can report a stack overflow. */
    private static final int HANDLER_FRAMES = 200;

    /** The {@link Depth} of the Java function that is running. Whatever calls one stores this first. */
    public int depth;

    /** One of {@link Activity}'s constants. */
    public int activity;

    int runningHandlers;
    int nestedCoroutines;

    private final LuaState state;
    private int depthLimit = DEFAULT_FRAMES * Depth.FRAME;
    private boolean overflowAborts;
    private int nestedCalls;

    /** Made when calls first nest deeply, which in most states is never. */
    private @Nullable DeepCalls deepCalls;

    public Execution(LuaState state) {
        this.state = state;
    }

    /** Starts a call from Java, and gives the depth of the caller, which {@link #leave} takes back. */
    public int enter() {
        if (nestedCalls == 0) {
            state.meter.beginCall();
            state.shapes.hostCalls++;
        } else if (nestedCalls >= MOST_NESTED_CALLS || !state.shadowStack.hasRoomForJava(depth)) {
            throw overflow();
        }
        nestedCalls++;
        activity = Activity.LUA;
        return depth;
    }

    public void leave(int outer) {
        nestedCalls--;
        activity = Activity.LIBRARY;
        depth = outer;
    }

    /** Finishes a call from Java, at a depth, that gave an {@link Unwind}. Gives its multi-value. */
    @NotInlined
    public LuaValue runOnHeap(LuaValue unwind, int callDepth) {
        Trampoline trampoline = new Trampoline(state, callDepth, null, null);
        int level = Depth.level(callDepth);
        if (level <= state.shadowStack.mostLevels) {
            return trampoline.run(unwind);
        }
        if (deepCalls == null) {
            deepCalls = new DeepCalls(state);
        }
        return deepCalls.run(trampoline, unwind, level);
    }

    /**
     * Whether the running code has left the host's thread, so that the host's code must go through
     * {@link #onHostThread}.
     */
    public boolean isOnSpareStack() {
        return deepCalls != null && deepCalls.isOnSpare();
    }

    /** Runs the host's code on the thread that the host called from. */
    public <T> T onHostThread(Supplier<T> work) {
        return deepCalls == null ? work.get() : deepCalls.onHostThread(work);
    }

    /** How many calls from Java are under way, one inside another. */
    public int nestedCalls() {
        return nestedCalls;
    }

    /** How many coroutines are running, each resumed by the one before. */
    public int nestedCoroutines() {
        return nestedCoroutines;
    }

    /** The least {@link Depth} that is a stack overflow. */
    public int depthLimit() {
        return depthLimit;
    }

    /** Sets how many frames a coroutine may have, and whether more is an {@link Abort} or an ordinary error. */
    public void limitDepth(int frames, boolean aborts) {
        depthLimit = (Math.min(frames, Depth.MOST_FRAMES) + 1) * Depth.FRAME;
        overflowAborts = aborts;
        state.tiering.flush();
    }

    /** True if a call at a depth surely has room, both under the limit and on the Java stack. */
    public boolean hasRoom(int callDepth) {
        return callDepth < depthLimit && state.shadowStack.hasRoom(callDepth);
    }

    /** Whether a call at a depth must fail with {@link #overflow}. */
    public boolean overflows(int callDepth) {
        return callDepth >= depthLimit
                && (runningHandlers == 0 || callDepth >= depthLimit + HANDLER_FRAMES * Depth.FRAME);
    }

    public LuaError overflow() {
        return overflowAborts ? state.meter.abort(Abort.Reason.DEPTH, "stack overflow") : new Failure("stack overflow");
    }

    /** Null on the main thread. */
    public @Nullable Coroutine runningCoroutine() {
        Coroutine running = null;
        for (int level = Depth.level(depth) - 1; nestedCoroutines > 0 && running == null && level >= 0; level--) {
            running = CallStack.coroutineOf(state.shadowStack.owners[level]);
        }
        return running;
    }
}
