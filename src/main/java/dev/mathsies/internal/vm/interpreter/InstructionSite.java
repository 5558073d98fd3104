package dev.mathsies.internal.vm.interpreter;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.NumberField;
import dev.mathsies.internal.vm.ops.Indexing;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import dev.mathsies.internal.vm.tiering.EntryPoint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * An {@link Instruction} in one state, with what the interpreter has seen there. Feedback only ever widens, so
 * recompiling ends. The compiler works from a copy.
 */
@NotInlined
public final class InstructionSite {
    /** Bits of {@link #flags}. Both operands were numbers. */
    public static final int NUMERIC = 1;

    /** An index was that of a packed number. */
    public static final int PACKED = 1 << 1;

    /** An index was that of an item that is not packed. */
    public static final int REFERENCE = 1 << 2;

    /** Something happened that no other feedback describes. */
    public static final int IRREGULAR = 1 << 3;

    /** A generic {@code for} went through a table with {@code ipairs}. */
    public static final int IPAIRS = 1 << 4;

    /** A generic {@code for} went through a table with {@code next}. */
    public static final int PAIRS = 1 << 5;

    /** A call went to a Lua function. */
    public static final int CALLED_CLOSURE = 1 << 6;

    /** Reading a field called a function, in a way that {@link #CALLED_HANDLER} does not describe. */
    public static final int HANDLED = 1 << 7;

    /** An index was that of a packed boolean or NaN. */
    public static final int PACKED_OTHER = 1 << 8;

    /** An operator, a key or a call went to a metamethod that {@link #handlers} finds. */
    public static final int CALLED_HANDLER = 1 << 9;

    /** A computed key was looked up by {@link Indexing#slotContent}. */
    public static final int SLOT = 1 << 10;

    /** An index was 0, and needed no search. */
    public static final int ZERO = 1 << 11;

    /** An index had no value, or lost it, and needed no search. */
    public static final int HOLE = 1 << 12;

    private static final int MOST_CALLEES = 2;
    private static final int[] NO_TYPES = {};

    public final Op op;
    public final int a;
    public final int b;
    public final int c;
    public final int d;
    public final LuaValue kb;
    public final LuaValue kc;
    public final boolean open;
    public final int live;

    public int flags;

    /** {@link TypeSet} of the first and second operand; for an operator, only when they were not both numbers. */
    public int left;

    public int right;

    /** {@link TypeSet} of the result, and of the second one of a call or an iterator. */
    public int result;

    public int secondResult;

    /** The one Java function, or module, that a call has gone to, and the {@link TypeSet} of its arguments. */
    public @Nullable LuaValue callee;

    public int[] argumentTypes = NO_TYPES;

    /** The {@code __call} of the callee, if that is a module. */
    public @Nullable LuaValue constructor;

    /** The functions of the Lua functions called from here, or null if they are many. */
    public @Nullable List<FunctionInfo> callees = List.of();

    /** Those of them that are to be compiled in line; only in the compiler's copy. */
    public List<CompilationUnit> inlined = List.of();

    /** Whether all the {@link #callees} had code, or were about to; only in the compiler's copy. */
    public boolean callsCompiledCode;

    public @Nullable MetamethodCache handlers;

    /** How often the interpreter has run it, as estimated from the samples. */
    public long count;

    /** Whether a debugger's superinstruction stands here, which no other may run past. */
    public boolean isBreakpoint;

    /** How many superinstructions that start here have been replaced for missing too often. */
    int generation;

    /** Where a field has been found, the latest first. */
    public @Nullable FieldCacheEntry paths;

    /** The first field of cdata that has been found here. */
    public @Nullable NumberField numberField;

    /** How many times compiled code has been dropped after failing a guard here. */
    public int failures;

    /** The shape and slot of the latest field, or the shape of a record. */
    public @Nullable Shape shape;

    int slot;

    public final OpHandler handler;

    public @Nullable EntryPoint entry;

