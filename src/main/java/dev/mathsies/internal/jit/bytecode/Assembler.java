package dev.mathsies.internal.jit.bytecode;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.T_DOUBLE;

import dev.mathsies.internal.MissingMemberError;
import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.jit.codegen.FuelBatch;
import dev.mathsies.internal.value.Num;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes one method, naming Java members by class and name so that descriptors need not be spelt out.
 *
 * <p>Most calls come from the passes that write nothing. What uses the constant pool is therefore in methods of its
 * own, which stay cold: HotSpot would otherwise spend half a second on them, while Lua code waits.
 */
public final class Assembler {
    public static final String CLASS_NAME = "dev/mathsies/internal/jit/Compiled";

    public final MethodVisitor method;
    /** Null if nothing is being written. */
    private final @Nullable ConstantFields constants;

    /** Set by each call that is not {@link FuelBatch#isFree free}. */
    public boolean mayHaveCharged;

    public Assembler(MethodVisitor method, @Nullable ConstantFields constants) {
        this.method = method;
        this.constants = constants;
    }

    /** For the passes that only learn what registers hold. It skips the reflection, which is most of a pass's time. */
    public static Assembler discarding() {
        return new Assembler(new MethodVisitor(ASM9) {}, null);
    }

    public boolean isWriting() {
        return constants != null;
    }

    public static String descriptor(Class<?> result, Class<?>... parameters) {
        StringBuilder descriptor = new StringBuilder("(");
        for (Class<?> parameter : parameters) {
            descriptor.append(Type.getDescriptor(parameter));
        }
        return descriptor.append(')').append(Type.getDescriptor(result)).toString();
    }

    public void op(int opcode) {
        method.visitInsn(opcode);
    }

    public void jump(int opcode, Label target) {
        method.visitJumpInsn(opcode, target);
    }

    public void place(Label label) {
        method.visitLabel(label);
    }

    public void load(Class<?> type, int local) {
        method.visitVarInsn(type == int.class ? ILOAD : type == double.class ? DLOAD : ALOAD, local);
    }

    public void store(Class<?> type, int local) {
        method.visitVarInsn(type == int.class ? ISTORE : type == double.class ? DSTORE : ASTORE, local);
    }

    public void push(int value) {
        if (value >= -1 && value <= 5) {
            op(ICONST_0 + value);
        } else if (value == (short) value) {
            method.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
        } else {
            method.visitLdcInsn(value);
        }
    }

    public void pushLong(long value) {
        method.visitLdcInsn(value);
    }

    public void pushDouble(double value) {
        method.visitLdcInsn(value);
    }

    /** Pushes an object from a static final field, which HotSpot treats as a constant. */
    public void constant(Object value, Class<?> type) {
        if (constants != null) {
            writeConstant(constants, value, type);
        }
    }

    @NotInlined
    private void writeConstant(ConstantFields constants, Object value, Class<?> type) {
        method.visitFieldInsn(GETSTATIC, CLASS_NAME, constants.fieldFor(value, type), constants.descriptor(type));
    }

    public void constant(Object value) {
        constant(value, value.getClass());
    }

    public void nil() {
        constant(LuaValue.NIL, LuaValue.class);
    }

    public void cast(Class<?> type) {
        typeOp(CHECKCAST, type);
    }

    public void isInstance(Class<?> type) {
        typeOp(INSTANCEOF, type);
    }

    private void typeOp(int opcode, Class<?> type) {
        if (constants != null) {
            writeTypeOp(opcode, constants.internalName(type));
        }
    }

    @NotInlined
    private void writeTypeOp(int opcode, String type) {
        method.visitTypeInsn(opcode, type);
    }

    public void newArray(Class<?> element, int length) {
        push(length);
        if (element == double.class) {
            method.visitIntInsn(NEWARRAY, T_DOUBLE);
        } else {
            typeOp(ANEWARRAY, element);
        }
    }

    public void element(int index) {
        push(index);
        op(AALOAD);
    }

    /** Starts a {@code new}; the arguments and {@link #construct} follow. */
    public void allocate(Class<?> type) {
        typeOp(NEW, type);
        op(DUP);
    }

    public void construct(Class<?> type, Class<?>... parameters) {
        mayHaveCharged |= type != Num.class && !FuelBatch.isFree(type, "<init>");
        if (constants != null) {
            String descriptor = descriptor(void.class, parameters);
            writeCall(INVOKESPECIAL, constants.internalName(type), "<init>", descriptor);
        }
    }

    public void get(Class<?> owner, String name) {
        if (constants != null) {
            access(constants, GETFIELD, owner, name);
        }
    }

    public void put(Class<?> owner, String name) {
        if (constants != null) {
            access(constants, PUTFIELD, owner, name);
        }
    }

    @NotInlined
    private void access(ConstantFields constants, int opcode, Class<?> owner, String name) {
        try {
            Class<?> type = owner.getField(name).getType();
            method.visitFieldInsn(opcode, constants.internalName(owner), name, constants.descriptor(type));
        } catch (NoSuchFieldException missing) {
            throw new MissingMemberError(name, missing);
        }
    }

    /** The owner is the class that declares the method. */
    public void call(Class<?> owner, String name, Class<?>... parameters) {
        if (constants == null) {
            mayHaveCharged |= !FuelBatch.isFree(owner, name);
        } else {
            call(find(owner, name, parameters));
        }
    }

    @NotInlined
    private static Method find(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return owner.getDeclaredMethod(name, parameters);
        } catch (NoSuchMethodException missing) {
            throw new MissingMemberError(name, missing);
        }
    }

    public void call(Method target) {
        call(target, FuelBatch.isFree(target.getDeclaringClass(), target.getName()));
    }

    /** For a caller that knows whether the method is sure to leave the meter alone. */
    public void call(Method target, boolean free) {
        mayHaveCharged |= !free;
        if (constants != null) {
            int dispatch = target.getDeclaringClass().isInterface() ? Opcodes.INVOKEINTERFACE : INVOKEVIRTUAL;
            writeCall(
                    Modifier.isStatic(target.getModifiers()) ? INVOKESTATIC : dispatch,
                    constants.internalName(target.getDeclaringClass()),
                    target.getName(),
                    constants.descriptor(target));
        }
    }

    /** Calls a static method of the class being made. */
    public void callOwn(String name, String descriptor) {
        mayHaveCharged = true;
        if (constants != null) {
            writeCall(INVOKESTATIC, CLASS_NAME, name, descriptor);
        }
    }

    @NotInlined
    private void writeCall(int opcode, String owner, String name, String descriptor) {
        method.visitMethodInsn(opcode, owner, name, descriptor, opcode == Opcodes.INVOKEINTERFACE);
    }

    public void finish() {
        method.visitMaxs(0, 0);
        method.visitEnd();
    }
}
