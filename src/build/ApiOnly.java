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
                if ((reader.getAccess() & Opcodes.ACC_PUBLIC) == 0) {
                    Files.delete(file);
                } else {
                    ClassWriter writer = new ClassWriter(0);
                    reader.accept(writer, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                    Files.write(file, writer.toByteArray());
                }
            }
        }
    }
}
