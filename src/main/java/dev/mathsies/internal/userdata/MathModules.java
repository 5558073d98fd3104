package dev.mathsies.internal.userdata;

import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.journal.Tracked;
import dev.mathsies.math.DetMath;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import dev.mathsies.math.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;

/** One Lua state's metatables and module tables. All versions share the metatables, so their values mix freely. */
public final class MathModules implements Rewindable {
    /** The fields of {@code require "mathsies"}; each is also {@code require("mathsies." .. name)}. */
    public static final List<String> NAMES = List.of("detmath", "vec2", "vec3", "quat", "mat4");

    public final LuaTable vec2Metatable;
    public final LuaTable vec3Metatable;
    public final LuaTable quatMetatable;
    public final LuaTable mat4Metatable;

    final Dialect dialect;
    public final Journal journal;
    private final Map<Version, LuaTable> libraries = new HashMap<>();
    private final Tracked tracked;

    /** Each function is made once, so a stored snapshot can name it. */
    private final Map<List<Object>, MathFunction> functions = new HashMap<>();

    public MathModules(Dialect dialect) {
        this.dialect = dialect;
        journal = dialect.journal();
        tracked = new Tracked(journal, this);
        vec2Metatable = dialect.newMetatable();
        vec3Metatable = dialect.newMetatable();
        quatMetatable = dialect.newMetatable();
        mat4Metatable = dialect.newMetatable();
        for (MathType type : MathType.values()) {
            for (MathMember member : MathMember.values()) {
                if (member.isMetamethodOf(type)) {
                    define(metatable(type), type, member, Version.V13);
                }
            }
        }
    }

    public LuaTable metatable(MathType type) {
        return switch (type) {
            case VEC2 -> vec2Metatable;
            case VEC3 -> vec3Metatable;
            case QUAT -> quatMetatable;
            case MAT4 -> mat4Metatable;
        };
    }

    /** The table of the five modules of a version, made on first use. */
    public LuaTable library(Version version) {
        LuaTable library = libraries.get(version);
        if (library == null) {
            library = dialect.newTable();
            library.rawset("detmath", detmath(version));
            for (MathType type : MathType.values()) {
                LuaTable metatable = dialect.newTable();
                define(metatable, type, MathMember.CALL, version);
                library.rawset(type.luaName(), functions(type, version).setmetatable(metatable));
            }
            tracked.beforeChange();
            libraries.put(version, library);
        }
        return library;
    }

    public LuaVec2 toLua(Vec2 value) {
        return stamped(new LuaVec2(vec2Metatable, value));
    }

    public LuaVec3 toLua(Vec3 value) {
        return stamped(new LuaVec3(vec3Metatable, value));
    }

    public LuaQuat toLua(Quat value) {
        return stamped(new LuaQuat(quatMetatable, value));
    }

    /** Copies, as the other three do. */
    public LuaMat4 toLua(Mat4 value) {
        return stamped(new LuaMat4(mat4Metatable, value.clone()));
    }

    /** A value whose fields are all zero, to be filled by {@link MathValue#setField}. */
    public MathValue zero(MathType type) {
        return switch (type) {
            case VEC2 -> stamped(new LuaVec2(vec2Metatable, 0, 0));
            case VEC3 -> stamped(new LuaVec3(vec3Metatable, 0, 0, 0));
            case QUAT -> stamped(new LuaQuat(quatMetatable, 0, 0, 0, 0));
            case MAT4 -> stamped(new LuaMat4(mat4Metatable, new Mat4(0)));
        };
    }

    private LuaTable detmath(Version version) {
        LuaTable module = functions(null, version);
        module.rawset("tau", dialect.number(DetMath.TAU));
        module.rawset("pi", dialect.number(DetMath.PI));
        module.rawset("e", dialect.number(DetMath.E));
        return module;
    }

    private LuaTable functions(@Nullable MathType type, Version version) {
        LuaTable module = dialect.newTable();
        for (MathMember member : MathMember.values()) {
            if (member.isFunctionOf(type)) {
                define(module, type, member, version);
            }
        }
        return module;
    }

    private void define(LuaTable table, @Nullable MathType type, MathMember member, Version version) {
        table.rawset(member.luaName, function(type, member, version));
    }

    private MathFunction function(@Nullable MathType type, MathMember member, Version version) {
        List<Object> key = List.of(type == null ? "detmath" : type, member, version);
        MathFunction known = functions.get(key);
        if (known == null) {
            known = new MathFunction(this, type, member, version);
            functions.put(key, known);
        }
        return known;
    }

    /** A function by its {@link MathFunction#name} and the name of its version, or null if there is none. */
    public @Nullable MathFunction function(@Nullable MathType type, String name, String versionName) {
        for (MathMember member : MathMember.values()) {
            boolean exists = member.isFunctionOf(type)
                    || (type != null && (member == MathMember.CALL || member.isMetamethodOf(type)));
            for (Version version : Version.values()) {
                if (exists && member.luaName.equals(name) && version.name().equals(versionName)) {
                    return function(type, member, version);
                }
            }
        }
        return null;
    }

    /** The {@link #library} of a version, or null if it has not been made. */
    public @Nullable LuaTable existingLibrary(Version version) {
        return libraries.get(version);
    }

    public void setLibrary(Version version, @Nullable LuaTable library) {
        tracked.beforeChange();
        libraries.compute(version, (key, old) -> library);
    }

    /** Stamps a new value, which then needs no logging in this epoch. */
    public <T extends MathValue> T stamped(T made) {
        made.stamp = journal.epoch;
        return made;
    }

    @Override
    public Runnable checkpoint() {
        return Rewindable.checkpointOf(libraries);
    }
}
