package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import dev.mathsies.internal.vm.interpreter.Interpreter;
import dev.mathsies.internal.vm.ops.Calls;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** A coroutine: a chain of frames on the heap while it is suspended, and never a thread. */
public final class Coroutine extends LuaThread implements Traceable, Rewindable, Recordable {
    private static final int MOST_NESTED = 10_000;
    private static final int SIZE = 240;

    private static final int FRAME_SIZE = 256;
    private static final int FREE_FRAMES = 16;

    private final LuaState owner;
    private int chargedFrames = FREE_FRAMES;

    /** The epoch in which it was made, or last logged with all its frames. */
    private int stamp;

    /** The last of its frames. While it runs on the heap, the parent of this is the frame that resumed it. */
    public final Base base = new Base();

    /** Where it waits, or where it failed; during {@link #runFirst}, the frame that was resumed. */
    public @Nullable Frame top;

    /** The coroutine that resumed it, if the same trampoline runs both. */
    public @Nullable Coroutine resumer;

    /** What {@code getfenv(0)} gives in it. */
    public LuaTable environment;

    /** One of LuaJ's, except that one that has resumed another is still "running". */
    private int status = STATUS_INITIAL;

    /** Whether it was last resumed through {@code coroutine.wrap}, which passes errors on. */
    boolean wrapped;

    /** Whether the multi-value that is being returned to {@code coroutine.resume} has yet to get its {@code true}. */
    private boolean justYielded;

    public Coroutine(LuaState owner, LuaValue function) {
        super(owner.shapes.globalsView, function);
        this.owner = owner;
        this.environment = owner.environment();
        this.top = new Start(this);
        stamp = owner.journal.epoch;
        owner.meter.noteAllocation(SIZE);
    }

    /** What stands for the main thread in Lua 5.2. It has no frames, and can never be resumed. */
    public static Coroutine forMainThread(LuaState owner) {
        Coroutine main = new Coroutine(owner, NIL);
        main.setStatus(STATUS_RUNNING);
        main.top = null;
        return main;
    }

    @Override
    public boolean isMainThread() {
        return state.function == NIL;
    }

    /**
     * The call of {@code coroutine.resume}: gives its multi-value or an {@link Unwind}. The usual multi-value is made
     * out here, where HotSpot can inline it into the caller and so do without it.
     */
    LuaValue resume(LuaValue multiValue, int depth) {
        LuaValue result = resume(multiValue, false, depth);
        if (!justYielded) {
            return result;
        }
        justYielded = false;
        // MultiValue.prefixed has the same test, but HotSpot shares its profile there with every other caller.
        return result instanceof MultiValue ? MultiValue.prefixed(TRUE, result) : MultiValue.pair(TRUE, result);
    }

    /** The call of a wrapper. */
    LuaValue resumeWrapped(LuaValue multiValue, int depth) {
        return resume(multiValue, true, depth);
    }

    @NotInlined
    private LuaValue resume(LuaValue multiValue, boolean throughWrapper, int depth) {
        Frame waiting = top;
        if (status > STATUS_SUSPENDED || waiting == null || owner.execution.nestedCoroutines >= MOST_NESTED) {
            return refuse(throughWrapper, depth);
        }
        beforeChange();
        chargeFrames(depth);
        setStatus(STATUS_RUNNING);
        wrapped = throughWrapper;
        owner.execution.nestedCoroutines++;
        if (Depth.level(depth) > Depth.USUAL_LEVELS / 2) {
            top = null;
            Unwind unwind = new Unwind(Unwind.Reason.INSPECT, multiValue, null).push(waiting, base);
            unwind.carry(this, this);
            return unwind;
        }
        if (waiting == base) {
            return leave(null, true, multiValue);
        }
        Frame below = waiting.parent;
        LuaValue signal = runFirst(waiting, multiValue, Depth.level(depth));
        // The JVM may run out of memory between parking and returning.
        if (!(signal instanceof Unwind) && waiting instanceof LuaFrame frame && frame.takeParked()) {
            return yielded(frame, signal);
        }
        if (signal instanceof Unwind unwind && unwind.isPlainYield()) {
            return yielded(unwind.above(below), unwind.value);
        }
        top = null;
        return new Trampoline(owner, depth, below, this).run(signal);
    }

