package dev.mathsies.host;

import dev.mathsies.internal.mods.Exchange;
import dev.mathsies.internal.mods.LoadOrder;
import dev.mathsies.internal.mods.Manifest;
import dev.mathsies.internal.mods.ModFolder;
import dev.mathsies.internal.save.Restoration;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * The mods in a folder, loaded in order of their dependencies. They can hear events and call one another, through {@code
 * require "mods"}, and each is a {@link Mod} with its own limits.
 *
 * <pre>{@code
 * try (ModSet mods = ModSet.load(Path.of("mods"), builder -> builder.global("world", world))) {
 *     mods.emit("tick", 1 / 60.0);
 * }
 * }</pre>
 *
 * <p>A mod that fails is reported, and the others carry on. Threads may take turns with a set, as with a mod.
 */
public final class ModSet implements AutoCloseable {
    private static final long MANIFEST_STEPS = 100_000;
    private static final long MANIFEST_MEMORY = 4 << 20;

    private final Path path;
    private final ModFolder folder;
    private final Consumer<ModBuilder> configure;
    private final Consumer<ModError> errors;
    private final Exchange exchange = new Exchange();

    /** In load order. */
    private Map<String, SetMember> members = new LinkedHashMap<>();

    /** The reasons for which mods could not load last time, so that each is reported once. */
    private Set<String> obstacles = new HashSet<>();

    /** The latest builder's. Mods with the same rules share them, which saves reflecting on each class again. */
    private HostTypes types = HostTypes.ANNOTATED;

    /** Whether it is loading, restoring or closing mods. */
    private boolean changing;

    private boolean closed;

    /** What each new mod is opened to, before it runs. */
    volatile @Nullable DebugServer debugServer;

    private ModSet(Path path, Consumer<ModBuilder> configure, Consumer<ModError> errors) {
        this.path = path;
        this.configure = Objects.requireNonNull(configure, "configure");
        this.errors = Objects.requireNonNull(errors, "errors");
        folder = new ModFolder(path, new ManifestReader());
        exchange.guard.subject = "this set of mods";
    }

    /** As {@link #load(Path, Consumer, Consumer)}, printing errors to {@code System.err} unless a mod repeats its last one. */
    public static ModSet load(Path folder, Consumer<ModBuilder> configure) {
        Map<String, String> latest = new HashMap<>();
        return load(folder, configure, error -> {
            if (!error.getMessage().equals(latest.put(error.modName(), error.getMessage()))) {
                System.err.println(error);
            }
        });
    }

    /**
     * Loads each subfolder and zip of a folder as a mod.
     *
     * @param configure gives a mod's builder, which already has its name and files, the game's API and limits
     * @param errors hears of each mod that fails to load or reload, and of each handler that fails
     * @throws UncheckedIOException if the folder cannot be listed
     */
    public static ModSet load(Path folder, Consumer<ModBuilder> configure, Consumer<ModError> errors) {
        ModSet set = new ModSet(folder, configure, errors);
        try {
            set.reload();
        } catch (RuntimeException thrown) {
            set.close();
            throw thrown;
        }
        return set;
    }

    /** Calls each handler of an event, in load order. The arguments are converted for each, as by {@link Mod#toLua}. */
    public void emit(String event, @Nullable Object... arguments) {
        boolean claimed = exchange.guard.claim();
        try {
            checkOpen();
            exchange.emit(event, arguments);
        } finally {
            exchange.guard.release(claimed);
        }
    }

    /** The names of the mods that are loaded, in load order. */
    public List<String> names() {
        return guarded(() -> running().stream().map(Mod::name).toList());
    }

    /**
     * A loaded mod, which stays the same object through reloads.
     *
     * @throws IllegalArgumentException if it is not among the {@link #names}
     */
    public Mod get(String name) {
        return guarded(() -> {
            Mod mod = find(name);
            if (mod == null) {
                throw new IllegalArgumentException("no mod '" + name + "' is loaded");
            }
            return mod;
        });
    }

    /** The {@code version} in the {@code mod.lua} of a mod that {@link #get} finds, or "". */
    public String version(String name) {
        return Objects.requireNonNull(get(name).instance().endpoint).manifest.version();
    }

    /** Whether {@link #reload} would find anything new. It reads every file that the mods have read. */
    public boolean hasChanged() {
        return guarded(() -> {
            try {
                return folder.hasChanged() || members.values().stream().anyMatch(SetMember::filesHaveChanged);
            } catch (IOException failure) {
                throw unlistable(failure);
            }
        });
    }

