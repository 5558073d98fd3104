package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.RuntimeSupport;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.number.Power;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.NanBoxing;
import dev.mathsies.internal.value.table.PolymorphicFields;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.math.DetMath;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * The steps of a counted loop's iterations, paid for many at once. That is exact only if nothing in the loop reads or
 * charges the meter, and if every way out of it refunds the iterations that have not begun.
 */
public final class FuelBatch {
    /**
     * The engine's helpers that never use the meter. {@code UnmeteredCodeTest} follows their bytecode, and fails if a
     * method of one can reach it. A library function says this in its declaration instead.
     */
    static final Set<Class<?>> UNMETERED_HELPERS = Set.of(
            TypeSet.class,
            Upvalue.class,
            MutableNumber.class,
            NanBoxing.class,
            PolymorphicFields.class,
            RuntimeSupport.class);

    /** Of {@link Table} and its parts. The same test checks these. */
    static final Set<String> FREE_TABLE_METHODS = Set.of(
            "beforeItem",
            "beforeSlot",
            "beforeNumberInSlot",
            "references",
            "plainNumbers",
            "numberAt",
            "booleanAt",
            "numberFromZero",
            "plainReference",
            "plainItem",
            "plainlyLacks",
            "replaceFromZero",
            "storeAmongPacked",
            "replaceNumber",
            "replaceBoolean",
            "replaceNumberInSlot",
            "replaceNumberUnlogged",
            "border",
            "lacksHandler",
            "parent",
            "hasOnlyCallHandler");

    final int head;

    /** Whether the loop counts down, which takes a constant step. */
    final boolean descends;

    private final Context cx;
    private final Assembler asm;
    private final int end;
    private final int cost;

    /** The loop's index, limit and step are ints, in their locals unless they are constants. */
    private final int index;

    private final @Nullable LuaValue constantStep;

    FuelBatch(Context cx, int head) {
        this.cx = cx;
        this.head = head;
        asm = cx.asm;
        end = cx.unit.sites[head].d;
        cost = new StepCode(cx).costOfIteration(head);
        index = cx.unit.sites[head - 1].a;
        constantStep = cx.registers.at(index + 2).constant;
        descends = constantStep != null && constantStep.toint() < 0;
    }

    /** Whether a Java method is sure to leave the meter alone. */
    public static boolean isFree(Class<?> owner, String name) {
        // The two packages of arithmetic lie below the meter, and so cannot refer to it.
        return owner.getPackageName().equals(DetMath.class.getPackageName())
                || owner.getPackageName().equals(Power.class.getPackageName())
                || MathValue.class.isAssignableFrom(owner)
                || UNMETERED_HELPERS.contains(owner)
                || (owner.isAssignableFrom(Table.class) && FREE_TABLE_METHODS.contains(name));
    }

    boolean covers(int pc) {
        return pc > head && pc < end;
    }

    /** Pays for as many iterations after this one as the loop has and there is fuel for. */
    void pay() {
        cx.registers.convert(index, Representation.INT);
        cx.registers.push(index + 1, Representation.INT);
        countIterationsUpTo();
        asm.constant(cx.state.meter);
        asm.get(Meter.class, "fuel");
        new StepCode(cx).addOverdraft();
        asm.op(Opcodes.L2I);
        asm.push(cost);
        asm.op(Opcodes.IDIV);
        asm.call(Math.class, "min", int.class, int.class);
        asm.op(DUP);
        pushStep();
        asm.op(IMUL);
        load(index);
        asm.op(IADD);
        asm.store(int.class, cx.registers.local(cx.registers.lastPaidIndex));
        transfer(-cost);
    }

    void refund() {
        load(cx.registers.lastPaidIndex);
        countIterationsUpTo();
        transfer(cost);
    }

    /** Replaces an index on the stack with the number of iterations from this one to that. */
    private void countIterationsUpTo() {
        load(index);
        asm.op(ISUB);
        pushStep();
        asm.op(Opcodes.IDIV);
    }

    /** Adds fuel for each of the iterations on the stack. */
    private void transfer(int fuel) {
        asm.push(fuel);
        asm.op(IMUL);
        asm.constant(cx.state.meter);
        asm.op(SWAP);
        asm.op(Opcodes.I2L);
        asm.constant(cx.state.meter);
        asm.get(Meter.class, "fuel");
        asm.op(Opcodes.LADD);
        asm.put(Meter.class, "fuel");
    }

    /** Jumps if the index is past the iterations that are paid for. The limit is exclusive, as HotSpot likes it. */
    void ifUsedUp(Label target) {
        load(index);
        load(cx.registers.lastPaidIndex);
        asm.push(descends ? -1 : 1);
        asm.op(IADD);
        asm.jump(descends ? IF_ICMPLE : IF_ICMPGE, target);
    }

    /** Pushes a bound on the index in the iterations that are paid for. */
    void pushGreatestIndex() {
        load(descends ? index : cx.registers.lastPaidIndex);
    }

    /** How far a register is known to be from the loop's index at this instruction, or null. */
    @Nullable
    Integer offsetOf(int register) {
        if (cx.isCounter(register)) {
            return 0;
        }
        InstructionSite sum = cx.unit.sites[cx.pc - 1];
        if ((sum.op == Op.ADD || sum.op == Op.SUB)
                && sum.a == register
                && !cx.region.isTarget(cx.pc)
                && cx.isCounter(sum.b)
                && sum.c < 0
                && sum.kc instanceof Num constant
                && constant.isint()
                && Math.abs(constant.value) <= Context.SMALL) {
            return sum.op == Op.ADD ? constant.toint() : -constant.toint();
        }
        return null;
    }

    private void pushStep() {
        if (constantStep != null) {
            asm.push(constantStep.toint());
        } else {
            load(index + 2);
        }
    }

    /** Refunds are written after the loop, when {@link Registers} no longer knows what these hold. */
    private void load(int register) {
        asm.load(int.class, cx.registers.local(register));
    }
}
