package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IFNONNULL;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.table.NanBoxing;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.CdataSupport;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.ops.Constructors;
import java.util.List;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Captured variables, closures and table constructors. */
final class ObjectCode {
    private final Context cx;
    private final Assembler asm;
    private final Registers registers;

    ObjectCode(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
    }

    void cdata() {
        cx.pushState();
        asm.call(LuaState.class, "cdata");
        asm.pushLong((long) cx.site.b << 32 | (cx.site.c & 0xFFFFFFFFL));
        asm.push(cx.site.d);
        asm.call(CdataSupport.class, "literal", long.class, int.class);
        registers.store(cx.site.a, Representation.CDATA);
    }

    private void pushUpvalue(int index) {
        if (cx.unit.constantClosure != null) {
            asm.constant(cx.unit.constantClosure.closure.upvalues[index]);
        } else {
            cx.pushClosure();
            asm.get(Closure.class, "upvalues");
            asm.element(index);
        }
    }

    void readVariable() {
        InstructionSite site = cx.site;
        if (cx.skipIfUnreached(site.result)) {
            return;
        }
        LuaValue known = site.op == Op.GET_UPVALUE && cx.unit.constantClosure != null
                ? cx.unit.constantClosure.finalValue(site.b)
                : null;
        if (known != null) {
            registers.setConstant(site.a, known);
            return;
        }
        if (site.op == Op.GET_UPVALUE) {
            pushUpvalue(site.b);
        } else {
            registers.push(site.b, Representation.UPVALUE);
        }
        if (cx.expects(site.result, TypeSet.NUMBER)) {
            asm.op(DUP);
            asm.get(Upvalue.class, "reference");
            asm.jump(IFNONNULL, cx.popAndDeoptimize());
            asm.get(Upvalue.class, "number");
            registers.store(site.a, Representation.DOUBLE);
        } else if (cx.expects(site.result, ~TypeSet.NUMBER)) {
            asm.get(Upvalue.class, "reference");
            registers.store(site.a, cx.checkLoaded(site.result));
        } else {
            asm.call(Upvalue.class, "get");
            registers.store(site.a, Representation.ANY);
        }
    }

    void writeVariable() {
        if (cx.site.op == Op.SET_UPVALUE) {
            pushUpvalue(cx.site.a);
        } else {
            registers.push(cx.site.a, Representation.UPVALUE);
        }
        if (cx.logsWrites()) {
            cx.pushState();
            asm.call(Upvalue.class, "beforeChange", LuaState.class);
        }
        asm.call(Upvalue.class, "set", registers.pushEither(cx.b()));
    }

    void upvalue() {
        asm.allocate(Upvalue.class);
        asm.construct(Upvalue.class, registers.pushEither(cx.site.a));
        if (cx.logsWrites()) {
            asm.constant(cx.state.journal);
            asm.call(Upvalue.class, "madeIn", Journal.class);
        }
        registers.store(cx.site.a, Representation.UPVALUE);
    }

    void closure() {
        FunctionInfo info = cx.unit.info;
        List<Prototype.UpvalueSource> captures =
                info.prototype.children().get(cx.site.b).captures();
        asm.constant(info);
        asm.push(cx.site.b);
        asm.call(FunctionInfo.class, "child", int.class);
        asm.newArray(Upvalue.class, captures.size());
        for (int i = 0; i < captures.size(); i++) {
            asm.op(DUP);
            asm.push(i);
            if (captures.get(i).fromRegister()) {
                registers.push(captures.get(i).index(), Representation.UPVALUE);
            } else {
                pushUpvalue(captures.get(i).index());
            }
            asm.op(AASTORE);
        }
        cx.pushClosure();
        asm.get(Closure.class, "environment");
        asm.call(Constructors.class, "closure", FunctionInfo.class, Upvalue[].class, LuaTable.class);
        registers.store(cx.site.a, Representation.CLOSURE);
    }

    void emptyTable() {
        cx.pushState();
        if (cx.site.b == 0) {
            asm.call(Constructors.class, "empty", LuaState.class);
        } else {
            asm.push(cx.site.b);
            asm.call(Constructors.class, "sized", LuaState.class, int.class);
        }
        registers.store(cx.site.a, Representation.TABLE);
    }

    void record() {
        InstructionSite site = cx.site;
        if (site.shape == null || !cx.speculates()) {
            registers.pushArray(site.a, site.b);
            asm.constant(cx.unit.info.prototype.code().get(cx.pc));
            cx.pushState();
            asm.call(Constructors.class, "record", LuaValue[].class, Instruction.class, LuaState.class);
        } else {
            cx.claim(site.shape, false);
            registers.pushSlots(site.a, site.b);
            asm.constant(site.shape);
            asm.constant(cx.state.meter);
            asm.call(Constructors.class, "record", LuaValue[].class, Shape.class, Meter.class);
        }
        registers.store(site.a, Representation.TABLE);
    }

    void list() {
        InstructionSite site = cx.site;
        boolean numbers = true;
        boolean references = true;
        for (int i = 0; i < site.b; i++) {
            numbers &= registers.representation(site.a + i).isNumber();
            references &= registers.representation(site.a + i).isObject();
        }
        if (numbers) {
            asm.newArray(double.class, site.b);
            for (int i = 0; i < site.b; i++) {
                asm.op(DUP);
                asm.push(i);
                registers.push(site.a + i, Representation.DOUBLE);
                asm.call(NanBoxing.class, "encode", double.class);
                asm.op(DASTORE);
            }
        } else {
            registers.pushArray(site.a, site.b);
        }
        cx.pushState();
        boolean open = registers.endsOpen(site, site.a);
        if (numbers) {
            asm.call(Constructors.class, "list", double[].class, LuaState.class);
        } else if (references && !open) {
            asm.call(Constructors.class, "listOfObjects", LuaValue[].class, LuaState.class);
        } else {
            asm.push(site.d);
            asm.call(Constructors.class, open ? "openList" : "list", LuaValue[].class, LuaState.class, int.class);
        }
        registers.store(site.a, Representation.TABLE);
    }

    void setList() {
        registers.push(cx.site.a, Representation.TABLE);
        asm.push(cx.site.c);
        registers.pushList(cx.site, cx.site.a + 1, cx.state.meter);
        asm.push(cx.site.d);
        asm.call(Table.class, "storeList", int.class, LuaValue[].class, int.class);
    }
}
