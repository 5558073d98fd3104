package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;

import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.NumberField;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.ops.Indexing;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/** Numbers going into and out of {@code ffi} memory without a box. Each method is false if it does not apply. */
final class CdataCode {
    private static final int MOST_NUMBERS = 4;

    private final Context cx;
    private final Assembler asm;
    private final Registers registers;

    CdataCode(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
    }

    /** Leaves a field or an element on the stack, as a double. */
    boolean read(int object, int key) {
        if (!cx.expects(cx.site.result, TypeSet.NUMBER) || !guardPlace(object, key)) {
            return false;
        }
        Label found = new Label();
        if (pushField(object)) {
            asm.call(NumberField.class, "read", Cdata.class);
        } else {
            asm.call(Cdata.class, "readNumber", pushPlace(object, key));
        }
        asm.op(DUP2);
        asm.op(DUP2);
        asm.op(DCMPL);
        asm.jump(IFEQ, found);
        asm.op(POP2);
        cx.pushState();
        registers.push(object);
        registers.push(key);
        cx.pushCalleeDepth();
        asm.call(Indexing.class, "get", LuaState.class, LuaValue.class, LuaValue.class, int.class);
        cx.checkResult(cx.site.result);
        asm.get(Num.class, "value");
        asm.place(found);
        return true;
    }

    boolean write(int object, int key, int value, int valueTypes) {
        if (!TypeSet.only(valueTypes, TypeSet.NUMBER) || !guardPlace(object, key)) {
            return false;
        }
        cx.guard(value, Representation.DOUBLE);
        Label stored = new Label();
        if (pushField(object)) {
            registers.push(value, Representation.DOUBLE);
            asm.call(NumberField.class, "write", Cdata.class, double.class);
        } else {
            Class<?> keyType = pushPlace(object, key);
            registers.push(value, Representation.DOUBLE);
            asm.call(Cdata.class, "writeNumber", keyType, double.class);
        }
        asm.jump(IFNE, stored);
        cx.pushState();
        registers.push(object);
        registers.push(key);
        registers.push(value);
        cx.pushCalleeDepth();
        asm.call(Indexing.class, "set", LuaState.class, LuaValue.class, LuaValue.class, LuaValue.class, int.class);
        cx.checkNotUnwinding();
        asm.op(POP);
        asm.place(stored);
        return true;
    }

    /** Whether the site has only indexed cdata, by a constant name or by numbers; if so, that is checked. */
    private boolean guardPlace(int object, int key) {
        boolean named = registers.at(key).constant instanceof LuaString;
        if (cx.likely(object, cx.site.left) != TypeSet.CDATA
                || !(named || TypeSet.only(cx.likely(key, cx.site.right), TypeSet.NUMBER))) {
            return false;
        }
        cx.guard(object, Representation.CDATA);
        cx.guard(key, named ? Representation.STRING : Representation.DOUBLE);
        return true;
    }

    private boolean pushField(int object) {
        NumberField field = cx.site.numberField;
        if (field != null) {
            asm.constant(field, NumberField.class);
            registers.push(object, Representation.CDATA);
        }
        return field != null;
    }

    /** Gives the type that the key was pushed as. */
    private Class<?> pushPlace(int object, int key) {
        Representation representation =
                registers.representation(key).isNumber() ? Representation.DOUBLE : Representation.STRING;
        registers.push(object, Representation.CDATA);
        registers.push(key, representation);
        return representation.type;
    }

    /** A call of a ctype with a few numbers. A type that needs more than that declines, and is not tried again. */
    boolean construct(LuaValue callee) {
        InstructionSite site = cx.site;
        if (!(callee instanceof Cdata) || site.failures > 0 || site.b == 0 || site.b > MOST_NUMBERS) {
            return false;
        }
        for (int i = 0; i < site.b; i++) {
            if (!TypeSet.only(DirectCalls.likelyArgument(cx, i), TypeSet.NUMBER)) {
                return false;
            }
        }
        DirectCalls.guardClosedList(cx);
        for (int i = 1; i <= site.b; i++) {
            cx.guard(site.a + i, Representation.DOUBLE);
        }
        asm.constant(callee, Cdata.class);
        asm.push(site.b);
        for (int i = 1; i <= MOST_NUMBERS; i++) {
            if (i <= site.b) {
                registers.push(site.a + i, Representation.DOUBLE);
            } else {
                asm.pushDouble(0);
            }
        }
        asm.call(Cdata.class, "construct", int.class, double.class, double.class, double.class, double.class);
        asm.op(DUP);
        asm.jump(IFNULL, cx.popAndDeoptimize());
        new Results(cx).takeOne(Representation.CDATA);
        return true;
    }
}
