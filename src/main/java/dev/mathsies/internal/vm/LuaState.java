package dev.mathsies.internal.vm;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.userdata.MathFunction;
import dev.mathsies.internal.userdata.MathModules;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.ShapeTree;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.debug.Hooks;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.gc.Collector;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import dev.mathsies.internal.vm.interpreter.Interpreter;
import dev.mathsies.internal.vm.ops.Calls;
import dev.mathsies.internal.vm.ops.Concat;
import dev.mathsies.internal.vm.ops.Constructors;
import dev.mathsies.internal.vm.ops.Indexing;
import dev.mathsies.internal.vm.ops.Iterators;
import dev.mathsies.internal.vm.ops.Metamethods;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.Coroutine;
import dev.mathsies.internal.vm.stack.DeferredCall;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.JavaFrame;
import dev.mathsies.internal.vm.stack.ShadowStack;
import dev.mathsies.internal.vm.stack.Trampoline;
import dev.mathsies.internal.vm.stack.Unwind;
import dev.mathsies.internal.vm.stack.Yielder;
import dev.mathsies.internal.vm.tiering.TieringPolicy;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/**
 * One Lua universe. It shares nothing mutable with any other, and only one thread may use it at a time.
 *
 * <p>Its methods that run Lua code take {@link MultiValue#canonical} values, and throw a {@link ScriptError} for a Lua
 * error. A coroutine cannot yield across them.
 */
public final class LuaState {
    /** How deeply Java and Lua may call each other. */
    public static final int MOST_NESTED_CALLS = 200;

    private static final int DEFAULT_DEPTH = 32_000;

    /** Frames past the limit for a message handler, so that it can report a stack overflow. */
    private static final int HANDLER_FRAMES = 200;

    public final Meter meter = new Meter(this);
    public final ShapeTree shapes = new ShapeTree(meter);
    public final ShadowStack trail;
    public final TieringPolicy tiers = new TieringPolicy(this);
    public final Concat concat = new Concat(this);

    /** What compiled code returns in place of a single number, so that it need not allocate a box. */
    public final MutableNumber returnedNumber = new MutableNumber(0);

    /** The table that {@code _G} starts as. */
    public final Table globals = new Table(shapes);

    /** What {@code debug.getregistry} gives. Java code keeps values alive by putting them here. */
    public final Table registry = new Table(shapes);

    /** {@code package.loaded}. */
    public final Table loaded = new Table(shapes);

    public final Builtin next = new Iterators(this, Iterators.NEXT);
    public final Builtin pairs = new Iterators(this, Iterators.PAIRS);
    public final Builtin ipairs = new Iterators(this, Iterators.IPAIRS);
    public final Builtin nextItem = new Iterators(this, Iterators.NEXT_ITEM);
    public final Builtin yielder = new Yielder(this);

    public InputStream stdin = System.in;
    public OutputStream stdout = System.out;
    public OutputStream stderr = System.err;

    /** The {@link Depth} of the Java function that is running. */
    public int depth;

    /** One of {@link Activity}. */
    public int activity;

    /** The least {@link Depth} that is a stack overflow. */
    public int depthLimit = DEFAULT_DEPTH * Depth.FRAME;

    /** Whether a script has changed what the operators on Mathsies values do. */
    public boolean mathMetatablesChanged;

    public @Nullable LuaTable stringMetatable;

    /** What the standard libraries keep for this state. */
    public @Nullable Traceable libraries;

    public final Services services;

    public @Nullable Hooks hooks;

    /** Whether {@code debug} has changed a variable, after which none can be trusted to keep its value. */
    public boolean variablesForced;

    public boolean inHook;
    public int runningHandlers;
    public int nestedCoroutines;

    /** By LuaJ's type number, for the types whose values have none of their own. */
    private final LuaTable[] typeMetatables = new LuaTable[LuaValue.TVALUE + 1];

    private final Map<LuaValue, WeakReference<LuaValue>> constants = new WeakHashMap<>();
    private final Map<LuaValue, Long> addresses = new WeakHashMap<>();
    private LuaTable mainEnvironment = globals;
    public long lastAddress = 0x7f00_0000_0000L;
    private int nestedCalls;
    private boolean overflowAborts;
    private @Nullable Collector collector;
    private @Nullable CdataSupport cdata;
    private @Nullable MathModules mathModules;