    public InstructionSite(FunctionInfo info, Instruction instruction) {
        op = instruction.op;
        handler = OpHandler.of(op);
        a = instruction.a;
        b = instruction.b;
        c = instruction.c;
        d = instruction.d;
        kb = info.state.strings.internConstant(info.prototype, instruction.kb);
        kc = info.state.strings.internConstant(info.prototype, instruction.kc);
        open = instruction.open;
        live = instruction.live;
        if (op == Op.NEW_RECORD) {
            Shape record = info.state.shapes.root;
            for (int i = 0; i < b && record != null; i++) {
                record = record.foreseeWith((LuaString) info.state.strings.intern(instruction.keys[i]));
            }
            shape = record;
        }
    }

    public InstructionSite(InstructionSite original) {
        op = original.op;
        handler = original.handler;
        a = original.a;
        b = original.b;
        c = original.c;
        d = original.d;
        kb = original.kb;
        kc = original.kc;
        open = original.open;
        live = original.live;
        flags = original.flags;
        left = original.left;
        right = original.right;
        result = original.result;
        secondResult = original.secondResult;
        callee = original.callee;
        argumentTypes = original.argumentTypes.clone();
        constructor = original.constructor;
        callees = original.callees;
        callsCompiledCode = callees != null;
        for (int i = 0; callees != null && i < callees.size(); i++) {
            EntryPoint start = callees.get(i).start;
            callsCompiledCode &= start.installed != null || start.requested != null;
        }
        handlers = original.handlers == null ? null : original.handlers.copy();
        count = original.count;
        paths = original.paths;
        numberField = original.numberField;
        failures = original.failures;
        shape = original.shape;
    }

    LuaValue operandB(LuaValue[] registers) {
        return b < 0 ? kb : registers[b];
    }

    LuaValue operandC(LuaValue[] registers) {
        return c < 0 ? kc : registers[c];
    }

    void observeCallee(Closure closure, int flag) {
        flags |= flag;

        closure.info.observe(closure);
        if (closure.info.prototype.page() != null) {
            // Remembering a page would keep its code alive.
            callees = null;
        }
        if (callees != null && !callees.contains(closure.info)) {
            List<FunctionInfo> wider = new ArrayList<>(callees);
            wider.add(closure.info);
            callees = wider.size() > MOST_CALLEES ? null : wider;
        }
    }

    /** Notes which Lua function a metamethod is, or else that it is not that simple. */
    void observeHandler(LuaState state, LuaString event, LuaValue first, LuaValue second) {
        observeHandler(state, event, first, second, IRREGULAR);
    }

    private void observeHandler(LuaState state, LuaString event, LuaValue first, LuaValue second, int otherwise) {
        if (handlers == null && (first instanceof Table || first instanceof Cdata)) {
            handlers = new MetamethodCache(state, event);
        }
        Closure metamethod = handlers == null ? null : handlers.handler(first, second);
        if (metamethod == null) {
            flags |= otherwise;
        } else {
            observeCallee(metamethod, CALLED_HANDLER);
        }
    }

    /** Notes a key that a table's own {@code __index} or {@code __newindex} function gets, or else a flag. */
    void observeMissingKey(LuaState state, LuaString event, LuaValue object, LuaValue key, int otherwise) {
        boolean mayBeHandled = object instanceof Table table && table.metatable != null;
        if (mayBeHandled && op != Op.GET_GLOBAL && op != Op.SET_GLOBAL && !has(otherwise)) {
            observeHandler(state, event, object, key, otherwise);
        } else {
            flags |= otherwise;
        }
    }

    /** Lets go of every function and private shape that it has met. */
    public void forget() {
        if (callee != null || handlers != null || has(CALLED_CLOSURE)) {
            flags |= IRREGULAR;
        }
        callee = null;
        callees = null;
        paths = null;
        if (handlers != null) {
            handlers.shape = null;
        }
        if (shape != null && !shape.shared) {
            shape = null;
        }
    }

    void observe(LuaValue first, LuaValue second) {
        left |= TypeSet.of(first);
        right |= TypeSet.of(second);
    }

    /** Whether it has run. One that fails at once may leave no feedback. */
    public boolean hasFeedback() {
        return (flags | left | result) != 0 || callee != null;
    }

    /** Whether any of some flags is set. */
    public boolean has(int flag) {
        return (flags & flag) != 0;
    }
}
