package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.RuntimeSupport;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.WriteBarrier;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.ops.Metamethods;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.ShadowStack;
import dev.mathsies.internal.vm.stack.Unwind;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/** One pass over a region: the instruction at hand, and the guards and results that all instructions use. */
public final class Context {
    /** A site that has spoilt this many compilations gets code that handles anything. */
    private static final int MOST_FAILURES = 3;

    /** The levels of {@link Depth} for the engine's own Java frames between a caller and a callee. */
    private static final int HELPER_LEVELS = 3;

    static final int SMALL = 1 << 29;
    public static final String MARK = "mark";
    public static final String MARK_TYPE = "(IJI)I";

    final CompilationUnit unit;
    final LuaState state;
    final Region region;
    final Assembler asm;
    final Registers registers;
    final SideExits exits;
    final ControlFlow flow;

    /** The function that this one is inlined in, whose instruction at hand is the call. */
    final @Nullable Context caller;

    final int closureLocal;

    /** The head of the latest counted loop, whose index is within {@link #SMALL} of 0. */
    int countedHead = -1;

    /** Not null within a loop whose iterations are paid for in advance. */
    @Nullable
    FuelBatch fuelBatch;

    int pc;
    InstructionSite site;

    Context(CompilationUnit unit, Region region, Assembler asm, @Nullable Context caller, int firstLocal) {
        this.caller = caller;
        closureLocal = caller == null ? Registers.CLOSURE_LOCAL : firstLocal - 1;
        this.unit = unit;
        this.state = unit.info.state;
        this.region = region;
        this.asm = asm;
        registers = new Registers(asm, unit.info.registers, firstLocal);
        exits = new SideExits(this);
        flow = new ControlFlow(this);
        pc = unit.pc;
        site = unit.sites[Math.max(0, pc)];
    }

    void moveTo(int next) {
        pc = next;
        site = unit.sites[next];
        registers.setConstant(registers.constantB, site.kb);
        registers.setConstant(registers.constantC, site.kc);
    }

    /** The register of the operand {@code B}. */
    int b() {
        return site.b < 0 ? registers.constantB : site.b;
    }

    int c() {
        return site.c < 0 ? registers.constantC : site.c;
    }

    /** Whether a register is a constant or a counted loop's variable so small that a sum of two cannot overflow. */
    boolean isSmall(int register) {
        if (registers.at(register).constant instanceof Num constant) {
            return Math.abs(constant.value) <= SMALL;
        }
        return isCounter(register);
    }

    /** Whether a register is the variable of the counted loop at hand, which the loop's body never assigns. */
    boolean isCounter(int register) {
        int end = countedHead < 0 ? 0 : unit.sites[countedHead].d;
        if (pc >= end || register != unit.sites[countedHead - 1].a + 3) {
            return false;
        }
        for (int at = countedHead; at < end; at++) {
            InstructionSite other = unit.sites[at];
            if (other.a == register && other.op != Op.FOR_NEXT && other.op != Op.LOOP) {
                return false;
            }
        }
        return true;
    }

    /** Whether the instruction is in a loop, of this function or of one that it is inlined in. */
    boolean isInLoop() {
        for (int at = region.start; at <= pc; at++) {
            if (unit.sites[at].op == Op.LOOP && unit.sites[at].d > pc) {
                return true;
            }
        }
        return caller != null && caller.isInLoop();
    }

    boolean speculates() {
        return unit.speculates && site.failures < MOST_FAILURES;
    }

    /** Whether feedback may be relied on, and lies within some {@link TypeSet}. */
    boolean expects(int feedback, int types) {
        return speculates() && TypeSet.only(feedback, types);
    }

    /** Whether a site's flags may be relied on, and are exactly these. */
    boolean sawOnly(int flags) {
        return speculates() && site.flags == flags;
    }

    /** The {@link TypeSet} to write code for: what a register can hold, narrowed by feedback that agrees with that. */
    int likely(int register, int feedback) {
        int possible = registers.at(register).types();
        int agreed = possible & feedback;
        return speculates() && agreed != 0 ? agreed : possible;
    }

    /** Leaves an instruction that has never run to the interpreter; true if it did. */
    boolean skipIfUnreached(int feedback) {
        if (feedback == 0 && unit.skipsUnreached && speculates()) {
            flow.leave(exits.to(pc, CompilationUnit.Reason.UNREACHED, SideExits.Stack.EMPTY));
        }
        return !flow.reachable;
    }

    /** Goes back to the interpreter, which does the instruction instead. */
    Label deoptimize() {
        return exits.to(pc, CompilationUnit.Reason.GUARD, SideExits.Stack.EMPTY);
    }

    /** The same, with a reference on the stack. */
    Label popAndDeoptimize() {
        return exits.to(pc, CompilationUnit.Reason.GUARD, SideExits.Stack.DISCARDED);
    }

    /** Goes back to the interpreter, which stores the result on the stack or unwinds. */
    Label withResult() {
        return exits.to(pc, CompilationUnit.Reason.RESULT, SideExits.Stack.RESULT);
    }

    /** Makes sure that a register can be pushed as a representation, which must be {@link #likely}. */
    void guard(int register, Representation representation) {
        Representation held = registers.representation(register);
        if (!representation.isKnown() || held == representation || registers.at(register).constant != null) {
            return;
        }
        if (!held.isKnown()) {
            Representation checked = representation.isNumber() ? Representation.BOXED : representation;
            registers.push(register);
            asm.isInstance(checked.type);
            asm.jump(IFEQ, deoptimize());
            registers.convert(register, checked);
        }
        if (representation == Representation.INT) {
            registers.push(register, Representation.DOUBLE);
            asm.call(TypeSet.class, "isInt", double.class);
            asm.jump(IFEQ, deoptimize());
        }
    }

