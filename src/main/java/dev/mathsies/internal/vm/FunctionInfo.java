package dev.mathsies.internal.vm;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Page;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.vm.fused.Superinstruction;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.ShadowStack;
import dev.mathsies.internal.vm.tiering.Code;
import dev.mathsies.internal.vm.tiering.EntryPoint;
import dev.mathsies.internal.vm.tiering.TopLevel;
import org.jspecify.annotations.Nullable;

/** A {@link Prototype} as one state runs it: with what the interpreter has seen, and any compiled code. */
public final class FunctionInfo {
    private static final Superinstruction[] NOT_FUSED = {};

    public final LuaState state;
    public final Prototype prototype;
    public final int parameters;

    /** The registers that a call fills: the parameters, and the multi-value of other arguments if it takes one. */
    public final int arguments;

    /** What a call is charged. */
    public final int steps;

    public Code code = Code.INTERPRETED;

    /** Set by {@code jit.off(f)}. */
    public boolean neverCompile;

    /** Whether any of its sites {@linkplain InstructionSite#isBreakpoint is a breakpoint}, so that it is neither compiled nor inlined. */
    public boolean hasBreakpoints;

    public final int registers;
    public final EntryPoint start;

    /** The superinstruction that starts at each instruction, if there is one yet. Made with the {@link #sites}. */
    public @Nullable Superinstruction[] fused = NOT_FUSED;

    /** What stands for it in the {@link ShadowStack}, once it has been compiled. */
    public int number;

    public int mark;

    /** Each is null until a closure is made of it. */
    public final FunctionInfo[] children;

    /** Null for a main chunk. While any of a chunk's functions lives, this keeps the chunk for {@code load} to find. */
    public final @Nullable FunctionInfo parent;

    public final int indexInParent;

    /** Not null while this is a function of a main chunk, of which no more than one closure has been seen. */
    public @Nullable TopLevel topLevel;

    public @Nullable Closure onlyClosure;

    private final @Nullable TopLevel forChildren;
    private InstructionSite @Nullable [] sites;

    FunctionInfo(LuaState state, Prototype prototype) {
        this(state, prototype, null, 0);
    }

    private FunctionInfo(LuaState state, Prototype prototype, @Nullable FunctionInfo parent, int indexInParent) {
        this.parent = parent;
        this.topLevel = parent == null ? null : parent.forChildren;
        this.indexInParent = indexInParent;
        forChildren = prototype.firstLine() == 0 ? new TopLevel(prototype) : null;
        this.state = state;
        this.prototype = prototype;
        parameters = prototype.parameters();
        arguments = parameters + (prototype.vararg() ? 1 : 0);
        registers = Math.max(arguments, prototype.registers());
        steps = Meter.stepsFor(prototype.code().size());
        children = new FunctionInfo[prototype.children().size()];
        start = new EntryPoint(this, LuaFrame.ENTERING, arguments, null);
    }

    /** Whether a call now would go into compiled code, and past its first step without a poll. */
    public boolean startsCompiledIn(LuaState candidate) {
        return state == candidate && code != Code.INTERPRETED && state.meter.affords(steps);
    }

    public FunctionInfo child(int index) {
        return children[index] != null ? children[index] : makeChild(index);
    }

    @NotInlined
    private FunctionInfo makeChild(int index) {
        Page page = prototype.children().get(index).page();
        if (page != null) {
            // A page's code serves one call, and nothing may keep it afterwards.
            state.meter.noteWork(page.work());
            FunctionInfo once = new FunctionInfo(state, page.generate(), null, index);
            once.neverCompile = true;
            return once;
        }
        children[index] = new FunctionInfo(state, prototype.children().get(index), this, index);
        return children[index];
    }

    /** Notes a closure that is about to run. */
    public void observe(Closure closure) {
        if (topLevel != null && onlyClosure == null) {
            onlyClosure = closure;
        } else if (topLevel != null && onlyClosure != closure) {
            forgetClosure();
        }
    }

    public void forgetClosure() {
        topLevel = null;
        onlyClosure = null;
    }

    /** Made at the first call, as most functions of a library never get one. */
    public InstructionSite[] sites() {
        return sites != null ? sites : makeSites();
    }

    @NotInlined
    private InstructionSite[] makeSites() {
        InstructionSite[] made = new InstructionSite[prototype.code().size()];
        EntryPoint loop = start;
        for (int pc = 0; pc < made.length; pc++) {
            made[pc] = new InstructionSite(this, prototype.code().get(pc));
            if (made[pc].op == Op.LOOP) {
                loop = new EntryPoint(this, pc, made[pc].live, loop.enclosing(made, pc));
                made[pc].entry = loop;
                state.tiering.noteLoop();
            }
        }
        fused = new Superinstruction[made.length];
        sites = made;
        if (state.debug.debugger != null) {
            state.debug.debugger.onFirstCall(this);
        }
        return made;
    }

    /** None if it has never run. */
    public InstructionSite[] existingSites() {
        return sites == null ? new InstructionSite[0] : sites;
    }

    public EntryPoint entryAt(int pc) {
        InstructionSite site = sites()[pc];
        if (site.entry == null) {
            site.entry = new EntryPoint(this, pc, site.live, null);
        }
        return site.entry;
    }
}
