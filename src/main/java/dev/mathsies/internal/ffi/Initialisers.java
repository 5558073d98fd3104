package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CBody;
import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Tables;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Fills structs, arrays, complex numbers and vectors from one value, a table, or a list of arguments. */
final class Initialisers {
    /** In place of an index into a table: fields are being looked up by name. */
    private static final int BY_NAME = -1;
    /** Units of work for each field or element, whatever its size. */
    private static final int PART_WORK = 4;

    private Initialisers() {}

    /** Fills a new, zeroed block from the arguments that start at an index. */
    static void initialise(MemoryBlock block, LuaValue[] args, int from) {
        CType type = block.type;
        int count = args.length - from;
        if (count == 1 && isWholeValue(type, args[from])) {
            assign(type, block, 0, args[from]);
        } else if (type.kind == Kind.STRUCT) {
            if (fieldsFromList(type.body(), block, 0, args, from) < args.length) {
                throw tooMany(type);
            }
        } else if (count > 0) {
            int step = type.element().size();
            if ((long) count * step > block.bytes.length) {
                throw tooMany(type);
            }
            type.ffi.work((long) PART_WORK * count);
            for (int i = 0; i < count; i++) {
                Memory.write(type.element(), block, (long) i * step, args[from + i]);
            }
            if (count == 1) {
                repeat(block, 0, step, block.bytes.length);
            }
        }
    }

    /** Whether a sole initialiser stands for the whole value, and not for its first part. */
    private static boolean isWholeValue(CType type, LuaValue value) {
        if (value instanceof MathValue maths) {
            return type.kind == Kind.STRUCT && type.body().maths == maths.mathType();
        }
        return !type.isAggregate()
                || value instanceof LuaTable
                || (value instanceof LuaString && type.kind == Kind.ARRAY)
                || (value instanceof Addressable data && data.type.referent().plain == type.plain);
    }

    static Failure tooMany(CType type) {
        return new Failure("too many initializers for '" + Failures.name(type) + "'");
    }

    /** Returns the index of the first argument left over. */
    private static int fieldsFromList(CBody struct, MemoryBlock block, long offset, LuaValue[] args, int from) {
        int next = from;
        for (CMember field : struct.fields) {
            if (next == args.length) {
                break;
            }
            block.type.ffi.work(PART_WORK);
            if (field.name.isEmpty()) {
                next = fieldsFromList(field.type.body(), block, offset + field.offset, args, next);
            } else {
                Memory.write(field, block, offset, args[next++]);
            }
            if (struct.isUnion()) {
                break;
            }
        }
        return next;
    }

    static void assign(CType type, MemoryBlock block, long offset, LuaValue value) {
        if (value instanceof LuaTable table && type.kind == Kind.STRUCT && type.size() != CType.UNKNOWN_SIZE) {
            block.fill(offset, type.size(), (byte) 0);
            fieldsFromTable(type.body(), block, offset, table, 0);
        } else if (value instanceof LuaTable table && type.hasElements()) {
            elementsFromTable(type, block, offset, table);
        } else if (value instanceof LuaString text && isByteArray(type)) {
            block.copy(offset, text, Math.min(text.m_length + 1, room(type, block, offset)));
        } else {
            LuaValue source = value instanceof MathValue maths ? type.ffi.maths.copyOf(maths) : value;
            if (source instanceof Addressable data && isCopyable(data.type.referent(), type)) {
                block.copy(offset, data.block(), data.offset(), type.size());
            } else if (type.kind == Kind.COMPLEX || type.kind == Kind.VECTOR) {
                fromNumber(type, block, offset, value);
            } else {
                throw Failures.cannotConvert(value, type);
            }
        }
    }

    private static boolean isByteArray(CType type) {
        return type.kind == Kind.ARRAY
                && type.element().kind == Kind.INTEGER
                && type.element().size() == 1;
    }

    private static boolean isCopyable(CType from, CType to) {
        if (from.kind != to.kind || from.size() != to.size() || to.size() == CType.UNKNOWN_SIZE || to.isVariable()) {
            return false;
        }
        return to.kind == Kind.ARRAY ? CConversions.converts(from.element(), to.element()) : from.body == to.body;
    }

    /** An array of unstated length has the rest of its block. */
    private static int room(CType array, MemoryBlock block, long offset) {
        return array.size() == CType.UNKNOWN_SIZE ? block.bytes.length - block.check(offset, 0) : array.size();
    }

    private static void fromNumber(CType type, MemoryBlock block, long offset, LuaValue value) {
        Scalar scalar = CConversions.asScalar(value);
        if (!(value instanceof Num) && (scalar == null || scalar.type.kind == Kind.BOOL)) {
            throw Failures.cannotConvert(value, type);
        }
        CType part = type.element();
        Memory.write(part, block, offset, value);
        if (type.kind == Kind.VECTOR) {
            repeat(block, offset, part.size(), type.size());
        } else if (value instanceof Addressable other && other.type.referent().kind == Kind.COMPLEX) {
            CType otherPart = other.type.referent().element();
            Scalar imaginary = Memory.readScalar(otherPart, other.block(), other.offset() + otherPart.size());
            Memory.write(part, block, offset + part.size(), imaginary);
        } else {
            block.fill(offset + part.size(), part.size(), (byte) 0);
        }
    }

    private static void elementsFromTable(CType type, MemoryBlock block, long offset, LuaTable table) {
        int room = room(type, block, offset);
        int step = type.element().size();
        int used = 0;
        for (int index = firstIndex(table); ; index++, used += step) {
            LuaValue item = Tables.lookup(table, Num.of(index));
            if (item == LuaValue.NIL) {
                break;
            }
            if (used >= room) {
                throw tooMany(type);
            }
            type.ffi.work(PART_WORK);
            Memory.write(type.element(), block, offset + used, item);
        }
        if (type.size() == CType.UNKNOWN_SIZE) {
            return;
        }
        if (used == step) {
            repeat(block, offset, step, room);
        } else {
            block.fill(offset + used, room - used, (byte) 0);
        }
    }

    private static int firstIndex(LuaTable table) {
        return Tables.lookup(table, Num.of(0)) == LuaValue.NIL ? 1 : 0;
    }

    /**
     * Takes a table's items in order if it has any, and else its fields by name.
     *
     * @param from the index of the next item, 0 at the start, or {@link #BY_NAME}
     * @return the same for the fields that follow
     */
    private static int fieldsFromTable(CBody struct, MemoryBlock block, long offset, LuaTable table, int from) {
        int next = from == 0 ? firstIndex(table) : from;
        if (from == 0 && Tables.lookup(table, Num.of(next)) == LuaValue.NIL) {
            next = BY_NAME;
        }
        for (CMember field : struct.fields) {
            block.type.ffi.work(PART_WORK);
            if (field.name.isEmpty()) {
                next = fieldsFromTable(field.type.body(), block, offset + field.offset, table, next);
                continue;
            }
            LuaValue item = Tables.lookup(table, next == BY_NAME ? field.key : Num.of(next));
            if (item != LuaValue.NIL) {
                Memory.write(field, block, offset, item);
                next += next == BY_NAME ? 0 : 1;
            }
            if (item == LuaValue.NIL ? next != BY_NAME : struct.isUnion()) {
                break;
            }
        }
        return next;
    }

    /** Copies the first element over the others. */
    private static void repeat(MemoryBlock block, long offset, int step, int total) {
        for (long done = step; step > 0 && done < total; done *= 2) {
            block.copy(offset + done, block, offset, (int) Math.min(done, total - done));
        }
    }
}
