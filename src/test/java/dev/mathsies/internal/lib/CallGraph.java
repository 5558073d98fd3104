package dev.mathsies.internal.lib;

import dev.mathsies.internal.value.Accountant;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Meter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Follows calls through the project's bytecode, to find what would spoil a loop whose steps are paid in advance. It takes
 * a virtual call to reach the method that it names, and does not look at overrides.
 */
public final class CallGraph {
    private static final Set<String> METERS =
            Set.of(Type.getInternalName(Meter.class), Type.getInternalName(Accountant.class));
    private static final String TABLES = Table.class.getPackageName().replace('.', '/') + "/";

    private final Set<String> visited = new HashSet<>();

    private final boolean countsStores;

    private CallGraph(boolean countsStores) {
        this.countsStores = countsStores;
    }

    /** A chain of calls from a method to a use of the meter or a store to a table's field. It is empty if there is none. */
    public static List<String> pathToEffect(Executable start) {
        return new CallGraph(true).search(start);
    }

    /** The same for a use of the meter alone. */
    public static List<String> pathToMeter(Executable start) {
        return new CallGraph(false).search(start);
    }

    private List<String> search(Executable start) {
        String owner = Type.getInternalName(start.getDeclaringClass());
        return start instanceof Method method
                ? search(owner, method.getName(), Type.getMethodDescriptor(method))
                : search(owner, "<init>", Type.getConstructorDescriptor((Constructor<?>) start));
    }

    private List<String> search(String owner, String name, String descriptor) {
        String step = owner + "." + name;
        if (METERS.contains(owner)) {
            return List.of(step);
        }
        if (!owner.startsWith("dev/mathsies/") || !visited.add(step + descriptor)) {
            return List.of();
        }
        ClassNode type = read(owner);
        for (MethodNode method : type.methods) {
            if (method.name.equals(name) && method.desc.equals(descriptor)) {
                List<String> path = new ArrayList<>(searchBody(method));
                if (!path.isEmpty()) {
                    path.add(0, step);
                }
                return path;
            }
        }
        return search(type.superName, name, descriptor);
    }

    private List<String> searchBody(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof FieldInsnNode field
                    && (METERS.contains(field.owner)
                            || (countsStores
                                    && field.getOpcode() == Opcodes.PUTFIELD
                                    && field.owner.startsWith(TABLES)))) {
                return List.of(field.owner + "." + field.name);
            }
            if (instruction instanceof MethodInsnNode call) {
                List<String> path = search(call.owner, call.name, call.desc);
                if (!path.isEmpty()) {
                    return path;
                }
            }
        }
        return List.of();
    }

    private static ClassNode read(String name) {
        try {
            ClassNode type = new ClassNode();
            new ClassReader(name).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            return type;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
