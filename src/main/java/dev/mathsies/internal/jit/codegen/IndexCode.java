package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.POP;

import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.table.ArrayPart;
import dev.mathsies.internal.value.table.NanBoxing;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.ops.Indexing;
import java.util.List;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** {@code object[key]} for a computed key. */
final class IndexCode {
    private final Context cx;
    private final Assembler asm;
    private final Registers registers;

    IndexCode(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
    }

    /** Whether the site has only indexed tables by ints; if so, both are checked. */
    private boolean guardItem(int object, int key) {
        if (cx.likely(object, cx.site.left) != TypeSet.TABLE || cx.likely(key, cx.site.right) != TypeSet.INT) {
            return false;
        }
        cx.guard(object, Representation.TABLE);
        cx.guard(key, Representation.INT);
        return true;
    }

    private void pushItem(int object, int key) {
        registers.push(object, Representation.TABLE);
        registers.push(key, Representation.INT);
    }

    private void pushElement(int object, int key, boolean packed) {
        registers.push(object, Representation.TABLE);
        if (packed) {
            asm.get(ArrayPart.class, "numbers");
        } else {
            asm.call(ArrayPart.class, "references");
        }
        registers.push(key, Representation.INT);
        asm.push(1);
        asm.op(ISUB);
    }

    /** Leaves the bounds to the JVM's own check, which is the only representation that HotSpot moves out of a loop. */
    private void loadElement(int object, int key, int opcode) {
        Label start = new Label();
        Label end = new Label();
        Label outOfBounds = cx.flow.dropping(cx.deoptimize());
        asm.method.visitTryCatchBlock(start, end, outOfBounds, "java/lang/ArrayIndexOutOfBoundsException");
        pushElement(object, key, opcode == Opcodes.DALOAD);
        asm.place(start);
        asm.op(opcode);
        asm.place(end);
    }

    void get() {
        InstructionSite site = cx.site;
        int key = cx.c();
        if (cx.skipIfUnreached(site.left) || new LuaCalls(cx).callHandler(site.b, key, List.of(site.b, key))) {
            return;
        }
        if (new CdataCode(cx).read(site.b, key)) {
            registers.store(site.a, Representation.DOUBLE);
        } else if (cx.sawOnly(InstructionSite.SLOT) && cx.likely(site.b, site.left) == TypeSet.TABLE) {
            cx.guard(site.b, Representation.TABLE);
            registers.push(site.b, Representation.TABLE);
            registers.push(key);
            asm.call(Indexing.class, "slotContent", Table.class, LuaValue.class);
            registers.store(site.a, FieldCode.checkSlotContent(cx, site.result));
        } else if (!guardItem(site.b, key)) {
            getByAnyKey(key);
        } else if (cx.sawOnly(InstructionSite.REFERENCE)) {
            loadElement(site.b, key, AALOAD);
            registers.store(site.a, cx.checkLoaded(site.result));
        } else if (cx.sawOnly(InstructionSite.PACKED_OTHER) && site.result == TypeSet.BOOLEAN) {
            pushItem(site.b, key);
            asm.call(ArrayPart.class, "booleanAt", int.class);
            registers.store(site.a, cx.checkLoaded(site.result));
        } else if (site.has(InstructionSite.ZERO | InstructionSite.HOLE)
                && cx.speculates()
                && !site.has(InstructionSite.IRREGULAR | InstructionSite.CALLED_HANDLER)) {
            getPlain(key);
        } else if (cx.sawOnly(InstructionSite.PACKED)
                || (site.has(InstructionSite.PACKED) && cx.expects(site.result, TypeSet.NUMBER))) {
            getNumber(key);
        } else {
            registers.store(site.a, getItem(key));
        }
    }

    /** For an array that starts at 0 or has holes. There is no call, so its loop can be paid for in advance. */
    private void getPlain(int key) {
        InstructionSite site = cx.site;
        pushItem(site.b, key);
        boolean packed = !site.has(InstructionSite.REFERENCE | InstructionSite.PACKED_OTHER);
        Label ifNil = packed ? NumberOrNil.ifNil(cx) : null;
        if (ifNil != null || (packed && TypeSet.only(site.result, TypeSet.NUMBER))) {
            Label found = new Label();
            asm.call(Table.class, "numberFromZero", int.class);
            registers.store(registers.scratch, Representation.DOUBLE);
            pushIsNaN(cx, registers.scratch);
            asm.jump(IFLE, found);
            if (ifNil != null) {
                pushItem(site.b, key);
                asm.call(Table.class, "plainlyLacks", int.class);
                asm.jump(IFNE, ifNil);
            }
            asm.jump(GOTO, cx.deoptimize());
            asm.place(found);
            registers.copy(registers.scratch, site.a);
        } else if (TypeSet.only(site.result, ~TypeSet.NUMBER)
                && site.has(InstructionSite.REFERENCE)
                && !site.has(InstructionSite.PACKED_OTHER)) {
            asm.call(Table.class, "plainReference", int.class);
            registers.store(site.a, FieldCode.checkSlotContent(cx, site.result));
        } else {
            asm.call(Table.class, "plainItem", int.class);
            registers.store(site.a, cx.checkLoaded(site.result));
        }
    }

