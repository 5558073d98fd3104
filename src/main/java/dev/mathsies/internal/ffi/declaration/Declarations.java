package dev.mathsies.internal.ffi.declaration;

import dev.mathsies.internal.ffi.Ffi;
import dev.mathsies.internal.ffi.TypeHistory;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/** Runs the parser for a state, and remembers type names, since scripts write {@code ffi.new("vec3")} in loops. */
public final class Declarations implements Rewindable {
    private static final int MOST_NAMES = 512;
    private static final int LONGEST_NAME = 128;
    private static final int NAME_BYTES = 256;
    private static final int RECENT = 64;
    private static final int WORK_PER_BYTE = 4;

    private record Named(LuaString name, CType type) {}

    private final Ffi ffi;
    private final Map<LuaString, CType> names = new HashMap<>();
    /** A smaller cache in front of {@link #names}, searched by identity. A hit must cost the same steps as a miss. */
    private final @Nullable Named[] recent = new Named[RECENT];

    public Declarations(Ffi ffi) {
        this.ffi = ffi;
    }

    public long bytes() {
        return (long) NAME_BYTES * names.size();
    }

    public void declare(LuaString source, List<Object> parameters) {
        ffi.declared.beforeChange();
        // A typedef may take over the name of a Mathsies type.
        forget();
        try {
            ffi.history.during(TypeHistory.Cause.DECLARATIONS, arguments(source, parameters), () -> {
                parser(source, parameters).parseDeclarations();
                return this;
            });
            ffi.scope.commit();
        } finally {
            ffi.scope.rollBack();
        }
    }

    /** The type that a text gave before and would give again, or null. This charges nothing. */
    public @Nullable CType known(LuaString name) {
        Named named = recent[name.hashCode() & (RECENT - 1)];
        return named != null && named.name == name ? named.type : recall(name);
    }

    private @Nullable CType recall(LuaString name) {
        CType type = name.m_length > LONGEST_NAME ? null : names.get(name);
        if (type != null) {
            recent[name.hashCode() & (RECENT - 1)] = new Named(name, type);
        }
        return type;
    }

    public CType type(LuaString name, List<Object> parameters) {
        CType known = parameters.isEmpty() ? known(name) : null;
        if (known != null) {
            return known;
        }
        ffi.declared.beforeChange();
        try {
            CParser parser = parser(name, parameters);
            CType type =
                    ffi.history.during(TypeHistory.Cause.TYPE_NAME, arguments(name, parameters), parser::parseType);
            ffi.scope.commit();
            if (parser.definedType() || names.size() == MOST_NAMES) {
                forget();
            } else if (parameters.isEmpty() && name.m_length <= LONGEST_NAME) {
                names.put(name, type);
            }
            return type;
        } finally {
            ffi.scope.rollBack();
        }
    }

    private void forget() {
        names.clear();
        Arrays.fill(recent, null);
    }

    private CParser parser(LuaString source, List<Object> parameters) {
        ffi.work((long) WORK_PER_BYTE * source.m_length);
        return new CParser(ffi, Bytes.raw(source), parameters);
    }

    @Override
    public Runnable checkpoint() {
        Runnable oldNames = Rewindable.checkpointOf(names);
        return () -> {
            forget();
            oldNames.run();
        };
    }

    private static List<Object> arguments(LuaString source, List<Object> parameters) {
        List<Object> arguments = new ArrayList<>(List.of(Bytes.raw(source)));
        arguments.addAll(parameters);
        return arguments;
    }

    /** Writes the names that it remembers, since those cost no steps to parse. */
    public void write(RecordOut out) {
        List<LuaString> sorted = new ArrayList<>(names.keySet());
        sorted.sort(Bytes::compare);
        out.whole(sorted.size());
        for (LuaString name : sorted) {
            out.value(name);
            out.whole(Objects.requireNonNull(names.get(name)).id);
        }
    }

    public void read(RecordIn in, Function<RecordIn, CType> types) {
        forget();
        for (int left = in.whole(0, MOST_NAMES); left > 0; left--) {
            names.put(in.value(LuaString.class), types.apply(in));
        }
    }
}
