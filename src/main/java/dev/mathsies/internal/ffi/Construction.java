package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CBody;
import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.ffi.type.Metatype;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.error.ArgumentError;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** Makes values, for {@code ffi.new}, {@code ffi.cast} and a call of a ctype. */
final class Construction {
    private Construction() {}

    /** The arguments from an index on are the length, if the type needs one, and then the initialisers. */
    static LuaValue create(CType type, LuaValue[] args, int from) {
        int count = args.length - from;
        CMember[] fields = areNumbers(args, from) ? numberFields(type, count) : null;
        if (fields == null) {
            return createSlowly(type, args, from);
        }
        MemoryBlock block = MemoryBlock.allocate(type, type.size());
        for (int i = 0; i < count; i++) {
            set(block, fields[i], ((Num) args[from + i]).value);
        }
        return block;
    }

    /** What {@link #create} makes of the first one to four of these numbers; or null, with nothing done. */
    static @Nullable MemoryBlock fromNumbers(CType type, int count, double x, double y, double z, double w) {
        if (type.body == null || type.body.doubles != count || hasFinalizer(type)) {
            return fromMixedNumbers(type, count, x, y, z, w);
        }
        // Where this is inlined the count is a constant, and with it the size and every offset.
        MemoryBlock block = MemoryBlock.allocate(type, count * Double.BYTES);
        Numbers.writeDouble(block.bytes, 0, x);
        if (count > 1) {
            Numbers.writeDouble(block.bytes, Double.BYTES, y);
        }
        if (count > 2) {
            Numbers.writeDouble(block.bytes, 2 * Double.BYTES, z);
        }
        if (count > 3) {
            Numbers.writeDouble(block.bytes, 3 * Double.BYTES, w);
        }
        return block;
    }

    private static @Nullable MemoryBlock fromMixedNumbers(
            CType type, int count, double x, double y, double z, double w) {
        CMember[] fields = numberFields(type, count);
        if (fields == null) {
            return null;
        }
        MemoryBlock block = MemoryBlock.allocate(type, type.size());
        set(block, fields[0], x);
        if (count > 1) {
            set(block, fields[1], y);
        }
        if (count > 2) {
            set(block, fields[2], z);
        }
        if (count > 3) {
            set(block, fields[3], w);
        }
        return block;
    }

    private static boolean areNumbers(LuaValue[] args, int from) {
        for (int i = from; i < args.length; i++) {
            if (!(args[i] instanceof Num)) {
                return false;
            }
        }
        return true;
    }

    /** The fields of a small struct that so many numbers fill with nothing else to do, or null. */
    private static CMember @Nullable [] numberFields(CType type, int count) {
        CBody body = type.body;
        CMember[] fields = body == null ? null : body.numberFields;
        return fields != null
                        && count <= fields.length
                        && Meter.isSmall(MemoryBlock.OVERHEAD + (long) type.size())
                        && !hasFinalizer(type)
                ? fields
                : null;
    }

    private static void set(MemoryBlock block, CMember field, double value) {
        Numbers.write(field.format, block.bytes, field.offset, value);
    }

    private static boolean hasFinalizer(CType type) {
        Metatype metatype = type.plain.metatype;
        return metatype != null && metatype.hasFinalizer();
    }

    private static LuaValue createSlowly(CType type, LuaValue[] args, int from) {
        // A call of a ctype has no argument for the type, yet errors count one, as they do for ffi.new.
        int size = type.isVariable() ? type.size(FfiArguments.integer(type.ffi, args, from, 2)) : type.size();
        if (size == CType.UNKNOWN_SIZE) {
            throw new ArgumentError(1, Failures.UNKNOWN_SIZE);
        }
        int first = type.isVariable() ? from + 1 : from;
        if (type.kind != Kind.STRUCT && !type.hasElements()) {
            if (args.length - first > 1) {
                throw Initialisers.tooMany(type);
            }
            if (first < args.length) {
                return convert(type, args[first], false);
            }
            return type.isNumber() ? new Scalar(type, 0) : new Pointer(type, type.ffi.nowhere, 0);
        }
        MemoryBlock block = MemoryBlock.allocate(type, size);
        type.ffi.workOnBytes(size);
        Initialisers.initialise(block, args, first);
        if (type.kind == Kind.STRUCT && hasFinalizer(type)) {
            setFinalizer(block, LuaValue.NIL);
        }
        return type.ffi.maths.valueOf(block);
    }

    /** Gives a value a finalizer. Nil means the {@code __gc} of the value's metatype. */
    static void setFinalizer(CValue value, LuaValue finalizer) {
        value.type.ffi.allocate(Sizes.CLOSURE);
        value.type.ffi.state.collector().setFinalizer(value, finalizer);
    }

    /** For a number, pointer or reference type. */
    static CValue convert(CType type, LuaValue value, boolean isCast) {
        return type.isNumber()
                ? new Scalar(type, CConversions.toRaw(type, value, isCast))
                : CConversions.toPointer(type, value, isCast);
    }
}
