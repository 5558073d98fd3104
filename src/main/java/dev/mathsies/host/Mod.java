package dev.mathsies.host;

import dev.mathsies.internal.border.ToJava;
import dev.mathsies.internal.border.ToLua;
import dev.mathsies.internal.debugger.Debuggee;
import dev.mathsies.internal.files.FileLog;
import dev.mathsies.internal.files.GameClassPath;
import dev.mathsies.internal.profile.Profile;
import dev.mathsies.internal.save.Restoration;
import dev.mathsies.internal.save.SaveImage;
import dev.mathsies.internal.save.SaveRefusal;
import dev.mathsies.internal.save.Saves;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.stack.Unwind;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaValue;

/**
 * A Lua program with its own globals, libraries and limits.
 *
 * <pre>{@code
 * Mod mod = Mod.builder("orbit").folder(Path.of("mods/orbit")).load();
 * ModFunction update = mod.function("update");
 * Vec3 next = mod.toJava(update.call(position, 1 / 60.0), Vec3.class);
 * }</pre>
 *
 * <p>Mods share nothing mutable, so each may run on a thread of its own. Threads may take turns with one mod. While one is using it,
 * any other gets an {@link IllegalStateException} from the mod, its handles and its Lua values, except from {@link #interrupt}.
 */
public final class Mod implements AutoCloseable {
    final ModBuilder settings;

    /** What has been read of the mod's files since the latest attempt to load. */
    final FileLog files;

    /** Null unless the mod may load the game's scripts or classes. */
    final @Nullable GameClassPath classPath;

    /** The warnings that are given only once, and have been. */
    final Set<String> warned = new HashSet<>();

    /** Null unless it is in a {@link ModSet}. */
    @Nullable
    SetMember member;

    /** Null until the mod is first opened to an editor. */
    volatile @Nullable Debuggee debuggee;

    private volatile Instance instance;

    Mod(ModBuilder settings) {
        this.settings = settings;
        classPath = settings.trusted || settings.grants.contains(Grant.JAVA) ? new GameClassPath() : null;
        files = new FileLog(settings.files, settings.main, settings.largestFile());
        instance = new Instance(this);
    }

    /** Starts describing a mod. The name stands in error messages. */
    public static ModBuilder builder(String name) {
        return new ModBuilder(name);
    }

    public String name() {
        return settings.name;
    }

    /**
     * A function in the table that the main file returned, or else a global one. Dots lead into tables, as in
     * {@code "ai.think"}.
     *
     * @throws ModError if there is none
     */
    public ModFunction function(String name) {
        return new ModFunction(instance, instance.function(name), name);
    }

    /** A handle for a function that a script has given to Java, or for anything else that can be called. */
    public ModFunction function(LuaValue function) {
        return new ModFunction(instance, MultiValue.canonical(function), null);
    }

    /** Whether {@link #function(String)} would find one. */
    public boolean hasFunction(String name) {
        return instance.find(name).isfunction();
    }

    /** The value that {@link #function(String)} would look at, of any type, or nil. */
    public LuaValue get(String name) {
        return instance.giveToHost(instance.find(name));
    }

    /** Sets a global, until the next reload. {@link ModBuilder#global} sets one for good. */
    public void set(String name, @Nullable Object value) {
        Instance current = instance;
        boolean claimed = current.state.guard.claim();
        try {
            current.define(name, current.toLua(value));
        } finally {
            current.state.guard.release(claimed);
        }
    }

    /**
     * Makes a function of more source, which runs in the mod's globals and under its limits.
     *
     * @param fileName what error messages call it
     * @throws ModError if it does not parse
     */
    public ModFunction compile(String source, String fileName) {
        return function(instance.compile(source, fileName));
    }

    /** Runs more source, and gives its first result. */
    public LuaValue run(String source) {
        return compile(source, "(run)").call();
    }

