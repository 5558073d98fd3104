package dev.mathsies.cli;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ScriptError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** {@code -j} and {@code -O}, which call into the {@code jit} library. */
final class JitCommands {
    private static final String UNKNOWN = "unknown luaJIT command or jit.* modules not installed";

    private final Session session;
    private final LuaState state;

    JitCommands(Session session) {
        this.session = session;
        this.state = session.state;
    }

    /** Runs {@code name=a,b} as {@code jit.name(a, b)}, or else as {@code require("jit.name").start(a, b)}. */
    void control(String command) {
        int equals = command.indexOf('=');
        String name = equals < 0 ? command : command.substring(0, equals);
        LuaValue function = field(library("jit"), name);
        if (!function.isfunction()) {
            function = field(require("jit." + name), "start");
        }
        call(function, equals < 0 ? "" : command.substring(equals + 1));
    }

    void optimise(String settings) {
        call(field(library("jit.opt"), "start"), settings);
    }

    /** The line that opens an interactive session. */
    String status() {
        LuaValue function = field(library("jit"), "status");
        StringBuilder text = new StringBuilder(state.tiering.options.enabled ? "JIT: ON" : "JIT: OFF");
        LuaValue results = function.isfunction() ? state.call(function) : MultiValue.EMPTY;
        for (int i = 1; i < MultiValue.count(results); i++) {
            text.append(' ').append(Session.rawText(MultiValue.at(results, i)));
        }
        return text.toString();
    }

    /** A sandbox gives scripts stand-ins, and keeps the real tables in the registry. */
    private LuaValue library(String name) {
        LuaValue real = state.registry.lookup(Bytes.ofRaw(name));
        return real.istable() ? real : state.loaded.lookup(Bytes.ofRaw(name));
    }

    private LuaValue require(String module) {
        try {
            return MultiValue.first(session.run(session.global("require"), Bytes.ofRaw(module)));
        } catch (ScriptError error) {
            String message = Session.rawText(error.getMessageObject());
            if (message == null || !message.startsWith("module '" + module + "' not found")) {
                throw error;
            }
            return ToolModules.forOption(state, module);
        }
    }

    private LuaValue field(LuaValue module, String name) {
        return module instanceof LuaTable ? state.index(module, Bytes.ofRaw(name)) : LuaValue.NIL;
    }

    /** An empty item of the list is passed as nil. */
    private void call(LuaValue function, String commaList) {
        if (function.isnil()) {
            throw new CommandError(UNKNOWN);
        }
        String[] items = commaList.isEmpty() ? new String[0] : commaList.split(",", -1);
        LuaValue[] args = new LuaValue[items.length];
        for (int i = 0; i < args.length; i++) {
            args[i] = items[i].isEmpty() ? LuaValue.NIL : Bytes.ofRaw(items[i]);
        }
        try {
            session.run(function, args);
        } catch (Abort abort) {
            throw abort;
        } catch (ScriptError error) {
            // A mistyped option needs no traceback.
            throw new ScriptError(error.getMessageObject(), error);
        }
    }
}
