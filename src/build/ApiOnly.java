import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** Reduces a folder of classes, in place, to the declarations of its public classes. See {@code .ci/record-api}. */
@NullMarked
public final class ApiOnly {
    private ApiOnly() {}

    public static void main(String[] folder) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder[0]))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                ClassReader reader = new ClassReader(Files.readAllBytes(file));
                if (!isPublic(file) || !isPublic(outermost(file))) {
                    Files.delete(file);
                } else {
                    ClassWriter writer = new ClassWriter(0);
                    reader.accept(writer, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                    Files.write(file, writer.toByteArray());
                }
            }
        }
    }

    /** A class in an interface is public, but is no part of the API unless the interface is. */
    private static Path outermost(Path file) {
        return file.resolveSibling(file.getFileName().toString().replaceFirst("[$].*", ".class"));
    }

    /** False too for a class that has already been deleted. */
    private static boolean isPublic(Path file) throws IOException {
        return Files.exists(file) && (new ClassReader(Files.readAllBytes(file)).getAccess() & Opcodes.ACC_PUBLIC) != 0;
    }
}
