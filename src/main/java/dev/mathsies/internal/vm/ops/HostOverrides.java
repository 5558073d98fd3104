package dev.mathsies.internal.vm.ops;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.VarArgFunction;
import org.luaj.vm2.lib.jse.CoerceJavaToLua;

/**
 * Honours the methods that a host's subclass of {@code LuaValue} overrides. LuaJ's interpreter calls {@code a.add(b)}
 * for {@code a + b}, so such a class needs no metatable there. Here an override stands in for a metamethod, and wins
 * over a real one. A method that is not overridden is never called, so errors keep LuaJIT's wording.
 */
public final class HostOverrides {
    /** The bits from here up say which forms of {@code call} are overridden, by their number of arguments. */
    private static final int FIRST_CALL_BIT = 24;

    private static final int MOST_CALL_ARGUMENTS = 3;
    private static final int INVOKE = 1 << (FIRST_CALL_BIT - 1);
    private static final int COERCED = 1 << (FIRST_CALL_BIT - 2);

    /** These values hold nothing of this library, so they do not keep its class loader alive. */
    private static final ClassValue<Integer> OVERRIDDEN = new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
            try {
                return findOverrides(type);
            } catch (NoClassDefFoundError unreadable) {
                // Some method names a class that the game runs without. These are safe to call on any value.
                return Event.INDEX.bit | Event.NEWINDEX.bit | Event.CALL.bit | INVOKE;
            }
        }
    };

    private HostOverrides() {}

    /** Marks a userdata that shows a Java object by reflection, as those from LuaJ's {@code CoerceJavaToLua} do. */
    public interface Coerced {}

    /** Something that a script does to a value, with the methods that LuaJ's interpreter calls for it. */
    private enum Event {
        INDEX(null, "get"),
        CALL(LuaValue.CALL, "call", "invoke", "onInvoke"),
        ADD(LuaValue.ADD, "add"),
        SUB(LuaValue.SUB, "sub", "subFrom"),
        MUL(LuaValue.MUL, "mul"),
        DIV(LuaValue.DIV, "div", "divInto"),
        MOD(LuaValue.MOD, "mod", "modFrom"),
        POW(LuaValue.POW, "pow", "powWith"),
        UNM(LuaValue.UNM, "neg"),
        LEN(LuaValue.LEN, "len"),
        CONCAT(LuaValue.CONCAT, "concat", "concatTo"),
        EQ(LuaValue.EQ, "eq_b", "raweq"),
        LT(LuaValue.LT, "lt_b", "gt_b"),
        LE(LuaValue.LE, "lteq_b", "gteq_b"),
        NEWINDEX(null, "set"),
        TOSTRING(null, "tojstring", "tostring");

        /** The metamethod that a {@link Handler} stands in for, or null if the override is honoured in another way. */
        @SuppressWarnings("ImmutableEnumChecker") // A LuaString never changes.
        final @Nullable LuaString metamethod;

        final int bit;

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        final List<String> methods;

        @SuppressWarnings("EnumOrdinal") // The bits never leave this class.
        Event(@Nullable LuaString metamethod, String... methods) {
            this.metamethod = metamethod;
            this.methods = List.of(methods);
            bit = 1 << ordinal();
        }
    }

    private static int findOverrides(Class<?> type) {
        String coercions = CoerceJavaToLua.class.getPackageName();
        if (Coerced.class.isAssignableFrom(type)
                || (type.getPackageName().equals(coercions) && LuaUserdata.class.isAssignableFrom(type))) {
            return COERCED;
        }
        int found = 0;
        for (Class<?> owner = type; !isLuaJs(owner); owner = owner.getSuperclass()) {
            for (Method method : owner.getDeclaredMethods()) {
                for (Event event : Event.values()) {
                    if (event.methods.contains(method.getName()) && isOverride(method)) {
                        found |= event.bit | (event == Event.CALL ? callBit(method) : 0);
                    }
                }
            }
        }
        return found;
    }

    private static boolean isLuaJs(Class<?> type) {
        return type.getName().startsWith(LuaValue.class.getPackageName().concat("."));
    }

    private static boolean isOverride(Method method) {
        try {
            return LuaValue.class.getMethod(method.getName(), method.getParameterTypes()) != null;
        } catch (NoSuchMethodException unrelated) {
            return false;
        }
    }

    private static int callBit(Method method) {
        return method.getName().equals("call") ? 1 << (FIRST_CALL_BIT + method.getParameterCount()) : INVOKE;
    }

    private static int overridesOf(LuaValue value) {
        return Metatables.isHostValue(value) ? OVERRIDDEN.get(value.getClass()) : 0;
    }

    /** Whether the value came from LuaJ's {@code CoerceJavaToLua}, or is {@link Coerced}. */
    public static boolean isCoerced(LuaValue value) {
        return (overridesOf(value) & COERCED) != 0;
    }

    /** Whether reads of a host's object go to its {@code get}, whatever its metatable says. */
    static boolean readsItself(LuaValue value) {
        return (overridesOf(value) & (Event.INDEX.bit | COERCED)) != 0;
    }

    static boolean writesItself(LuaValue value) {
        return (overridesOf(value) & (Event.NEWINDEX.bit | COERCED)) != 0;
    }

    /** What stands in for a metamethod of an operator or a call, or null if the value overrides nothing for it. */
    static @Nullable LuaValue handler(LuaValue value, LuaString metamethod) {
        int overrides = overridesOf(value);
        if (overrides != 0) {
            for (Event event : Event.values()) {

                if (event.metamethod == metamethod && (overrides & event.bit) != 0) {
                    return new Handler(event);
                }
            }
        }
        return null;
    }

    /** The handler for {@code a < b} or {@code a <= b}, which LuaJ allows whatever the other operand is; or null. */
    static @Nullable LuaValue orderHandler(LuaValue a, LuaValue b, boolean strict) {
        Event event = strict ? Event.LT : Event.LE;
        return ((overridesOf(a) | overridesOf(b)) & event.bit) != 0 ? new Handler(event) : null;
    }

    /**
     * The handler for {@code a == b} where the first is a host's value, or null. LuaJ compares userdata by the
     * {@code equals} of what they wrap.
     */
    static @Nullable LuaValue equalityHandler(LuaValue a, LuaValue b) {
        if (!Metatables.isHostValue(b) || a instanceof LuaFunction || b instanceof LuaFunction) {
            return null;
        }
        boolean wrapObjects = a instanceof LuaUserdata left
                && left.m_instance != null
                && b instanceof LuaUserdata right
                && right.m_instance != null
                && (left.m_metatable == null || left.metatag(LuaValue.EQ).isnil());
        return wrapObjects || ((overridesOf(a) | overridesOf(b)) & Event.EQ.bit) != 0 ? new Handler(Event.EQ) : null;
    }

    /**
     * How a host's value describes itself. It is null if it does not, or only by a hash, which would differ in each
     * run.
     */
    public static @Nullable LuaString text(LuaValue value) {
        if (!(value instanceof LuaUserdata) && (overridesOf(value) & Event.TOSTRING.bit) == 0) {
            return null;
        }
        if (value.tostring() instanceof LuaString own) {
            return own;
        }
        String text = String.valueOf(value.tojstring());
        Object wrapped = value.touserdata();
        boolean showsHash =
                wrapped != null && text.contains("@") && text.endsWith(Integer.toHexString(wrapped.hashCode()));
        return showsHash ? null : Bytes.ofText(text);
    }

    /** Calls a host's value by the method that it has for so many arguments. */
    static Varargs call(LuaValue callee, Varargs args) {
        int count = args.narg();
        int overrides = OVERRIDDEN.get(callee.getClass());
        if ((overrides & INVOKE) != 0
                || count > MOST_CALL_ARGUMENTS
                || (overrides & (1 << (FIRST_CALL_BIT + count))) == 0) {
            return callee.invoke(args);
        }
        return switch (count) {
            case 0 -> callee.call();
            case 1 -> callee.call(args.arg1());
            case 2 -> callee.call(args.arg1(), args.arg(2));
            default -> callee.call(args.arg1(), args.arg(2), args.arg(3));
        };
    }

    /** A metamethod that does what LuaJ's interpreter would. */
    private static final class Handler extends VarArgFunction {
        private final Event event;

        Handler(Event event) {
            this.event = event;
        }

        @Override
        public Varargs invoke(Varargs args) {
            // One of LuaJ's own numbers hands the operation over to its right operand.
            LuaValue a = args.arg1() instanceof Num number ? valueOf(number.value) : args.arg1();
            LuaValue b = args.arg(2);
            return switch (event) {
                case CALL -> HostOverrides.call(a, args.subargs(2));
                case ADD -> a.add(b);
                case SUB -> a.sub(b);
                case MUL -> a.mul(b);
                case DIV -> a.div(b);
                case MOD -> a.mod(b);
                case POW -> a.pow(b);
                case UNM -> a.neg();
                case LEN -> a.len();
                case CONCAT -> args.arg1().concat(b);
                case EQ -> valueOf(a.eq_b(b));
                case LT -> valueOf(a.lt_b(b));
                case LE -> valueOf(a.lteq_b(b));
                case INDEX, NEWINDEX, TOSTRING -> throw new IllegalStateException(event.name());
            };
        }
    }
}
