package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CBody;
import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.NumberField;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** A value that stands for a place in memory, its own or another's. This is how such values are indexed. */
abstract sealed class Addressable extends CValue permits MemoryBlock, Pointer {
    private static final LuaString RE = Bytes.ofRaw("re");
    private static final LuaString IM = Bytes.ofRaw("im");

    /** Further than any block reaches, yet safe from overflow when an offset is added. */
    private static final long FAR = 1L << 62;

    Addressable(CType type) {
        super(type);
    }

    abstract MemoryBlock block();

    /** From the start of the block, and not necessarily inside it. */
    abstract long offset();

    final long address() {
        return block().baseAddress() + offset();
    }

    @Override
    public final @Nullable NumberField numberField(LuaString name) {
        CMember field = member(name);
        if (field == null || field.format == Numbers.NONE) {
            return null;
        }
        boolean isWritable = !field.isReadOnly && !type.indexesConstants;
        return new KnownField(type, name, field.format, field.offset, field.size, isWritable);
    }

    @Override
    public final @Nullable LuaTable operatorMetatype() {
        CBody struct = type.indexedStruct;
        return struct != null && struct.maths == null && type.kind != Kind.POINTER ? metatype() : null;
    }

    @Override
    public final double readNumber(LuaString name) {
        CMember field = member(name);
        if (field == null || field.format == Numbers.NONE) {
            return Double.NaN;
        }
        return block().readNumber(field.format, offset() + field.offset, field.size);
    }

    @Override
    public final double readNumber(double index) {
        CType element = type.indexedNumber;
        int whole = (int) index;
        if (element == null || whole != index) {
            return Double.NaN;
        }
        return block().readNumber(element.format, offset() + (long) whole * element.size(), element.size());
    }

    @Override
    public final boolean writeNumber(LuaString name, double value) {
        CMember field = member(name);
        return field != null
                && field.format != Numbers.NONE
                && !field.isReadOnly
                && !type.indexesConstants
                && block().writeNumber(field.format, offset() + field.offset, field.size, value);
    }

    @Override
    public final boolean writeNumber(double index, double value) {
        CType element = type.indexedNumber;
        int whole = (int) index;
        return element != null
                && whole == index
                && !type.indexesConstants
                && block().writeNumber(element.format, offset() + (long) whole * element.size(), element.size(), value);
    }

    private @Nullable CMember member(LuaString name) {
        CBody struct = type.indexedStruct;
        return struct == null ? null : struct.member(name);
    }

    @Override
    public final @Nullable LuaValue read(LuaValue key) {
        if (key instanceof LuaString name && type.indexedStruct != null) {
            double number = readNumber(name);
            if (!Double.isNaN(number)) {
                return new Num(number);
            }
            CMember member = member(name);
            return member == null ? null : Memory.read(member, block(), offset());
        }
        if (key instanceof Num index && type.indexedAggregate != null) {
            CType reference = type.ffi.types.referenceTo(type.indexedAggregate);
            return new Pointer(reference, block(), elementOffset(type.indexedAggregate, Numbers.toInt64(index.value)));
        }
        double number = key instanceof Num index ? readNumber(index.value) : Double.NaN;
        return Double.isNaN(number) ? readElement(key) : new Num(number);
    }

    private @Nullable LuaValue readElement(LuaValue key) {
        CType indexed = type.referent();
        if (indexed.kind == Kind.POINTER && indexed != type) {
            return Memory.readPointer(indexed, block(), offset()).read(key);
        }
        Long index = index(indexed, key);
        return index == null ? null : Memory.read(indexed.element(), block(), elementOffset(indexed.element(), index));
    }

    @Override
    public final boolean write(LuaValue key, LuaValue value) {
        boolean written = writeKnownKey(key, value);
        if (!written && type.indexedStruct != null && type.indexesConstants) {
            // Not even __newindex may store for a const struct.
            throw Failures.constantLocation();
        }
        return written;
    }

    private boolean writeKnownKey(LuaValue key, LuaValue value) {
        if (key instanceof LuaString name && type.indexedStruct != null) {
            return (value instanceof Num number && writeNumber(name, number.value)) || writeMember(name, value);
        }
        return (key instanceof Num index && value instanceof Num number && writeNumber(index.value, number.value))
                || writeElement(key, value);
    }

    private boolean writeMember(LuaString name, LuaValue value) {
        CMember member = member(name);
        if (member == null) {
            return false;
        }
        if (member.isReadOnly || type.indexesConstants) {
            throw Failures.constantLocation();
        }
        Memory.assign(member, block(), offset(), value);
        return true;
    }

    private boolean writeElement(LuaValue key, LuaValue value) {
        CType indexed = type.referent();
        if (indexed.kind == Kind.POINTER && indexed != type) {
            return Memory.readPointer(indexed, block(), offset()).write(key, value);
        }
        Long index = index(indexed, key);
        if (index == null) {
            return false;
        }
        CType element = indexed.element();
        long at = elementOffset(element, index);
        if (element.isReadOnly() || indexed.kind == Kind.COMPLEX || indexed.kind == Kind.VECTOR) {
            throw Failures.constantLocation();
        }
        Memory.write(element, block(), at, value);
        return true;
    }

    private static @Nullable Long index(CType indexed, LuaValue key) {
        if (indexed.kind == Kind.COMPLEX && key instanceof LuaString name) {
            return Bytes.equal(name, RE) ? Long.valueOf(0) : Bytes.equal(name, IM) ? Long.valueOf(1) : null;
        }
        boolean isIndex = key instanceof Num || (key instanceof Scalar scalar && scalar.type.isInteger());
        if (!isIndex || !(indexed.kind == Kind.POINTER || indexed.hasElements())) {
            return null;
        }
        long index = key instanceof Scalar scalar ? scalar.raw : Numbers.toInt64(key.todouble());
        return indexed.kind == Kind.COMPLEX ? index & 1 : index;
    }

    private long elementOffset(CType element, long index) {
        int size = element.size();
        if (size == CType.UNKNOWN_SIZE) {
            throw new Failure(Failures.UNKNOWN_SIZE);
        }
        // A huge index must not wrap round into the block.
        return offset() + (index == (int) index || Math.abs((double) index) * size < FAR ? index * size : FAR);
    }

    /** The number that a reference leads to, or a complex number's real part; else null. */
    final @Nullable Scalar number() {
        CType referent = type.referent();
        if (referent.kind == Kind.COMPLEX) {
            return Memory.readScalar(referent.element(), block(), offset());
        }
        return referent.isNumber() ? Memory.readScalar(referent, block(), offset()) : null;
    }

    @Override
    public final LuaValue numberValue() {
        Scalar number = number();
        return number == null ? NIL : number.numberValue();
    }

    @Override
    public final String describe() {
        CType referent = type.referent();
        if (referent.kind == Kind.COMPLEX) {
            CType part = referent.element();
            String real =
                    NumberText.format(Memory.readScalar(part, block(), offset()).toDouble());
            double im = Memory.readScalar(part, block(), offset() + part.size()).toDouble();
            String imaginary = NumberText.format(im);
            return real + (imaginary.startsWith("-") ? "" : "+") + imaginary + (Double.isFinite(im) ? "i" : "I");
        }
        LuaValue shown = type.ffi.maths.valueOf(this);
        return shown instanceof CValue ? "cdata<" + type + ">: " + AddressSpace.format(address()) : shown.tojstring();
    }
}