    /**
     * The globals, for code written for LuaJ. Calls made through them have the mod's limits and throw {@link ModError}, which is a {@code LuaError}. A reload makes new globals.
     */
    public Globals globals() {
        return instance.globals.prepareForLuaJ();
    }

    /**
     * Converts a Java value. Numbers, booleans, strings (as UTF-8), {@code byte[]}, enums (by name), collections, arrays,
     * maps and the maths types are copied. A {@link HostFunction} becomes a function, null becomes nil, and a
     * {@code LuaValue} stays itself. Any other object becomes a userdata with only its {@link Exposed} members.
     */
    public LuaValue toLua(@Nullable Object value) {
        return MultiValue.forHost(instance.toLua(value));
    }

    /**
     * Converts a Lua value: the reverse of {@link #toLua}. A function can also become a {@link ModFunction} or a
     * functional interface. Asked for {@code Object}, it picks the natural type.
     *
     * @throws ModError if the value is nil or does not fit the type
     */
    public <T> T toJava(LuaValue value, Class<T> type) {
        LuaValue canonical = MultiValue.canonical(value);
        return ToJava.cast(Objects.requireNonNullElse(instance.toJava(canonical, type), canonical), type);
    }

    /**
     * What a Java function returns, at once and untouched, to suspend the coroutine that called it. The values go to
     * {@code coroutine.resume}, and the call gives the script what the next resume passes. It replaces LuaJ's
     * {@code Globals.yield}, and works in LuaJ's function classes too.
     */
    public LuaValue yielding(@Nullable Object... values) {
        return instance.use(() -> Unwind.yielding(MultiValue.of(ToLua.all(instance.bridge, values))));
    }

    /** Ends the call that is running, if any, with {@link ModError.Kind#INTERRUPT}. Any thread may call this. */
    public void interrupt() {
        instance.state.meter.interrupt();
    }

    /** The steps taken since the mod was last loaded. In a sandbox this is the same on every machine. */
    public long steps() {
        state().guard.check();
        return state().meter.steps();
    }

    /** The bytes that the mod can reach, as its limit counts them. This walks all of its data. */
    public long memoryUsed() {
        return instance.use(() -> state().collector().measure());
    }

    /**
     * Saves the global {@code state}, with all that it reaches, and the state of {@code math.random}.
     *
     * @throws SaveException naming the path to something that cannot be saved
     */
    public Save save() {
        return withSaves(saves -> new Save(saves.writeGlobal()));
    }

    /** As {@link #save()}, but of any value. */
    public Save save(LuaValue value) {
        return withSaves(saves -> new Save(saves.write(value)));
    }

    /**
     * Puts the global {@code state} and {@code math.random} back as they were saved. If the global holds a table, that
     * table is refilled. Then the mod's {@code onRestore} functions run, if it has any.
     *
     * @throws SaveException if the save would pass the memory limit or needs an unregistered metatable
     * @throws ModError if an {@code onRestore} function fails, which puts the old state back
     * @throws IllegalStateException if the mod is running or closed
     */
    public void restore(Save save) {
        withSaves(saves -> {
            restoreAndMigrate(save.image);
            return save;
        });
    }

    /**
     * Remembers all that the mod's scripts can observe, for {@link #restore(Snapshot)}. It takes time only for what changes afterwards. Java objects are kept by reference, and are the game's to roll back.
     *
     * @throws IllegalStateException if the mod is running or closed
     */
    public Snapshot snapshot() {
        Instance current = instance;
        return current.use(() -> new Snapshot(current));
    }

    /**
     * Puts the mod back, or forward, to an open snapshot, from which it goes on as if nothing had happened since. Every snapshot stays open. One that came from bytes or from another mod needs a mod with the same files.
     *
     * @throws SaveException if such a snapshot is refused, which changes nothing
     *
     * @throws IllegalStateException if the mod is running or closed, or the snapshot is closed
     */
    public void restore(Snapshot snapshot) {
        Instance current = instance;
        current.use(() -> {
            snapshot.restoreIn(current);
            if (member != null) {
                member.settle(current, false);
            }
            return snapshot;
        });
    }

