package dev.mathsies.compile;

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

import dev.mathsies.code.Op;
import dev.mathsies.value.Num;
import dev.mathsies.value.Shape;
import dev.mathsies.vm.Cdata;
import dev.mathsies.vm.Kinds;
import dev.mathsies.vm.LuaState;
import dev.mathsies.vm.Meter;
import dev.mathsies.vm.Ops;
import dev.mathsies.vm.Site;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/** Tests and comparisons. */
final class Branches {
    private static final int FALSY = Kinds.NIL | Kinds.BOOLEAN;

    private final Context cx;
    private final Assembler asm;
    private final Registers registers;

    Branches(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
    }

    /** Whether it is known here and now whether a register counts as true. */
    private boolean truthIsKnown(int register) {
        return registers.at(register).constant != null
                || (registers.at(register).kinds() & FALSY) == 0;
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
            asm.call(Support.class, "not", LuaValue.class);
            registers.store(cx.site.a, Kind.BOOLEAN);
        }
    }

    void test() {
        Site site = cx.site;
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
        Site site = cx.site;
        int left = cx.b();
        int right = cx.c();
        int numeric = site.has(Site.NUMERIC) ? Kinds.NUMBER : 0;
        int leftKinds = cx.likely(left, site.left | numeric);
        int rightKinds = cx.likely(right, site.right | numeric);
        if (Kinds.only(leftKinds | rightKinds, Kinds.NUMBER)) {
            compareNumbers(left, right);
        } else if (site.op == Op.EQUAL
                && (equalToConstant(left, leftKinds, right) || equalToConstant(right, rightKinds, left))) {
            return;
        } else if (site.op != Op.EQUAL && leftKinds == Kinds.STRING && rightKinds == Kinds.STRING) {
            cx.require(left, Kind.STRING);
            cx.require(right, Kind.STRING);
            asm.constant(cx.state.meter);
            registers.push(left, Kind.STRING);
            registers.push(right, Kind.STRING);
            asm.call(Ops.class, "compare", Meter.class, LuaString.class, LuaString.class);
            branchOnSign();
        } else if (!cx.skipIfUnreached(site.left | numeric)) {
            compareAnything(left, right);
        }
    }

    private void compareNumbers(int left, int right) {
        cx.require(left, Kind.DOUBLE);
        cx.require(right, Kind.DOUBLE);
        boolean ints = registers.kind(left) == Kind.INT && registers.kind(right) == Kind.INT;
        registers.push(left, ints ? Kind.INT : Kind.DOUBLE);
        registers.push(right, ints ? Kind.INT : Kind.DOUBLE);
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
    private boolean equalToConstant(int register, int kinds, int other) {
        LuaValue constant = registers.at(other).constant;
        boolean plain = constant instanceof LuaString text
                ? text.m_length <= Shape.SHORT_KEY
                : constant != null && Kinds.only(Kinds.of(constant), FALSY | Kinds.NUMBER);
        if (constant == null || !plain || (kinds & Kinds.CDATA) != 0) {
            return false;
        }
        int possible = registers.at(register).kinds();
        if ((possible & Kinds.CDATA) != 0) {
            registers.push(register);
            asm.isInstance(Cdata.class);
            asm.jump(IFNE, cx.wrongGuess());
        }
        if ((possible & (constant instanceof Num ? Kinds.NUMBER : Kinds.of(constant))) == 0) {
            decide(false);
            return true;
        }
        registers.push(register);
        if (constant instanceof LuaString || constant instanceof Num) {
            Kind kind = constant instanceof Num ? Kind.DOUBLE : Kind.STRING;
            registers.push(other, kind);
            asm.call(Support.class, "is", LuaValue.class, kind.type);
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
