package dev.mathsies.internal.ffi;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.ffi.type.TypeTable;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** C's own operators: on 64-bit integers, to which every number is converted first, and on pointers. */
final class CArithmetic {
    private CArithmetic() {}

    /** Null if C gives the operator no meaning for these operands. */
    static @Nullable LuaValue operate(Ffi ffi, Op op, LuaValue a, LuaValue b) {
        LuaValue left = asNumber(a, b);
        LuaValue right = asNumber(b, a);
        if (left != null && right != null) {
            return onNumbers(ffi.types, op, left, right);
        }
        if (op == Op.EQUAL) {
            return equal(ffi, a, b);
        }
        Pointer first = a == LuaValue.NIL ? null : CConversions.asPointer(ffi, a);
        Pointer second = b == LuaValue.NIL ? null : CConversions.asPointer(ffi, b);
        if (first != null && second != null) {
            return onPointers(op, first, second);
        }
        if (first != null && right != null && (op == Op.ADD || op == Op.SUB)) {
            return moved(first, op == Op.ADD ? integer(right, false) : -integer(right, false));
        }
        return second != null && left != null && op == Op.ADD ? moved(second, integer(left, false)) : null;
    }

    /** A Num or Scalar, or null. Beside an enum, a string may name one of its constants. */
    private static @Nullable LuaValue asNumber(LuaValue value, LuaValue other) {
        if (value instanceof Num || value instanceof Scalar) {
            return value;
        }
        if (value instanceof LuaString name && other instanceof Scalar scalar && scalar.type.kind == Kind.ENUM) {
            CMember constant = scalar.type.body().member(name);
            return constant == null ? null : new Scalar(constant.type, constant.value);
        }
        return value instanceof Addressable data && !data.type.referent().isNumber()
                ? null
                : CConversions.asScalar(value);
    }

    private static long integer(LuaValue number, boolean unsigned) {
        if (number instanceof Scalar scalar) {
            return scalar.type.kind == Kind.FLOAT
                    ? Numbers.toInteger(scalar.toDouble(), Long.BYTES, unsigned)
                    : scalar.raw;
        }
        return Numbers.toInteger(((Num) number).value, Long.BYTES, unsigned);
    }

    static LuaValue onNumbers(TypeTable types, Op op, LuaValue left, LuaValue right) {
        boolean unsigned =
                (left instanceof Scalar x && x.isUnsigned64()) || (right instanceof Scalar y && y.isUnsigned64());
        long a = integer(left, unsigned);
        long b = integer(right, unsigned);
        if (isComparison(op)) {
            return holds(op, unsigned ? Long.compareUnsigned(a, b) : Long.compare(a, b));
        }
        return new Scalar(unsigned ? types.uint64 : types.int64, calculate(op, a, b, unsigned));
    }

    private static boolean isComparison(Op op) {
        return op == Op.EQUAL || op == Op.LESS || op == Op.LESS_EQUAL;
    }

    private static LuaValue holds(Op comparison, int order) {
        return LuaValue.valueOf(order == 0 ? comparison != Op.LESS : order < 0 && comparison != Op.EQUAL);
    }

    /** Where C is undefined, LuaJIT gives 2^63. */
    private static long calculate(Op op, long a, long b, boolean unsigned) {
        return switch (op) {
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> b == 0 ? Long.MIN_VALUE : unsigned ? Long.divideUnsigned(a, b) : a / b;
            case MOD -> b == 0 ? Long.MIN_VALUE : unsigned ? Long.remainderUnsigned(a, b) : a % b;
            case POW -> !unsigned && b < 0 ? inversePower(a, b) : power(a, b);
            default -> -a;
        };
    }

    private static long power(long base, long exponent) {
        long result = 1;
        long square = base;
        for (long rest = exponent; rest != 0; rest >>>= 1, square *= square) {
            result *= (rest & 1) == 0 ? 1 : square;
        }
        return result;
    }

    private static long inversePower(long base, long exponent) {
        return base == 0 ? Long.MAX_VALUE : base == 1 || base == -1 ? power(base, exponent & 1) : 0;
    }

    /** Pointers compare by address. So do structs, unless they have an {@code __eq}. */
    private static @Nullable LuaValue equal(Ffi ffi, LuaValue a, LuaValue b) {
        Addressable first = CConversions.asPointer(ffi, a);
        Addressable second = CConversions.asPointer(ffi, b);
        if (first == null || second == null) {
            if (ffi.state.metatables.metamethod(a, LuaValue.EQ) != LuaValue.NIL
                    || ffi.state.metatables.metamethod(b, LuaValue.EQ) != LuaValue.NIL) {
                return null;
            }
            first = first == null ? place(ffi, a, second) : first;
            second = second == null ? place(ffi, b, first) : second;
        }
        return LuaValue.valueOf(first != null && second != null && samePlace(first, second));
    }

    private static @Nullable Addressable place(Ffi ffi, LuaValue value, @Nullable Addressable other) {
        if (value instanceof LuaString text && other != null) {
            return ffi.pointerTo(text);
        }
        return value instanceof Addressable located ? located : null;
    }

    private static boolean samePlace(Addressable a, Addressable b) {
        if (a.block() == b.block()) {
            return a.offset() == b.offset();
        }
        // Blocks never touch, which settles nearly every case without giving either an address.
        return !(isInside(a) && isInside(b)) && a.address() == b.address();
    }

    private static boolean isInside(Addressable place) {
        return place.offset() >= 0 && place.offset() <= place.block().bytes.length;
    }

    private static @Nullable LuaValue onPointers(Op op, Pointer a, Pointer b) {
        CType element = a.type.element();
        if (!CConversions.alike(element, b.type.element())) {
            return null;
        }
        if (isComparison(op)) {
            return holds(op, Long.compareUnsigned(a.address(), b.address()));
        }
        if (op != Op.SUB || element.size() <= 0) {
            return null;
        }
        long count = (a.address() - b.address()) / element.size();
        return new Num((double) count);
    }

    private static @Nullable LuaValue moved(Pointer pointer, long count) {
        CType type = pointer.type.plain;
        int size = type.element().size();
        if (size == CType.UNKNOWN_SIZE) {
            return null;
        }
        long offset = pointer.offset() + count * size;
        return pointer.block() == type.ffi.nowhere
                ? type.ffi.addresses.pointer(type, offset)
                : new Pointer(type, pointer.block(), offset);
    }

    static Failure unsupported(Op op, LuaValue a, LuaValue b) {
        if (a instanceof Scalar scalar && scalar.type.kind == Kind.ENUM && b instanceof LuaString) {
            return Failures.cannotConvert(b, scalar.type);
        }
        if (b instanceof Scalar scalar && scalar.type.kind == Kind.ENUM && a instanceof LuaString) {
            return Failures.cannotConvert(a, scalar.type);
        }
        String left = "'" + CValue.nameOf(a) + "'";
        String right = "'" + CValue.nameOf(b) + "'";
        return new Failure(
                switch (op) {
                    case LENGTH -> "attempt to get length of " + left;
                    case CONCAT -> "attempt to concatenate " + left + " and " + right;
                    case LESS, LESS_EQUAL -> "attempt to compare " + left + " with " + right;
                    default -> "attempt to perform arithmetic on " + left + " and " + right;
                });
    }
}
