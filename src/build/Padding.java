import static org.objectweb.asm.Opcodes.ASM9;

import dev.mathsies.internal.NotInlined;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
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

/**
 * The step of the build that puts code which never runs at the end of each {@link NotInlined} method, in a folder of classes.
 * A jump that is never taken leads there, because ProGuard deletes code that nothing leads to, whatever its rules say.
 */
@NullMarked
public final class Padding extends ClassVisitor {
    /** HotSpot inlines no method that is longer than this, its {@code FreqInlineSize}. */
    private static final int BYTES = 325;

    /** In a class or package that is marked as a whole, a method up to this long may still be inlined. */
    private static final int SHORT_METHOD = 50;

    private static final String MARK = Type.getDescriptor(NotInlined.class);

    /** The methods to pad, by name and descriptor. A first reading of the class finds them, and a second pads them. */
    private final Set<String> tooShort;

    private boolean wholeClass;

    private Padding(ClassWriter writer, boolean inMarkedPackage, Set<String> tooShort) {
        super(ASM9, writer);
        this.tooShort = tooShort;
        wholeClass = inMarkedPackage;
    }

    public static void main(String[] folder) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder[0]))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                Path packageInfo = file.resolveSibling("package-info.class");
                boolean inMarkedPackage = Files.exists(packageInfo)
                        && read(packageInfo, new ClassWriter(0), false, new HashSet<>()).wholeClass;
                Set<String> tooShort = read(file, new ClassWriter(0), inMarkedPackage, new HashSet<>()).tooShort;
                if (!tooShort.isEmpty()) {
                    ClassWriter writer = new ClassWriter(0);
                    read(file, writer, inMarkedPackage, tooShort);
                    Files.write(file, writer.toByteArray());
                }
            }
        }
    }

    private static Padding read(Path file, ClassWriter writer, boolean inMarkedPackage, Set<String> tooShort)
            throws IOException {
        Padding padding = new Padding(writer, inMarkedPackage, tooShort);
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
            private final boolean pads = tooShort.contains(name + descriptor);
            private final Label padding = new Label();
            private boolean marked;

            @Override
            public void visitCode() {
                super.visitCode();
                // In a constructor, ProGuard would give the target of the jump a frame that the JVM refuses.
                if (pads && !name.equals("<init>")) {
                    visitInsn(Opcodes.ICONST_0);
                    visitJumpInsn(Opcodes.IFNE, padding);
                }
            }

            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
                marked |= type.equals(MARK);
                return super.visitAnnotation(type, visible);
            }

            /** A method that is long enough already is left alone, so a second run does nothing. */
            @Override
            public void visitMaxs(int stack, int locals) {
                visitLabel(padding);
                int length = padding.getOffset();
                if (pads) {
                    visitFrame(Opcodes.F_NEW, 0, new Object[0], 0, new Object[0]);
                    for (int i = length; i < BYTES; i++) {
                        visitInsn(Opcodes.NOP);
                    }
                    visitInsn(Opcodes.ACONST_NULL);
                    visitInsn(Opcodes.ATHROW);
                } else if (length <= BYTES
                        && (marked || (wholeClass && length > SHORT_METHOD && !name.equals("<clinit>")))) {
                    tooShort.add(name + descriptor);
                }
                super.visitMaxs(Math.max(stack, 1), locals);
            }
        };
    }
}
