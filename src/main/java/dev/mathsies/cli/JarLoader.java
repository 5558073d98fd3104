package dev.mathsies.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The entry point of the command line's jar, which runs {@link Main} from a class loader of its own. For each class the
 * JVM's loader builds URLs and consults the manifest and the signers, all in code that is not yet compiled, and for a
 * short script that takes longer than anything else.
 *
 * <p>This takes a fifth off a short run by {@code java -jar}: {@code print(1)} takes 127 ms, against 157 ms when
 * {@code Main} is started directly (medians of 21 runs, on JDK 17 and two cores).
 */
public final class JarLoader extends ClassLoader implements Runnable {
    /**
     * The classes that every script needs once its state is made. Another thread loads them while the main one makes
     * the state. {@code CommandLineTest} checks that they exist, as a stale name would only slow the start.
     */
    static final List<String> NEEDED_LATER = List.of(
            "dev.mathsies.internal.syntax.Parser",
            "dev.mathsies.internal.syntax.Lexer",
            "dev.mathsies.internal.syntax.ExpressionParser",
            "dev.mathsies.internal.syntax.Scope",
            "dev.mathsies.internal.syntax.Generator",
            "dev.mathsies.internal.syntax.Expressions",
            "dev.mathsies.internal.vm.interpreter.Interpreter",
            "dev.mathsies.internal.vm.interpreter.Stepper",
            "dev.mathsies.internal.vm.FunctionInfo",
            "dev.mathsies.internal.vm.ops.Calls",
            "dev.mathsies.internal.vm.interpreter.FieldHandler",
            "dev.mathsies.internal.vm.interpreter.CallHandler",
            "dev.mathsies.internal.vm.ops.Indexing",
            "dev.mathsies.internal.vm.gc.Collector",
            "dev.mathsies.internal.lib.io.Stream",
            "dev.mathsies.cli.CommandRunner");

    /** A name and not a class literal, which would make the JVM's loader load the class as well. */
    static final String MAIN_CLASS = "dev.mathsies.cli.Main";

    static {
        registerAsParallelCapable();
    }

    private final ZipFile jar;

    private JarLoader(ZipFile jar) {
        super(JarLoader.class.getClassLoader());
        this.jar = jar;
    }

    public static void main(String[] words) throws IOException, InterruptedException, ReflectiveOperationException {
        String classPath = System.getProperty("java.class.path");
        // A class-data archive is faster still, and serves only the JVM's own loader.
        if (Boolean.getBoolean("mathsies.archived") || !new File(classPath).isFile()) {
            Main.main(words);
            return;
        }
        JarLoader loader = new JarLoader(new ZipFile(classPath));
        new Thread(loader, "mathsies-loader").start();
        Thread.currentThread().setContextClassLoader(loader);
        loader.loadClass(MAIN_CLASS).getMethod("main", String[].class).invoke(null, (Object) words);
    }

    @Override
    @SuppressWarnings(
            "ReturnValueIgnored") // Reflection verifies a class without initialising it, which could deadlock.
    public void run() {
        try {
            for (String name : NEEDED_LATER) {
                loadClass(name).getConstructors();
            }
        } catch (ClassNotFoundException e) {
            // The main thread will say so, if it needs the class.
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        ZipEntry entry = name.startsWith("java.") ? null : jar.getEntry(name.replace('.', '/') + ".class");
        if (entry == null) {
            return getParent().loadClass(name);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : define(name, entry);
        }
    }

    private Class<?> define(String name, ZipEntry entry) throws ClassNotFoundException {
        try (InputStream classFile = jar.getInputStream(entry)) {
            byte[] bytes = new byte[(int) entry.getSize()];
            return defineClass(name, bytes, 0, classFile.readNBytes(bytes, 0, bytes.length));
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
