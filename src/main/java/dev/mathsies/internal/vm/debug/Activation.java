package dev.mathsies.internal.vm.debug;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.code.Variable;
import dev.mathsies.internal.code.Variables;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.ops.Metamethods;
import dev.mathsies.internal.vm.stack.LuaFrame;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** One level of a {@link CallStack}. Names are raw. */
public final class Activation {
    /** Null for compiled code that is still on the Java stack, and for a Java function there unless a hook is set. */
    public final @Nullable LuaValue function;

    /** Null for a Java function. */
    public final @Nullable Prototype prototype;

    /** Null unless it is a Lua function whose registers are on the heap. */
    public final @Nullable LuaFrame frame;

    /** The instruction that runs, or less than 0 before the first. */
    public final int pc;

    /** The page of this function that is running, which then supplies the line and the names of operands. */
    final @Nullable Activation page;

    private Activation(@Nullable LuaValue function, @Nullable Prototype prototype, @Nullable LuaFrame frame, int pc) {
        this(function, prototype, frame, pc, null);
    }

    private Activation(
            @Nullable LuaValue function,
            @Nullable Prototype prototype,
            @Nullable LuaFrame frame,
            int pc,
            @Nullable Activation page) {
        this.page = page;
        this.function = function;
        this.prototype = prototype;
        this.frame = frame;
        this.pc = pc;
    }

    public static Activation ofJava(@Nullable LuaValue function) {
        return new Activation(function, null, null, 0);
    }

    public static Activation ofFrame(LuaFrame frame) {
        return new Activation(frame.closure, frame.closure.info.prototype, frame, frame.pc);
    }

    public static Activation ofCompiled(Prototype prototype, int pc) {
        return new Activation(null, prototype, null, pc);
    }

    Activation running(Activation ownPage) {
        return new Activation(function, prototype, frame, pc, ownPage);
    }

    public boolean isLua() {
        return prototype != null;
    }

    public boolean isCompiled() {
        return prototype != null && frame == null;
    }

    public String source() {
        return prototype == null ? "[C]" : prototype.chunk().shortName();
    }

    /** -1 for a Java function. */
    public int line() {
        if (page != null) {
            return page.line();
        }
        if (prototype == null) {
            return -1;
        }
        return pc < 0 ? prototype.firstLine() : prototype.code().get(pc).line;
    }

    /** The variable that is one of the instruction's operands, counted from 0. */
    public @Nullable Variable operand(int operand) {
        if (page != null) {
            return page.operand(operand);
        }
        if (prototype == null || pc < 0) {
            return null;
        }
        Instruction at = prototype.code().get(pc);
        int register = switch (at.op) {
            case CALL, TAIL_CALL, SET_FIELD, SET_INDEX -> at.a;
            case GET_FIELD, GET_INDEX, METHOD, NEGATE, LENGTH, CONCAT -> at.b + operand;
            case ADD, SUB, MUL, DIV, MOD, POW -> operand == 0 ? at.b : at.c;
            default -> -1;
        };
        return register < 0 ? null : Variables.describe(prototype, pc, register);
    }

    /** What its instruction is calling, or null. */
    @Nullable
    LuaValue called() {
        if (prototype == null || frame == null || pc < 0) {
            return null;
        }
        Instruction at = prototype.code().get(pc);
        return at.op == Op.CALL || at.op == Op.TAIL_CALL || at.op == Op.ITERATE ? frame.registers[at.a] : null;
    }

    /** What it calls the function that it is calling. */
    @Nullable
    Variable callee() {
        if (page != null) {
            return page.callee();
        }
        if (prototype == null || pc < 0) {
            return null;
        }
        Instruction at = prototype.code().get(pc);
        if (at.op == Op.ITERATE && prototype.chunk().lua52) {
            return new Variable("for iterator", "for iterator");
        }
        if (at.op == Op.CALL || at.op == Op.TAIL_CALL || at.op == Op.ITERATE) {
            return Variables.describe(prototype, pc, at.a);
        }
        LuaString event = Metamethods.of(at.op);
        return event == null ? null : new Variable("metamethod", Bytes.raw(event));
    }
}
