package dev.mathsies.compile;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IFNONNULL;

import dev.mathsies.code.Instruction;
import dev.mathsies.code.Op;
import dev.mathsies.code.Prototype;
import dev.mathsies.value.Packed;
import dev.mathsies.value.Shape;
import dev.mathsies.value.Table;
import dev.mathsies.vm.Box;
import dev.mathsies.vm.Closure;
import dev.mathsies.vm.Constructors;
import dev.mathsies.vm.Kinds;
import dev.mathsies.vm.LuaState;
import dev.mathsies.vm.Meter;
import dev.mathsies.vm.Routine;
import dev.mathsies.vm.Site;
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
        asm.pushLong((long) cx.site.b << 32 | (cx.site.c & 0xFFFFFFFFL));
        asm.push(cx.site.d);
        asm.call(CdataCode.class, "literal", LuaState.class, long.class, int.class);
        registers.store(cx.site.a, Kind.CDATA);
    }

    private void pushUpvalue(int index) {
        if (cx.unit.sole != null) {
            asm.constant(cx.unit.sole.closure.upvalues[index]);
        } else {
            cx.pushClosure();
            asm.get(Closure.class, "upvalues");
            asm.element(index);
        }
    }

    void readVariable() {
        Site site = cx.site;
        if (cx.skipIfUnreached(site.result)) {
            return;
        }
        LuaValue known = site.op == Op.GET_UPVALUE && cx.unit.sole != null ? cx.unit.sole.finalValue(site.b) : null;
        if (known != null) {
            registers.setConstant(site.a, known);
            return;
        }
        if (site.op == Op.GET_UPVALUE) {
            pushUpvalue(site.b);
        } else {
            registers.push(site.b, Kind.BOX);
        }
        if (cx.expects(site.result, Kinds.NUMBER)) {
            asm.op(DUP);
            asm.get(Box.class, "reference");
            asm.jump(IFNONNULL, cx.wrongGuessOverJunk());
            asm.get(Box.class, "number");
            registers.store(site.a, Kind.DOUBLE);
        } else if (cx.expects(site.result, ~Kinds.NUMBER)) {
            asm.get(Box.class, "reference");
            registers.store(site.a, cx.checkLoaded(site.result));
        } else {
            asm.call(Box.class, "get");
            registers.store(site.a, Kind.ANY);
        }
    }

    void writeVariable() {
        if (cx.site.op == Op.SET_UPVALUE) {
            pushUpvalue(cx.site.a);
        } else {
            registers.push(cx.site.a, Kind.BOX);
        }
        asm.call(Box.class, "set", registers.pushEither(cx.b()));
    }

    void box() {
        asm.allocate(Box.class);
        asm.construct(Box.class, registers.pushEither(cx.site.a));
        registers.store(cx.site.a, Kind.BOX);
    }

    void closure() {
        Routine routine = cx.unit.routine;
        List<Prototype.Capture> captures =
                routine.prototype.children().get(cx.site.b).captures();
        asm.constant(routine);
        asm.push(cx.site.b);
        asm.call(Routine.class, "child", int.class);
        asm.newArray(Box.class, captures.size());
        for (int i = 0; i < captures.size(); i++) {
            asm.op(DUP);
            asm.push(i);
            if (captures.get(i).fromRegister()) {
                registers.push(captures.get(i).index(), Kind.BOX);
            } else {
                pushUpvalue(captures.get(i).index());
            }
            asm.op(AASTORE);
        }
        cx.pushClosure();
        asm.get(Closure.class, "environment");
        asm.call(Constructors.class, "closure", Routine.class, Box[].class, LuaTable.class);
        registers.store(cx.site.a, Kind.CLOSURE);
    }

    void emptyTable() {
        cx.pushState();
        if (cx.site.b == 0) {
            asm.call(Constructors.class, "empty", LuaState.class);
        } else {
            asm.push(cx.site.b);
            asm.call(Constructors.class, "sized", LuaState.class, int.class);
        }
        registers.store(cx.site.a, Kind.TABLE);
    }

    void record() {
        Site site = cx.site;
        if (site.shape == null) {
            registers.pushArray(site.a, site.b);
            asm.constant(cx.unit.routine.prototype.code().get(cx.pc));
            cx.pushState();
            asm.call(Constructors.class, "record", LuaValue[].class, Instruction.class, LuaState.class);
        } else {
            registers.pushSlots(site.a, site.b);
            asm.constant(site.shape);
            asm.constant(cx.state.meter);
            asm.call(Constructors.class, "record", LuaValue[].class, Shape.class, Meter.class);
        }
        registers.store(site.a, Kind.TABLE);
    }

    void list() {
        Site site = cx.site;
        boolean numbers = true;
        boolean references = true;
        for (int i = 0; i < site.b; i++) {
            numbers &= registers.kind(site.a + i).isNumber();
            references &= registers.kind(site.a + i).isObject();
        }
        if (numbers) {
            asm.newArray(double.class, site.b);
            for (int i = 0; i < site.b; i++) {
                asm.op(DUP);
                asm.push(i);
                registers.push(site.a + i, Kind.DOUBLE);
                asm.call(Packed.class, "encode", double.class);
                asm.op(DASTORE);
            }
        } else {
            registers.pushArray(site.a, site.b);
        }
        cx.pushState();
        String maker = registers.endsOpen(site, site.a) ? "openList" : references ? "listOfObjects" : "list";
        asm.call(Constructors.class, maker, numbers ? double[].class : LuaValue[].class, LuaState.class);
        registers.store(site.a, Kind.TABLE);
    }

    void setList() {
        registers.push(cx.site.a, Kind.TABLE);
        asm.push(cx.site.c);
        registers.pushList(cx.site, cx.site.a + 1, cx.state.meter);
        asm.call(Table.class, "storeList", int.class, LuaValue[].class);
    }
}
