package dev.mathsies.internal.vm.ops;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.error.OperandError;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.Frame;
import dev.mathsies.internal.vm.stack.FrameRecords;
import dev.mathsies.internal.vm.stack.Unwind;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * The operators, for both tiers. A method with a {@link Depth} may call a metamethod, and gives one value or an
 * {@link Unwind}.
 */
public final class Ops {
    private static final int LONGEST_NUMERAL = 1100;
    private static final long EQ_BITS = Shape.filterBits(LuaValue.EQ);

    private Ops() {}

    public static boolean isTrue(LuaValue value) {
        return value != LuaValue.NIL && value != LuaValue.FALSE;
    }

    public static String typeName(LuaValue value) {
        return value instanceof MathValue ? "cdata" : value.typename();
    }

    /** The {@link Num} that a number or a string stands for, or nil. */
    public static LuaValue toNumber(LuaValue value) {
        if (value instanceof Num) {
            return value;
        }
        if (value instanceof LuaString text) {
            double parsed = NumberText.parse(text);
            return NumberText.failed(parsed) ? LuaValue.NIL : new Num(parsed);
        }
        return LuaValue.NIL;
    }

    /** {@link #toNumber} for a library function, which pays for reading a string. */
    public static LuaValue toNumber(Meter meter, LuaValue value) {
        meter.work(value instanceof LuaString text ? text.m_length : 0);
        return toNumberNotingWork(meter, value);
    }

    /** The caller pays for the string's length, and this for any big arithmetic. */
    private static LuaValue toNumberNotingWork(Meter meter, LuaValue value) {
        LuaValue number = toNumber(value);
        if (value instanceof LuaString text && number instanceof Num parsed) {
            meter.noteWork(NumberText.parsingWork(text.m_length, parsed.value));
        }
        return number;
    }

    /** {@link #toNumber} where no meter is at hand: a string longer than any double needs is not read. */
    public static LuaValue toNumberCheaply(LuaValue value) {
        return value instanceof LuaString text && text.m_length > LONGEST_NUMERAL ? LuaValue.NIL : toNumber(value);
    }

    /** Any arithmetic instruction; {@code NEGATE} takes its operand twice. */
    @NotInlined
    public static LuaValue arithmetic(LuaState state, Op op, LuaValue a, LuaValue b, int depth) {
        if (a instanceof Num x && b instanceof Num y) {
            return new Num(op.calculate(x.value, y.value));
        }
        if (a instanceof Cdata || b instanceof Cdata) {
            return onCdata(state, op, a, b, depth);
        }
        if (a instanceof LuaString || b instanceof LuaString) {
            state.meter.noteWork(textLength(a) + textLength(b));
            if (toNumberNotingWork(state.meter, a) instanceof Num x
                    && toNumberNotingWork(state.meter, b) instanceof Num y
                    && !isRefusedNumeral(state, a)
                    && !isRefusedNumeral(state, b)) {
                return new Num(op.calculate(x.value, y.value));
            }
        }
        LuaValue handler = handlerOfEither(state, op, a, b);
        if (handler != LuaValue.NIL) {
            return Calls.metamethod(state, handler, a, b, depth);
        }
        boolean blameLeft = toNumber(a) == LuaValue.NIL || isRefusedNumeral(state, a);
        return Unwind.raising(new OperandError("perform arithmetic on", blameLeft ? a : b, blameLeft ? 0 : 1));
    }

    /** Whether a value that {@link #toNumber} reads is a string that the state's dialect does not. */
    public static boolean isRefusedNumeral(LuaState state, LuaValue value) {
        return state.lua52 && value instanceof LuaString text && NumberText.isLuaJitOnly(text);
    }

    private static long textLength(LuaValue value) {
        return value instanceof LuaString text ? text.m_length : 0;
    }

    @NotInlined
    static LuaValue handlerOfEither(LuaState state, Op op, LuaValue a, LuaValue b) {
        LuaString event = Objects.requireNonNull(Metamethods.of(op));
        LuaValue handler = state.metatables.metamethod(a, event);
        return handler != LuaValue.NIL ? handler : state.metatables.metamethod(b, event);
    }