    /** Makes sure that a register holds one very object, and then treats it as a constant. */
    void guardSame(int register, LuaValue object) {
        if (registers.at(register).constant != object) {
            registers.push(register);
            asm.constant(object, LuaValue.class);
            asm.jump(IF_ACMPNE, deoptimize());
            registers.setConstant(register, object);
        }
    }

    /**
     * Makes sure that a register which is known to hold a table has no handler for an event. The quick test can fail
     * for a metatable with many keys, so code that has failed here looks the handler up.
     */
    void guardLacksHandler(int register, LuaString event) {
        registers.push(register, Representation.TABLE);
        asm.pushLong(Shape.filterBits(event));
        if (site.failures == 0) {
            asm.call(Table.class, "lacksHandler", long.class);
        } else {
            asm.constant(event);
            asm.call(Metamethods.class, "lacks", Table.class, long.class, LuaString.class);
        }
        asm.jump(IFEQ, deoptimize());
    }

    /** Jumps, leaving the top of the stack where it is, unless that is of a class. */
    void unlessInstance(Class<?> type, Label otherwise) {
        asm.op(DUP);
        asm.isInstance(type);
        asm.jump(IFEQ, otherwise);
    }

    /** The representation that feedback leads the code to expect of a single value. */
    Representation speculatedRepresentation(int feedback) {
        Representation representation =
                speculates() ? Representation.admitting(feedback & ~TypeSet.MULTI) : Representation.ANY;
        return representation.isKnown() ? representation : Representation.ANY;
    }

    /** Checks what a plain load left on the stack, where null means that it did not work; gives its representation. */
    Representation checkLoaded(int feedback) {
        Representation representation = speculatedRepresentation(feedback);
        if (representation.isKnown()) {
            unlessInstance(representation.type, popAndDeoptimize());
            asm.cast(representation.type);
        } else {
            asm.op(DUP);
            asm.jump(IFNULL, popAndDeoptimize());
        }
        return representation;
    }

    /** Checks the single value or {@link Unwind} that an operation left on the stack; gives its representation. */
    Representation checkResult(int feedback) {
        Representation representation = speculatedRepresentation(feedback);
        if (representation.isKnown()) {
            unlessInstance(representation.type, withResult());
            asm.cast(representation.type);
        } else {
            checkNotUnwinding();
        }
        return representation;
    }

    void checkNotUnwinding() {
        asm.op(DUP);
        asm.call(RuntimeSupport.class, "isUnwind", LuaValue.class);
        asm.jump(IFNE, withResult());
    }

    /** Whether the code needs write barriers, which it does once the state has had a snapshot. */
    boolean logsWrites() {
        return state.journal.hasRecorded();
    }

    /** Whether it needs them where a number overwrites a number too. Counting a mod's memory does not. */
    boolean logsNumbers() {
        return state.logsNumbers;
    }

    /** Calls one of {@link WriteBarrier}'s methods, on the table and the int on the stack. */
    void callBarrier(String method) {
        asm.call(WriteBarrier.class, method, int.class);
    }

    /** Leaves unless a table may take a shared shape. The stack is empty, or holds that table. */
    void claim(Shape shape, boolean holdsTable) {
        if (logsWrites() || !shape.isAdmitted()) {
            asm.constant(shape);
            asm.call(Shape.class, "claim");
            asm.jump(IFEQ, holdsTable ? popAndDeoptimize() : deoptimize());
        }
    }

    void pushState() {
        asm.constant(state);
    }

    void pushClosure() {
        if (unit.constantClosure != null) {
            asm.constant(unit.constantClosure.closure);
        } else {
            asm.load(Closure.class, closureLocal);
        }
    }

    /** Leaves this instruction's mark on the {@link ShadowStack}, and pushes the depth for whatever it calls. */
    void pushCalleeDepth() {
        pushCalleeDepth(pc);
    }

    void pushCalleeDepth(int at) {
        pushDepthAfter(markAt(at));
    }

    long markAt(int at) {
        return ShadowStack.mark(unit.functionNumber, at + 1, stride() + HELPER_LEVELS);
    }

    /** The same for a callee that, in a tail call, takes this function's place. */
    void pushReplacingDepth() {
        pushReplacingDepth(stride() + HELPER_LEVELS);
    }

    /** {@link #pushReplacingDepth()} for a call that goes straight to a Lua function's code. */
    void pushDirectDepth() {
        pushReplacingDepth(stride());
    }

    private void pushReplacingDepth(int levels) {
        pushDepthAfter(
                site.op == Op.TAIL_CALL
                        ? ShadowStack.hidden(levels)
                        : ShadowStack.mark(unit.functionNumber, pc + 1, levels));
    }

    private void pushDepthAfter(long mark) {
        pushOwnDepth();
        asm.pushLong(mark);
        asm.push(ShadowStack.rise(mark));
        asm.callOwn(MARK, MARK_TYPE);
    }

    /** An inlined function's caller leaves its mark only now, when something might look. */
    void pushOwnDepth() {
        if (caller == null) {
            asm.load(int.class, Registers.DEPTH_LOCAL);
        } else {
            caller.pushDirectDepth();
        }
    }

    /** The levels of {@link Depth} that the method's Java frame counts for. */
    private int stride() {
        if (caller != null) {
            return 1;
        }
        // Code that is entered part way stands on the interpreter's Java frames.
        return Depth.levelsOfCompiled(unit.info.registers + unit.inlinedRegisters)
                + (unit.pc < 0 ? 0 : Depth.INTERPRETER_LEVELS);
    }
}
