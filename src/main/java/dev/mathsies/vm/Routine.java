package dev.mathsies.vm;

import dev.mathsies.code.Op;
import dev.mathsies.code.Prototype;
import dev.mathsies.value.NotInlined;
import org.jspecify.annotations.Nullable;

/** A {@link Prototype} as one state runs it: with what the interpreter has seen, and any compiled code. */
public final class Routine {
    public final LuaState state;
    public final Prototype prototype;
    public final int parameters;

    /** The registers that a call fills: the parameters, and the pack of other arguments if it takes one. */
    public final int arguments;

    /** What a call is charged. */
    public final int steps;

    public Code code = Code.INTERPRETED;

    /** Set by {@code jit.off(f)}. */
    public boolean neverCompile;

    public final int registers;
    /** An {@link EntryPoint}, under a type that keeps HotSpot from inlining it. */
    final Action start;

    /** What stands for it in the {@link Trail}, once it has been compiled. */
    int number;

    int mark;

    /** Each is null until a closure is made of it. */
    final Routine[] children;

    final int indexInParent;

    /** Not null while this is a function of a main chunk, of which no more than one closure has been seen. */
    @Nullable
    TopLevel topLevel;

    @Nullable
    Closure soleClosure;

    private final @Nullable TopLevel forChildren;
    private Site @Nullable [] sites;

    Routine(LuaState state, Prototype prototype) {
        this(state, prototype, null, 0);
    }

    private Routine(LuaState state, Prototype prototype, @Nullable TopLevel topLevel, int indexInParent) {
        this.topLevel = topLevel;
        this.indexInParent = indexInParent;
        forChildren = prototype.firstLine() == 0 ? new TopLevel(prototype) : null;
        this.state = state;
        this.prototype = prototype;
        parameters = prototype.parameters();
        arguments = parameters + (prototype.vararg() ? 1 : 0);
        registers = Math.max(arguments, prototype.registers());
        steps = Meter.stepsFor(prototype.code().size());
        children = new Routine[prototype.children().size()];
        start = new EntryPoint(this, LuaFrame.ENTERING, arguments);
    }

    /** Whether a call now would go into compiled code, and past its first step without a poll. */
    public boolean startsCompiledIn(LuaState candidate) {
        return state == candidate && code != Code.INTERPRETED && state.meter.affords(steps);
    }

    public Routine child(int index) {
        return children[index] != null ? children[index] : makeChild(index);
    }

    @NotInlined
    private Routine makeChild(int index) {
        children[index] = new Routine(state, prototype.children().get(index), forChildren, index);
        return children[index];
    }

    /** Notes a closure that is about to run. */
    void observe(Closure closure) {
        if (topLevel != null && soleClosure == null) {
            soleClosure = closure;
        } else if (topLevel != null && soleClosure != closure) {
            forgetClosure();
        }
    }

    void forgetClosure() {
        topLevel = null;
        soleClosure = null;
    }

    /** Made at the first call, as most functions of a library never get one. */
    public Site[] sites() {
        return sites != null ? sites : makeSites();
    }

    private Site[] makeSites() {
        Site[] made = new Site[prototype.code().size()];
        for (int pc = 0; pc < made.length; pc++) {
            made[pc] = new Site(this, prototype.code().get(pc));
            if (made[pc].op == Op.LOOP) {
                made[pc].entry = new EntryPoint(this, pc, made[pc].live);
                state.tiers.noteLoop();
            }
        }
        sites = made;
        return made;
    }

    /** None if it has never run. */
    Site[] existingSites() {
        return sites == null ? new Site[0] : sites;
    }

    EntryPoint entryAt(int pc) {
        Site site = sites()[pc];
        if (site.entry == null) {
            site.entry = new EntryPoint(this, pc, site.live);
        }
        return (EntryPoint) site.entry;
    }
}
