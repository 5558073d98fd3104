package dev.mathsies.compile;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.V17;

import dev.mathsies.vm.Builtin;
import dev.mathsies.vm.Calls;
import dev.mathsies.vm.Closure;
import dev.mathsies.vm.Concat;
import dev.mathsies.vm.Interpreter;
import dev.mathsies.vm.LuaFrame;
import dev.mathsies.vm.LuaState;
import dev.mathsies.vm.Meter;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Calls that HotSpot will not inline, for operations whose Java code is long: a whole library's switch, say.
 *
 * <p>Inlined into every Lua function, they use up its budget for the small helpers that matter, and multiply the time
 * that it takes to compile. Java has no annotation for this, so each call goes through a generated method that is just
 * over HotSpot's size limit for inlining.
 */
final class Barrier {
    private static final String CLASS_NAME = "dev/mathsies/compile/NotInlined";
    private static final int PADDING = 330;

    private static final List<Method> METHODS = List.of(
            method(Builtin.class, "enter", LuaValue[].class, int.class),
            method(Concat.class, "apply", LuaValue[].class, int.class),
            method(Meter.class, "poll", int.class),
            method(LuaFrame.class, "finishCall", int.class),
            method(Interpreter.class, "call", Closure.class, LuaValue[].class, int.class),
            method(Calls.class, "call", LuaState.class, LuaValue.class, LuaValue[].class, int.class));

    static {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(V17, ACC_FINAL | ACC_SUPER, CLASS_NAME, null, Type.getInternalName(Object.class), null);
        for (Method method : METHODS) {
            write(writer, method);
        }
        try {
            MethodHandles.lookup().defineClass(writer.toByteArray());
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private Barrier() {}

    private static Method method(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return owner.getDeclaredMethod(name, parameters);
        } catch (NoSuchMethodException missing) {
            throw new IllegalArgumentException(missing);
        }
    }

    /** Writes a call of a method, if it is one that goes through the barrier. */
    static boolean call(MethodVisitor caller, Method target) {
        boolean listed = METHODS.contains(target);
        if (listed) {
            caller.visitMethodInsn(INVOKESTATIC, CLASS_NAME, target.getName(), descriptor(target), false);
        }
        return listed;
    }

    private static Class<?>[] parameters(Method target) {
        List<Class<?>> types = new ArrayList<>(List.of(target.getParameterTypes()));
        if (!Modifier.isStatic(target.getModifiers())) {
            types.add(0, target.getDeclaringClass());
        }
        return types.toArray(new Class<?>[0]);
    }

    private static String descriptor(Method target) {
        return Assembler.descriptor(target.getReturnType(), parameters(target));
    }

    private static void write(ClassWriter writer, Method target) {
        MethodVisitor method = writer.visitMethod(ACC_STATIC, target.getName(), descriptor(target), null, null);
        Assembler asm = new Assembler(method, new Constants());
        Class<?>[] types = parameters(target);
        for (int local = 0; local < types.length; local++) {
            asm.load(types[local], local);
        }
        asm.callDirectly(target);
        asm.op(ARETURN);
        asm.place(new Label());
        for (int i = 0; i < PADDING; i++) {
            asm.op(Opcodes.NOP);
        }
        asm.op(Opcodes.ATHROW);
        asm.finish();
    }
}
