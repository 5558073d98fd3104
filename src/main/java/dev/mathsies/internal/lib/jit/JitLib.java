package dev.mathsies.internal.lib.jit;

import static dev.mathsies.internal.lib.Trait.NEEDS_DEBUG;
import static dev.mathsies.internal.lib.Trait.NEEDS_FRAMES;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * The {@code jit} and {@code jit.opt} tables, which steer the compiler to JVM bytecode. Those that drop code need
 * their callers' frames, so that compiled callers leave that code too.
 */
public final class JitLib extends LibraryFunction<JitLib.Function> {
    enum Function implements Declaration {
        ATTACH(SANDBOXED),
        FLUSH(SANDBOXED, NEEDS_FRAMES),
        OFF(SANDBOXED, NEEDS_FRAMES),
        ON(SANDBOXED, NEEDS_FRAMES),
        SECURITY(NEEDS_DEBUG),
        STATUS(SANDBOXED),
        /** The one function of {@code jit.opt}. */
        START(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    /** Null in the stand-ins that a sandbox has, which accept any order and ignore it. */
    private final @Nullable Tuning tuning;

    private JitLib(LuaState state, @Nullable Tuning tuning, Function function) {
        super(state, function);
        this.tuning = tuning;
    }

    public static void install(LuaState state) {
        Table module = newGlobalModule(state, "jit", 11);
        fill(state, module, new Tuning(state.tiering.options));
        module.storeField("os", Bytes.ofRaw(system(System.getProperty("os.name"))));
        module.storeField("arch", Bytes.ofRaw(architecture(System.getProperty("os.arch"))));
    }

    /** Takes the tables from scripts of Lua 5.2, which test for {@code jit} to tell the dialect. */
    public static void hide(LuaState state) {
        keepInRegistry(state);
        state.globals.storeField("jit", NIL);
        state.loaded.storeField("jit", NIL);
        state.loaded.storeField("jit.opt", NIL);
    }

    /** That is where the command line's options look first. */
    private static void keepInRegistry(LuaState state) {
        for (String name : List.of("jit", "jit.opt")) {
            state.registry.storeField(name, state.loaded.lookup(Bytes.ofRaw(name)));
        }
    }

    /** Gives a sandbox stand-ins, unless the tables are {@linkplain #hide hidden}. The real ones move to the registry. */
    public static void replaceWithStandIns(LuaState state) {
        if (state.lua52) {
            return;
        }
        keepInRegistry(state);
        Table module = newGlobalModule(state, "jit", 10);
        // In a sandbox, pairs has always found these three first.
        for (Function function : List.of(Function.ON, Function.OFF, Function.FLUSH)) {
            new JitLib(state, null, function).defineIn(module);
        }
        fill(state, module, null);
        // What ffi says too, since its types are laid out as they are on that platform.
        module.storeField("os", Bytes.ofRaw("Linux"));
        module.storeField("arch", Bytes.ofRaw("x64"));
    }

    private static void fill(LuaState state, Table module, @Nullable Tuning tuning) {
        Table opt = state.newModule(1);
        for (Function function : Function.values()) {
            new JitLib(state, tuning, function).defineIn(function == Function.START ? opt : module);
        }
        module.storeField("opt", opt);
        module.storeField("version", Bytes.ofRaw("LuaJIT 2.1.0-beta3"));
        module.storeField("version_num", Num.of(20100));
        state.loaded.storeField("jit.opt", opt);
    }

    private static String system(String name) {
        if (name.startsWith("Windows")) {
            return "Windows";
        }
        if (name.startsWith("Mac")) {
            return "OSX";
        }
        if (name.endsWith("BSD")) {
            return "BSD";
        }
        return name.equals("Linux") ? name : "POSIX";
    }

    private static String architecture(String name) {
        return switch (name) {
            case "amd64", "x86_64" -> "x64";
            case "i386", "i686" -> "x86";
            case "aarch64" -> "arm64";
            default -> name;
        };
    }

    @Override
    protected boolean needsFrames(LuaValue[] args) {
        return tuning != null && super.needsFrames(args);
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        if (tuning == null) {
            return function == Function.STATUS ? TRUE : MultiValue.EMPTY;
        }
        return switch (function) {
            case ATTACH -> attach(args);
            case FLUSH, OFF, ON -> setMode(args);
            case SECURITY -> security(Args.raw(args, 1));
            case STATUS -> tuning.status();
            case START -> start(tuning, args);
        };
    }

    /** The handler is never called, since all its events are about traces and LuaJIT's bytecode. */
    private static LuaValue attach(LuaValue[] args) {
        Args.function(args, 1);
        return MultiValue.EMPTY;
    }

    private static LuaValue start(Tuning tuning, LuaValue[] args) {
        tuning.apply(args);
        return MultiValue.EMPTY;
    }

    /** None of LuaJIT's hardening applies: there is no machine code of ours, and nothing is randomised. */
    private static LuaValue security(String feature) {
        if (!List.of("prng", "strhash", "strid", "mcode").contains(feature)) {
            throw new ArgumentError(1, "invalid option '" + feature + "'");
        }
        return Num.of(0);
    }

    private LuaValue setMode(LuaValue[] args) {
        boolean flushing = function == Function.FLUSH;
        if (Args.isNil(args, 1) || (flushing && args[0] instanceof Num)) {
            if (!flushing) {
                state.tiering.options.enabled = function == Function.ON;
            }
            if (function != Function.ON) {
                state.tiering.flush();
            }
            return MultiValue.EMPTY;
        }
        Activation caller = args[0] == TRUE ? CallStack.from(this).at(1) : null;
        if (!((caller != null ? caller.function : args[0]) instanceof Closure closure) || closure.info.state != state) {
            throw Args.expected(args, 1, "function");
        }
        // The second argument is true for the function and those inside it, and false for only those inside.
        LuaValue scope = Args.at(args, 2);
        setMode(closure.info, scope != FALSE, scope.isboolean());
        return MultiValue.EMPTY;
    }

    private void setMode(FunctionInfo info, boolean itself, boolean children) {
        state.meter.work(16);
        if (itself) {
            if (function != Function.FLUSH) {
                info.neverCompile = function == Function.OFF;
            }
            state.tiering.flush(info);
        }
        for (int i = 0; children && i < info.prototype.children().size(); i++) {
            setMode(info.child(i), true, true);
        }
    }
}
