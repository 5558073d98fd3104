package dev.mathsies.internal.vm;

import dev.mathsies.internal.ThreadGuard;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.userdata.MathFunction;
import dev.mathsies.internal.userdata.MathModules;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.journal.Revision;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.table.ShapeTree;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.debug.DebugState;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.gc.Collector;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.interpreter.Interpreter;
import dev.mathsies.internal.vm.ops.Calls;
import dev.mathsies.internal.vm.ops.Concat;
import dev.mathsies.internal.vm.ops.Constructors;
import dev.mathsies.internal.vm.ops.Indexing;
import dev.mathsies.internal.vm.ops.Iterators;
import dev.mathsies.internal.vm.ops.Metatables;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.Coroutine;
import dev.mathsies.internal.vm.stack.DeferredCall;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.Execution;
import dev.mathsies.internal.vm.stack.JavaFrame;
import dev.mathsies.internal.vm.stack.ShadowStack;
import dev.mathsies.internal.vm.stack.Unwind;
import dev.mathsies.internal.vm.stack.Yielder;
import dev.mathsies.internal.vm.tiering.TieringPolicy;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * One Lua universe: the parts that it is made of, and the ways for Java to run code in it. It shares nothing mutable
 * with any other, and only one thread may use it at a time.
 *
 * <p>Its methods that run Lua code take {@link MultiValue#canonical} values, and throw a {@link ScriptError} for a Lua
 * error. A coroutine cannot yield across them. They do not look at the {@link #guard}: whatever lets the host in claims
 * that first.
 */
public final class LuaState {

    public final Meter meter = new Meter(this);
    public final ThreadGuard guard = new ThreadGuard();
    public final Journal journal = new Journal();
    public final ShapeTree shapes = new ShapeTree(meter, guard, journal);
    public final ShadowStack shadowStack;
    public final TieringPolicy tiering = new TieringPolicy(this);
    public final Execution execution = new Execution(this);
    public final Metatables metatables = new Metatables(this);
    public final DebugState debug = new DebugState(this);
    public final StringPool strings = new StringPool(this);
    public final Addresses addresses = new Addresses(journal);
    public final StandardStreams streams = new StandardStreams();
    public final Attachments attachments = new Attachments(journal);
    public final Concat concat = new Concat(this);

    /** What compiled code returns in place of a single number, so that it need not allocate a box. */
    public final MutableNumber returnedNumber = new MutableNumber(0);

    /** The table that {@code _G} starts as. */
    public final Table globals = new Table(shapes);

    /** What {@code debug.getregistry} gives. It holds Lua values only: Java objects are {@link #attachments}. */
    public final Table registry = new Table(shapes);

    /** {@code package.loaded}. */
    public final Table loaded = new Table(shapes);

    public final Builtin next = new Iterators(this, Iterators.NEXT);
    public final Builtin pairs = new Iterators(this, Iterators.PAIRS);
    public final Builtin ipairs = new Iterators(this, Iterators.IPAIRS);
    public final Builtin nextItem = new Iterators(this, Iterators.NEXT_ITEM);
    public final Builtin yielder = new Yielder(this);

    public final Services services;

    /** Whether its language and libraries are those of Lua 5.2, and not LuaJIT's. */
    public final boolean lua52;

    /** Null unless the state is a mod's. */
    public @Nullable Gate gate;

    /** Whether compiled code logs a number that overwrites a number, which only a restore needs. */
    public boolean logsNumbers;

    private LuaTable mainEnvironment = globals;
    private @Nullable Collector collector;
    private @Nullable CdataSupport cdata;
    private @Nullable MathModules mathModules;

    /** Any thread that runs it must have stack for so many levels of {@link Depth}. */
    public LuaState(Services services, int levels, boolean lua52) {
        this.lua52 = lua52;
        shadowStack = new ShadowStack(levels);
        this.services = services;
        registry.storeField("_LOADED", loaded);
    }

    public Table newTable() {
        return Constructors.empty(this);
    }

    /** A table for a library, with room for so many names. */
    public Table newModule(int names) {
        Table module = new Table(shapes);
        module.reserveKeys(names);
        return module;
    }

    /**
     * The function of a main chunk, or of an inner one with fresh upvalues that are nil. In Lua 5.2, a lone upvalue
     * gets the environment.
     */
    public Closure newClosure(Prototype prototype, LuaTable environment) {
        return newClosure(new FunctionInfo(this, prototype), environment);
    }

    public Closure newClosure(FunctionInfo function, LuaTable environment) {
        Prototype prototype = function.prototype;
        Upvalue[] upvalues = new Upvalue[prototype.captures().size()];
        for (int i = 0; i < upvalues.length; i++) {
            upvalues[i] = new Upvalue(LuaValue.NIL).madeIn(journal);
        }
        boolean hasUpvalueForIt = function.prototype.chunk().lua52;
        if (hasUpvalueForIt && upvalues.length == 1) {
            upvalues[0].set(environment);
        }
        return new Closure(function, upvalues, hasUpvalueForIt ? globals : environment);
    }

    public Collector collector() {
        if (collector == null) {
            collector = new Collector(this);
        }
        return collector;
    }

    /** If not, nothing has a finaliser. */
    public boolean hasCollector() {
        return collector != null;
    }

    public CdataSupport cdata() {
        if (cdata == null) {
            cdata = services.newCdataSupport(this);
        }
        return cdata;
    }

    public boolean hasUsedCdata() {
        return cdata != null;
    }

    public MathModules mathModules() {
        if (mathModules == null) {
            mathModules = RuntimeDialect.modulesFor(this);
        }
        return mathModules;
    }

    /** The call that a host makes through LuaJ's API. It goes through the {@link #gate}, if there is one. */
    public LuaValue callFromHost(LuaValue function, LuaValue... args) {
        return gate == null ? call(function, args) : gate.call(function, args);
    }

    /** Calls a value, and gives its multi-value. */
    public LuaValue call(LuaValue function, LuaValue... args) {
        int outer = execution.enter();
        try {
            int inner = shadowStack.enterJava(outer);
            if (!(function instanceof Closure) && !shadowStack.hasRoom(inner)) {
                // A Lua function does this by itself, but Java functions can call one another with none in between.
                return settle(defer(function, args, inner), inner);
            }
            // Compiled code that has once left at its first step makes its callers allocate their vectors ever after.
            boolean interprets = function instanceof Closure closure
                    && closure.info.state == this
                    && !meter.affords(closure.info.steps);
            return settle(
                    interprets
                            ? Interpreter.callOnce((Closure) function, args, inner)
                            : Calls.call(this, function, args, inner),
                    inner);
        } finally {
            execution.leave(outer);
        }
    }

    /** {@link #call(LuaValue, LuaValue...)} without the array. */
    public LuaValue call(LuaValue function, LuaValue a, LuaValue b) {
        int outer = execution.enter();
        try {
            int inner = shadowStack.enterJava(outer);
            return settle(Calls.call(this, function, a, b, inner), inner);
        } finally {
            execution.leave(outer);
        }
    }

    /**
     * The same for a function that {@link FunctionInfo#startsCompiledIn starts compiled in} this state. HotSpot
     * profiles this path apart from the interpreter's, and so can leave out the allocation of the arguments. A host's
     * call with a vector and a number takes about 21 ns this way, and 26 ns through {@link #call}.
     */
    public LuaValue callCompiled(Closure function, LuaValue a, LuaValue b) {
        int outer = execution.enter();
        try {
            int inner = shadowStack.enterJava(outer);
            LuaValue result = function.info.code.call(function, a, b, inner);
            return result == returnedNumber ? new Num(returnedNumber.value) : settle(result, inner);
        } finally {
            execution.leave(outer);
        }
    }

    /** A call for which no Java function shows on the stack, as for a handler, a hook or a profiler's callback. */
    public LuaValue callUnseen(LuaValue function, LuaValue... args) {
        int outer = execution.enter();
        try {
            int inner = shadowStack.enterUnseen(outer);
            return settle(Calls.call(this, function, args, inner), inner);
        } finally {
            execution.leave(outer);
            execution.activity = Activity.LUA;
        }
    }

    /** A call that may yield. The {@link Builtin} that makes it must return what it gives, at once and unread. */
    public LuaValue callLast(Builtin caller, LuaValue function, LuaValue... args) {
        int outer = execution.depth;
        if (!shadowStack.hasRoom(outer)) {
            return defer(function, args, outer);
        }
        execution.activity = Activity.LUA;
        LuaValue result = Calls.call(this, function, args, shadowStack.enterYieldable(outer, Depth.LIBRARY_LEVELS));
        return result instanceof Unwind unwind ? unwind.push(new JavaFrame(caller, null, outer)) : result;
    }

    private Unwind defer(LuaValue function, LuaValue[] args, int depth) {
        return new Unwind(Unwind.Reason.ROOM, LuaValue.NIL, null).push(new DeferredCall(this, function, args, depth));
    }

    /** {@code object[key]}. */
    public LuaValue index(LuaValue object, LuaValue key) {
        return operate(Op.GET_INDEX, object, key, LuaValue.NIL);
    }

    public void setIndex(LuaValue object, LuaValue key, LuaValue value) {
        operate(Op.SET_INDEX, object, key, value);
    }

    /** An arithmetic operator, a comparison, {@code CONCAT} or {@code LENGTH}. A unary one takes its operand twice. */
    public LuaValue operate(Op op, LuaValue a, LuaValue b) {
        return operate(op, a, b, LuaValue.NIL);
    }

    private LuaValue operate(Op op, LuaValue a, LuaValue b, LuaValue c) {
        int outer = execution.enter();
        try {
            int inner = shadowStack.enterJava(outer);
            LuaValue result = switch (op) {
                case GET_INDEX -> Indexing.get(this, a, b, inner);
                case SET_INDEX -> Indexing.set(this, a, b, c, inner);
                case EQUAL -> Ops.equal(this, a, b, inner);
                case LESS, LESS_EQUAL -> Ops.order(this, op, a, b, inner);
                case CONCAT -> concat.apply(new LuaValue[] {a, b}, inner);
                case LENGTH -> Ops.length(this, a, inner);
                default -> Ops.arithmetic(this, op, a, b, inner);
            };
            return MultiValue.first(settle(result, inner));
        } finally {
            execution.leave(outer);
        }
    }

    private LuaValue settle(LuaValue result, int inner) {
        return result instanceof Unwind ? execution.runOnHeap(result, inner) : result;
    }

    /** Whether a call from the host is under way. */
    public boolean isRunning() {
        return execution.nestedCalls() > 0;
    }

    /** The running thread's globals, which a chunk gets when it is loaded. */
    public LuaTable environment() {
        Coroutine running = execution.runningCoroutine();
        return running == null ? mainEnvironment : running.environment;
    }

    public void setEnvironment(LuaTable environment) {
        Coroutine running = execution.runningCoroutine();
        if (running == null) {
            mainEnvironment = environment;
        } else {
            running.environment = environment;
        }
    }

    public boolean hasMathModules(MathModules modules) {
        return mathModules == modules;
    }

    public boolean isMathModule(LuaValue value) {
        return mathModules != null
                && value instanceof Table
                && metatables.metamethod(value, LuaValue.CALL) instanceof MathFunction;
    }

    /**
     * The address in a value's text. A host may ask for it at any time, and the first request gives the address out.
     */
    public String addressForHost(LuaValue value) {
        boolean claimed = guard.claim();
        try {
            return addresses.of(value);
        } finally {
            guard.release(claimed);
        }
    }

    /** Notes that Java code may keep a value. */
    public void holdForHost(LuaValue value) {
        if (value instanceof Closure closure && !closure.givenToHost && closure.info.state == this) {
            collector().holdForHost(closure);
        }
    }

    /** {@link #holdForHost}, and gives the value in {@linkplain MultiValue#forHost a host's form}. */
    public LuaValue giveToHost(LuaValue value) {
        holdForHost(value);
        return MultiValue.forHost(value);
    }

    /** The present moment, for {@link #restore}. No call may be under way. Close it with {@link Journal#close}. */
    public Revision takeRevision() {
        if (!logsNumbers) {
            logsNumbers = true;
            tiering.flush();
        }
        return takeRevisionToCount();
    }

    /** {@link #takeRevision} for counting memory. It must not be restored, since it may have later numbers in it. */
    public Revision takeRevisionToCount() {
        if (!journal.hasRecorded()) {
            // Compiled code has had no write barriers so far.
            tiering.flush();
            for (Rewindable part :
                    List.<Rewindable>of(meter, collector(), metatables, debug, concat, addresses, this::checkpoint)) {
                journal.logAlways(part);
            }
            attachments.logAlways();
        }
        return journal.take();
    }

    /** Goes back, or forward, to an open revision. No call may be under way. */
    public void restore(Revision revision) {
        journal.restore(revision);
        // Tables then forget the iterations that were under way.
        shapes.hostCalls++;
    }

    /** Prepares for a stored snapshot to replace all that the state holds. A revision must be open. */
    public void beginReplacing(boolean usesCdata) {
        debug.setHook(LuaValue.NIL, "", 0);
        cdata = usesCdata ? services.newCdataSupport(this) : null;
        shapes.hostCalls++;
        // Variables that compiled code takes for constants are about to change, and will again whenever this is undone.
        tiering.flush();
        journal.log(() -> tiering::flush, 0);
    }

    private Runnable checkpoint() {
        LuaTable oldEnvironment = mainEnvironment;
        CdataSupport oldCdata = cdata;
        Runnable cdataFields = cdata == null ? null : cdata.checkpoint();
        return () -> {
            mainEnvironment = oldEnvironment;
            cdata = oldCdata;
            if (cdataFields != null) {
                cdataFields.run();
            }
        };
    }

    public void traceRoots(Marker marker) {
        for (LuaValue root : new LuaValue[] {globals, mainEnvironment, registry, loaded, next, nextItem}) {
            marker.visit(root);
        }
        metatables.trace(marker);
        debug.trace(marker);
        attachments.trace(marker);
        if (cdata != null) {
            cdata.trace(marker);
        }
        // Until a script changes them they are only a cache, which may have been filled in another history.
        if (mathModules != null && metatables.mathsChanged()) {
            for (MathType type : MathType.values()) {
                marker.visit(mathModules.metatable(type));
            }
        }
    }
}
