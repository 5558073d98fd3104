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
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The step of the build that puts dead code at the end of each {@link NotInlined} method, in a folder of classes. */
@NullMarked
public final class Padding extends ClassVisitor {
    /** HotSpot inlines no method that is longer than this, its {@code FreqInlineSize}. */
    private static final int BYTES = 325;

    /** In a class or package that is marked as a whole, a method up to this long may still be inlined. */
    private static final int SHORT_METHOD = 50;

    private static final String MARK = Type.getDescriptor(NotInlined.class);

    private boolean wholeClass;
    private boolean changed;

    private Padding(ClassWriter writer, boolean inMarkedPackage) {
        super(ASM9, writer);
        wholeClass = inMarkedPackage;
    }

    public static void main(String[] folder) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder[0]))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                Path packageInfo = file.resolveSibling("package-info.class");
                boolean inMarkedPackage =
                        Files.exists(packageInfo) && read(packageInfo, new ClassWriter(0), false).wholeClass;
                ClassWriter writer = new ClassWriter(0);
                if (read(file, writer, inMarkedPackage).changed) {
                    Files.write(file, writer.toByteArray());
                }
            }
        }
    }

    private static Padding read(Path file, ClassWriter writer, boolean inMarkedPackage) throws IOException {
        Padding padding = new Padding(writer, inMarkedPackage);
        new ClassReader(Files.readAllBytes(file)).accept(padding, ClassReader.EXPAND_FRAMES);
        return padding;
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
        wholeClass |= type.equals(MARK);
        return super.visitAnnotation(type, visible);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] thrown) {
        return new MethodVisitor(ASM9, super.visitMethod(access, name, descriptor, signature, thrown)) {
            private boolean marked;

            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
                marked |= type.equals(MARK);
                return super.visitAnnotation(type, visible);
            }

            /** A method that is long enough already is left alone, so a second run does nothing. */
            @Override
            public void visitMaxs(int stack, int locals) {
                Label end = new Label();
                visitLabel(end);
                int length = end.getOffset();
                if (length <= BYTES && (marked || (wholeClass && length > SHORT_METHOD && !name.equals("<clinit>")))) {
                    changed = true;
                    visitFrame(Opcodes.F_NEW, 0, new Object[0], 1, new Object[] {Opcodes.NULL});
                    for (int i = length; i < BYTES; i++) {
                        visitInsn(Opcodes.NOP);
                    }
                    visitInsn(Opcodes.ATHROW);
                }
                super.visitMaxs(Math.max(stack, 1), locals);
            }
        };
    }
}
