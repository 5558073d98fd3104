package dev.mathsies.internal.lib.debug;

import static dev.mathsies.internal.lib.Trait.DIRECT;
import static dev.mathsies.internal.lib.Trait.NEEDS_DEBUG;
import static dev.mathsies.internal.lib.Trait.NEEDS_FRAMES;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.base.Base52Lib;
import dev.mathsies.internal.lib.base.Proxy;
import dev.mathsies.internal.lib.buffer.Buffer;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.debug.Hooks;
import dev.mathsies.internal.vm.debug.Traceback;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.stack.Coroutine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** The {@code debug} table. Its functions unwind compiled code first, so they see it as if it were interpreted. */
public final class DebugLib extends LibraryFunction<DebugLib.Function> {
    enum Function implements Declaration {
        DEBUG(NEEDS_DEBUG),
        GETFENV(NEEDS_DEBUG),
        GETHOOK(NEEDS_DEBUG),
        GETINFO(NEEDS_DEBUG, NEEDS_FRAMES),
        GETLOCAL(NEEDS_DEBUG, NEEDS_FRAMES),
        GETMETATABLE(NEEDS_DEBUG, DIRECT),
        GETREGISTRY(NEEDS_DEBUG),
        GETUPVALUE(NEEDS_DEBUG),
        SETFENV(NEEDS_DEBUG),
        SETHOOK(NEEDS_DEBUG, NEEDS_FRAMES),
        SETLOCAL(NEEDS_DEBUG, NEEDS_FRAMES),
        SETMETATABLE(NEEDS_DEBUG),
        SETUPVALUE(NEEDS_DEBUG),
        TRACEBACK(SANDBOXED),
        UPVALUEID(NEEDS_DEBUG),
        UPVALUEJOIN(NEEDS_DEBUG);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private DebugLib(LuaState state, Function function) {
        super(state, function);
    }

    public static void install(LuaState state) {
        Table module = newGlobalModule(state, "debug", 16);
        for (Function function : Function.values()) {
            new DebugLib(state, function).defineIn(module);
        }
    }

    /** Direct, since libraries such as dkjson call it for every value. */
    public static LuaValue getmetatable(LuaState state, LuaValue value) {
        return Objects.requireNonNullElse(state.metatables.of(value), NIL);
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        int first = Args.at(args, 1) instanceof Coroutine ? 2 : 1;
        return switch (function) {
            case DEBUG -> prompt();
            case GETFENV -> environmentOf(Args.any(args, 1));
            case GETHOOK -> describeHook();
            case GETINFO -> Inspection.info(state, stack(args), args, first);
            case GETLOCAL -> Inspection.getLocal(stack(args), args, first);
            case GETMETATABLE -> getmetatable(state, Args.any(args, 1));
            case GETREGISTRY -> state.registry;
            case GETUPVALUE -> upvalue(args, null);
            case SETFENV -> setEnvironment(args);
            case SETHOOK -> setHook(args, first);
            case SETLOCAL -> {
                if (Args.at(args, 1) instanceof Coroutine coroutine) {
                    coroutine.beforeChange();
                }
                yield Inspection.setLocal(stack(args), args, first);
            }
            case SETMETATABLE -> setMetatable(args);
            case SETUPVALUE -> upvalue(args, Args.any(args, 3));
            case TRACEBACK -> traceback(args, first);
            case UPVALUEID -> identifyUpvalue(args);
            case UPVALUEJOIN -> joinUpvalues(args);
        };
    }

    private CallStack stack(LuaValue[] args) {
        return Args.at(args, 1) instanceof Coroutine coroutine
                ? CallStack.of(this, coroutine.isMainThread() ? null : coroutine)
                : CallStack.from(this);
    }

    private LuaValue traceback(LuaValue[] args, int first) {
        LuaValue message = Args.at(args, first);
        boolean hasMessage = state.lua52 ? message != NIL : args.length >= first;
        if (hasMessage && !message.isstring()) {
            return message;
        }
        boolean isOwn = first == 1 || ((Coroutine) args[0]).isCurrent();
        int level = Args.integer(args, first + 1, isOwn ? 1 : 0);
        CallStack stack = stack(args);
        String text = (hasMessage ? Args.raw(args, first) + "\n" : "") + Traceback.of(stack, level);
        state.meter.allocate(text.length());
        state.meter.work(text.length() + 16L * stack.size());
        return Bytes.ofRaw(text);
    }

    private LuaValue environmentOf(LuaValue value) {
        if (value instanceof Closure closure) {
            return closure.environment;
        }
        if (value instanceof Coroutine coroutine) {
            return coroutine.environment;
        }
        if (value instanceof Proxy proxy) {
            return proxy.environment;
        }
        return value.isfunction() || value.isuserdata() ? state.globals : NIL;
    }

