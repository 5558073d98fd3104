package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.Interpreter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** The registers of a Lua function that is being interpreted, or that compiled code has left. */
public final class LuaFrame extends Frame implements Rewindable {
    /** The {@link #pc} of a call that has not yet been charged its step. */
    public static final int UNSTARTED = -2;

    /** The {@link #pc} of a call that waits in its first step. */
    public static final int ENTERING = -1;

    /** Given in place of the next instruction once the interpreter has an outcome: see {@link #stop}. */
    public static final int STOPPED = -1;

    public final Closure closure;
    public final LuaValue[] registers;

    /** The instruction that runs or waits. */
    public int pc;

    /** The result that compiled code left for the instruction, or null if the instruction has yet to run. */
    public @Nullable LuaValue result;

    /** Whether compiled code has just declined the instruction, and so must not be entered there. */
    public boolean mustInterpret;

    /** Set by {@link #park}, for whatever entered the code to clear. */
    private boolean justParked;

    /** Whether numbers in the registers may be in {@link MutableNumber}s, which only compiled code can read. */
    private boolean holdsMutableNumbers;

    public LuaFrame(Closure closure, int pc, int depth) {
        this(closure, new LuaValue[closure.info.registers], pc, depth);
    }

    public LuaFrame(Closure closure, LuaValue[] registers, int pc, int depth) {
        super(depth);
        this.closure = closure;
        this.registers = registers;
        this.pc = pc;
    }

    public LuaState state() {
        return closure.info.state;
    }

    /** Leaves the dispatch loop a multi-value or an {@link Unwind} to return. */
    public int stop(LuaValue outcome) {
        result = outcome;
        return STOPPED;
    }

    public LuaValue takeOutcome() {
        LuaValue outcome = Objects.requireNonNull(result);
        result = null;
        return outcome;
    }

    /** Stores the result of the instruction that waits, and moves on. */
    public void complete(LuaValue multiValue) {
        InstructionSite site = closure.info.sites()[pc];
        pc = site.handler.complete(registers, site, pc, multiValue);
    }

    /** Stores a register as compiled code leaves. Inlined, its exits would be half of what HotSpot has to compile. */
    @NotInlined
    public LuaFrame keep(LuaValue value, int register) {
        registers[register] = value;
        return this;
    }

    @NotInlined
    public LuaFrame keep(double value, int register) {
        registers[register] = new Num(value);
        return this;
    }

    /**
     * Yields in this frame, whose registers have just been given to {@link #hold}; the code then returns what it
     * yields. So a coroutine's loop makes no frame, no box and no {@link Unwind}.
     */
    public void park(int at) {
        pc = at;
        justParked = true;
        holdsMutableNumbers = true;
    }

    public LuaFrame hold(double value, int register) {
        if (registers[register] instanceof MutableNumber held) {
            held.value = value;
        } else {
            registers[register] = new MutableNumber(value);
        }
        return this;
    }

    public LuaFrame hold(LuaValue value, int register) {
        if (value instanceof Num number) {
            return hold(number.value, register);
        }
        // The frame is likely to be old, and then a store is dearer than a test.
        if (registers[register] != value) {
            registers[register] = value;
        }
        return this;
    }

    /** Whether the code that has just returned yielded, rather than ended. It says so once. */
    boolean takeParked() {
        boolean parked = justParked;
        justParked = false;
        return parked;
    }

    /** Turns a yield in this frame into the usual kind. */
    public LuaValue unwindIfParked(LuaValue outcome) {
        return takeParked() ? Unwind.yielding(outcome).push(this) : outcome;
    }

    /** Stores the result of a call that waited. */
    public void receive(LuaValue value, int register) {
        if (holdsMutableNumbers) {
            hold(value, register);
        } else {
            registers[register] = value;
        }
    }

    /** Makes the registers fit for anything to read. */
    public LuaFrame boxed() {
        for (int register = 0; holdsMutableNumbers && register < registers.length; register++) {
            if (registers[register] instanceof MutableNumber held) {
                registers[register] = new Num(held.value);
            }
        }
        holdsMutableNumbers = false;
        return this;
    }

    /** Ends the compiled code of a whole call: the interpreter does the rest. */
    @NotInlined
    public LuaValue finishCall(int depth) {
        if (result instanceof Unwind unwind) {
            return unwind.push(this);
        }
        // The compiled code's Java frame stays beneath the interpreter's.
        return Interpreter.run(this, state().shadowStack.enterHidden(depth, Depth.levelsOfCompiled(registers.length)));
    }

    /** Ends compiled code that was entered part way: gives the frame itself, if the interpreter is to go on. */
    public LuaValue handBack() {
        return result instanceof Unwind unwind ? unwind.push(this) : this;
    }

    @Override
    public LuaValue resume(LuaValue multiValue, int depth) {
        return unwindIfParked(Interpreter.resume(this, multiValue, depth));
    }

    @Override
    public Activation activation() {
        return Activation.ofFrame(boxed());
    }

    int liveRegisters() {
        FunctionInfo info = closure.info;
        return pc < 0 ? info.arguments : info.prototype.code().get(pc).live;
    }

    @Override
    public void trace(Marker marker) {
        trace(marker, liveRegisters());
    }

    /** Compiled code does not save the function and arguments of a yield, so they count in neither tier. */
    void traceYielded(Marker marker) {
        InstructionSite site = closure.info.sites()[Math.max(0, pc)];
        trace(marker, pc >= 0 && site.op == Op.CALL ? site.a : liveRegisters());
    }

    private void trace(Marker marker, int live) {
        boxed();
        marker.count(Sizes.FRAME + (long) Sizes.REFERENCE * closure.info.registers);
        marker.visit(closure);
        for (int register = live - 1; register >= 0; register--) {
            marker.visit(registers[register]);
        }
    }

    @Override
    public Runnable checkpoint() {
        int oldPc = pc;
        LuaValue oldResult = result;
        boolean oldMustInterpret = mustInterpret;
        LuaValue[] oldRegisters = new LuaValue[registers.length];
        for (int register = 0; register < registers.length; register++) {
            oldRegisters[register] =
                    registers[register] instanceof MutableNumber held ? new Num(held.value) : registers[register];
        }
        return () -> {
            pc = oldPc;
            result = oldResult;
            mustInterpret = oldMustInterpret;
            holdsMutableNumbers = false;
            System.arraycopy(oldRegisters, 0, registers, 0, registers.length);
        };
    }
}