    static LuaValue onCdata(LuaState state, Op op, LuaValue a, LuaValue b, int depth) {
        state.execution.depth = depth;
        LuaValue handler;
        try {
            LuaValue result =
                    op == Op.CONCAT || op == Op.LENGTH ? null : state.cdata().operate(op, a, b);
            if (result != null) {
                return result;
            }
            handler = handlerOfEither(state, op, a, b);
            if (handler == LuaValue.NIL) {
                return op == Op.EQUAL
                        ? LuaValue.FALSE
                        : Unwind.raising(state.cdata().unsupported(op, a, b));
            }
        } catch (LuaError error) {
            return Unwind.raising(error);
        }
        return Calls.metamethod(state, handler, a, b, depth);
    }

    public static LuaValue length(LuaState state, LuaValue value, int depth) {
        boolean isHandled = state.lua52
                && value instanceof LuaTable
                && state.metatables.metamethod(value, LuaValue.LEN) != LuaValue.NIL;
        if ((value instanceof LuaTable && !isHandled) || value instanceof LuaString) {
            LuaValue override = Metatables.isHostValue(value) ? HostOverrides.handler(value, LuaValue.LEN) : null;
            return override == null ? Num.of(value.rawlen()) : Calls.metamethod(state, override, value, value, depth);
        }
        if (value instanceof Cdata) {
            return onCdata(state, Op.LENGTH, value, LuaValue.NIL, depth);
        }
        LuaValue handler = state.metatables.metamethod(value, LuaValue.LEN);
        return handler == LuaValue.NIL
                ? Unwind.raising(new OperandError("get length of", value, 0))
                : Calls.metamethod(state, handler, value, state.lua52 ? value : LuaValue.NIL, depth);
    }

    public static boolean rawEqual(LuaValue a, LuaValue b) {
        if (a instanceof Num x) {
            return b instanceof Num y && x.value == y.value;
        }
        if (a instanceof LuaString x) {
            return b instanceof LuaString y && Bytes.equal(x, y);
        }
        return a == b || Shape.sameHostObject(a, b);
    }

    /** The result is true or false as a condition. */
    public static LuaValue equal(LuaState state, LuaValue a, LuaValue b, int depth) {
        if (a instanceof Table table && b instanceof Table && (a == b || table.lacksHandler(EQ_BITS))) {
            return a == b ? LuaValue.TRUE : LuaValue.FALSE;
        }
        return equalOtherwise(state, a, b, depth);
    }

    /** True or false; or null, with nothing charged, if the answer may take a metamethod or a charge. */
    public static @Nullable LuaValue tryEqual(LuaValue a, LuaValue b) {
        boolean equal;
        if (a instanceof LuaString x && b instanceof LuaString y) {
            if (x.m_length > Shape.SHORT_KEY && x.m_length == y.m_length) {
                return null;
            }
            equal = Bytes.equal(x, y);
        } else if (a instanceof Num x && b instanceof Num y) {
            equal = x.value == y.value;
        } else if (hasNoEqualityHandler(a, b)) {
            equal = a == b;
        } else {
            return null;
        }
        return equal ? LuaValue.TRUE : LuaValue.FALSE;
    }

    private static boolean hasNoEqualityHandler(LuaValue a, LuaValue b) {
        if (a instanceof Table table && b instanceof Table) {
            return a == b || table.lacksHandler(EQ_BITS);
        }
        return isComparedByIdentity(b) ? !(a instanceof Cdata) : isComparedByIdentity(a) && !(b instanceof Cdata);
    }

    /** Whether a value equals nothing of another class, cdata aside, and has no {@code __eq}. */
    private static boolean isComparedByIdentity(LuaValue value) {
        return value == LuaValue.NIL
                || value instanceof LuaString
                || value instanceof Num
                || value instanceof LuaBoolean
                || value instanceof LuaFunction;
    }

