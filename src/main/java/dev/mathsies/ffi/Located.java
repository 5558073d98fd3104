package dev.mathsies.ffi;

import dev.mathsies.ffi.CType.Kind;
import dev.mathsies.value.Bytes;
import dev.mathsies.value.Failure;
import dev.mathsies.value.Num;
import dev.mathsies.value.NumberText;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** A value that stands for a place in memory, its own or another's. This is how such values are indexed. */
abstract sealed class Located extends CValue permits Block, Pointer {
    private static final LuaString RE = Bytes.ofRaw("re");
    private static final LuaString IM = Bytes.ofRaw("im");

    /** Further than any block reaches, yet safe from overflow when an offset is added. */
    private static final long FAR = 1L << 62;

    Located(CType type) {
        super(type);
    }

    abstract Block block();

    /** From the start of the block, and not necessarily inside it. */
    abstract long offset();

    final long address() {
        return block().baseAddress() + offset();
    }

    @Override
    public final @Nullable LuaValue read(LuaValue key) {
        return key instanceof LuaString name ? readMember(name) : readElement(key);
    }

    private @Nullable LuaValue readMember(LuaString name) {
        Body struct = type.indexedStruct;
        if (struct == null) {
            return readOther(name);
        }
        Member member = struct.member(name);
        if (member == null) {
            return null;
        }
        if (member.format == Numbers.NONE) {
            return Memory.read(member, block(), offset());
        }
        Block block = block();
        return new Num(Numbers.read(member.format, block.bytes, block.check(offset() + member.offset, member.size)));
    }

    private @Nullable LuaValue readElement(LuaValue key) {
        CType element = type.indexedElement;
        if (element == null || !(key instanceof Num index)) {
            return readOther(key);
        }
        long at = elementOffset(element, Numbers.toInt64(index.value));
        Block block = block();
        if (element.format == Numbers.NONE) {
            return Memory.read(element, block, at);
        }
        return new Num(Numbers.read(element.format, block.bytes, block.check(at, element.size())));
    }

    /** The rarer ways to index: by a boxed integer, into a complex number or vector, or through a pointer's alias. */
    private @Nullable LuaValue readOther(LuaValue key) {
        CType indexed = type.referent();
        if (indexed.kind == Kind.POINTER && indexed != type) {
            return Memory.readPointer(indexed, block(), offset()).read(key);
        }
        Long index = index(indexed, key);
        return index == null ? null : Memory.read(indexed.element(), block(), elementOffset(indexed.element(), index));
    }

    @Override
    public final boolean write(LuaValue key, LuaValue value) {
        Body struct = type.indexedStruct;
        if (struct != null && key instanceof LuaString name) {
            Member member = struct.member(name);
            if (member == null) {
                return false;
            }
            if (member.isReadOnly || type.indexesConstants) {
                throw Failures.constantLocation();
            }
            if (member.format != Numbers.NONE && value instanceof Num number) {
                block().writeNumber(member.format, offset() + member.offset, member.size, number.value);
            } else {
                Memory.assign(member, block(), offset(), value);
            }
            return true;
        }
        CType element = type.indexedElement;
        if (element != null
                && element.format != Numbers.NONE
                && !type.indexesConstants
                && key instanceof Num index
                && value instanceof Num number) {
            long at = elementOffset(element, Numbers.toInt64(index.value));
            block().writeNumber(element.format, at, element.size(), number.value);
            return true;
        }
        return writeOther(key, value);
    }

    private boolean writeOther(LuaValue key, LuaValue value) {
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
            String real = NumberText.format(Memory.readScalar(part, block(), offset()).toDouble());
            double im = Memory.readScalar(part, block(), offset() + part.size()).toDouble();
            String imaginary = NumberText.format(im);
            return real + (imaginary.startsWith("-") ? "" : "+") + imaginary + (Double.isFinite(im) ? "i" : "I");
        }
        LuaValue shown = type.ffi.maths.valueOf(this);
        return shown instanceof CValue ? "cdata<" + type + ">: " + Addresses.format(address()) : shown.tojstring();
    }
}
