package dev.mathsies.cli;

import dev.mathsies.internal.lib.load.PackageLib;
import dev.mathsies.internal.profile.CallbackModule;
import dev.mathsies.internal.profile.ReportModule;
import dev.mathsies.internal.profile.Zones;
import dev.mathsies.internal.save.SaveModule;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import java.util.List;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The loader of each module that the command line adds. Their classes load when they are required. */
final class ToolModules extends Builtin {
    private static final LuaString STOP_PROFILER = Bytes.ofRaw("jit.p.stop");

    private ToolModules(LuaState state, String module) {
        super(state, module);
    }

    static void preload(LuaState state) {
        Table preload = PackageLib.preload(state);
        for (String module : new String[] {
            "jit.p", "jit.profile", "jit.zone", "jit.v", "jit.dump", "resty.router", "resty.scrypt", SaveModule.NAME
        }) {
            preload.storeField(module, new ToolModules(state, module));
        }
    }

    /**
     * Loads a module for an option such as {@code -jp} without showing it to scripts, which a sandbox forbids. Returns
     * nil if there is no such tool.
     */
    static LuaValue forOption(LuaState state, String module) {
        LuaString key = Bytes.ofRaw(module);
        if (state.registry.lookup(key).isnil()
                && List.of("jit.p", "jit.v", "jit.dump").contains(module)) {
            state.registry.storeField(module, state.call(new ToolModules(state, module)));
        }
        return state.registry.lookup(key);
    }

    /** Writes the report of a profiler that is still running. */
    static void finish(LuaState state) {
        if (state.registry.lookup(STOP_PROFILER) instanceof Builtin stop) {
            state.call(stop);
        }
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (name) {
            case "jit.p" -> {
                Table module = ReportModule.open(state);
                state.registry.storeField(STOP_PROFILER, module.lookup(Bytes.ofRaw("stop")));
                yield module;
            }
            case "jit.profile" -> CallbackModule.open(state);
            case "jit.zone" -> Zones.open(state);
            case "resty.router", "resty.scrypt" -> ServeCommand.openModule(state, name);
            case SaveModule.NAME -> SaveModule.open(state);
            default -> CompilerLog.open(state, name.equals("jit.dump"));
        };
    }
}