    /**
     * {@linkplain Mod#reload Reloads} the mods whose files have changed, loads new ones, and closes those that are gone. A
     * reload that fails is reported, and the mod's old code goes on.
     *
     * @return the names of the mods that were loaded or reloaded, in that order
     * @throws IllegalStateException if a mod is running
     * @throws UncheckedIOException if the folder cannot be listed
     */
    public List<String> reload() {
        return change(() -> {
            Set<String> reported = obstacles;
            obstacles = new HashSet<>();
            Map<String, ModFolder.Entry> entries = scan(reported);
            Map<String, Manifest> manifests = new HashMap<>();
            entries.forEach((name, entry) -> manifests.put(name, entry.manifest()));
            LoadOrder order = new LoadOrder(manifests);
            arrange(order.names, entries);
            Set<String> loaded = new LinkedHashSet<>();
            members.forEach((name, member) -> {
                ModFolder.Entry entry = Objects.requireNonNull(entries.get(name));
                String obstacle = obstacle(entry.manifest(), order);
                if (obstacle != null) {
                    reportObstacle(name, obstacle, reported);
                }
                // A mod that is already running stays so, since closing it would lose its state.
                if (member.running() == null && (obstacle != null || !entry.isSound())) {
                    member.putOff();
                } else if (member.isDue(entry, loaded) && member.load(entry, () -> builder(entry), debugServer)) {
                    loaded.add(name);
                }
            });
            return List.copyOf(loaded);
        });
    }

    /** By the mods' names. Of two entries with one name, the first is used. */
    private Map<String, ModFolder.Entry> scan(Set<String> reported) {
        List<ModFolder.Entry> found;
        try {
            found = folder.scan();
        } catch (IOException failure) {
            throw unlistable(failure);
        }
        Map<String, ModFolder.Entry> entries = new HashMap<>();
        for (ModFolder.Entry entry : found) {
            String name = entry.manifest().name();
            ModFolder.Entry first = entries.putIfAbsent(name, entry);
            if (first != null) {
                reportObstacle(
                        name,
                        entry.path().getFileName() + " is not loaded, since "
                                + first.path().getFileName() + " has the same name",
                        reported);
            }
        }
        return entries;
    }

    private UncheckedIOException unlistable(IOException failure) {
        String cause = failure instanceof NoSuchFileException
                ? "no such folder"
                : failure instanceof NotDirectoryException ? "it is not a folder" : failure.toString();
        return new UncheckedIOException("cannot list the mods in " + path + ": " + cause, failure);
    }

    /** Closes the members that are gone, adds the new ones, and puts them in order. */
    private void arrange(List<String> order, Map<String, ModFolder.Entry> entries) {
        closeMembers(name -> !entries.containsKey(name));
        Map<String, SetMember> arranged = new LinkedHashMap<>();
        for (String name : order) {
            SetMember known = members.get(name);
            arranged.put(
                    name,
                    known != null ? known : new SetMember(exchange, errors, Objects.requireNonNull(entries.get(name))));
        }
        members = arranged;
        exchange.order(order);
    }

    /** Why a mod cannot load, or null. Its dependencies have had their turn. */
    private @Nullable String obstacle(Manifest manifest, LoadOrder order) {
        String cycle = order.cycles.get(manifest.name());
        if (cycle != null) {
            return "its dependencies form a cycle: " + cycle;
        }
        String unmet = manifest.depends().stream()
                .filter(name -> find(name) == null)
                .map(name -> "'" + name + "', which " + whyAbsent(name))
                .collect(Collectors.joining(", and on "));
        return unmet.isEmpty() ? null : "it depends on " + unmet;
    }

    private String whyAbsent(String name) {
        if (members.containsKey(name)) {
            return "did not load";
        }
        return members.keySet().stream()
                .filter(name::equalsIgnoreCase)
                .map(other -> "is not installed (found '" + other + "')")
                .findFirst()
                .orElse("is not installed");
    }

    private void reportObstacle(String name, String problem, Set<String> reported) {
        ModError error = new ModError(ModError.Kind.LOAD, name, problem, "", -1, null);
        if (obstacles.add(error.getMessage()) && !reported.contains(error.getMessage())) {
            errors.accept(error);
        }
    }

    private ModBuilder builder(ModFolder.Entry entry) {
        ModBuilder builder = Mod.builder(entry.manifest().name());
        builder.files = entry.files();
        configure.accept(builder);
        types = builder.types.rules.equals(types.rules) ? types : builder.types;
        builder.types = types;
        return builder;
    }

    /**
     * A {@linkplain Mod#save save} of each mod.
     *
     * @throws SaveException naming the mod, and the path to something that cannot be saved
     */
    public SetSave save() {
        return guarded(() -> {
            SortedMap<String, Save> saves = new TreeMap<>();
            running().forEach(mod -> saves.put(mod.name(), SaveException.naming(mod.name(), mod::save)));
            return new SetSave(saves);
        });
    }

