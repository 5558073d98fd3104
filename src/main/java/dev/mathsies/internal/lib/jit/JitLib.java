package dev.mathsies.internal.lib.jit;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.util.List;
import org.luaj.vm2.LuaValue;

/** The {@code jit} and {@code jit.opt} tables, which steer the compiler to JVM bytecode. */
public final class JitLib extends Builtin {
    private final Tuning tuning;

    private JitLib(LuaState state, Tuning tuning, String name) {
        super(state, name);
        this.tuning = tuning;
    }

    /** Gives the table, from which a sandbox can remove what it does not grant. */
    public static Table install(LuaState state) {
        Tuning tuning = new Tuning(state.tiering.options);
        Table module = state.newModule(11);
        for (String name : new String[] {"attach", "flush", "off", "on", "security", "status"}) {
            module.storeField(name, new JitLib(state, tuning, name));
        }
        Table opt = state.newModule(1);
        opt.storeField("start", new JitLib(state, tuning, "start"));
        module.storeField("opt", opt);
        module.storeField("version", Bytes.ofRaw("LuaJIT 2.1.0-beta3"));
        module.storeField("version_num", Num.of(20100));
        module.storeField("os", Bytes.ofRaw(system(System.getProperty("os.name"))));
        module.storeField("arch", Bytes.ofRaw(architecture(System.getProperty("os.arch"))));
        state.globals.storeField("jit", module);
        state.loaded.storeField("jit", module);
        state.loaded.storeField("jit.opt", opt);
        return module;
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

    /** Compiled callers are unwound, so that they too leave code that is dropped. */
    @Override
    protected boolean needsFrames(LuaValue[] args) {
        return name.equals("on") || name.equals("off") || name.equals("flush");
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        switch (name) {
            case "status" -> {
                return tuning.status();
            }
            case "security" -> {
                return security(Args.raw(args, 1));
            }
            case "start" -> tuning.apply(args);
            // Its events are all about traces and LuaJIT's bytecode, so none ever happens.
            case "attach" -> Args.function(args, 1);
            default -> setMode(args);
        }
        return MultiValue.EMPTY;
    }

    /** None of LuaJIT's hardening applies: there is no machine code of ours, and nothing is randomised. */
    private static LuaValue security(String feature) {
        if (!List.of("prng", "strhash", "strid", "mcode").contains(feature)) {
            throw new ArgumentError(1, "invalid option '" + feature + "'");
        }
        return Num.of(0);
    }

    private void setMode(LuaValue[] args) {
        boolean flushing = name.equals("flush");
        if (Args.isNil(args, 1) || (flushing && args[0] instanceof Num)) {
            if (!flushing) {
                state.tiering.options.enabled = name.equals("on");
            }
            if (!name.equals("on")) {
                state.tiering.flush();
            }
            return;
        }
        Activation caller = args[0] == TRUE ? CallStack.from(this).at(1) : null;
        if (!((caller != null ? caller.function : args[0]) instanceof Closure closure) || closure.info.state != state) {
            throw Args.expected(args, 1, "function");
        }
        // The second argument is true for the function and those inside it, and false for only those inside.
        LuaValue scope = Args.at(args, 2);
        setMode(closure.info, scope != FALSE, scope.isboolean());
    }

    private void setMode(FunctionInfo info, boolean itself, boolean children) {
        state.meter.work(16);
        if (itself) {
            if (!name.equals("flush")) {
                info.neverCompile = name.equals("off");
            }
            state.tiering.flush(info);
        }
        for (int i = 0; children && i < info.prototype.children().size(); i++) {
            setMode(info.child(i), true, true);
        }
    }
}
