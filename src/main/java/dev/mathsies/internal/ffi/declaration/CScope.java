package dev.mathsies.internal.ffi.declaration;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.TypeTable;
import dev.mathsies.internal.value.journal.Rewindable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The C names that one state has declared. A text that fails to parse declares none. */
public final class CScope implements Rewindable {
    public enum Role {
        TYPE,
        CONSTANT,
        /** A function or variable. */
        EXTERNAL
    }

    public record Meaning(Role role, CType type, long value) {}

    /** Sets tags apart from other names, which cannot hold a space. */
    private static final String TAG = "tag ";

    /** No function that {@code ffi.C} offers has more, so longer lists are not kept. */
    private static final int MOST_PARAMETERS = 4;

    private final TypeTable types;
    private final Map<String, Meaning> symbols = new HashMap<>();
    private final Map<String, List<CType>> parameters = new HashMap<>();
    private final List<String> uncommitted = new ArrayList<>();

    public CScope(TypeTable types) {
        this.types = types;
        predefine(types.voidPointer, "va_list", "__builtin_va_list", "__gnuc_va_list");
        predefine(types.int64, "int64_t", "intptr_t", "ptrdiff_t", "ssize_t");
        predefine(types.uint64, "uint64_t", "uintptr_t", "size_t");
        predefine(types.int32, "wchar_t");
        for (int size = 1; size <= 4; size *= 2) {
            predefine(types.integer(size, 0), "int" + 8 * size + "_t");
            predefine(types.integer(size, CType.UNSIGNED), "uint" + 8 * size + "_t");
        }
    }

    private void predefine(CType type, String... names) {
        for (String name : names) {
            symbols.put(name, new Meaning(Role.TYPE, type, 0));
        }
    }

    public @Nullable Meaning find(String name) {
        return symbols.get(name);
    }

    @Nullable
    CType findTag(String tag) {
        Meaning symbol = symbols.get(TAG + tag);
        return symbol == null ? null : symbol.type;
    }

    void declare(String name, Role role, CType type, long value) {
        types.newEntry(name);
        put(name, new Meaning(role, type, value));
    }

    void declareExternal(String name, CType type, @Nullable List<CType> parameterTypes) {
        declare(name, Role.EXTERNAL, type, 0);
        if (parameterTypes == null || parameterTypes.size() > MOST_PARAMETERS) {
            parameters.remove(name);
        } else {
            parameters.put(name, parameterTypes);
        }
    }

    /** The parameters of a declared function, or null if it cannot be one of the C library's. */
    public @Nullable List<CType> parametersOf(String name) {
        return parameters.get(name);
    }

    void declareTag(String tag, CType type) {
        types.charge(tag);
        put(TAG + tag, new Meaning(Role.TYPE, type, 0));
    }

    private void put(String name, Meaning symbol) {
        symbols.put(name, symbol);
        uncommitted.add(name);
    }

    void commit() {
        uncommitted.clear();
    }

    /** Forgets the names declared since the last commit. */
    void rollBack() {
        for (String name : uncommitted) {
            symbols.remove(name);
        }
        uncommitted.clear();
    }

    @Override
    public Runnable checkpoint() {
        Runnable oldSymbols = Rewindable.checkpointOf(symbols);
        Runnable oldParameters = Rewindable.checkpointOf(parameters);
        return () -> {
            oldSymbols.run();
            oldParameters.run();
        };
    }

    /** The least of the names that a type has been given, or "" if it has none. */
    public String typedefOf(CType type) {
        String least = "";
        for (Map.Entry<String, Meaning> entry : symbols.entrySet()) {
            if (entry.getValue().type == type
                    && entry.getValue().role == Role.TYPE
                    && (least.isEmpty() || entry.getKey().compareTo(least) < 0)) {
                least = entry.getKey();
            }
        }
        return least;
    }
}
