package dev.mathsies.internal.ffi.declaration;

import dev.mathsies.internal.ffi.Failures;
import dev.mathsies.internal.ffi.Ffi;
import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.ffi.type.TypeTable;

/** Evaluates C's constant expressions, in 32 bits as LuaJIT does. */
final class CExpressions {
    /** The type matters to {@code sizeof}, and in whether the value is unsigned. */
    record Constant(int value, CType type) {
        boolean isUnsigned() {
            return type.kind == Kind.INTEGER && type.isUnsigned() && type.size() == 4;
        }

        long exact() {
            return isUnsigned() ? Integer.toUnsignedLong(value) : value;
        }
    }

    private final CLexer in;
    private final CParser parser;
    private final Ffi ffi;
    private final TypeTable types;

    CExpressions(CLexer in, CParser parser, Ffi ffi) {
        this.in = in;
        this.parser = parser;
        this.ffi = ffi;
        this.types = ffi.types;
    }

    Constant integer() {
        Constant constant = conditional();
        if (!constant.type.isInteger()) {
            throw in.error("invalid value");
        }
        return constant;
    }

    int size() {
        int size = integer().value;
        if (size < 0) {
            throw in.error(Failures.UNKNOWN_SIZE);
        }
        return size;
    }

    private Constant sequence() {
        Constant last = conditional();
        while (in.accept(",")) {
            last = conditional();
        }
        return last;
    }

    private Constant conditional() {
        in.enter();
        Constant result = binary(1);
        if (in.accept("?")) {
            Constant ifTrue = sequence();
            in.expect(":");
            Constant ifFalse = conditional();
            result = result.value != 0 ? ifTrue : ifFalse;
            result = ifTrue.isUnsigned() || ifFalse.isUnsigned() ? new Constant(result.value, types.uint32) : result;
        }
        in.leave();
        return result;
    }

    private Constant binary(int lowest) {
        Constant left = unary();
        for (int rank = rank(in.token); rank >= lowest; rank = rank(in.token)) {
            String operator = in.expect(in.token);
            left = apply(operator, left, binary(rank + 1));
        }
        return left;
    }

    private static int rank(String operator) {
        return switch (operator) {
            case "||" -> 1;
            case "&&" -> 2;
            case "|" -> 3;
            case "^" -> 4;
            case "&" -> 5;
            case "==", "!=" -> 6;
            case "<", ">", "<=", ">=" -> 7;
            case "<<", ">>" -> 8;
            case "+", "-" -> 9;
            case "*", "/", "%" -> 10;
            default -> 0;
        };
    }

    private Constant apply(String operator, Constant left, Constant right) {
        boolean isShift = operator.equals("<<") || operator.equals(">>");
        boolean unsigned = left.isUnsigned() || (right.isUnsigned() && !isShift);
        long a = unsigned ? Integer.toUnsignedLong(left.value) : left.value;
        long b = unsigned ? Integer.toUnsignedLong(right.value) : right.value;
        if ((operator.equals("/") || operator.equals("%")) && (b == 0 || (a == Integer.MIN_VALUE && b == -1))) {
            throw in.error("invalid value");
        }
        CType type = unsigned ? types.uint32 : types.int32;
        return switch (operator) {
            case "||" -> truth(a != 0 || b != 0);
            case "&&" -> truth(a != 0 && b != 0);
            case "==" -> truth(a == b);
            case "!=" -> truth(a != b);
            case "<" -> truth(a < b);
            case ">" -> truth(a > b);
            case "<=" -> truth(a <= b);
            case ">=" -> truth(a >= b);
            case "|" -> wrapped(a | b, type);
            case "^" -> wrapped(a ^ b, type);
            case "&" -> wrapped(a & b, type);
            case "<<" -> wrapped(a << (b & 31), type);
            case ">>" -> wrapped(a >> (b & 31), type);
            case "+" -> wrapped(a + b, type);
            case "-" -> wrapped(a - b, type);
            case "*" -> wrapped(a * b, type);
            case "/" -> wrapped(a / b, type);
            default -> wrapped(a % b, type);
        };
    }

