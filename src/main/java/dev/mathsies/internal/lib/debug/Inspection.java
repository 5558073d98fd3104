package dev.mathsies.internal.lib.debug;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Page;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.code.Variable;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.LuaFrame;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaValue;

/** {@code debug.getinfo}, {@code getlocal} and {@code setlocal}. Each takes the position of its first true argument. */
final class Inspection {
    private Inspection() {}

    static LuaValue info(LuaState state, CallStack stack, LuaValue[] args, int first) {
        String options = Args.raw(args, first + 1, state.lua52 ? "flnStu" : "flnSu");
        LuaValue function = Args.at(args, first);
        Prototype prototype = function instanceof Closure closure ? closure.info.prototype : null;
        Variable name = null;
        int line = -1;
        boolean isTailCall = false;
        if (Ops.toNumber(state.meter, function) != LuaValue.NIL) {
            int level = Args.integer(args, first);
            Activation activation = stack.at(level);
            if (activation == null) {
                return LuaValue.NIL;
            }
            function = Objects.requireNonNullElse(stack.functionAt(level), LuaValue.NIL);
            prototype = activation.prototype;
            isTailCall = state.lua52 && stack.isTailCall(level);
            name = isTailCall ? null : stack.nameOf(level);
            line = activation.line();
        } else if (!function.isfunction()) {
            throw new ArgumentError(first, "function or level expected");
        }
        Table info = state.newTable();
        for (int i = 0; i < options.length(); i++) {
            switch (options.charAt(i)) {
                case 'S' -> describeSource(info, prototype);
                case 'l' -> info.storeField("currentline", Num.of(line));
                case 'u' -> describeParameters(info, prototype);
                case 'n' -> {
                    info.storeField("name", name == null ? LuaValue.NIL : Bytes.ofRaw(name.name()));
                    info.storeField("namewhat", Bytes.ofRaw(name == null ? "" : name.kind()));
                }
                case 'f' -> info.storeField("func", function);
                case 'L' -> info.storeField("activelines", activeLines(state, prototype));
                default -> {
                    if (options.charAt(i) != 't' || !state.lua52) {
                        throw new ArgumentError(first + 1, "invalid option");
                    }
                    info.storeField("istailcall", LuaValue.valueOf(isTailCall));
                }
            }
        }
        return info;
    }

    private static void describeSource(Table info, @Nullable Prototype prototype) {

        info.storeField(
                "source",
                Bytes.ofRaw(prototype == null ? "=[C]" : prototype.chunk().name()));
        info.storeField(
                "short_src",
                Bytes.ofRaw(prototype == null ? "[C]" : prototype.chunk().shortName()));
        info.storeField("linedefined", Num.of(prototype == null ? -1 : prototype.firstLine()));
        info.storeField("lastlinedefined", Num.of(prototype == null ? -1 : prototype.lastLine()));
        info.storeField("what", Bytes.ofRaw(prototype == null ? "C" : prototype.firstLine() == 0 ? "main" : "Lua"));
    }

    private static void describeParameters(Table info, @Nullable Prototype prototype) {
        info.storeField(
                "nups", Num.of(prototype == null ? 0 : prototype.captures().size()));
        info.storeField("nparams", Num.of(prototype == null ? 0 : prototype.parameters()));
        info.storeField("isvararg", LuaValue.valueOf(prototype == null || prototype.vararg()));
    }

    private static LuaValue activeLines(LuaState state, @Nullable Prototype prototype) {
        if (prototype == null) {
            return LuaValue.NIL;
        }
        Table lines = state.newTable();
        addLines(state, prototype, lines);
        return lines;
    }

    private static void addLines(LuaState state, Prototype prototype, Table lines) {
        for (int pc = 0; pc < prototype.code().size(); pc++) {
            Instruction at = prototype.code().get(pc);
            Page page = at.op == Op.CLOSURE ? prototype.children().get(at.b).page() : null;
            if (page != null) {
                state.meter.work(page.work());
                addLines(state, page.generate(), lines);
            } else if (!prototype.isPageBoundary(pc)) {
                lines.store(at.line, LuaValue.TRUE);
            }
        }
    }

    static LuaValue getLocal(CallStack stack, LuaValue[] args, int first) {
        int number = Args.integer(args, first + 1);
        if (Args.at(args, first) instanceof LuaFunction function) {
            return function instanceof Closure closure && number >= 1 && number <= closure.info.parameters
                    ? Bytes.ofRaw(
                            closure.info.prototype.locals().get(number - 1).name())
                    : LuaValue.NIL;
        }
        Activation activation = activation(stack, args, first);
        LuaFrame frame = activation.frame;
        if (frame == null) {
            return LuaValue.NIL;
        }
        if (number < 0) {
            LuaValue[] extra = extraArguments(frame);
            return number >= -extra.length ? MultiValue.of(Bytes.ofRaw("(*vararg)"), extra[-number - 1]) : LuaValue.NIL;
        }
        Prototype.LocalVariable local = local(frame, activation.pc, number);
        if (local == null) {
            return LuaValue.NIL;
        }
        LuaValue content = frame.registers[local.register()];
        return MultiValue.of(Bytes.ofRaw(local.name()), content instanceof Upvalue upvalue ? upvalue.get() : content);
    }

    static LuaValue setLocal(CallStack stack, LuaValue[] args, int first) {
        Activation activation = activation(stack, args, first);
        LuaValue value = Args.any(args, first + 2);
        int number = Args.integer(args, first + 1);
        LuaFrame frame = activation.frame;
        if (frame == null) {
            return LuaValue.NIL;
        }
        LuaValue[] extra = extraArguments(frame).clone();
        if (number < 0 && number >= -extra.length) {
            extra[-number - 1] = value;
            frame.registers[frame.closure.info.parameters] = MultiValue.of(extra);
            return Bytes.ofRaw("(*vararg)");
        }
        Prototype.LocalVariable local = local(frame, activation.pc, number);
        if (local == null) {
            return LuaValue.NIL;
        }
        boolean mustBeNumber =
                List.of("(for index)", "(for limit)", "(for step)").contains(local.name());
        if (frame.registers[local.register()] instanceof Upvalue upvalue) {
            frame.closure.info.state.debug.noteForcedVariable();
            upvalue.beforeChange(frame.state()).set(value);
        } else {
            frame.registers[local.register()] = mustBeNumber ? new Num(Args.number(args, first + 2)) : value;
        }
        if (local.name().equals("(for step)")) {
            // Compiled code takes a constant step from the source.
            FunctionInfo info = frame.closure.info;
            info.neverCompile = true;
            info.state.tiering.flush(info);
        }
        return Bytes.ofRaw(local.name());
    }

    private static Activation activation(CallStack stack, LuaValue[] args, int first) {
        Activation activation = stack.at(Args.integer(args, first));
        if (activation == null) {
            throw new ArgumentError(first, "level out of range");
        }
        return activation;
    }

    private static LuaValue[] extraArguments(LuaFrame frame) {
        FunctionInfo info = frame.closure.info;
        return info.prototype.vararg() ? MultiValue.array(frame.registers[info.parameters]) : LuaValue.NOVALS;
    }

    private static Prototype.@Nullable LocalVariable local(LuaFrame frame, int pc, int number) {
        int seen = 0;
        int at = Math.max(pc, 0);
        for (Prototype.LocalVariable local : frame.closure.info.prototype.locals()) {
            if (local.start() <= at && at < local.end() && ++seen == number) {
                return local;
            }
        }
        return null;
    }
}
