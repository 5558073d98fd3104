package dev.mathsies.cli;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Catches a signal through {@code sun.misc.Signal}, which cannot be named without a warning. JLine's way round that, a
 * proxy and a logger, takes 50 ms of processor just when the first hot loop needs it; so the handler is made with ASM.
 */
final class SignalCatcher {
    private static final String NAME = "dev/mathsies/cli/SignalHandler";
    private static final String RUNNABLE = "Ljava/lang/Runnable;";

    private SignalCatcher() {}

    /** Once in a JVM. */
    static void register(String name, Runnable action) throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Class<?> type = MethodHandles.lookup().defineClass(handlerClass());
        Object handler = type.getConstructor().newInstance();
        type.getField("action").set(handler, action);
        signal.getMethod("handle", signal, type.getInterfaces()[0])
                .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    }

    private static byte[] handlerClass() {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(
                Opcodes.V17, Opcodes.ACC_PUBLIC, NAME, null, "java/lang/Object", new String[] {"sun/misc/SignalHandler"
                });
        writer.visitField(Opcodes.ACC_PUBLIC, "action", RUNNABLE, null, null);

        MethodVisitor method = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        method.visitVarInsn(Opcodes.ALOAD, 0);
        method.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(1, 1);

        method = writer.visitMethod(Opcodes.ACC_PUBLIC, "handle", "(Lsun/misc/Signal;)V", null, null);
        method.visitVarInsn(Opcodes.ALOAD, 0);
        method.visitFieldInsn(Opcodes.GETFIELD, NAME, "action", RUNNABLE);
        method.visitMethodInsn(Opcodes.INVOKEINTERFACE, "java/lang/Runnable", "run", "()V", true);
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(1, 2);
        return writer.toByteArray();
    }
}