    /** Most resumes end in a yield of the frame that waited, or of one that it calls, and so need no trampoline. */
    private LuaValue runFirst(Frame waiting, LuaValue multiValue, int level) {
        ShadowStack shadowStack = owner.shadowStack;
        shadowStack.marks[level] = ShadowStack.mark(0, ShadowStack.TRAMPOLINE, 1);
        shadowStack.owners[level] = this;
        int depth = waiting.frames + level + 1;
        try {
            return waiting instanceof LuaFrame frame
                    ? Interpreter.resume(frame, multiValue, depth)
                    : waiting.resume(multiValue, depth);
        } catch (VirtualMachineError exhausted) {
            return Unwind.raising(exhausted);
        } finally {
            shadowStack.owners[level] = null;
        }
    }

    /** The frames beneath the one that {@link #runFirst} runs. */
    public @Nullable Frame belowFirst() {
        return top == null ? null : top.parent;
    }

    private LuaValue refuse(boolean throughWrapper, int depth) {
        String problem = status == STATUS_DEAD
                ? "cannot resume dead coroutine"
                : status == STATUS_RUNNING
                        ? "cannot resume " + (owner.lua52 ? "non-suspended" : "running") + " coroutine"
                        : "stack overflow";
        return throughWrapper
                ? Unwind.raising(problem).push(new JavaFrame(null, null, depth))
                : MultiValue.of(FALSE, Bytes.ofRaw(problem));
    }

    private LuaValue yielded(@Nullable Frame at, LuaValue multiValue) {
        stop(at, false);
        justYielded = !wrapped;
        return multiValue;
    }

    /** Stops running, and gives what its resumer gets for a multi-value. */
    LuaValue leave(@Nullable Frame at, boolean dead, LuaValue multiValue) {
        stop(at, dead);
        return wrapped ? multiValue : MultiValue.prefixed(TRUE, multiValue);
    }

    private void stop(@Nullable Frame at, boolean dead) {
        if (top != at) {
            top = at;
        }
        if (at != null && !dead) {
            chargeFrames(at.frames);
        }
        setStatus(dead ? STATUS_DEAD : STATUS_SUSPENDED);
        base.parent = null;
        resumer = null;
        owner.execution.nestedCoroutines--;
    }

    /** Calls are not charged as memory, so a stack that is kept waiting is: its own, or that of its resumer. */
    private void chargeFrames(int depth) {
        int frames = Depth.frames(depth);
        if (frames > chargedFrames) {
            owner.meter.noteAllocation((long) (frames - chargedFrames) * FRAME_SIZE);
            chargedFrames = frames;
        }
    }

    /** Hosts read LuaJ's public field. */
    private void setStatus(int next) {
        status = next;
        state.status = next;
    }

    /** Whether it is the one that runs now, and has resumed no other. */
    public boolean isCurrent() {
        return owner.execution.runningCoroutine() == (isMainThread() ? null : this);
    }

    public boolean isRunning() {
        return status == STATUS_RUNNING;
    }

    /** Whether its stack ends in a call to {@code yield}. */
    public boolean hasYielded() {
        return status == STATUS_SUSPENDED;
    }

    /** Whether an error that ends it goes on to its resumer. */
    public boolean passesErrorsOn() {
        return wrapped;
    }

    public boolean belongsTo(LuaState candidate) {
        return owner == candidate;
    }

    @Override
    public String getStatus() {
        owner.guard.check();
        return status == STATUS_RUNNING && !isCurrent() ? "normal" : STATUS_NAMES[status];
    }

    @Override
    public Varargs resume(Varargs arguments) {
        return MultiValue.toHost(
                owner.callFromHost(new Resumer(owner, null), MultiValue.prepend(this, MultiValue.fromHost(arguments))));
    }

