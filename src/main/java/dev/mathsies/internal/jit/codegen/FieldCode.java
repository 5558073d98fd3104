package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.POP;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.RuntimeSupport;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.table.FieldCache;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.SlotPart;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.FieldCacheEntry;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.ops.Indexing;
import dev.mathsies.internal.vm.ops.Metatables;
import java.util.List;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Globals, fields and methods: a check of the shape, then straight to the slot. */
final class FieldCode {
    private final Context cx;
    private final Assembler asm;
    private final Registers registers;
    private final MathCode maths;

    FieldCode(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
        maths = new MathCode(cx);
    }

    private int environment() {
        cx.pushClosure();
        asm.get(Closure.class, "environment");
        registers.store(registers.scratch, Representation.ANY);
        return registers.scratch;
    }

    void get() {
        InstructionSite site = cx.site;
        if (cx.skipIfUnreached(site.left)) {
            return;
        }
        if (site.op == Op.METHOD) {
            registers.copy(site.b, site.a + 1);
        }
        if (site.left == TypeSet.TABLE
                && new LuaCalls(cx).callHandler(site.b, registers.constantC, List.of(site.b, registers.constantC))) {
            return;
        }
        int object = site.op == Op.GET_GLOBAL ? environment() : site.b;
        registers.store(site.a, read(object, cx.likely(object, site.left), (LuaString) site.kc));
    }

    private Representation read(int object, int types, LuaString key) {
        InstructionSite site = cx.site;
        if (maths.readField(object, types, key) || new CdataCode(cx).read(object, registers.constantC)) {
            return Representation.DOUBLE;
        }
        if (!cx.speculates()
                || site.left == 0
                || site.has(InstructionSite.HANDLED | InstructionSite.CALLED_HANDLER)
                || !Table.isFreeToFind(key)
                || (types != TypeSet.TABLE && types != TypeSet.STRING)) {
            cx.pushState();
            registers.push(object);
            asm.constant(key);
            asm.pushLong(Shape.filterBits(key));
            cx.pushCalleeDepth();
            asm.call(
                    Indexing.class, "getField", LuaState.class, LuaValue.class, LuaString.class, long.class, int.class);
            return cx.checkResult(site.result);
        }
        cx.guard(object, Representation.admitting(types));
        if (types == TypeSet.STRING) {
            asm.constant(cx.state.metatables);
            asm.call(Metatables.class, "stringMethods");
            asm.op(DUP);
            asm.jump(IFNULL, cx.popAndDeoptimize());
            registers.store(registers.scratch, Representation.TABLE);
        }
        int table = types == TypeSet.STRING ? registers.scratch : object;
        if (site.paths == null || site.has(InstructionSite.IRREGULAR)) {
            asm.constant(new FieldCache(key));
            registers.push(table, Representation.TABLE);
            asm.call(FieldCache.class, "search", Table.class);
        } else {
            new FieldPaths(cx).read(table, site.paths);
        }
        return checkSlotContent(cx, site.result);
    }

    /**
     * Turns a slot's content on the stack into its value, and gives that value's representation. Null is a failed
     * guard.
     */
    static Representation checkSlotContent(Context cx, int feedback) {
        Label ifNil = NumberOrNil.ifNil(cx);
        if (ifNil != null) {
            cx.asm.op(DUP);
            cx.asm.nil();
            cx.asm.jump(IF_ACMPEQ, cx.flow.dropping(ifNil));
        }
        if (ifNil != null || cx.expects(feedback, TypeSet.NUMBER)) {
            cx.unlessInstance(MutableNumber.class, cx.popAndDeoptimize());
            cx.asm.cast(MutableNumber.class);
            cx.asm.get(MutableNumber.class, "value");
            return Representation.DOUBLE;
        }
        Representation representation = cx.checkLoaded(feedback);
        if (representation.isKnown()) {
            return representation;
        }
        if (cx.expects(feedback, ~TypeSet.NUMBER)) {
            cx.asm.op(DUP);
            cx.asm.call(RuntimeSupport.class, "isMutableNumber", LuaValue.class);
            cx.asm.jump(IFNE, cx.popAndDeoptimize());
        } else {
            cx.asm.call(MutableNumber.class, "unwrap", LuaValue.class);
        }
        return representation;
    }

