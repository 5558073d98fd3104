package dev.mathsies.internal.ffi.type;

import dev.mathsies.internal.ffi.Ffi;
import dev.mathsies.internal.ffi.type.CType.Descriptor;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.journal.Rewindable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The C types of one state. As in LuaJIT they are numbered, never freed, and limited in number. */
public final class TypeTable implements Rewindable {
    public static final int POINTER_SIZE = 8;

    private static final int MAX_ENTRIES = 65_536;
    /** LuaJIT's number for a script's first type, which shows in the names of anonymous structs. */
    private static final int FIRST_SCRIPT_ID = 97;
    /** Roughly what a type, member or name takes on the heap, with the map entries that lead to it. */
    private static final int ENTRY_BYTES = 192;

    private final Ffi ffi;
    private final Map<Descriptor, CType> types = new HashMap<>();
    private final Map<Integer, CType> byId = new LinkedHashMap<>();
    private int nextId = 1;
    private long bytes;

    public final CType voidType;
    public final CType bool;
    public final CType uint8;
    public final CType int32;
    public final CType uint32;
    public final CType int64;
    public final CType uint64;
    public final CType float64;
    public final CType complex;
    public final CType voidPointer;
    public final CType constVoidPointer;
    public final CType constCharPointer;

    public TypeTable(Ffi ffi) {
        this.ffi = ffi;
        // In the order of LuaJIT's numbers, which tonumber(ctype) shows.
        voidType = intern(new Descriptor(Kind.VOID, 0, CType.UNKNOWN_SIZE, 1, null, null), null);
        CType constVoid = qualified(voidType, CType.CONST);
        bool = scalar(Kind.BOOL, 1, CType.UNSIGNED);
        CType constChar = qualified(integer(1, 0), CType.CONST);
        uint8 = integer(1, CType.UNSIGNED);
        integer(2, 0);
        integer(2, CType.UNSIGNED);
        int32 = integer(4, 0);
        uint32 = integer(4, CType.UNSIGNED);
        int64 = integer(8, CType.LONG);
        uint64 = integer(8, CType.LONG | CType.UNSIGNED);
        CType float32 = scalar(Kind.FLOAT, 4, 0);
        float64 = scalar(Kind.FLOAT, 8, 0);
        complexOf(float32);
        complex = complexOf(float64);
        voidPointer = pointerTo(voidType);
        constVoidPointer = pointerTo(constVoid);
        constCharPointer = pointerTo(constChar);
        nextId = FIRST_SCRIPT_ID;
    }

    /** The memory that all entries so far take. */
    public long bytes() {
        return bytes;
    }

    /** Accounts for one more type, member or name, and numbers it. */
    public int newEntry(String name) {
        if (nextId >= MAX_ENTRIES) {
            throw new Failure("table overflow");
        }
        charge(name);
        return nextId++;
    }

    /** Accounts for an entry that needs no number. */
    public void charge(String name) {
        ffi.declared.beforeChange();
        long size = ENTRY_BYTES + 2L * name.length();
        ffi.allocate(size);
        bytes += size;
    }

    /** Accounts for memory that is kept with the types. */
    public void count(long size) {
        ffi.noteAllocation(size);
        bytes += size;
    }

    public @Nullable CType withId(int id) {
        return byId.get(id);
    }

    public CType scalar(Kind kind, int size, int flags) {
        return intern(new Descriptor(kind, flags, size, size, null, null), null);
    }

    public CType integer(int size, int flags) {
        return scalar(Kind.INTEGER, size, flags);
    }

    public CType complexOf(CType part) {
        return intern(new Descriptor(Kind.COMPLEX, 0, 2 * part.size(), part.size(), part, null), null);
    }

    public CType vectorOf(CType element, int size) {
        return intern(new Descriptor(Kind.VECTOR, 0, size, Math.min(size, 16), element, null), null);
    }

    public CType pointerTo(CType target) {
        CType pointer = target.pointer;
        if (pointer == null) {
            pointer = pointerTo(target, POINTER_SIZE);
            target.pointer = pointer;
        }
        return pointer;
    }

    public CType pointerTo(CType target, int size) {
        return intern(new Descriptor(Kind.POINTER, 0, size, size, target, null), null);
    }

    public CType referenceTo(CType target) {
        CType reference = target.reference;
        if (reference == null) {
            reference = intern(new Descriptor(Kind.REFERENCE, 0, POINTER_SIZE, POINTER_SIZE, target, null), null);
            target.reference = reference;
        }
        return reference;
    }

    /** An array takes the qualifiers of its elements. */
    public CType arrayOf(CType element, int size, boolean variable) {
        int flags = variable ? CType.VARIABLE : 0;
        CType plain = intern(new Descriptor(Kind.ARRAY, flags, size, element.alignment(), element, null), null);
        return intern(plain.descriptor(flags | (element.flags & CType.QUALIFIERS)), plain);
    }

    /** Only the result tells function types apart. A function of {@code ffi.C} carries its own parameters. */
    public CType functionReturning(CType result) {
        return intern(new Descriptor(Kind.FUNCTION, 0, CType.UNKNOWN_SIZE, 1, result, null), null);
    }

    public CType tagged(String keyword, String tag) {
        Kind kind = keyword.equals("enum") ? Kind.ENUM : Kind.STRUCT;
        return intern(new Descriptor(kind, 0, 0, 0, null, new CBody(keyword, tag)), null);
    }

    public CType qualified(CType type, int qualifiers) {
        if ((type.flags | qualifiers) == type.flags || type.kind == Kind.FUNCTION || type.kind == Kind.REFERENCE) {
            return type;
        }
        if (type.kind == Kind.ARRAY) {
            CType array = arrayOf(qualified(type.element(), qualifiers), type.size(), type.isVariable());
            return aligned(array, type.alignment());
        }
        return intern(type.descriptor(type.flags | qualifiers), type.plain);
    }

    public CType aligned(CType type, int alignment) {
        return intern(type.descriptor(type.flags, alignment), type.plain);
    }

    private CType intern(Descriptor descriptor, @Nullable CType plain) {
        CType type = types.get(descriptor);
        if (type == null) {
            type = new CType(ffi, newEntry(""), descriptor, plain);
            types.put(descriptor, type);
            byId.put(type.id, type);
            ffi.history.noteDerived(type);
        }
        return type;
    }

    @Override
    public Runnable checkpoint() {
        int oldNextId = nextId;
        long oldBytes = bytes;
        List<Runnable> parts = new ArrayList<>(List.of(Rewindable.checkpointOf(types), Rewindable.checkpointOf(byId)));
        for (CType type : types.values()) {
            parts.add(type.checkpoint());
        }
        return () -> {
            nextId = oldNextId;
            bytes = oldBytes;
            parts.forEach(Runnable::run);
        };
    }

    /** The earliest type that passes a test, or null. */
    public @Nullable CType first(Predicate<CType> test) {
        return byId.values().stream().filter(test).findFirst().orElse(null);
    }
}