    @Override
    public String tojstring() {
        return "thread: " + owner.addressForHost(this);
    }

    @Override
    public void trace(Marker marker) {
        marker.count(SIZE);
        marker.visit(environment);
        for (Frame frame = isRunning() ? null : top; frame != null; frame = frame.parent) {
            if (frame == top && hasYielded() && frame instanceof LuaFrame yielder) {
                yielder.traceYielded(marker);
            } else {
                frame.trace(marker);
            }
        }
    }

    /** Comes before it runs, and before any other change to it or to its frames. */
    public void beforeChange() {
        if (stamp < owner.journal.epoch) {
            stamp = owner.journal.log(this, stamp);
        }
    }

    @Override
    public Runnable checkpoint() {
        int oldStamp = stamp;
        int oldStatus = status;
        int oldChargedFrames = chargedFrames;
        Frame oldTop = top;
        LuaTable oldEnvironment = environment;
        List<Runnable> frames = new ArrayList<>(2);
        for (Frame frame = top; frame != null; frame = frame.parent) {
            if (frame instanceof Rewindable mutable) {
                frames.add(mutable.checkpoint());
            }
        }
        return () -> {
            stamp = oldStamp;
            setStatus(oldStatus);
            chargedFrames = oldChargedFrames;
            top = oldTop;
            environment = oldEnvironment;
            frames.forEach(Runnable::run);
        };
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.COROUTINE;
    }

    @Override
    public void write(RecordOut out) {
        out.label("<status>").text(status == STATUS_INITIAL ? "unstarted" : STATUS_NAMES[status]);
        out.label("<function>").value(status == STATUS_INITIAL ? state.function : null);
        out.label("<environment>").value(environment);
        for (Frame frame = top; frame != null; frame = frame.parent) {
            if (frame instanceof LuaFrame || frame instanceof Recordable) {
                out.value(frame);
            }
        }
        out.details();
        out.whole(chargedFrames);
    }

    public static Coroutine read(LuaState owner, RecordIn in) {
        String status = in.text();
        if (status.equals(STATUS_NAMES[STATUS_RUNNING])) {
            return forMainThread(owner);
        }
        LuaValue function = in.value();
        // Only the main thread may lack a function, and one that has started has no use for its own.
        Coroutine coroutine = new Coroutine(owner, function == NIL ? owner.yielder : function);
        in.charge(SIZE);
        in.later(() -> coroutine.readFrames(status, in));
        return coroutine;
    }

    private void readFrames(String statusName, RecordIn in) {
        environment = in.value(LuaTable.class);
        if (!statusName.equals("unstarted")) {
            setStatus(statusName.equals(STATUS_NAMES[STATUS_SUSPENDED]) ? STATUS_SUSPENDED : STATUS_DEAD);
            top = base;
            for (Frame above = null; in.hasMore(); ) {
                Frame frame = in.value(Frame.class);
                in.check(frame.parent == null && (status == STATUS_DEAD || FrameRecords.canWait(frame)));
                frame.parent = base;
                if (above == null) {
                    top = frame;
                } else {
                    above.parent = frame;
                }
                above = frame;
            }
        }
        in.details();
        chargedFrames = in.whole(FREE_FRAMES, Integer.MAX_VALUE / Depth.FRAME);
    }

    /** The trampoline knows this frame, and ends the coroutine when it gets there. */
    public static final class Base extends Frame {
        Base() {
            super(0);
        }

        @Override
        public LuaValue resume(LuaValue result, int depth) {
            return result;
        }
    }

    private static final class Start extends Frame {
        private final Coroutine coroutine;

        Start(Coroutine coroutine) {
            super(0);
            this.coroutine = coroutine;
            parent = coroutine.base;
        }

        @Override
        public LuaValue resume(LuaValue arguments, int depth) {
            return Calls.call(coroutine.owner, coroutine.state.function, MultiValue.array(arguments), depth);
        }

        @Override
        public void trace(Marker marker) {
            marker.visit(coroutine.state.function);
        }
    }
}
