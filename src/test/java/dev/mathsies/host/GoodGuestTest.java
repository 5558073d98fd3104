package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.LuaValue;

/** The library leaves the game's JVM alone: it asks for no collection, and it can be unloaded. */
class GoodGuestTest {
    /** Gives Java 400 MB in closures that it drops, and then closures that it keeps. */
    public static void main(String[] args) {
        List<LuaValue> kept = new ArrayList<>();
        Mod mod = Mod.builder("m")
                .maxMemory(4 << 20)
                .script("function make(i) local s = ('x'):rep(1e5) .. i return function() return #s end end")
                .load();
        ModFunction make = mod.function("make");
        for (int i = 0; i < 4000; i++) {
            make.call(i).call();
        }
        System.out.println(ManagementFactory.getGarbageCollectorMXBeans().stream()
                .filter(collector -> collector.getName().matches(".*(Old|MarkSweep).*"))
                .mapToLong(collector -> collector.getCollectionCount())
                .sum());
        try {
            while (true) {
                kept.add(make.call(kept.size()));
            }
        } catch (ModError error) {
            System.out.println(error.kind() + " " + error.getCause());
        }
    }

    @Test
    void onlyClosuresThatJavaKeepsCountAndNoFullCollectionIsNeeded() throws Exception {
        List<String> expected = List.of("0", "MEMORY null");
        assertEquals(expected, ChildJvm.linesOf(GoodGuestTest.class, "-Xmx128m", "-XX:+UseSerialGC"));
        assertEquals(
                expected, ChildJvm.linesOf(GoodGuestTest.class, "-Xmx128m", "-XX:+UseG1GC", "-XX:+DisableExplicitGC"));
    }

    /** Uses everything that has a thread or a cache. */
    public static final class Plugin implements Runnable {
        @Exposed
        int uses;

        @Override
        @SuppressWarnings("unchecked")
        public void run() {
            try (Mod mod = Mod.builder("plugin")
                            .global("id", new UUID(1, 2))
                            .global("unit", TimeUnit.DAYS)
                            .global("plugin", this)
                            .expose(UUID.class, "version")
                            .function("half", DoubleUnaryOperator.class, x -> x / 2)
                            .function("same", Function.class, x -> x)
                            .script("state = { require 'mathsies.vec3'(1, 2, 3) } require 'ffi'.new 'int[4]'")
                            .load();
                    ModProfile profile = mod.profile(1)) {
                mod.run("local s = 0 for i = 1, 1e5 do s = s + half(i) end plugin.uses = same(#tostring(id))");
                mod.set(
                        "copy",
                        mod.compile("return ...", "identity").as(Function.class).apply(List.of("a")));
                mod.restore(mod.save());
                ModFunction same = mod.function("same");
                uses += new HashSet<>(List.of(same.as(Function.class), same.as(Function.class))).size();
                profile.report("f");
            }
        }
    }

    private static WeakReference<ClassLoader> runPlugin() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(new File(entry).toURI().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            ((Runnable) loader.loadClass(Plugin.class.getName())
                            .getConstructor()
                            .newInstance())
                    .run();
            return new WeakReference<>(loader);
        }
    }

    @Test
    void aPluginThatBundlesTheLibraryCanBeUnloaded() throws Exception {
        WeakReference<ClassLoader> loader = runPlugin();
        for (int i = 0; i < 50 && !loader.refersTo(null); i++) {
            Thread.sleep(100);
            System.gc();
        }
        assertNull(loader.get());
    }
}