    private static LuaValue setEnvironment(LuaValue[] args) {
        LuaTable environment = Args.table(args, 2);
        if (args[0] instanceof Closure closure) {
            CallStack.setEnvironment(closure, environment);
        } else if (args[0] instanceof Coroutine coroutine) {
            coroutine.beforeChange();
            coroutine.environment = environment;
        } else if (args[0] instanceof Proxy proxy) {
            proxy.beforeChange();
            proxy.environment = environment;
        } else if (!args[0].isfunction() && !args[0].isuserdata()) {
            throw new Failure("'setfenv' cannot change environment of given object");
        }
        return args[0];
    }

    private LuaValue setMetatable(LuaValue[] args) {
        if (args.length < 2 || !(args[1] == NIL || args[1] instanceof LuaTable)) {
            throw new ArgumentError(2, "nil or table expected");
        }
        if (args[0] instanceof Proxy proxy) {
            proxy.beforeChange();
        } else if (args[0] instanceof Buffer buffer) {
            buffer.beforeChange();
        }
        state.metatables.set(args[0], args[1] instanceof LuaTable metatable ? metatable : null);
        if (args[0] instanceof Proxy proxy && args[1] != NIL) {
            proxy.awaitFinalizer(state);
        }
        return state.lua52 ? Base52Lib.markForFinalizer(state, args[0]) : TRUE;
    }

    private LuaValue setHook(LuaValue[] args, int first) {
        if (Args.isNil(args, first)) {
            state.debug.setHook(NIL, "", 0);
        } else {
            state.debug.setHook(
                    Args.function(args, first), Args.raw(args, first + 1), Args.integer(args, first + 2, 0));
        }
        return MultiValue.EMPTY;
    }

    private LuaValue describeHook() {
        Hooks hooks = state.debug.hookSettings();
        return MultiValue.of(hooks.function(), Bytes.ofRaw(hooks.mask()), Num.of(hooks.count()));
    }

    private static LuaValue upvalue(LuaValue[] args, @Nullable LuaValue replacement) {
        int index = Args.integer(args, 2) - 1;
        if (!(Args.function(args, 1) instanceof Closure closure) || index < 0 || index >= closure.upvalues.length) {
            return MultiValue.EMPTY;
        }
        LuaString name =
                Bytes.ofRaw(closure.info.prototype.captures().get(index).name());
        if (replacement == null) {
            return MultiValue.of(name, closure.upvalues[index].get());
        }
        closure.info.state.debug.noteForcedVariable();
        closure.upvalues[index].beforeChange(closure.info.state).set(replacement);
        return name;
    }

    /** Checks a function at a position and the number after it. */
    private int upvalueIndex(LuaValue[] args, int position) {
        LuaFunction function = Args.function(args, position);
        int index = Args.integer(args, position + 1) - 1;
        if (state.lua52 && !(function instanceof Closure lua && index >= 0 && index < lua.upvalues.length)) {
            throw new ArgumentError(position + 1, "invalid upvalue index");
        }
        if (!(function instanceof Closure closure)) {
            throw new ArgumentError(position, "Lua function expected");
        }
        if (index < 0 || index >= closure.upvalues.length) {
            throw new ArgumentError(position + 1, "index out of range");
        }
        return index;
    }

    private LuaValue identifyUpvalue(LuaValue[] args) {
        int index = upvalueIndex(args, 1);
        return new LuaUserdata(((Closure) args[0]).upvalues[index]);
    }

    private LuaValue joinUpvalues(LuaValue[] args) {
        int target = upvalueIndex(args, 1);
        int source = upvalueIndex(args, 3);
        Closure joined = (Closure) args[0];
        joined.info.state.debug.noteForcedVariable();
        joined.beforeChange();
        joined.upvalues[target] = ((Closure) args[2]).upvalues[source];
        return MultiValue.EMPTY;
    }

    /** Runs lines from the input until one is "cont". */
    private LuaValue prompt() {
        try {
            while (true) {
                report("lua_debug> ");
                StringBuilder line = new StringBuilder();
                int next = state.streams.in.read();
                for (; next >= 0 && next != '\n'; next = state.streams.in.read()) {
                    line.append((char) next);
                }
                if ((next < 0 && line.length() == 0) || "cont".contentEquals(line)) {
                    return MultiValue.EMPTY;
                }
                try {
                    Prototype command = FrontEnd.compile(
                            Bytes.ofRaw(line.toString()), "=(debug command)", state.lua52, Long.MAX_VALUE);
                    state.call(state.newClosure(command, state.environment()));
                } catch (Abort abort) {
                    throw abort;
                } catch (LuaError error) {
                    report(error.getMessage() + "\n");
                }
            }
        } catch (IOException closed) {
            return MultiValue.EMPTY;
        }
    }

    private void report(String text) throws IOException {
        state.streams.err.write(text.getBytes(StandardCharsets.UTF_8));
        state.streams.err.flush();
    }
}