    private void restoreAndMigrate(SaveImage image) {
        Restoration restoration = Restoration.hasMigrations(state()) ? new Restoration(state()) : null;
        restoreUnmigrated(image);
        if (restoration != null) {
            try {
                instance.migrate(restoration);
            } catch (ModError failed) {
                restoration.undo();
                throw failed;
            }
        }
    }

    void restoreUnmigrated(SaveImage image) {
        instance.checkIdle();
        new Saves(state()).restoreGlobal(image);
        instance.full = false;
    }

    /** A new copy of a saved value. It is refused as by {@link #restore(Save)}, but changes nothing in the mod. */
    public LuaValue valueOf(Save save) {
        return withSaves(saves -> saves.read(save.image));
    }

    <T> T withSaves(Function<Saves, T> work) {
        Instance current = instance;
        return current.use(() -> SaveException.unlessRefused(() -> work.apply(new Saves(current.state))));
    }

    /** The {@link Save#checksum} of {@link #save()}, for peers to compare. It walks all of the state. */
    public long checksum() {
        return save().checksum();
    }

    /** Starts sampling the mod whenever it runs, until the profile is closed or the mod is reloaded. */
    public ModProfile profile(int intervalMillis) {
        Instance current = instance;
        return new ModProfile(current, current.use(() -> Profile.start(current.state, intervalMillis)));
    }

    /** Whether a file that was read by or since the latest attempt to load is different now. */
    public boolean hasChanged() {
        return files.hasChanged();
    }

    /**
     * Loads the mod's files again, into new globals, and carries its saved state over.
     *
     * @throws ModError if that fails, which leaves the old code and state as they were
     * @throws IllegalStateException if the mod is running or closed
     */
    public void reload() {
        reload(true);
    }

    /**
     * As {@link #reload}, but nothing is carried over: the mod starts afresh. This is the way out when {@code state}
     * itself has outgrown the memory limit, or holds something that cannot be saved.
     */
    public void reloadWithoutState() {
        reload(false);
    }

    private void reload(boolean keepsState) {
        Instance old = instance;
        Instance fresh = new Instance(this);
        boolean claimedOld = old.state.guard.claim();
        // Other threads can find the fresh one as soon as it starts to load.
        boolean claimedFresh = fresh.state.guard.claim();
        try {
            replace(old, fresh, keepsState);
        } finally {
            fresh.state.guard.release(claimedFresh);
            old.state.guard.release(claimedOld);
        }
    }

    private void replace(Instance old, Instance fresh, boolean keepsState) {
        old.checkIdle();
        old.finalFileSums = files.sums();
        files.forget();
        instance = fresh;
        boolean loaded = false;
        try {
            Saves before = new Saves(old.state);
            SaveImage kept = keepsState && before.hasGlobal() ? before.writeGlobal() : null;
            fresh.start();
            if (kept != null) {
                restoreAndMigrate(kept);
            }
            loaded = true;
        } catch (SaveRefusal refusal) {
            throw old.error(ModError.Kind.RUNTIME, "cannot keep the state: " + refusal.reason());
        } finally {
            if (!loaded) {
                instance = old;
            }
            (loaded ? old : fresh).close();
            if (member != null) {
                member.settle(instance, loaded);
            }
        }
    }

    /** Runs the mod's finalisers, under its limits, and refuses further calls. A mod holds no thread. */
    @Override
    public void close() {
        instance.close();
    }

    /** Tells the host of a problem that does not stop the mod: see {@link ModBuilder#onWarning}. */
    void warn(String problem) {
        String warning = name() + ": " + problem;
        if (settings.warnings == null) {
            System.err.println(warning);
        } else {
            settings.warnings.accept(warning);
        }
    }

    Instance instance() {
        return instance;
    }

    LuaState state() {
        return instance.state;
    }

    @Override
    public String toString() {
        return "mod '" + name() + "'";
    }
}
