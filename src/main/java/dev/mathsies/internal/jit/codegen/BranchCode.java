package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.RuntimeSupport;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.ops.Ops;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/** Tests and comparisons. */
final class BranchCode {
    private static final int FALSY = TypeSet.NIL | TypeSet.BOOLEAN;

    private final Context cx;
    private final Assembler asm;
    private final Registers registers;

    BranchCode(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
    }

    /** Whether it is known here and now whether a register counts as true. */
    private boolean truthIsKnown(int register) {
        return registers.at(register).constant != null
                || (registers.at(register).types() & FALSY) == 0;
    }

    private boolean knownTruth(int register) {
        LuaValue constant = registers.at(register).constant;
        return constant == null || Ops.isTrue(constant);
    }

    void not() {
        if (truthIsKnown(cx.site.b)) {
            registers.setConstant(cx.site.a, LuaValue.valueOf(!knownTruth(cx.site.b)));
        } else {
            registers.push(cx.site.b);
            asm.call(RuntimeSupport.class, "not", LuaValue.class);
            registers.store(cx.site.a, Representation.BOOLEAN);
        }
    }

    void test() {
        InstructionSite site = cx.site;
        if (truthIsKnown(site.b)) {
            decide(knownTruth(site.b));
            return;
        }
        // Two jumps here, not a helper, so that HotSpot keeps a profile for each place.
        Label target = cx.flow.edge(site.d);
        Label falsy = site.a == 0 ? target : new Label();
        registers.push(site.b);
        asm.nil();
        asm.jump(IF_ACMPEQ, falsy);
        registers.push(site.b);
        asm.constant(LuaValue.FALSE, LuaValue.class);
        asm.jump(site.a == 0 ? IF_ACMPEQ : IF_ACMPNE, target);
        if (site.a != 0) {
            asm.place(falsy);
        }
    }

    private void decide(boolean holds) {
        if (holds == (cx.site.a != 0)) {
            cx.flow.jump(cx.site.d);
        }
    }

    /** Jumps by one opcode if the instruction jumps when its condition holds, and otherwise by the other. */
    private void branch(int whenHolds, int whenFails) {
        asm.jump(cx.site.a != 0 ? whenHolds : whenFails, cx.flow.edge(cx.site.d));
    }

    void compare() {
        InstructionSite site = cx.site;
        int left = cx.b();
        int right = cx.c();
        int numeric = site.has(InstructionSite.NUMERIC) ? TypeSet.NUMBER : 0;
        int leftTypes = cx.likely(left, site.left | numeric);
        int rightTypes = cx.likely(right, site.right | numeric);
        if (TypeSet.only(leftTypes | rightTypes, TypeSet.NUMBER)) {
            compareNumbers(left, right);
        } else if (site.op == Op.EQUAL
                && (equalToConstant(left, leftTypes, right) || equalToConstant(right, rightTypes, left))) {
            return;
        } else if (site.op != Op.EQUAL && leftTypes == TypeSet.STRING && rightTypes == TypeSet.STRING) {
            cx.guard(left, Representation.STRING);
            cx.guard(right, Representation.STRING);
            asm.constant(cx.state.meter);
            registers.push(left, Representation.STRING);
            registers.push(right, Representation.STRING);
            asm.call(Ops.class, "compare", Meter.class, LuaString.class, LuaString.class);
            branchOnSign();
        } else if (!cx.skipIfUnreached(site.left | numeric)) {
            compareAnything(left, right);
        }
    }

    private void compareNumbers(int left, int right) {
        cx.guard(left, Representation.DOUBLE);
        cx.guard(right, Representation.DOUBLE);
        boolean ints = registers.representation(left) == Representation.INT
                && registers.representation(right) == Representation.INT;
        registers.push(left, ints ? Representation.INT : Representation.DOUBLE);
        registers.push(right, ints ? Representation.INT : Representation.DOUBLE);
        if (!ints) {
            // NaN gives 1, so every comparison with it fails.
            asm.op(DCMPG);
            branchOnSign();
        } else if (cx.site.op == Op.EQUAL) {
            branch(IF_ICMPEQ, IF_ICMPNE);
        } else if (cx.site.op == Op.LESS) {
            branch(IF_ICMPLT, IF_ICMPGE);
        } else {
            branch(IF_ICMPLE, IF_ICMPGT);
        }
    }

    private void branchOnSign() {
        switch (cx.site.op) {
            case EQUAL -> branch(IFEQ, IFNE);
            case LESS -> branch(IFLT, IFGE);
            default -> branch(IFLE, IFGT);
        }
    }

    /** Nothing but cdata can equal nil, a boolean, a number or a string without being it. */
    private boolean equalToConstant(int register, int types, int other) {
        LuaValue constant = registers.at(other).constant;
        boolean plain = constant instanceof LuaString text
                ? text.m_length <= Shape.SHORT_KEY
                : constant != null && TypeSet.only(TypeSet.of(constant), FALSY | TypeSet.NUMBER);
        if (constant == null || !plain || (types & TypeSet.CDATA) != 0) {
            return false;
        }
        int possible = registers.at(register).types();
        if ((possible & TypeSet.CDATA) != 0) {
            registers.push(register);
            asm.call(RuntimeSupport.class, "isCdata", LuaValue.class);
            asm.jump(IFNE, cx.deoptimize());
        }
        if ((possible & (constant instanceof Num ? TypeSet.NUMBER : TypeSet.of(constant))) == 0) {
            decide(false);
            return true;
        }
        registers.push(register);
        if (constant instanceof LuaString text) {
            registers.push(other, Representation.STRING);
            asm.push(text.hashCode());
            asm.call(RuntimeSupport.class, "is", LuaValue.class, LuaString.class, int.class);
            branch(IFNE, IFEQ);
        } else if (constant instanceof Num) {
            registers.push(other, Representation.DOUBLE);
            asm.call(RuntimeSupport.class, "is", LuaValue.class, double.class);
            branch(IFNE, IFEQ);
        } else {
            registers.push(other);
            branch(IF_ACMPEQ, IF_ACMPNE);
        }
        return true;
    }

    private void compareAnything(int left, int right) {
        cx.pushState();
        if (cx.site.op != Op.EQUAL) {
            asm.constant(cx.site.op, Op.class);
        }
        registers.push(left);
        registers.push(right);
        cx.pushCalleeDepth();
        if (cx.site.op == Op.EQUAL) {
            asm.call(Ops.class, "equal", LuaState.class, LuaValue.class, LuaValue.class, int.class);
        } else {
            asm.call(Ops.class, "order", LuaState.class, Op.class, LuaValue.class, LuaValue.class, int.class);
        }
        cx.checkNotUnwinding();
        asm.call(Ops.class, "isTrue", LuaValue.class);
        branch(IFNE, IFEQ);
    }
}
