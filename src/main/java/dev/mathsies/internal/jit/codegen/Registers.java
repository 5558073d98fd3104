package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.I2D;

import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.luaj.vm2.LuaValue;

/**
 * What each Lua register holds at the point being compiled, and the code to read and write it. Each has two JVM
 * locals, whatever it holds. A few extra registers take an instruction's constants and temporaries.
 */
public final class Registers {
    static final int CLOSURE_LOCAL = 0;
    static final int DEPTH_LOCAL = 1;

    private static final int EXTRA = 5;

    /** Stand-ins for the constants {@code kb} and {@code kc}. */
    final int constantB;

    final int constantC;
    final int scratch;
    final int secondScratch;

    /** For a {@link FuelBatch}. */
    final int lastPaidIndex;

    private final Assembler asm;
    private final int firstLocal;
    private final AbstractValue[] contents;

    public Registers(Assembler asm, int count, int firstLocal) {
        this.asm = asm;
        this.firstLocal = firstLocal;
        contents = new AbstractValue[count + EXTRA];
        scratch = count;
        secondScratch = count + 1;
        constantB = count + 2;
        constantC = count + 3;
        lastPaidIndex = count + 4;
    }

    AbstractValue at(int register) {
        return Objects.requireNonNull(contents[register], "a live register was never written");
    }

    public Representation representation(int register) {
        return at(register).representation;
    }

    /** The first JVM local after its own. */
    int endLocal() {
        return local(contents.length);
    }

    List<AbstractValue> snapshotAll() {
        return snapshot(contents.length);
    }

    /** The first so many. */
    List<AbstractValue> snapshot(int live) {
        return Arrays.asList(Arrays.copyOf(contents, live));
    }

    void restore(List<AbstractValue> snapshot) {
        for (int register = 0; register < snapshot.size(); register++) {
            contents[register] = snapshot.get(register);
        }
    }

    void setConstant(int register, LuaValue constant) {
        contents[register] = AbstractValue.of(constant);
    }

    /** Pops a value of a representation's Java type into a register. */
    public void store(int register, Representation representation) {
        asm.store(representation.type, local(register));
        contents[register] = AbstractValue.of(representation);
    }

    void copy(int from, int to) {
        copy(this, from, to);
    }

    /** Copies between a function and one that is inlined in it. */
    void copy(Registers source, int from, int to) {
        if (source.at(from).constant != null) {
            contents[to] = source.at(from);
        } else if (source != this || from != to) {
            asm.load(source.representation(from).type, source.local(from));
            store(to, source.representation(from));
        }
    }

    /** Changes how a register is held. It must be known to fit the new representation. */
    void convert(int register, Representation representation) {
        push(register, representation);
        store(register, representation);
    }

    /** Pushes a register as a {@code LuaValue}. */
    public void push(int register) {
        push(register, Representation.MULTI);
    }

    /** Pushes a register as a representation's Java type. It must be known to fit. */
    public void push(int register, Representation wanted) {
        AbstractValue content = at(register);
        if (content.constant != null) {
            pushConstant(content.constant, wanted);
        } else if (wanted.isUnboxed()) {
            asm.load(content.representation.type, local(register));
            unbox(content.representation, wanted);
        } else if (content.representation.isUnboxed()) {
            asm.allocate(Num.class);
            push(register, Representation.DOUBLE);
            asm.construct(Num.class, double.class);
        } else {
            asm.load(content.representation.type, local(register));
            if (wanted.isKnown() && wanted != content.representation) {
                asm.cast(wanted.type);
            }
        }
    }

    private void pushConstant(LuaValue constant, Representation wanted) {
        if (wanted == Representation.INT) {
            asm.push(constant.toint());
        } else if (wanted == Representation.DOUBLE) {
            asm.pushDouble(constant.todouble());
        } else {
            asm.constant(constant, wanted.type);
        }
    }

    private void unbox(Representation held, Representation wanted) {
        if (!held.isUnboxed()) {
            if (held != Representation.BOXED) {
                asm.cast(Num.class);
            }
            asm.get(Num.class, "value");
        }
        if (held == Representation.INT && wanted == Representation.DOUBLE) {
            asm.op(I2D);
        } else if (held != Representation.INT && wanted == Representation.INT) {
            asm.op(D2I);
        }
    }

    /** Pushes a number as a double and anything else as a {@code LuaValue}, for overloads; gives the type pushed. */
    Class<?> pushEither(int register) {
        Representation representation =
                representation(register).isUnboxed() ? Representation.DOUBLE : Representation.MULTI;
        push(register, representation);
        return representation.type;
    }

    /** Pushes some registers as a {@code LuaValue[]}. */
    public void pushArray(int first, int count) {
        pushArray(LuaCalls.range(first, count));
    }

    void pushArray(List<Integer> sources) {
        pushArray(sources, false);
    }

    /** Pushes some registers as the slots of a table. */
    void pushSlots(int first, int count) {
        pushArray(LuaCalls.range(first, count), true);
    }

    /** The array is made last: HotSpot spares stores their write barriers only in the latest object. */
    private void pushArray(List<Integer> sources, boolean asSlots) {
        for (int i = 0; i < sources.size(); i++) {
            if (mayAllocate(sources.get(i), asSlots)) {
                pushItem(sources.get(i), asSlots);
                asm.store(LuaValue.class, endLocal() + i);
            }
        }
        asm.newArray(LuaValue.class, sources.size());
        for (int i = 0; i < sources.size(); i++) {
            asm.op(DUP);
            asm.push(i);
            if (mayAllocate(sources.get(i), asSlots)) {
                asm.load(LuaValue.class, endLocal() + i);
            } else {
                push(sources.get(i));
            }
            asm.op(AASTORE);
        }
    }

    private boolean mayAllocate(int register, boolean asSlot) {
        Representation representation = representation(register);
        return asSlot
                ? representation.isNumber() || !representation.isKnown()
                : representation.isUnboxed() && at(register).constant == null;
    }

    private void pushItem(int register, boolean asSlot) {
        if (asSlot) {
            pushSlotContent(register);
        } else {
            push(register);
        }
    }

    /** Pushes what a table's slot holds for a register's value. */
    void pushSlotContent(int register) {
        if (representation(register).isNumber()) {
            asm.allocate(MutableNumber.class);
            push(register, Representation.DOUBLE);
            asm.construct(MutableNumber.class, double.class);
        } else {
            push(register);
            if (!representation(register).isKnown()) {
                asm.call(MutableNumber.class, "wrap", LuaValue.class);
            }
        }
    }

    /** Whether the list of an instruction ends in a multi-value that may not be exactly one value. */
    boolean endsOpen(InstructionSite site, int first) {
        return site.open && representation(first + site.b - 1) == Representation.MULTI;
    }

    /** Pushes the b values of an instruction as an array, spread if it is open. */
    void pushList(InstructionSite site, int first, Meter meter) {
        if (endsOpen(site, first)) {
            chargeList(first + site.b - 1, meter);
        }
        if (site.b == 1 && endsOpen(site, first)) {
            push(first);
            asm.call(MultiValue.class, "array", LuaValue.class);
        } else {
            pushArray(first, site.b);
            if (endsOpen(site, first)) {
                asm.call(MultiValue.class, "spreadLast", LuaValue[].class);
            }
        }
    }

    /** Charges for copying a multi-value. */
    void chargeList(int multiValue, Meter meter) {
        asm.constant(meter);
        push(multiValue);
        asm.call(Meter.class, "noteList", LuaValue.class);
    }

    int local(int register) {
        return firstLocal + 2 * register;
    }
}
