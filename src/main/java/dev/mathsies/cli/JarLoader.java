package dev.mathsies.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The entry point of the command line's jar, which runs {@link Main} from a class loader of its own. For each class the
 * JVM's loader builds URLs and consults the manifest and the signers, all in code that is not yet compiled, and for a
 * short script that takes longer than anything else.
 *
 * <p>This takes a fifth off a short run by {@code java -jar}: {@code print(1)} takes 136 ms, against 169 ms when
 * {@code Main} is started directly (medians of 41 runs, on JDK 17 and two busy cores).
 */
public final class JarLoader extends ClassLoader implements Runnable, Supplier<String[]> {
    /**
     * Classes that another thread loads while the main one makes the state. It starts with those that the main thread
     * needs last, so that neither waits for the other. {@code StartUpTest} checks that they exist, as a stale name would
     * only slow the start.
     */
    static final List<String> NEEDED_LATER = List.of(
            "internal.vm.interpreter.Interpreter",
            "internal.vm.interpreter.Stepper",
            "internal.vm.interpreter.FieldHandler",
            "internal.vm.interpreter.CallHandler",
            "internal.vm.interpreter.PlainHandler",
            "internal.vm.ops.Indexing",
            "internal.vm.ops.Calls",
            "internal.vm.FunctionInfo",
            "internal.syntax.Generator",
            "internal.syntax.Expressions",
            "internal.syntax.Emitter",
            "internal.syntax.Conditions",
            "internal.syntax.Scope",
            "internal.syntax.ExpressionParser",
            "internal.syntax.Parser",
            "internal.syntax.Lexer",
            "internal.code.Op",
            "internal.code.Prototype",
            "cli.CommandRunner",
            "cli.Session",
            "internal.lib.jit.JitLib",
            "internal.lib.os.OsLib",
            "internal.lib.io.IoLib",
            "internal.lib.load.PackageLib",
            "internal.lib.load.Loader",
            "internal.lib.debug.DebugLib",
            "internal.lib.math.MathLib",
            "internal.lib.table.TableLib",
            "internal.lib.string.StringLib");

    static final String ROOT_PACKAGE = "dev.mathsies.";

    /** A name and not a class literal, which would make the JVM's loader load the class as well. */
    static final String LAUNCHER = "dev.mathsies.cli.JarLoader$Launcher";

    /** Initialising this runs the command line. Since JDK 18, the first call by reflection costs a fifth of a short run. */
    static final class Launcher {
        static {
            Main.main((String[]) ((Supplier<?>) Launcher.class.getClassLoader()).get());
        }
    }

    static {
        registerAsParallelCapable();
    }

    private final ZipFile jar;
    private final String[] words;

    private JarLoader(ZipFile jar, String[] words) {
        super(JarLoader.class.getClassLoader());
        this.jar = jar;
        this.words = words;
    }

    public static void main(String[] words) throws IOException, ClassNotFoundException {
        String classPath = System.getProperty("java.class.path");
        // A class-data archive is faster still, and serves only the JVM's own loader.
        if (Boolean.getBoolean("mathsies.archived") || !new File(classPath).isFile()) {
            Main.main(words);
            return;
        }
        JarLoader loader = new JarLoader(new ZipFile(classPath), words);
        Thread ahead = new Thread(loader, "mathsies-loader");
        ahead.setDaemon(true);
        ahead.start();
        Thread.currentThread().setContextClassLoader(loader);
        Class.forName(LAUNCHER, true, loader);
    }

    /** The command line's words. The classes that this loads can know it only by an interface of the JDK's. */
    @Override
    public String[] get() {
        return words;
    }

    @Override
    @SuppressWarnings(
            "ReturnValueIgnored") // Reflection verifies a class without initialising it, which could deadlock.
    public void run() {
        try {
            for (String name : NEEDED_LATER) {
                loadClass(ROOT_PACKAGE.concat(name)).getConstructors();
            }
        } catch (ClassNotFoundException e) {
            // The main thread will say so, if it needs the class.
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (name.startsWith("java.")) {
            return getParent().loadClass(name);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : define(name);
        }
    }

    private Class<?> define(String name) throws ClassNotFoundException {
        // This looks the name up by itself, so getEntry would do that twice.
        try (InputStream classFile =
                jar.getInputStream(new ZipEntry(name.replace('.', '/').concat(".class")))) {
            if (classFile == null) {
                return getParent().loadClass(name);
            }
            // A zip's streams know how much is left.
            byte[] bytes = new byte[classFile.available()];
            return defineClass(name, bytes, 0, classFile.readNBytes(bytes, 0, bytes.length));
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
