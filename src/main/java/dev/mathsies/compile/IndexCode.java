package dev.mathsies.compile;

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

import dev.mathsies.value.ArrayPart;
import dev.mathsies.value.Packed;
import dev.mathsies.value.Table;
import dev.mathsies.vm.Indexing;
import dev.mathsies.vm.Kinds;
import dev.mathsies.vm.LuaState;
import dev.mathsies.vm.Site;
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
    private boolean requireItem(int object, int key) {
        if (cx.likely(object, cx.site.left) != Kinds.TABLE || cx.likely(key, cx.site.right) != Kinds.INT) {
            return false;
        }
        cx.require(object, Kind.TABLE);
        cx.require(key, Kind.INT);
        return true;
    }

    private void pushItem(int object, int key) {
        registers.push(object, Kind.TABLE);
        registers.push(key, Kind.INT);
    }

    private void pushElement(int object, int key, boolean packed) {
        registers.push(object, Kind.TABLE);
        if (packed) {
            asm.get(ArrayPart.class, "numbers");
        } else {
            asm.call(ArrayPart.class, "references");
        }
        registers.push(key, Kind.INT);
        asm.push(1);
        asm.op(ISUB);
    }

    /** Leaves the bounds to the JVM's own check, which is the only kind that HotSpot moves out of a loop. */
    private void loadElement(int object, int key, int opcode) {
        Label start = new Label();
        Label end = new Label();
        Label outOfBounds = cx.flow.dropping(cx.wrongGuess());
        asm.method.visitTryCatchBlock(start, end, outOfBounds, "java/lang/ArrayIndexOutOfBoundsException");
        pushElement(object, key, opcode == Opcodes.DALOAD);
        asm.place(start);
        asm.op(opcode);
        asm.place(end);
    }

    void get() {
        Site site = cx.site;
        int key = cx.c();
        if (cx.skipIfUnreached(site.left) || new LuaCalls(cx).callHandler(site.b, key, List.of(site.b, key))) {
            return;
        }
        if (new CdataCode(cx).read(site.b, key)) {
            registers.store(site.a, Kind.DOUBLE);
        } else if (cx.sawOnly(Site.SLOT) && cx.likely(site.b, site.left) == Kinds.TABLE) {
            cx.require(site.b, Kind.TABLE);
            registers.push(site.b, Kind.TABLE);
            registers.push(key);
            asm.call(Indexing.class, "slotContent", Table.class, LuaValue.class);
            registers.store(site.a, FieldCode.checkSlotContent(cx, site.result));
        } else if (!requireItem(site.b, key)) {
            getByAnyKey(key);
        } else if (cx.sawOnly(Site.REFERENCE)) {
            loadElement(site.b, key, AALOAD);
            registers.store(site.a, cx.checkLoaded(site.result));
        } else if (cx.sawOnly(Site.PACKED_OTHER) && site.result == Kinds.BOOLEAN) {
            pushItem(site.b, key);
            asm.call(ArrayPart.class, "booleanAt", int.class);
            registers.store(site.a, cx.checkLoaded(site.result));
        } else if (site.has(Site.ZERO | Site.HOLE) && cx.guesses() && !site.has(Site.IRREGULAR | Site.CALLED_HANDLER)) {
            getPlain(key);
        } else if (cx.sawOnly(Site.PACKED) || (site.has(Site.PACKED) && cx.expects(site.result, Kinds.NUMBER))) {
            getNumber(key);
        } else {
            registers.store(site.a, getItem(key));
        }
    }

    /** For an array that starts at 0 or has holes. There is no call, so its loop can be paid for in advance. */
    private void getPlain(int key) {
        Site site = cx.site;
        pushItem(site.b, key);
        boolean packed = !site.has(Site.REFERENCE | Site.PACKED_OTHER);
        Label ifNil = packed ? NumberOrNil.ifNil(cx) : null;
        if (ifNil != null || (packed && Kinds.only(site.result, Kinds.NUMBER))) {
            Label found = new Label();
            asm.call(Table.class, "numberFromZero", int.class);
            registers.store(registers.scratch, Kind.DOUBLE);
            pushIsNaN(cx, registers.scratch);
            asm.jump(IFLE, found);
            if (ifNil != null) {
                pushItem(site.b, key);
                asm.call(Table.class, "plainlyLacks", int.class);
                asm.jump(IFNE, ifNil);
            }
            asm.jump(GOTO, cx.wrongGuess());
            asm.place(found);
            registers.copy(registers.scratch, site.a);
        } else if (Kinds.only(site.result, ~Kinds.NUMBER) && site.has(Site.REFERENCE) && !site.has(Site.PACKED_OTHER)) {
            asm.call(Table.class, "plainReference", int.class);
            registers.store(site.a, FieldCode.checkSlotContent(cx, site.result));
        } else {
            asm.call(Table.class, "plainItem", int.class);
            registers.store(site.a, cx.checkLoaded(site.result));
        }
    }

    private Kind getItem(int key) {
        cx.pushState();
        pushItem(cx.site.b, key);
        cx.pushCalleeDepth();
        asm.call(Indexing.class, "getItem", LuaState.class, Table.class, int.class, int.class);
        return cx.checkResult(cx.site.result);
    }

    /** Pushes an int that is above 0 just if the double in a register is NaN: see {@link Packed#isNumber}. */
    static void pushIsNaN(Context cx, int register) {
        cx.registers.push(register, Kind.DOUBLE);
        cx.asm.pushDouble(Double.POSITIVE_INFINITY);
        cx.asm.op(DCMPG);
    }

    /**
     * In a prepaid loop, checks that an index that follows the loop's will find a number in all the turns paid for.
     * HotSpot moves that out of the loop, where it could not move a test of each item. False if it wrote nothing.
     */
    private boolean requirePlainNumber(int object, int key) {
        Prepayment loop = cx.prepayment;
        Integer offset = loop == null || !cx.sawOnly(Site.PACKED) || cx.site.failures > 0 ? null : loop.offsetOf(key);
        if (loop == null || offset == null) {
            return false;
        }
        loop.pushGreatestIndex();
        asm.push(offset);
        asm.op(IADD);
        registers.push(object, Kind.TABLE);
        asm.call(ArrayPart.class, "plainNumbers");
        asm.jump(IF_ICMPGT, cx.wrongGuess());
        return true;
    }

    private void getNumber(int key) {
        if (requirePlainNumber(cx.site.b, key)) {
            loadElement(cx.site.b, key, Opcodes.DALOAD);
            registers.store(cx.site.a, Kind.DOUBLE);
            return;
        }
        if (cx.sawOnly(Site.PACKED)) {
            loadElement(cx.site.b, key, Opcodes.DALOAD);
        } else {
            pushItem(cx.site.b, key);
            asm.call(ArrayPart.class, "numberAt", int.class);
        }
        registers.store(registers.scratch, Kind.DOUBLE);
        pushIsNaN(cx, registers.scratch);
        if (cx.sawOnly(Site.PACKED)) {
            asm.jump(IFGT, cx.wrongGuess());
        } else {
            Label found = new Label();
            asm.jump(IFLE, found);
            registers.store(registers.scratch, getItem(key));
            registers.convert(registers.scratch, Kind.DOUBLE);
            asm.place(found);
        }
        registers.copy(registers.scratch, cx.site.a);
    }

    private void getByAnyKey(int key) {
        Site site = cx.site;
        cx.pushState();
        registers.push(site.b);
        Class<?> type = registers.pushEither(key);
        cx.pushCalleeDepth();
        asm.call(Indexing.class, "getKey", LuaState.class, LuaValue.class, type, int.class);
        registers.store(site.a, cx.checkResult(site.result));
    }

    void set() {
        Site site = cx.site;
        int key = cx.b();
        int value = cx.c();
        if (cx.skipIfUnreached(site.left)
                || new LuaCalls(cx).callHandler(site.a, key, List.of(site.a, key, value))
                || new CdataCode(cx).write(site.a, key, value, cx.likely(value, site.result))) {
            return;
        }
        boolean item = requireItem(site.a, key);
        boolean number = Kinds.only(cx.likely(value, site.result), Kinds.NUMBER);
        if (item && site.has(Site.HOLE) && !site.has(Site.REFERENCE)) {
            setBy("storeAmongPacked", Site.HOLE | Site.PACKED | Site.PACKED_OTHER, key, value);
        } else if (item && number && site.has(Site.ZERO)) {
            cx.require(value, Kind.DOUBLE);
            registers.copy(value, registers.scratch);
            registers.convert(registers.scratch, Kind.DOUBLE);
            setBy("replaceFromZero", Site.ZERO | Site.PACKED, key, registers.scratch);
        } else if (item && number && site.has(Site.PACKED | Site.IRREGULAR)) {
            cx.require(value, Kind.DOUBLE);
            setNumber(key, value);
        } else if (item && cx.sawOnly(Site.PACKED_OTHER) && cx.likely(value, site.result) == Kinds.BOOLEAN) {
            cx.require(value, Kind.BOOLEAN);
            pushItem(site.a, key);
            registers.push(value);
            asm.call(ArrayPart.class, "replaceBoolean", int.class, LuaValue.class);
            asm.jump(IFEQ, cx.wrongGuess());
        } else if (item && cx.sawOnly(Site.REFERENCE)) {
            boolean object = registers.kind(value).isObject();
            pushItem(site.a, key);
            registers.push(value);
            asm.call(ArrayPart.class, object ? "replaceItemWithObject" : "replaceItem", int.class, LuaValue.class);
            asm.jump(IFEQ, cx.wrongGuess());
        } else {
            Label stored = new Label();
            if (item && site.has(Site.PACKED | Site.PACKED_OTHER | Site.REFERENCE)) {
                pushItem(site.a, key);
                registers.push(value);
                asm.call(ArrayPart.class, "replaceItem", int.class, LuaValue.class);
                asm.jump(IFNE, stored);
            }
            cx.pushState();
            registers.push(site.a, item ? Kind.TABLE : Kind.PACK);
            registers.push(key, item ? Kind.INT : Kind.PACK);
            registers.push(value);
            finishStore(!item ? "setKey" : cx.isInLoop() ? "setItem" : "setItemOutOfLine", item, LuaValue.class);
            asm.place(stored);
        }
    }

    /** Through a method of the table that does all that some flags stand for, and may decline. */
    private void setBy(String method, int flags, int key, int value) {
        pushItem(cx.site.a, key);
        asm.call(Table.class, method, int.class, registers.pushEither(value));
        if (cx.guesses() && !cx.site.has(~flags)) {
            asm.jump(IFEQ, cx.wrongGuess());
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
        if (cx.sawOnly(Site.PACKED)) {
            boolean replacesNumber = requirePlainNumber(cx.site.a, key);
            loadElement(cx.site.a, key, Opcodes.DALOAD);
            registers.store(registers.scratch, Kind.DOUBLE);
            for (int number : replacesNumber ? new int[] {value} : new int[] {registers.scratch, value}) {
                pushIsNaN(cx, number);
                asm.jump(IFGT, cx.wrongGuess());
            }
            pushElement(cx.site.a, key, true);
            registers.push(value, Kind.DOUBLE);
            asm.op(DASTORE);
            return;
        }
        Label stored = new Label();
        if (cx.site.has(Site.PACKED)) {
            pushItem(cx.site.a, key);
            registers.push(value, Kind.DOUBLE);
            asm.call(ArrayPart.class, "replaceNumber", int.class, double.class);
            asm.jump(IFNE, stored);
        }
        cx.pushState();
        pushItem(cx.site.a, key);
        registers.push(value, Kind.DOUBLE);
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