    void set() {
        InstructionSite site = cx.site;
        if (cx.skipIfUnreached(site.left)) {
            return;
        }
        if (site.left == TypeSet.TABLE
                && new LuaCalls(cx)
                        .callHandler(site.a, registers.constantB, List.of(site.a, registers.constantB, cx.c()))) {
            return;
        }
        int object = site.op == Op.SET_GLOBAL ? environment() : site.a;
        int types = cx.likely(object, site.left);
        int value = cx.c();
        int valueTypes = cx.likely(value, site.right);
        if (maths.writeField(object, types, value, valueTypes)
                || new CdataCode(cx).write(object, registers.constantB, value, valueTypes)) {
            return;
        }
        if (types == TypeSet.TABLE
                && cx.speculates()
                && site.paths != null
                && !site.has(InstructionSite.IRREGULAR | InstructionSite.CALLED_HANDLER)) {
            cx.guard(object, Representation.TABLE);
            if (TypeSet.only(valueTypes, TypeSet.NUMBER)) {
                cx.guard(value, Representation.DOUBLE);
            }
            storeByPaths(object, value, site.paths);
            return;
        }
        if (types == TypeSet.TABLE
                && cx.speculates()
                && site.failures == 0
                && Table.isFreeToFind(site.kb)
                && !site.has(InstructionSite.CALLED_HANDLER)) {
            cx.guard(object, Representation.TABLE);
            asm.constant(new FieldCache((LuaString) site.kb));
            registers.push(object, Representation.TABLE);
            asm.call(FieldCache.class, "write", Table.class, registers.pushEither(value));
            asm.jump(IFEQ, cx.deoptimize());
            return;
        }
        cx.pushState();
        registers.push(object);
        asm.constant(site.kb);
        Class<?> type = registers.pushEither(value);
        cx.pushCalleeDepth();
        asm.call(Indexing.class, "setField", LuaState.class, LuaValue.class, LuaString.class, type, int.class);
        cx.checkNotUnwinding();
        asm.op(POP);
    }

    private void storeByPaths(int object, int value, FieldCacheEntry paths) {
        if (paths.count() > 1 && paths.haveOneSlot()) {
            new FieldPaths(cx).guardWritable(object, paths);
            registers.push(object, Representation.TABLE);
            replaceSlot(paths.slot(), value);
            return;
        }
        Label stored = new Label();
        for (FieldCacheEntry path = paths; path != null; path = path.next()) {
            Label mismatch = path.next() == null ? cx.popAndDeoptimize() : new Label();
            registers.push(object, Representation.TABLE);
            FieldPaths.unlessShape(asm, path.holder(), mismatch);
            if (path.wider() == null) {
                replaceSlot(path.slot(), value);
            } else {
                addSlot(path.wider(), path.slot(), value);
            }
            if (path.next() != null) {
                asm.jump(GOTO, stored);
                asm.place(mismatch);
                asm.op(POP);
            }
        }
        asm.place(stored);
    }

    private void replaceSlot(int slot, int value) {
        Representation representation = registers.representation(value);
        if (representation.isNumber() && cx.logsWrites() && !cx.logsNumbers()) {
            replaceNumberUnlogged(slot, value);
            return;
        }
        if (cx.logsWrites() && MathValue.class.isAssignableFrom(representation.type)) {
            asm.op(DUP);
            registers.push(value, representation);
            asm.op(Opcodes.SWAP);
            asm.push(slot);
            asm.constant(cx.state.journal);
            asm.call(MathValue.class, "beforeStoreIn", Table.class, int.class, Journal.class);
        } else if (cx.logsWrites() && representation.isKnown()) {
            asm.op(DUP);
            asm.push(slot);
            cx.callBarrier(representation.isNumber() ? "beforeNumberInSlot" : "beforeSlot");
        }
        asm.push(slot);
        registers.push(value, representation.isNumber() ? Representation.DOUBLE : Representation.MULTI);
        asm.call(
                SlotPart.class,
                representation.isNumber()
                        ? "replaceNumberInSlot"
                        : representation.isKnown() ? "replaceSlotWithObject" : "replaceSlot",
                int.class,
                representation.isNumber() ? double.class : LuaValue.class);
        asm.jump(IFEQ, cx.deoptimize());
    }

    private void replaceNumberUnlogged(int slot, int value) {
        asm.push(slot);
        registers.push(value, Representation.DOUBLE);
        asm.call(SlotPart.class, "replaceNumberUnlogged", int.class, double.class);
        asm.jump(IFEQ, cx.deoptimize());
    }

    private void addSlot(Shape wider, int slot, int value) {
        asm.op(DUP);
        asm.call(Table.class, "takesNewKeys");
        asm.jump(IFEQ, cx.popAndDeoptimize());
        if (!registers.representation(value).isKnown()) {
            registers.push(value);
            asm.nil();
            asm.jump(IF_ACMPEQ, cx.popAndDeoptimize());
        }
        cx.claim(wider, true);
        asm.constant(wider);
        asm.push(slot);
        registers.pushSlotContent(value);
        asm.call(SlotPart.class, "addSlot", Shape.class, int.class, LuaValue.class);
    }
}
