package dev.mathsies.internal.lib.load;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.math.Version;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** A chunk that gives the Java Mathsies, or one of its five modules. */
final class MathsiesChunk extends Builtin {
    static final String LIBRARY = "mathsies";

    private final Loader loader;
    private final @Nullable Version copyOf;

    /** @param copyOf the version of the file that it stands in for, or null for the loader's version */
    MathsiesChunk(Loader loader, String module, @Nullable Version copyOf) {
        super(loader.state, module);
        this.loader = loader;
        this.copyOf = copyOf;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        Version version = copyOf != null ? copyOf : Objects.requireNonNullElse(loader.version, Version.V13);
        LuaTable library = state.mathModules().library(version);
        return name.equals(LIBRARY)
                ? library
                : Tables.lookup(library, Bytes.ofRaw(name.substring(LIBRARY.length() + 1)));
    }
}
