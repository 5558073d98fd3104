package dev.mathsies.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The game's classes and resources. A launcher or a plugin system may keep them from the system class loader, so this
 * asks the running thread's context loader, and then the loaders of the code that loaded the mod.
 */
public final class GameClassPath {
    private final Set<ClassLoader> callers = new LinkedHashSet<>();

    /** Notes the loaders on the current thread's stack. */
    public GameClassPath() {
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).forEach(frame -> {
            ClassLoader loader = frame.getDeclaringClass().getClassLoader();
            if (loader != null) {
                callers.add(loader);
            }
        });
    }

    private List<ClassLoader> loaders() {
        List<ClassLoader> loaders = new ArrayList<>(callers);
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        if (context != null) {
            loaders.remove(context);
            loaders.add(0, context);
        }
        return loaders;
    }

    /** A class by its binary name, not yet initialised, or null. */
    public @Nullable Class<?> findClass(String name) {
        for (ClassLoader loader : loaders()) {
            try {
                return Class.forName(name, false, loader);
            } catch (ClassNotFoundException | NoClassDefFoundError absent) {
                // The next loader may have it. The error comes of a file whose name differs only by letter case.
            }
        }
        return null;
    }

    /** A resource's bytes, or null. The name may start with {@code /} or {@code ./}. */
    public byte @Nullable [] read(String name) throws IOException {
        String path = name.substring(name.startsWith("/") ? 1 : name.startsWith("./") ? 2 : 0);
        for (ClassLoader loader : loaders()) {
            try (InputStream resource = path.isEmpty() ? null : loader.getResourceAsStream(path)) {
                if (resource != null) {
                    return resource.readAllBytes();
                }
            }
        }
        return null;
    }
}
