package dev.mathsies.internal.jit.bytecode;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import dev.mathsies.internal.jit.RuntimeSupport;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The objects that a generated class refers to. They reach it as the hidden class's data. */
public final class ConstantFields {
    private final List<Object> values = new ArrayList<>();
    private final List<Class<?>> types = new ArrayList<>();

    /** Spelling these out again for each instruction would take most of a cold compiler's time. */
    private final Map<Object, String> descriptors = new HashMap<>();

    private final Map<Class<?>, String> internalNames = new HashMap<>();

    String internalName(Class<?> type) {
        String known = internalNames.get(type);
        return known != null ? known : remember(internalNames, type, Type.getInternalName(type));
    }

    String descriptor(Class<?> type) {
        String known = descriptors.get(type);
        return known != null ? known : remember(descriptors, type, Type.getDescriptor(type));
    }

    String descriptor(Method method) {
        String known = descriptors.get(method);
        return known != null ? known : remember(descriptors, method, Type.getMethodDescriptor(method));
    }

    private static <K> String remember(Map<K, String> spellings, K key, String spelling) {
        spellings.put(key, spelling);
        return spelling;
    }

    String fieldFor(Object value, Class<?> type) {
        int index = 0;
        while (index < values.size() && (values.get(index) != value || types.get(index) != type)) {
            index++;
        }
        if (index == values.size()) {
            values.add(value);
            types.add(type);
        }
        return "k" + index;
    }

    /** Has one more place at its end, where the class leaves its only instance. */
    public Object[] classData() {
        return values.toArray(new Object[values.size() + 1]);
    }

    public void writeFields(ClassWriter writer) {
        Assembler asm = new Assembler(writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null), this);
        asm.call(MethodHandles.class, "lookup");
        asm.call(RuntimeSupport.class, "classData", MethodHandles.Lookup.class);
        for (int index = 0; index < values.size(); index++) {
            String descriptor = Type.getDescriptor(types.get(index));
            writer.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, "k" + index, descriptor, null, null);
            asm.op(DUP);
            asm.element(index);
            asm.cast(types.get(index));
            asm.method.visitFieldInsn(PUTSTATIC, Assembler.CLASS_NAME, "k" + index, descriptor);
        }
        asm.push(values.size());
        asm.method.visitTypeInsn(NEW, Assembler.CLASS_NAME);
        asm.op(DUP);
        asm.method.visitMethodInsn(INVOKESPECIAL, Assembler.CLASS_NAME, "<init>", "()V", false);
        asm.op(AASTORE);
        asm.op(Opcodes.RETURN);
        asm.finish();
    }
}