    /**
     * {@linkplain Mod#restore(Save) Restores} each mod that the save has, and then lets each migrate its state. Any other mod
     * keeps its state. A mod of the save that is not loaded is reported. If this throws, every {@code state} is as it was.
     *
     * @throws SaveException naming the mod whose save is refused
     * @throws ModError if a migration fails
     * @throws IllegalStateException if a mod is running
     */
    public void restore(SetSave save) {
        change(() -> {
            Map<Mod, Restoration> begun = new LinkedHashMap<>();
            try {
                for (Mod mod : running()) {
                    begun.put(mod, mod.instance().use(() -> new Restoration(mod.state())));
                    Save own = save.saves().get(mod.name());
                    if (own != null) {
                        SaveException.naming(
                                mod.name(),
                                () -> mod.withSaves(saves -> {
                                    mod.restoreUnmigrated(own.image);
                                    return own;
                                }));
                    }
                }
                begun.forEach((mod, restoration) -> {
                    if (save.saves().containsKey(mod.name())) {
                        mod.instance().migrate(restoration);
                    }
                });
            } catch (SaveException | ModError refused) {
                begun.values().forEach(Restoration::undo);
                throw refused;
            }
            return save;
        });
        for (String name : save.saves().keySet()) {
            if (find(name) == null) {
                errors.accept(
                        new ModError(ModError.Kind.LOAD, name, "it is in the save, but is not loaded", "", -1, null));
            }
        }
    }

    /** The {@link SetSave#checksum} of {@link #save()}, for peers to compare. */
    public long checksum() {
        return save().checksum();
    }

    /**
     * A {@linkplain Mod#snapshot snapshot} of each mod, with its handlers and imports.
     *
     * @throws IllegalStateException if a mod is running
     */
    public SetSnapshot snapshot() {
        return change(() -> SetSnapshot.of(running()));
    }

    /**
     * Puts every mod back, or forward, to an open snapshot.
     *
     * @throws SaveException if the snapshot has other mods, or one of them refuses it, which changes nothing
     * @throws IllegalStateException if a mod is running, or the snapshot is closed
     */
    public void restore(SetSnapshot snapshot) {
        change(() -> {
            snapshot.restoreIn(running());
            return this;
        });
    }

    /** Closes the mods, the last to load first. */
    @Override
    public void close() {
        if (!closed) {
            change(() -> {
                closeMembers(name -> true);
                closed = true;
                return this;
            });
        }
    }

    private void closeMembers(Predicate<String> chosen) {
        List<String> names = new ArrayList<>(members.keySet());
        Collections.reverse(names);
        names.stream()
                .filter(chosen)
                .forEach(name -> Objects.requireNonNull(members.remove(name)).close());
    }

    private @Nullable Mod find(String name) {
        SetMember member = members.get(name);
        return member == null ? null : member.running();
    }

    private List<Mod> running() {
        return members.values().stream()
                .map(SetMember::running)
                .filter(Objects::nonNull)
                .toList();
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("this set of mods is closed");
        }
    }

    private <T> T guarded(Supplier<T> work) {
        boolean claimed = exchange.guard.claim();
        try {
            checkOpen();
            return work.get();
        } finally {
            exchange.guard.release(claimed);
        }
    }

    /** Does work on the mods' code or state that no call may be in the middle of. */
    private <T> T change(Supplier<T> work) {
        return guarded(() -> {
            if (changing
                    || exchange.isBusy()
                    || running().stream().anyMatch(mod -> mod.state().isRunning())) {
                throw new IllegalStateException("this set of mods is running: wait until the call or event is over");
            }
            changing = true;
            try {
                return work.get();
            } finally {
                changing = false;
            }
        });
    }

    private final class ManifestReader implements ModFolder.Reader {
        @Override
        public @Nullable LuaValue run(String modName, byte[] source) {
            ModBuilder sandbox = Mod.builder(modName)
                    .maxSteps(MANIFEST_STEPS)
                    .maxMemory(MANIFEST_MEMORY)
                    .compiler(false)
                    .output(OutputStream.nullOutputStream());
            try (Mod mod = sandbox.load()) {
                return mod.function(mod.instance().compile(LuaString.valueUsing(source), Manifest.FILE))
                        .call();
            } catch (ModError failed) {
                errors.accept(failed);
                return null;
            }
        }

        @Override
        public void reportWrongManifest(String modName, String problem) {
            errors.accept(new ModError(ModError.Kind.LOAD, modName, problem, Manifest.FILE, -1, null));
        }
    }
}
