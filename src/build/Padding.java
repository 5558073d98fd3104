import static org.objectweb.asm.Opcodes.ASM9;

import dev.mathsies.internal.NotInlined;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The step of the build that puts dead code at the end of each {@link NotInlined} method, in a folder of classes. */
@NullMarked
public final class Padding extends ClassVisitor {
    /** HotSpot inlines no method that is longer than this, its {@code FreqInlineSize}. */
    private static final int BYTES = 325;

    private boolean changed;

    private Padding(ClassWriter writer) {
        super(ASM9, writer);
    }

    public static void main(String[] folder) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder[0]))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                ClassWriter writer = new ClassWriter(0);
                Padding padding = new Padding(writer);
                new ClassReader(Files.readAllBytes(file)).accept(padding, ClassReader.EXPAND_FRAMES);
                if (padding.changed) {
                    Files.write(file, writer.toByteArray());
                }
            }
        }
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] thrown) {
        return new MethodVisitor(ASM9, super.visitMethod(access, name, descriptor, signature, thrown)) {
            private boolean marked;

            /** The mark is dropped, so that a second run does nothing. */
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
                boolean isMark = type.equals(Type.getDescriptor(NotInlined.class));
                marked |= isMark;
                return isMark ? null : super.visitAnnotation(type, visible);
            }

            @Override
            public void visitMaxs(int stack, int locals) {
                if (marked) {
                    changed = true;
                    visitFrame(Opcodes.F_NEW, 0, new Object[0], 1, new Object[] {Opcodes.NULL});
                    for (int i = 0; i < BYTES; i++) {
                        visitInsn(Opcodes.NOP);
                    }
                    visitInsn(Opcodes.ATHROW);
                }
                super.visitMaxs(Math.max(stack, 1), locals);
            }
        };
    }
}