    private Representation getItem(int key) {
        cx.pushState();
        pushItem(cx.site.b, key);
        cx.pushCalleeDepth();
        boolean packed = cx.site.has(InstructionSite.PACKED | InstructionSite.PACKED_OTHER) || !cx.speculates();
        asm.call(
                Indexing.class, packed ? "getItem" : "getReference", LuaState.class, Table.class, int.class, int.class);
        return cx.checkResult(cx.site.result);
    }

    /** Pushes an int that is above 0 just if the double in a register is NaN: see {@link NanBoxing#isNumber}. */
    static void pushIsNaN(Context cx, int register) {
        cx.registers.push(register, Representation.DOUBLE);
        cx.asm.pushDouble(Double.POSITIVE_INFINITY);
        cx.asm.op(DCMPG);
    }

    /**
     * In a loop with batched fuel, checks that an index that follows the loop's will find a number in all the
     * iterations paid for. HotSpot moves that out of the loop, where it could not move a test of each item. False if it
     * wrote nothing.
     */
    private boolean guardPlainNumber(int object, int key) {
        FuelBatch loop = cx.fuelBatch;
        Integer offset =
                loop == null || !cx.sawOnly(InstructionSite.PACKED) || cx.site.failures > 0 ? null : loop.offsetOf(key);
        if (loop == null || offset == null) {
            return false;
        }
        loop.pushGreatestIndex();
        asm.push(offset);
        asm.op(IADD);
        registers.push(object, Representation.TABLE);
        asm.call(ArrayPart.class, "plainNumbers");
        asm.jump(IF_ICMPGT, cx.deoptimize());
        return true;
    }

    private void getNumber(int key) {
        if (guardPlainNumber(cx.site.b, key)) {
            loadElement(cx.site.b, key, Opcodes.DALOAD);
            registers.store(cx.site.a, Representation.DOUBLE);
            return;
        }
        if (cx.sawOnly(InstructionSite.PACKED)) {
            loadElement(cx.site.b, key, Opcodes.DALOAD);
        } else {
            pushItem(cx.site.b, key);
            asm.call(ArrayPart.class, "numberAt", int.class);
        }
        registers.store(registers.scratch, Representation.DOUBLE);
        pushIsNaN(cx, registers.scratch);
        if (cx.sawOnly(InstructionSite.PACKED)) {
            asm.jump(IFGT, cx.deoptimize());
        } else {
            Label found = new Label();
            asm.jump(IFLE, found);
            registers.store(registers.scratch, getItem(key));
            registers.convert(registers.scratch, Representation.DOUBLE);
            asm.place(found);
        }
        registers.copy(registers.scratch, cx.site.a);
    }

    private void getByAnyKey(int key) {
        InstructionSite site = cx.site;
        cx.pushState();
        registers.push(site.b);
        Class<?> type = registers.pushEither(key);
        cx.pushCalleeDepth();
        asm.call(Indexing.class, "getKey", LuaState.class, LuaValue.class, type, int.class);
        registers.store(site.a, cx.checkResult(site.result));
    }

