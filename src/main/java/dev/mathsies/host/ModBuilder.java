package dev.mathsies.host;

import dev.mathsies.internal.border.Definitions;
import dev.mathsies.internal.border.EntityObject;
import dev.mathsies.internal.border.JavaMethod;
import dev.mathsies.internal.files.ModFiles;
import dev.mathsies.internal.files.ZipArchive;
import dev.mathsies.internal.userdata.Releases;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.tiering.CompilerOptions;
import dev.mathsies.math.Version;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Describes a mod: its files, what it may use, and its limits. It is a sandbox unless {@link #trusted}. A builder can
 * load any number of mods, and changing it does not affect those already loaded.
 */
public final class ModBuilder {
    /** For {@link #maxSteps} and {@link #maxMemory}. */
    public static final long UNLIMITED = Meter.UNLIMITED;

    private static final String MAIN = "main.lua";
    private static final long SANDBOX_STEPS = 10_000_000;
    private static final long SANDBOX_MEMORY = 64L << 20;
    private static final int SANDBOX_DEPTH = 20_000;

    private static final int LARGEST_FILE = 16 << 20;

    final String name;
    final Set<Grant> grants = EnumSet.noneOf(Grant.class);
    final Map<String, @Nullable Object> globals = new LinkedHashMap<>();
    final Map<String, Function<Mod, ?>> modules = new LinkedHashMap<>();

    @Nullable
    ModFiles files;

    @Nullable
    Consumer<String> printer;

    @Nullable
    OutputStream output;

    @Nullable
    Consumer<String> warnings;

    @Nullable
    String main = MAIN;

    HostTypes types = HostTypes.ANNOTATED;
    List<EntityObject.Kind> entityKinds = List.of();
    boolean trusted;
    boolean lua52;
    Version version = Version.V13;
    boolean preload = true;
    Releases releases = Releases.PUBLISHED;
    boolean compiler = true;
    int hotLoop = CompilerOptions.DEFAULT_HOT_LOOP;

    /** 0 until it is set. */
    private long steps;

    private long memory;
    private int depth;

    /** 0 for no limit. */
    long timeNanos;

    ModBuilder(String name) {
        this.name = Objects.requireNonNull(name, "name");
    }

    /** The mod's name, by which a {@link ModSet}'s host can give some mods more than others. */
    public String name() {
        return name;
    }

    /** Takes the mod's files from a folder. Links that lead out of it are not followed. */
    public ModBuilder folder(Path folder) {
        files = new ModFiles.Folder(folder);
        return this;
    }

    /** Takes the mod's files from a zip or jar, or from the one folder that it holds. */
    public ModBuilder archive(Path file) {
        files = new ZipArchive(file);
        return this;
    }

    /** Takes the mod's files from a folder of resources, such as {@code "mods/orbit"}. */
    public ModBuilder classpath(ClassLoader loader, String folder) {
        files = new ModFiles.Resources(loader, folder);
        return this;
    }

    /** Makes a mod of one file, with this source. */
    public ModBuilder script(String source) {
        files = new ModFiles.Script(main == null ? MAIN : main, source);
        return this;
    }

    /** The file that loading runs, {@code main.lua} by default, or null to run none. */
    public ModBuilder main(@Nullable String fileName) {
        main = fileName;
        return files instanceof ModFiles.Script script ? script(script.source()) : this;
    }

    /**
     * Gives the mod all that the command line has: every library and {@link Grant} but {@link Grant#JAVA}, and no limits
     * but those that are set here. Unless it has files of its own, {@code require} searches as in LuaJIT. A script that is not on disk is sought on the class path.
     */
    public ModBuilder trusted() {
        trusted = true;
        return grant(Grant.CLOCK, Grant.FILES, Grant.PROCESS, Grant.DEBUG);
    }

    /** Whether the mod's language and libraries are those of Lua 5.2, as in LuaJ. By default they are LuaJIT's. */
    public ModBuilder lua52(boolean enabled) {
        lua52 = enabled;
        return this;
    }

    public ModBuilder grant(Grant... allowed) {
        Collections.addAll(grants, allowed);
        return this;
    }

    /**
     * Limits each call from Java, loading included. A step is a call, a turn of a loop, or a like amount of a library's
     * work. A sandbox has ten million by default.
     */
    public ModBuilder maxSteps(long perCall) {
        steps = checked("maxSteps", perCall, UNLIMITED);
        return this;
    }

    /** Limits the bytes that the mod keeps alive; garbage is free. A sandbox has 64 MiB by default. */
    public ModBuilder maxMemory(long bytes) {
        memory = checked("maxMemory", bytes, UNLIMITED);
        return this;
    }

    /** Limits how deeply calls nest in a coroutine, up to 65,000. A sandbox has 20,000 by default. */
    public ModBuilder maxDepth(int calls) {
        depth = (int) checked("maxDepth", calls, Depth.MOST_FRAMES);
        return this;
    }

    /**
     * Limits each call from Java by the clock, loading included, and ends a longer one with {@link ModError.Kind#INTERRUPT}. Where
     * it stops differs from run to run, so a lockstep game should use {@link #maxSteps}. There is no limit by default.
     */
    public ModBuilder maxTime(Duration perCall) {
        if (perCall.isNegative() || perCall.isZero()) {
            throw new IllegalArgumentException("maxTime must be positive, not " + perCall);
        }
        // Half the range, so that adding it to the clock's reading stays comparable.
        timeNanos = Math.min(TimeUnit.NANOSECONDS.convert(perCall), Long.MAX_VALUE / 2);
        return this;
    }

    /** Sends each line that the mod prints, without its line break, here instead of to {@code System.out}. */
    public ModBuilder print(Consumer<String> lines) {
        printer = Objects.requireNonNull(lines, "lines");
        output = null;
        return this;
    }

    /** Sends the bytes that the mod prints here instead of to {@code System.out}. */
    public ModBuilder output(OutputStream stream) {
        output = Objects.requireNonNull(stream, "stream");
        printer = null;
        return this;
    }

    /**
     * Sends warnings here instead of to {@code System.err}. A warning tells the game's developer of a problem that does
     * not stop the mod, and starts with the mod's name.
     */
    public ModBuilder onWarning(Consumer<String> listener) {
        warnings = Objects.requireNonNull(listener, "listener");
        return this;
    }

    /** Sets a global to a value, converted as by {@link Mod#toLua}. Dots make tables, as in {@code "game.gravity"}. */
    public ModBuilder global(String name, @Nullable Object value) {
        globals.put(Objects.requireNonNull(name, "name"), value);
        return this;
    }

    /** Sets a {@link #global} to a function that reads its own arguments. */
    public ModBuilder function(String name, HostFunction function) {
        return global(name, Objects.requireNonNull(function, "function"));
    }

    /**
     * Sets a {@link #global} to a lambda of any functional interface. Its arguments are checked and converted by the
     * interface's types, which also go into the {@link #definitions}. This is the quickest kind of call.
     */
    public <T> ModBuilder function(String name, Class<T> type, T function) {
        return global(name, JavaMethod.ofLambda(type, Objects.requireNonNull(function, "function")));
    }

    /**
     * Adds a module for {@code require}. The loader runs when a mod first asks for it, and its result is converted as
     * by {@link Mod#toLua}: a map of {@link HostFunction}s makes a typical module.
     */
    public ModBuilder module(String name, Function<Mod, ?> loader) {
        modules.put(Objects.requireNonNull(name, "name"), Objects.requireNonNull(loader, "loader"));
        return this;
    }

    /**
     * Makes a class cross as another that already does, both ways and wherever it appears. The functions never get null.
     * The second may refuse a script's value, by giving null or throwing {@link IllegalArgumentException}.
     *
     * @throws IllegalArgumentException for a class with a fixed form in Lua, such as {@code String}, or if conversions would form a loop
     */
    public <T, U> ModBuilder convert(
            Class<T> type, Class<U> as, Function<? super T, ? extends U> to, Function<? super U, ? extends T> from) {
        Objects.requireNonNull(to, "to");
        Objects.requireNonNull(from, "from");
        types = new HostTypes(types.rules.converting(type, as, to, from));
        return this;
    }

    /**
     * Lets scripts use members of a class and its subclasses, as if they were {@link Exposed}. A name stands for a field,
     * or else for all public methods of that name, or else for a getter and its setter: {@code "health"} finds
     * {@code getHealth} and {@code setHealth}.
     *
     * @throws IllegalArgumentException if the class has no such member
     */
    public ModBuilder expose(Class<?> type, String... members) {
        types = new HostTypes(types.rules.exposing(type, members));
        return this;
    }

    /**
     * Has mods know the objects of a class by id, so that they can go into saves, snapshots and checksums, survive a reload,
     * and give an unordered set an order. Each use of one by a script calls {@code find}, which should be quick. If that gives null,
     * the object's {@code valid} is false and any other use is an error.
     *
     * @throws IllegalArgumentException if a related class, or one with the same simple name, is already identified
     */
    public <T> ModBuilder identify(
            Class<T> type, ToLongFunction<? super T> id, LongFunction<? extends @Nullable T> find) {
        EntityObject.Kind kind =
                EntityObject.Kind.of(type, Objects.requireNonNull(id, "id"), Objects.requireNonNull(find, "find"));
        types = new HostTypes(types.rules.identifying(type));
        entityKinds = Stream.concat(entityKinds.stream().filter(known -> known.type() != type), Stream.of(kind))
                .toList();
        return this;
    }

    /** The version that {@code require "mathsies"} gives, 13 by default. A game's own copy keeps its version. */
    public ModBuilder mathsies(Version chosen) {
        version = Objects.requireNonNull(chosen, "version");
        return this;
    }

    /** Whether "mathsies", "mathsies.vec3" and so on are preloaded, and so win over files. They are by default. */
    public ModBuilder preloadMathsies(boolean enabled) {
        preload = enabled;
        return this;
    }

    /**
     * Has the Java modules of a version stand in for one more file, as they do for the published releases.
     *
     * @param sha256 the file's sum in hexadecimal, with carriage returns and a byte-order mark removed
     */
    public ModBuilder recognise(String sha256, Version standIn) {
        releases = releases.with(sha256, standIn);
        return this;
    }

    /** Whether hot code is compiled to JVM bytecode, as it is by default. Results and steps are the same either way. */
    public ModBuilder compiler(boolean enabled) {
        compiler = enabled;
        return this;
    }

    /** How many calls or turns of a loop make code hot. At 1, every function is compiled before it runs. */
    public ModBuilder hotLoop(int count) {
        hotLoop = (int) checked("hotLoop", count, Integer.MAX_VALUE);
        return this;
    }

    /** A Lua Language Server definitions file for the globals set here and the {@link Exposed} classes they lead to. */
    public String definitions(Class<?>... moreClasses) {
        return Definitions.of(types, globals, moreClasses);
    }

    /**
     * Makes the mod and runs its main file. Without files, the mod starts empty.
     *
     * @throws ModError if the file is missing, does not parse or fails
     */
    public Mod load() {
        Mod mod = unstarted();
        mod.instance().start();
        return mod;
    }

    Mod unstarted() {
        return new Mod(copy());
    }

    long stepLimit() {
        return steps > 0 ? steps : trusted ? UNLIMITED : SANDBOX_STEPS;
    }

    long memoryLimit() {
        return memory > 0 ? memory : trusted ? UNLIMITED : SANDBOX_MEMORY;
    }

    /** 0 for LuaJIT's behaviour: an ordinary error when the stack overflows. */
    int depthLimit() {
        return depth > 0 || trusted ? depth : SANDBOX_DEPTH;
    }

    int largestFile() {
        return (int) Math.min(LARGEST_FILE, memoryLimit());
    }

    private static long checked(String setting, long value, long most) {
        if (value < 1 || value > most) {
            throw new IllegalArgumentException(setting + " must be from 1 to " + most + ", not " + value);
        }
        return value;
    }

    private ModBuilder copy() {
        ModBuilder copy = new ModBuilder(name);
        copy.grants.addAll(grants);
        copy.globals.putAll(globals);
        copy.modules.putAll(modules);
        copy.files = files;
        copy.printer = printer;
        copy.output = output;
        copy.warnings = warnings;
        copy.main = main;
        copy.types = types;
        copy.entityKinds = entityKinds;
        copy.trusted = trusted;
        copy.lua52 = lua52;
        copy.version = version;
        copy.preload = preload;
        copy.releases = releases;
        copy.compiler = compiler;
        copy.hotLoop = hotLoop;
        copy.steps = steps;
        copy.memory = memory;
        copy.depth = depth;
        copy.timeNanos = timeNanos;
        return copy;
    }
}
