package dev.mathsies.binding;

import dev.mathsies.internal.userdata.LuaMat4;
import dev.mathsies.internal.userdata.LuaQuat;
import dev.mathsies.internal.userdata.LuaVec2;
import dev.mathsies.internal.userdata.LuaVec3;
import dev.mathsies.internal.userdata.MathModules;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.userdata.Releases;
import dev.mathsies.internal.value.Num;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import dev.mathsies.math.Version;
import java.util.Objects;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.TwoArgFunction;
import org.luaj.vm2.lib.ZeroArgFunction;

/**
 * Mathsies for stock LuaJ. An instance serves one {@link Globals}: configure it, load it, and keep it for conversions.
 *
 * <pre>{@code
 * MathsiesLib mathsies = new MathsiesLib();
 * globals.load(mathsies);
 * Vec3 next = MathsiesLib.toVec3(step.call(mathsies.toLua(position)));
 * }</pre>
 *
 * <p>Conversions copy, in both directions.
 */
public final class MathsiesLib extends TwoArgFunction {
    private final MathModules modules = new MathModules(new StockDialect());
    private final Version version;
    private Releases releases = Releases.PUBLISHED;
    private boolean preload = true;
    private boolean loaded;

    /** Version 13. */
    public MathsiesLib() {
        this(Version.V13);
    }

    /** The given version for {@code require "mathsies"}. A game's own copy keeps the version that it is. */
    public MathsiesLib(Version version) {
        this.version = Objects.requireNonNull(version, "version");
    }

    /** Whether "mathsies", "mathsies.vec3" and so on are preloaded, and so win over files. They are by default. */
    public MathsiesLib preload(boolean enabled) {
        checkNotLoaded();
        preload = enabled;
        return this;
    }

    /**
     * Has the Java modules of a version stand in for one more file, as they do for the published releases.
     *
     * @param sha256 the file's sum in hexadecimal, with carriage returns and a byte-order mark removed
     */
    public MathsiesLib recognise(String sha256, Version standIn) {
        checkNotLoaded();
        releases = releases.with(sha256, standIn);
        return this;
    }

    /** Called by {@code globals.load}. Returns the table of the five modules, and sets no global. */
    @Override
    public LuaValue call(LuaValue name, LuaValue environment) {
        checkNotLoaded();
        Globals globals = environment.checkglobals();
        LuaTable library = modules.library(version);
        if (preload) {
            LuaValue pack = globals.get("package");
            if (!pack.istable()) {
                throw new IllegalStateException(
                        "preloading needs LuaJ's PackageLib: load it first, or use preload(false)");
            }
            pack.get("preload").set("mathsies", loader(library));
            for (String module : MathModules.NAMES) {
                pack.get("preload").set("mathsies." + module, loader(library.get(module)));
            }
        }
        new StandIns(globals, modules, releases).install();
        loaded = true;
        return library;
    }

    private static LuaValue loader(LuaValue module) {
        return new ZeroArgFunction() {
            @Override
            public LuaValue call() {
                return module;
            }
        };
    }

    private void checkNotLoaded() {
        if (loaded) {
            throw new IllegalStateException("this MathsiesLib is already loaded: make a new one for each Globals");
        }
    }

    public LuaValue toLua(Vec2 value) {
        return modules.toLua(value);
    }

    public LuaValue toLua(Vec3 value) {
        return modules.toLua(value);
    }

    public LuaValue toLua(Quat value) {
        return modules.toLua(value);
    }

    public LuaValue toLua(Mat4 value) {
        return modules.toLua(value);
    }

    /** A Lua number that keeps the sign of a zero, which {@link LuaValue#valueOf(double)} drops. */
    public LuaValue toLua(double value) {
        return Num.of(value);
    }

    /** Throws {@link LuaError} unless the value is a vec2. */
    public static Vec2 toVec2(LuaValue value) {
        return check(value, LuaVec2.class, MathType.VEC2).toVec2();
    }

    /** Throws {@link LuaError} unless the value is a vec3. */
    public static Vec3 toVec3(LuaValue value) {
        return check(value, LuaVec3.class, MathType.VEC3).toVec3();
    }

    /** Throws {@link LuaError} unless the value is a quat. */
    public static Quat toQuat(LuaValue value) {
        return check(value, LuaQuat.class, MathType.QUAT).toQuat();
    }

    /** Throws {@link LuaError} unless the value is a mat4. */
    public static Mat4 toMat4(LuaValue value) {
        return check(value, LuaMat4.class, MathType.MAT4).matrix.clone();
    }

    private static <T> T check(LuaValue value, Class<T> wanted, MathType type) {
        if (!wanted.isInstance(value)) {
            throw new LuaError(type.luaName() + " expected, got " + MathValue.describe(value));
        }
        return wanted.cast(value);
    }
}