    void set() {
        InstructionSite site = cx.site;
        int key = cx.b();
        int value = cx.c();
        if (cx.skipIfUnreached(site.left)
                || new LuaCalls(cx).callHandler(site.a, key, List.of(site.a, key, value))
                || new CdataCode(cx).write(site.a, key, value, cx.likely(value, site.result))) {
            return;
        }
        boolean item = guardItem(site.a, key);
        boolean number = TypeSet.only(cx.likely(value, site.result), TypeSet.NUMBER);
        boolean overwritesNumber = number && cx.sawOnly(InstructionSite.PACKED);
        if (item && (overwritesNumber ? cx.logsNumbers() : cx.logsWrites())) {
            pushItem(site.a, key);
            cx.callBarrier("beforeItem");
        }
        if (item && site.has(InstructionSite.HOLE) && !site.has(InstructionSite.REFERENCE)) {
            setBy(
                    "storeAmongPacked",
                    InstructionSite.HOLE | InstructionSite.PACKED | InstructionSite.PACKED_OTHER,
                    key,
                    value);
        } else if (item && number && site.has(InstructionSite.ZERO)) {
            cx.guard(value, Representation.DOUBLE);
            registers.copy(value, registers.scratch);
            registers.convert(registers.scratch, Representation.DOUBLE);
            setBy("replaceFromZero", InstructionSite.ZERO | InstructionSite.PACKED, key, registers.scratch);
        } else if (item && number && site.has(InstructionSite.PACKED | InstructionSite.IRREGULAR)) {
            cx.guard(value, Representation.DOUBLE);
            setNumber(key, value);
        } else if (item
                && cx.sawOnly(InstructionSite.PACKED_OTHER)
                && cx.likely(value, site.result) == TypeSet.BOOLEAN) {
            cx.guard(value, Representation.BOOLEAN);
            pushItem(site.a, key);
            registers.push(value);
            asm.call(ArrayPart.class, "replaceBoolean", int.class, LuaValue.class);
            asm.jump(IFEQ, cx.deoptimize());
        } else if (item && cx.sawOnly(InstructionSite.REFERENCE)) {
            boolean object = registers.representation(value).isObject();
            pushItem(site.a, key);
            registers.push(value);
            asm.call(ArrayPart.class, object ? "replaceItemWithObject" : "replaceItem", int.class, LuaValue.class);
            asm.jump(IFEQ, cx.deoptimize());
        } else {
            Label stored = new Label();
            if (item && site.has(InstructionSite.PACKED | InstructionSite.PACKED_OTHER | InstructionSite.REFERENCE)) {
                pushItem(site.a, key);
                registers.push(value);
                asm.call(ArrayPart.class, "replaceItem", int.class, LuaValue.class);
                asm.jump(IFNE, stored);
            }
            cx.pushState();
            registers.push(site.a, item ? Representation.TABLE : Representation.MULTI);
            registers.push(key, item ? Representation.INT : Representation.MULTI);
            registers.push(value);
            finishStore(!item ? "setKey" : cx.isInLoop() ? "setItem" : "setItemOutOfLine", item, LuaValue.class);
            asm.place(stored);
        }
    }

    /** Through a method of the table that does all that some flags stand for, and may decline. */
    private void setBy(String method, int flags, int key, int value) {
        pushItem(cx.site.a, key);
        asm.call(Table.class, method, int.class, registers.pushEither(value));
        if (cx.speculates() && !cx.site.has(~flags)) {
            asm.jump(IFEQ, cx.deoptimize());
            return;
        }
        Label stored = new Label();
        asm.jump(IFNE, stored);
        cx.pushState();
        pushItem(cx.site.a, key);
        finishStore("setItem", true, registers.pushEither(value));
        asm.place(stored);
    }

    private void setNumber(int key, int value) {
        if (cx.sawOnly(InstructionSite.PACKED)) {
            boolean replacesNumber = guardPlainNumber(cx.site.a, key);
            loadElement(cx.site.a, key, Opcodes.DALOAD);
            registers.store(registers.scratch, Representation.DOUBLE);
            for (int number : replacesNumber ? new int[] {value} : new int[] {registers.scratch, value}) {
                pushIsNaN(cx, number);
                asm.jump(IFGT, cx.deoptimize());
            }
            pushElement(cx.site.a, key, true);
            registers.push(value, Representation.DOUBLE);
            asm.op(DASTORE);
            return;
        }
        Label stored = new Label();
        if (cx.site.has(InstructionSite.PACKED)) {
            pushItem(cx.site.a, key);
            registers.push(value, Representation.DOUBLE);
            asm.call(ArrayPart.class, "replaceNumber", int.class, double.class);
            asm.jump(IFNE, stored);
        }
        cx.pushState();
        pushItem(cx.site.a, key);
        registers.push(value, Representation.DOUBLE);
        finishStore("setItem", true, double.class);
        asm.place(stored);
    }

    private void finishStore(String helper, boolean item, Class<?> valueType) {
        cx.pushCalleeDepth();
        Class<?> objectType = item ? Table.class : LuaValue.class;
        Class<?> keyType = item ? int.class : LuaValue.class;
        asm.call(Indexing.class, helper, LuaState.class, objectType, keyType, valueType, int.class);
        cx.checkNotUnwinding();
        asm.op(POP);
    }
}