    private static Constant wrapped(long value, CType type) {
        return new Constant((int) value, type);
    }

    private Constant truth(boolean holds) {
        return new Constant(holds ? 1 : 0, types.int32);
    }

    private Constant unary() {
        String operator = in.token;
        switch (operator) {
            case "+", "-", "~", "!", "*", "&", "sizeof", "__alignof__", "(" -> in.next();
            default -> {
                return postfix(primary());
            }
        }
        in.enter();
        Constant result = switch (operator) {
            case "(" -> castOrGroup();
            case "sizeof", "__alignof__" -> measure(operator.equals("sizeof"));
            default -> prefixed(operator, unary());
        };
        in.leave();
        return result;
    }

    private Constant prefixed(String operator, Constant operand) {
        return switch (operator) {
            case "-" -> new Constant(-operand.value, operand.type);
            case "~" -> new Constant(~operand.value, operand.type);
            case "!" -> truth(operand.value == 0);
            case "*" -> new Constant(0, pointee(operand.type));
            case "&" -> new Constant(0, parser.bounded(types.pointerTo(operand.type)));
            default -> operand;
        };
    }

    private Constant castOrGroup() {
        if (!parser.atType()) {
            return group();
        }
        CType type = parser.typeName();
        in.expect(")");
        return new Constant(unary().value, type);
    }

    private Constant group() {
        Constant inner = sequence();
        in.expect(")");
        return postfix(inner);
    }

    private Constant measure(boolean wantsSize) {
        CType type;
        if (!in.accept("(")) {
            type = unary().type;
        } else if (parser.atType()) {
            type = parser.typeName();
            in.expect(")");
        } else {
            type = group().type;
        }
        if (wantsSize && type.size() == CType.UNKNOWN_SIZE) {
            throw in.error(Failures.UNKNOWN_SIZE);
        }
        return new Constant(wantsSize ? type.size() : type.alignment(), types.uint32);
    }

    private Constant primary() {
        if (in.at(CLexer.STRING)) {
            int size = 1;
            while (in.at(CLexer.STRING)) {
                size += in.expect(CLexer.STRING).length();
            }
            return new Constant(0, types.arrayOf(types.constCharPointer.element(), size, false));
        }
        CScope.Meaning symbol = in.at(CLexer.NAME) ? ffi.scope.find(in.text) : null;
        Constant result;
        if (in.at(CLexer.INTEGER)) {
            result = wrapped(in.value, in.isUnsigned ? types.uint32 : types.int32);
        } else if (symbol != null && symbol.role() != CScope.Role.TYPE) {
            result = wrapped(symbol.value(), symbol.type());
        } else {
            throw in.errorNear("unexpected symbol");
        }
        in.next();
        return result;
    }

    /** Subscripts and members, which are of use only under {@code sizeof}. */
    private Constant postfix(Constant operand) {
        Constant result = operand;
        while (true) {
            if (in.accept("[")) {
                sequence();
                in.expect("]");
                result = new Constant(0, pointee(result.type));
            } else if (in.accept(".")) {
                result = member(result.type.referent());
            } else if (in.accept("->")) {
                result = member(pointee(result.type));
            } else {
                return result;
            }
        }
    }

    private Constant member(CType struct) {
        String name = in.expect(CLexer.NAME);
        CMember member = struct.kind == Kind.STRUCT ? struct.body().member(name) : null;
        if (member == null || member.bits > 0) {
            throw in.error(Failures.noMember(struct, name));
        }
        return wrapped(member.value, member.type);
    }

    private CType pointee(CType type) {
        CType pointer = type.referent();
        if (pointer.kind != Kind.POINTER && !pointer.hasElements()) {
            throw in.error("'" + pointer + "' cannot be indexed");
        }
        return pointer.element();
    }
}
