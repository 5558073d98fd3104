package dev.mathsies.vm;

import dev.mathsies.value.Cell;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** One compilation: a routine from one entry point, with the ways back from it to the interpreter. */
public final class Unit {
    /** Why compiled code leaves. */
    public enum Reason {
        /** A guess was wrong, or the code had never run. The instruction is still to be done. */
        GUESS,
        /** The instruction gave an {@link Unwind}, or a result of a kind not guessed. */
        RESULT,
        /** The loop that the unit was made for has ended. */
        END,
        /** The routine is too long for one unit, and another should take over here. */
        SEAM
    }

    private static final class Exit {
        final int pc;
        final Reason reason;
        boolean missed;

        Exit(int pc, Reason reason) {
            this.pc = pc;
            this.reason = reason;
        }
    }

    public final Routine routine;
    public final int routineNumber;

    /** {@link LuaFrame#ENTERING} for the start of a call. */
    public final int pc;

    /** The {@link Kinds} seen in each register that is live on entry. */
    public final int[] kinds;

    /** False once guessing has failed too often: the code must then handle anything. */
    public final boolean guesses;

    /** Whether instructions that have never run are left to the interpreter. */
    public final boolean skipsUnreached;

    /** What the compiler made; null if it failed, and {@link #problem} says why. */
    public @Nullable Code code;

    public byte @Nullable [] classFile;
    public String problem = "";

    /** A copy of the routine's feedback, which holds still while the interpreter goes on. */
    public final Site[] sites;

    public boolean callsItself;

    /** Whether it has been replaced, so that its recursion should look for the new code. */
    public boolean dropped;

    final EntryPoint entry;
    volatile boolean finished;
    int misses;

    private final List<Exit> exits = new ArrayList<>();

    Unit(EntryPoint entry, boolean guesses, boolean skipsUnreached) {
        this.entry = entry;
        this.routine = entry.routine;
        this.routineNumber = routine.number;
        this.pc = entry.pc;
        this.kinds = entry.kinds.clone();
        this.sites = routine.sites().clone();
        for (int at = 0; at < sites.length; at++) {
            sites[at] = new Site(sites[at]);
        }
        this.guesses = guesses;
        this.skipsUnreached = guesses && skipsUnreached;
    }

    /** Gives the number by which compiled code names the exit. */
    public int addExit(int at, Reason reason) {
        exits.add(new Exit(at, reason));
        return exits.size() - 1;
    }

    public void clearExits() {
        exits.clear();
    }

    /** Called by compiled code as it leaves: gives the frame for it to fill. */
    public LuaFrame exit(@Nullable LuaValue result, int number, Closure closure, int depth) {
        Exit exit = exits.get(number);
        LuaFrame frame = new LuaFrame(closure, exit.pc, depth);
        frame.result = result == null ? null : Cell.unwrap(result);
        if (!(result instanceof Unwind)) {
            noteExit(exit, frame);
        }
        return frame;
    }

    private void noteExit(Exit exit, LuaFrame frame) {
        if (exit.reason == Reason.SEAM) {
            routine.state.tiers.noteSeam(routine.entryAt(exit.pc));
        } else if (exit.reason != Reason.END) {
            exit.missed = true;
            frame.mustInterpret = exit.reason == Reason.GUESS;
            routine.state.tiers.noteMiss(this, routine.prototype.code().get(exit.pc).line);
        }
    }

    /** Tells the next compilation where this one guessed wrongly. */
    void blameSites() {
        BitSet blamed = new BitSet();
        for (Exit exit : exits) {
            if (exit.missed && !blamed.get(exit.pc)) {
                blamed.set(exit.pc);
                routine.sites()[exit.pc].failures++;
            }
        }
    }
}
