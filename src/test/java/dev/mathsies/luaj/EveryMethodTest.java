package dev.mathsies.luaj;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.Buffer;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaDouble;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaInteger;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** Calls each public method of LuaJ's values on what a script returns, here and on stock LuaJ, and compares. */
class EveryMethodTest {
    /** These show an address or a class of the engine, or are LuaJ's own storage. {@code RefusalsTest} has closures. */
    private static final Set<String> LEFT_OUT =
            Set.of("hashCode", "isclosure", "checkclosure", "optclosure", "name", "classnamestub", "entry", "arrayget");

    /** The variant in which a value is its own argument. */
    private static final int RECEIVER = 3;

    private static final String EVENTS =
            "local mt = {} for name in ('add sub mul div mod pow unm concat lt le eq call')"
                    + ":gmatch('%a+') do mt['__' .. name] = function() return #name end end "
                    + "mt.__len = function() return 2 end mt.__index = function(_, key) return type(key) end "
                    + "mt.__newindex = function(t, _, value) rawset(t, 'last', value) end return setmetatable({ 5, 4 }, mt)";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "return nil",
                "return true",
                "return 0",
                "return 1 + 2",
                "return -70000",
                "return 2.5",
                "return 2^40",
                "return 1 / 0",
                "return 'te' .. 'xt'",
                "return '1' .. 2",
                "return {}",
                "return { 30, 10, 20 }",
                "return { key = function(...) return select('#', ...), 7 end }",
                EVENTS,
                "return function(...) return select('#', ...), ... end",
                "return math.abs",
                "return coroutine.create(function(...) return 7, ... end)"
            })
    void everyMethodAnswersAsOnStockLuaJ(String script) {
        LuaValue stock = Platform.STOCK.globals().load(script);
        LuaValue ours = Platform.INTERPRETED.globals().load(script);
        List<String> differences = new ArrayList<>();
        int calls = 0;
        for (Method method : methodsOf(stock.call())) {
            for (int variant = 0; variant < (method.getParameterCount() == 0 ? 1 : RECEIVER + 1); variant++) {
                String expected = outcome(method, stock.call(), variant);
                String actual = outcome(method, ours.call(), variant);
                calls++;
                if (!agree(stock.call(), expected, actual) && !isPlainlyWrong(method, variant, expected)) {
                    differences.add(method + " #" + variant + ": " + expected + " but " + actual);
                }
            }
        }
        assertEquals(List.of(), differences);
        assertTrue(calls > 500, "only " + calls + " calls");
    }

    /** Java's arithmetic on a fraction keeps the engine's class of number, which is how the maths keeps -0 on stock LuaJ. */
    private static boolean agree(LuaValue receiver, String expected, String actual) {
        return expected.equals(actual)
                || (receiver instanceof LuaDouble
                        && expected.replaceFirst("^integer", "number").equals(actual));
    }

    /** LuaJ takes any value for a metatable, empties a table to presize it, and throws exceptions of Java's own. */
    private static boolean isPlainlyWrong(Method method, int variant, String expected) {
        return switch (method.getName()) {
            case "setmetatable" -> method.getDeclaringClass() == LuaTable.class && variant != RECEIVER;
            case "presize" -> method.getParameterCount() == 2;
            // A comparison that is always true leaves the order open.
            case "sort" -> expected.contains("5.0");
            // It has NaN for 1 ^ math.huge.
            case "powWith" -> expected.startsWith("number NaN, leaving number Infinity");
            default -> expected.startsWith("java.");
        };
    }

    private static List<Method> methodsOf(LuaValue value) {
        Class<?> type =
                value instanceof LuaTable ? LuaTable.class : value.isthread() ? LuaThread.class : LuaValue.class;
        return Arrays.stream(type.getMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()))
                .filter(method -> method.getDeclaringClass() != Object.class && !LEFT_OUT.contains(method.getName()))
                .sorted(Comparator.comparing(Method::toString))
                .toList();
    }

    private static String outcome(Method method, LuaValue receiver, int variant) {
        Object[] arguments = Arrays.stream(method.getParameterTypes())
                .map(type -> argument(type, receiver, variant))
                .toArray();
        try {
            return describe(method.invoke(receiver, arguments), 0) + ", leaving " + describe(receiver, 0);
        } catch (InvocationTargetException thrown) {
            return thrown.getCause() instanceof LuaError
                    ? "error"
                    : thrown.getCause().toString();
        } catch (IllegalAccessException hidden) {
            throw new LinkageError(method.toString(), hidden);
        }
    }

    private static Object argument(Class<?> type, LuaValue receiver, int variant) {
        LuaValue value =
                new LuaValue[] {LuaValue.valueOf(3), LuaValue.valueOf("key"), LuaValue.valueOf(0.5), receiver}[variant];
        if (type == int.class || type == long.class) {
            return variant;
        } else if (type == double.class) {
            return variant + 0.5 * (variant % 2);
        } else if (type == boolean.class) {
            return variant % 2 == 0;
        } else if (type == String.class) {
            return variant == 0 ? "key" : "upper";
        } else if (type == LuaString.class) {
            return LuaValue.valueOf(variant == 0 ? "text" : ",");
        } else if (type == Class.class) {
            return String.class;
        } else if (type == LuaValue[].class) {
            return new LuaValue[] {LuaValue.ONE, value};
        } else if (type == Buffer.class) {
            return new Buffer(LuaValue.valueOf("tail"));
        } else if (type == Varargs.class) {
            return LuaValue.varargsOf(value, LuaValue.TRUE);
        }
        return type.isInstance(value) ? value : null;
    }

    /** Text that is the same for equal values of either engine, and tells a {@code LuaInteger} from other numbers. */
    private static String describe(Object result, int depth) {
        if (result instanceof Globals || depth > 2) {
            return "...";
        } else if (result instanceof LuaTable table) {
            Set<String> entries = new TreeSet<>();
            for (Varargs entry = table.next(LuaValue.NIL); !entry.arg1().isnil(); entry = table.next(entry.arg1())) {
                entries.add(describe(entry.arg1(), depth + 1) + "=" + describe(entry.arg(2), depth + 1));
            }
            return entries.toString();
        } else if (result instanceof LuaThread thread) {
            return "thread " + thread.getStatus() + " " + thread.state.status;
        } else if (result instanceof LuaValue value) {
            return switch (value.type()) {
                case LuaValue.TNUMBER ->
                    (value instanceof LuaInteger ? "integer " : "number ") + (float) value.todouble();
                case LuaValue.TFUNCTION -> "function";
                default -> value.typename() + " " + describe(value.tojstring(), depth);
            };
        } else if (result instanceof Varargs values) {
            List<String> items = new ArrayList<>();
            for (int i = 1; i <= values.narg(); i++) {
                items.add(describe(values.arg(i), depth));
            }
            return items.toString();
        } else if (result instanceof LuaValue[] values) {
            return describe(LuaValue.varargsOf(values), depth);
        } else if (result instanceof Buffer buffer) {
            return describe(buffer.value(), depth);
        }
        return String.valueOf(result).replaceAll("(table|function|thread): .*|^abs$", "(address)");
    }
}