    /** Any thread that runs it must have stack for so many levels of {@link Depth}. */
    public LuaState(Services services, int levels) {
        trail = new ShadowStack(levels);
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

    /** The function of a main chunk, or of an inner one with fresh upvalues that are nil. */
    public Closure newClosure(Prototype prototype, LuaTable environment) {
        Upvalue[] upvalues = new Upvalue[prototype.captures().size()];
        for (int i = 0; i < upvalues.length; i++) {
            upvalues[i] = new Upvalue(LuaValue.NIL);
        }
        return new Closure(new FunctionInfo(this, prototype), upvalues, environment);
    }

    public Collector collector() {
        if (collector == null) {
            collector = new Collector(this);
        }
        return collector;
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

    /** Calls a value, and gives its pack. */
    public LuaValue call(LuaValue function, LuaValue... args) {
        int outer = enter();
        try {
            int inner = trail.enterJava(outer);
            // Compiled code that has once left at its first step makes its callers allocate their vectors ever after.
            boolean interprets = function instanceof Closure closure
                    && closure.routine.state == this
                    && !meter.affords(closure.routine.steps);
            return settle(
                    interprets
                            ? Interpreter.callOnce((Closure) function, args, inner)
                            : Calls.call(this, function, args, inner),
                    inner);
        } finally {
            leave(outer);
        }
    }

    /** {@link #call(LuaValue, LuaValue...)} without the array. */
    public LuaValue call(LuaValue function, LuaValue a, LuaValue b) {
        int outer = enter();
        try {
            int inner = trail.enterJava(outer);
            return settle(Calls.call(this, function, a, b, inner), inner);
        } finally {
            leave(outer);
        }
    }

    /** The same for a function that {@link FunctionInfo#startsCompiledIn starts compiled in} this state. */
    public LuaValue callCompiled(Closure function, LuaValue a, LuaValue b) {
        int outer = enter();
        try {
            int inner = trail.enterJava(outer);
            LuaValue result = function.routine.code.call(function, a, b, inner);
            return result == returnedNumber ? new Num(returnedNumber.value) : settle(result, inner);
        } finally {
            leave(outer);
        }
    }

    /** A call for which no Java function shows on the stack, as for a handler, a hook or a profiler's callback. */
    public LuaValue callUnseen(LuaValue function, LuaValue... args) {
        int outer = enter();
        try {
            int inner = trail.enterUnseen(outer);
            return settle(Calls.call(this, function, args, inner), inner);
        } finally {
            leave(outer);
            activity = Activity.LUA;
        }
    }

    /** A call that may yield. The {@link Builtin} that makes it must return what it gives, at once and unread. */
    public LuaValue callLast(Builtin caller, LuaValue function, LuaValue... args) {
        int outer = depth;
        if (!trail.hasRoom(outer)) {
            return new Unwind(Unwind.Reason.ROOM, LuaValue.NIL, null)
                    .push(new DeferredCall(this, function, args, outer));
        }
        activity = Activity.LUA;
        LuaValue result = Calls.call(this, function, args, trail.enterYieldable(outer));
        return result instanceof Unwind unwind ? unwind.push(new JavaFrame(caller, null, outer)) : result;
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
        int outer = enter();
        try {
            int inner = trail.enterJava(outer);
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
            leave(outer);
        }
    }

    /** Starts a call from Java, and gives the depth of the caller. */
    private int enter() {
        if (nestedCalls == 0) {
            meter.beginCall();
            shapes.hostCalls++;
        } else if (nestedCalls >= MOST_NESTED_CALLS || !trail.hasRoomForJava(depth)) {
            throw overflow();
        }
        nestedCalls++;
        activity = Activity.LUA;
        return depth;
    }

    private void leave(int outer) {
        nestedCalls--;
        activity = Activity.LIBRARY;
        depth = outer;
    }

    private LuaValue settle(LuaValue result, int inner) {
        return result instanceof Unwind ? runOnHeap(result, inner) : result;
    }

    @NotInlined
    private LuaValue runOnHeap(LuaValue unwind, int inner) {
        return new Trampoline(this, inner, null, null).run(unwind);
    }

    /** Whether a call from the host is under way. */
    public boolean isRunning() {
        return nestedCalls > 0;
    }

    /** How many calls from Java are under way, one inside another. */
    public int nestedCalls() {
        return nestedCalls;
    }

    /** Sets how many frames a coroutine may have, and whether more is an {@link Abort} or an ordinary error. */
    public void limitDepth(int frames, boolean aborts) {
        depthLimit = (Math.min(frames, Depth.MOST_FRAMES) + 1) * Depth.FRAME;
        overflowAborts = aborts;
        tiers.flush();
    }

    public boolean mayOverflow(int callDepth) {
        return runningHandlers > 0 && callDepth < depthLimit + HANDLER_FRAMES * Depth.FRAME;
    }

    public LuaError overflow() {
        return overflowAborts ? meter.abort(Abort.Reason.DEPTH, "stack overflow") : new Failure("stack overflow");
    }

    /** Null on the main thread. */
    public @Nullable Coroutine runningCoroutine() {
        Coroutine running = null;
        for (int level = Depth.level(depth) - 1; nestedCoroutines > 0 && running == null && level >= 0; level--) {
            running = CallStack.coroutineOf(trail.owners[level]);
        }
        return running;
    }

    /** The running thread's globals, which a chunk gets when it is loaded. */
    public LuaTable environment() {
        Coroutine running = runningCoroutine();
        return running == null ? mainEnvironment : running.environment;
    }

    public void setEnvironment(LuaTable environment) {
        Coroutine running = runningCoroutine();
        if (running == null) {
            mainEnvironment = environment;
        } else {
            running.environment = environment;
        }
    }

    public @Nullable Hooks hooks() {
        return hooks;
    }

    public void setHooks(@Nullable Hooks replacement) {
        hooks = replacement;
        if (replacement != null) {
            tiers.flush();
        }
    }

    /** The metatable that operations use, whatever {@code __metatable} says. */
    public @Nullable LuaTable metatableOf(LuaValue value) {
        if (value instanceof Table table) {
            return table.metatable;
        }
        if (value instanceof LuaString) {
            return stringMetatable;
        }
        if (value instanceof Cdata data) {
            return data.metatype();
        }
        if (value instanceof LuaTable || value instanceof LuaUserdata) {
            return MultiValue.canonical(value.getmetatable()) instanceof LuaTable metatable ? metatable : null;
        }
        return typeMetatables[value.type()];
    }

    public void setMetatable(LuaValue value, @Nullable LuaTable metatable) {
        if (value instanceof LuaString) {
            stringMetatable = metatable;
        } else if (value instanceof LuaTable || value instanceof LuaUserdata) {
            value.setmetatable(metatable);
        } else if (!(value instanceof Cdata)) {
            typeMetatables[value.type()] = metatable;
        }
        if (value instanceof MathValue) {
            noteMathMetatableChange();
        }
    }

    /** Nil if there is none. */
    public LuaValue metamethod(LuaValue value, LuaString event) {
        LuaTable metatable = metatableOf(value);
        if (metatable instanceof Table table) {
            return table.lookup(event);
        }
        return metatable == null ? LuaValue.NIL : Tables.lookup(metatable, event);
    }

    /** The table in which strings find their methods, if it is that simple. */
    public @Nullable Table stringMethods() {
        return stringMetatable instanceof Table metatable && metatable.indexHandler() instanceof Table methods
                ? methods
                : null;
    }

    public boolean hasMathModules(MathModules modules) {
        return mathModules == modules;
    }

    /** Compiled code has the operators built in, so it is dropped, and unwound to stop what is running. */
    void noteMathMetatableChange() {
        if (!mathMetatablesChanged) {
            mathMetatablesChanged = true;
            tiers.flush();
            meter.urgent = true;
        }
    }

    /** Compiled code has variables built in, so it is dropped. Each Java function under way unwinds what called it. */
    public void noteForcedVariable() {
        if (!variablesForced) {
            variablesForced = true;
            tiers.flush();
        }
    }

    public boolean isMathModule(LuaValue value) {
        return mathModules != null
                && value instanceof Table
                && metamethod(value, LuaValue.CALL) instanceof MathFunction;
    }

    /** What {@code tostring} shows for an object. Addresses are given out in order, so they are the same in each run. */
    public String addressOf(LuaValue object) {
        if (object instanceof StableAddress numbered) {
            return "0x".concat(Long.toHexString(0x7e00_0000_0000L + 0x40 * numbered.number()));
        }
        Long address = addresses.get(object);
        if (address == null) {
            lastAddress += 0x40;
            address = lastAddress;
            addresses.put(object, address);
        }
        return "0x".concat(Long.toHexString(address));
    }

    /** The addresses given out so far, which a save carries over. */
    public Map<LuaValue, Long> addresses() {
        return addresses;
    }

    /** Notes that Java code may keep a value. */
    public LuaValue giveToHost(LuaValue value) {
        if (value instanceof Closure closure && !closure.givenToHost && closure.routine.state == this) {
            collector().holdForHost(closure);
        }
        return value;
    }

    /** The one object for a short string constant, so that most lookups of a name end at a comparison of references. */
    public LuaValue intern(LuaValue constant) {
        if (!(constant instanceof LuaString string) || string.m_length > Shape.SHORT_KEY) {
            return constant;
        }
        WeakReference<LuaValue> known = constants.get(string);
        LuaValue interned = known == null ? null : known.get();
        if (interned == null) {
            interned = Metamethods.canonical(string);
            constants.put(interned, new WeakReference<>(interned));
        }
        if (interned == LuaValue.MODE) {
            collector().expectWeakTables();
        }
        return interned;
    }

    public void traceRoots(Marker tracer) {
        for (LuaValue root :
                new LuaValue[] {globals, mainEnvironment, registry, loaded, stringMetatable, next, nextItem}) {
            tracer.visit(root);
        }
        for (LuaTable metatable : typeMetatables) {
            tracer.visit(metatable);
        }
        if (hooks != null) {
            tracer.visit(hooks.function);
        }
        if (libraries != null) {
            libraries.trace(tracer);
        }
        if (cdata != null) {
            cdata.trace(tracer);
        }
        if (mathModules != null) {
            for (MathType type : MathType.values()) {
                tracer.visit(mathModules.metatable(type));
            }
        }
    }
}
