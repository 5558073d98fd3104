package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.ISUB;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.RuntimeSupport;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.number.Power;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.ops.Concat;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.math.DetMath;
import java.util.List;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The operators that make a value. */
final class ArithmeticCode {
    private final Context cx;
    private final Assembler asm;
    private final Registers registers;
    private final MathCode maths;

    ArithmeticCode(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
        maths = new MathCode(cx);
    }

    void operator() {
        InstructionSite site = cx.site;
        int left = cx.b();
        int right = site.op == Op.NEGATE ? left : cx.c();
        int numeric = site.has(InstructionSite.NUMERIC) ? TypeSet.NUMBER : 0;
        int leftTypes = cx.likely(left, site.left | numeric);
        int rightTypes = cx.likely(right, site.right | numeric);
        if (TypeSet.only(leftTypes | rightTypes, TypeSet.NUMBER)) {
            cx.guard(left, Representation.DOUBLE);
            cx.guard(right, Representation.DOUBLE);
            if (!onInts(left, right)) {
                onDoubles(left, right);
            }
        } else if (!cx.skipIfUnreached(site.left | numeric)
                && !maths.operator(left, leftTypes, right, rightTypes)
                && !new LuaCalls(cx).callHandler(left, right, List.of(left, right))) {
            cx.pushState();
            asm.constant(site.op, Op.class);
            registers.push(left);
            registers.push(right);
            cx.pushCalleeDepth();
            asm.call(Ops.class, "arithmetic", LuaState.class, Op.class, LuaValue.class, LuaValue.class, int.class);
            registers.store(site.a, cx.checkResult(site.result));
        }
    }

    /** Counters and indices stay ints for as long as the double's result would be the same. */
    private boolean onInts(int left, int right) {
        InstructionSite site = cx.site;
        boolean ints = registers.representation(left) == Representation.INT
                && registers.representation(right) == Representation.INT;
        if (!cx.expects(site.result, TypeSet.INT) || !ints) {
            return false;
        }
        String check = switch (site.op) {
            case ADD -> "sumIsInt";
            case SUB -> "differenceIsInt";
            case MUL -> "productIsInt";
            case MOD -> "remainderIsInt";
            default -> null;
        };
        if (check == null) {
            return false;
        }
        guardIntResult(left, right, check);
        registers.push(left, Representation.INT);
        registers.push(right, Representation.INT);
        switch (site.op) {
            case ADD -> asm.op(IADD);
            case SUB -> asm.op(ISUB);
            case MUL -> asm.op(IMUL);
            default -> asm.call(RuntimeSupport.class, "remainder", int.class, int.class);
        }
        registers.store(site.a, Representation.INT);
        return true;
    }

    private void guardIntResult(int left, int right, String check) {
        InstructionSite site = cx.site;
        boolean additive = site.op == Op.ADD || site.op == Op.SUB;
        if (additive && cx.isSmall(left) && cx.isSmall(right)) {
            return;
        }
        if (additive && registers.at(right).constant instanceof Num constant) {
            registers.push(left, Representation.INT);
            long added = (long) (site.op == Op.ADD ? constant.value : -constant.value);
            asm.push((int) ((added >= 0 ? Integer.MAX_VALUE : Integer.MIN_VALUE) - added));
            asm.jump(added >= 0 ? IF_ICMPGT : IF_ICMPLT, cx.deoptimize());
        } else {
            registers.push(left, Representation.INT);
            registers.push(right, Representation.INT);
            asm.call(RuntimeSupport.class, check, int.class, int.class);
            asm.jump(IFEQ, cx.deoptimize());
        }
    }

    private void onDoubles(int left, int right) {
        Op op = cx.site.op;
        registers.push(left, Representation.DOUBLE);
        if (op == Op.POW && registers.at(right).constant instanceof Num exponent && exponent.value == 2) {
            asm.op(DUP2);
            asm.op(DMUL);
        } else {
            if (op != Op.NEGATE) {
                registers.push(right, Representation.DOUBLE);
            }
            calculate(asm, op);
        }
        registers.store(cx.site.a, Representation.DOUBLE);
    }

    /** Applies an operator to the doubles on the stack. */
    static void calculate(Assembler asm, Op op) {
        switch (op) {
            case ADD -> asm.op(DADD);
            case SUB -> asm.op(DSUB);
            case MUL -> asm.op(DMUL);
            case DIV -> asm.op(DDIV);
            case MOD -> asm.call(DetMath.class, "mod", double.class, double.class);
            case POW -> asm.call(Power.class, "pow", double.class, double.class);
            default -> asm.op(DNEG);
        }
    }

    void length() {
        InstructionSite site = cx.site;
        int types = cx.likely(site.b, site.left);
        boolean lua52 = cx.state.lua52;
        boolean mayBeHandled =
                lua52 && (!cx.speculates() || site.failures > 1 || site.has(InstructionSite.CALLED_HANDLER));
        if (types == TypeSet.TABLE && !mayBeHandled) {
            cx.guard(site.b, Representation.TABLE);
            if (lua52) {
                cx.guardLacksHandler(site.b, LuaValue.LEN);
            }
            registers.push(site.b, Representation.TABLE);
            asm.call(Table.class, "border");
            registers.store(site.a, Representation.INT);
        } else if (types == TypeSet.STRING) {
            cx.guard(site.b, Representation.STRING);
            registers.push(site.b, Representation.STRING);
            asm.get(LuaString.class, "m_length");
            registers.store(site.a, Representation.INT);
        } else if (!cx.skipIfUnreached(site.left)
                && !maths.length(types)
                && !new LuaCalls(cx)
                        .callHandler(site.b, site.b, List.of(site.b, lua52 ? site.b : registers.constantC))) {
            cx.pushState();
            registers.push(site.b);
            cx.pushCalleeDepth();
            asm.call(Ops.class, "length", LuaState.class, LuaValue.class, int.class);
            registers.store(site.a, cx.checkResult(site.result));
        }
    }

    void concat() {
        InstructionSite site = cx.site;
        if (!cx.skipIfUnreached(site.result | site.flags)) {
            asm.constant(cx.state.concat);
            registers.pushArray(site.b, site.c - site.b + 1);
            cx.pushCalleeDepth();
            asm.call(Concat.class, "apply", LuaValue[].class, int.class);
            registers.store(site.a, cx.checkResult(site.result));
        }
    }
}