    @NotInlined
    private static LuaValue equalOtherwise(LuaState state, LuaValue a, LuaValue b, int depth) {
        if (a instanceof Cdata || b instanceof Cdata) {
            return onCdata(state, Op.EQUAL, a, b, depth);
        }
        if (a instanceof MathValue && b instanceof MathValue) {
            // As for cdata, which asks even about a value and itself: one with a NaN is not equal to itself.
            LuaValue handler = state.metatables.metamethod(a, LuaValue.EQ);
            if (handler != LuaValue.NIL) {
                return Calls.metamethod(state, handler, a, b, depth);
            }
        }
        if (a instanceof LuaString x && b instanceof LuaString y) {
            return LuaValue.valueOf(equal(state.meter, x, y));
        }
        if (rawEqual(a, b)) {
            return LuaValue.TRUE;
        }
        LuaValue override = Metatables.isHostValue(a) ? HostOverrides.equalityHandler(a, b) : null;
        if (override != null) {
            return Calls.metamethod(state, override, a, b, depth);
        }
        boolean mayHaveHandler = a instanceof LuaTable ? b instanceof LuaTable : a.isuserdata() && b.isuserdata();
        LuaValue handler = mayHaveHandler ? sharedHandler(state, a, b, LuaValue.EQ) : LuaValue.NIL;
        return handler == LuaValue.NIL ? LuaValue.FALSE : Calls.metamethod(state, handler, a, b, depth);
    }

    public static boolean equal(Meter meter, LuaString a, LuaString b) {
        if (a.m_length > Shape.SHORT_KEY && a.m_length == b.m_length) {
            meter.noteWork(a.m_length / 8);
        }
        return Bytes.equal(a, b);
    }

    public static int compare(Meter meter, LuaString a, LuaString b) {
        meter.noteWork(Math.min(a.m_length, b.m_length) / 8);
        return Bytes.compare(a, b);
    }

    private static LuaValue sharedHandler(LuaState state, LuaValue a, LuaValue b, LuaString event) {
        LuaValue handler = state.metatables.metamethod(a, event);
        return handler != LuaValue.NIL && rawEqual(handler, state.metatables.metamethod(b, event))
                ? handler
                : LuaValue.NIL;
    }

    /** {@code LESS} or {@code LESS_EQUAL}. The result is true or false as a condition. */
    public static LuaValue order(LuaState state, Op op, LuaValue a, LuaValue b, int depth) {
        boolean strict = op == Op.LESS;
        if (a instanceof Num x && b instanceof Num y) {
            return LuaValue.valueOf(strict ? x.value < y.value : x.value <= y.value);
        }
        if (a instanceof LuaString x && b instanceof LuaString y) {
            return LuaValue.valueOf(compare(state.meter, x, y) < (strict ? 0 : 1));
        }
        if (a instanceof Cdata || b instanceof Cdata) {
            return onCdata(state, op, a, b, depth);
        }
        LuaValue override = HostOverrides.orderHandler(a, b, strict);
        if (override != null) {
            return Calls.metamethod(state, override, a, b, depth);
        }
        String left = typeName(a);
        String right = typeName(b);
        boolean alike = left.equals(right);
        LuaValue handler = orderHandler(state, op, a, b, alike);
        if (handler != LuaValue.NIL) {
            return Calls.metamethod(state, handler, a, b, depth);
        }
        handler = strict ? LuaValue.NIL : orderHandler(state, Op.LESS, b, a, alike);
        if (handler == LuaValue.NIL) {
            return Unwind.raising(
                    alike
                            ? "attempt to compare two " + left + " values"
                            : "attempt to compare " + left + " with " + right);
        }
        LuaValue greater = Calls.metamethod(state, handler, b, a, depth);
        return greater instanceof Unwind unwind ? unwind.push(new Negation(depth)) : LuaValue.valueOf(!isTrue(greater));
    }

    /** LuaJIT wants operands of one type with one handler. Lua 5.2 takes the handler of either operand. */
    private static LuaValue orderHandler(LuaState state, Op op, LuaValue a, LuaValue b, boolean ofOneType) {
        if (state.lua52) {
            return handlerOfEither(state, op, a, b);
        }
        return ofOneType ? sharedHandler(state, a, b, op == Op.LESS ? LuaValue.LT : LuaValue.LE) : LuaValue.NIL;
    }

    /** Makes {@code a <= b} of {@code b < a}. */
    private static final class Negation extends Frame implements Recordable {
        Negation(int depth) {
            super(depth);
        }

        @Override
        public RecordKind recordKind() {
            return RecordKind.NEGATION_FRAME;
        }

        @Override
        public void write(RecordOut out) {
            FrameRecords.writeDepth(this, out);
        }

        @Override
        public LuaValue resume(LuaValue result, int depth) {
            return valueOf(!isTrue(MultiValue.first(result)));
        }
    }

    public static Frame readNegation(RecordIn in) {
        return new Negation(FrameRecords.readDepth(in));
    }
}
