package dev.mathsies.internal.value;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.jse.CoerceLuaToJava;

/** Num among stock LuaJ's own values. */
class NumTest {
    private static final double[] SAMPLES = {0, 1, -3, 2.5, -0.125, 300, 4e9};

    @Test
    void operatorsAgreeWithStockNumbersOnEitherSide() {
        List<BiFunction<LuaValue, LuaValue, LuaValue>> operators = List.of(
                LuaValue::add,
                LuaValue::sub,
                LuaValue::mul,
                LuaValue::div,
                LuaValue::mod,
                LuaValue::lt,
                LuaValue::lteq,
                LuaValue::gt,
                LuaValue::gteq,
                LuaValue::eq,
                LuaValue::neq);
        for (BiFunction<LuaValue, LuaValue, LuaValue> operator : operators) {
            for (double a : SAMPLES) {
                for (double b : SAMPLES) {
                    LuaValue stock = operator.apply(LuaValue.valueOf(a), LuaValue.valueOf(b));
                    assertAlike(stock, operator.apply(Num.of(a), LuaValue.valueOf(b)));
                    assertAlike(stock, operator.apply(LuaValue.valueOf(a), Num.of(b)));
                    assertAlike(stock, operator.apply(Num.of(a), Num.of(b)));
                }
            }
        }
    }

    private static void assertAlike(LuaValue stock, LuaValue ours) {
        assertEquals(stock.toboolean(), ours.toboolean());
        assertEquals(stock.todouble(), ours.todouble(), 0);
    }

    @Test
    void powersAndStringsWorkOnEitherSide() {
        assertEquals(8, Num.of(2).pow(LuaValue.valueOf(3)).todouble());
        assertEquals(9, LuaValue.valueOf(3).pow(Num.of(2)).todouble());
        assertEquals(-1, Num.of(2).sub(LuaValue.valueOf("3")).todouble());
        assertEquals(1, LuaValue.valueOf("3").sub(Num.of(2)).todouble());
        assertEquals(
                "0.33333333333333 m",
                Num.of(1.0 / 3).concat(LuaValue.valueOf(" m")).tojstring());
        assertEquals("x1e+15", LuaValue.valueOf("x").concat(Num.of(1e15)).tojstring());
        assertThrows(LuaError.class, () -> Num.of(1).lt(LuaValue.valueOf("2")));
        assertThrows(LuaError.class, () -> Num.of(1).add(LuaValue.NIL));
    }

    @Test
    void keepsTheSignOfZero() {
        assertEquals("-0", Num.of(0).neg().tojstring());
        assertEquals(-0.0, LuaValue.valueOf(-1).mul(Num.of(0)).todouble());
        assertEquals(Double.NEGATIVE_INFINITY, LuaValue.ONE.div(Num.of(-0.0)).todouble());
    }

    @Test
    void isTheSameKeyAsAStockNumber() {
        LuaTable byStock = new LuaTable();
        LuaTable byOurs = new LuaTable();
        for (double key : SAMPLES) {
            byStock.set(LuaValue.valueOf(key), LuaValue.valueOf("at " + key));
            byOurs.set(Num.of(key), LuaValue.valueOf("at " + key));
        }
        for (double key : SAMPLES) {
            assertEquals("at " + key, byStock.get(Num.of(key)).tojstring());
            assertEquals("at " + key, byOurs.get(LuaValue.valueOf(key)).tojstring());
        }
        assertEquals("at 0.0", byStock.get(Num.of(-0.0)).tojstring());
        assertThrows(LuaError.class, () -> byOurs.set(Num.of(Double.NaN), LuaValue.TRUE));
    }

    @Test
    void convertsAsStockNumbersDo() {
        for (double value : SAMPLES) {
            LuaValue stock = LuaValue.valueOf(value);
            LuaValue ours = Num.of(value);
            assertEquals(stock.checkint(), ours.checkint());
            assertEquals(stock.optlong(7), ours.optlong(7));
            assertEquals(stock.islong(), ours.islong());
            assertEquals(stock.checkjstring(), ours.checkjstring());
            for (Class<?> type : List.of(Object.class, int.class, long.class, float.class, byte.class, String.class)) {
                assertEquals(CoerceLuaToJava.coerce(stock, type), CoerceLuaToJava.coerce(ours, type));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {Integer.MIN_VALUE, -129, -128, 0, 255, 256, Integer.MAX_VALUE})
    void intsKeepTheirValueInAndOutOfTheCache(int value) {
        assertEquals(value, Num.of(value).value);
    }
}
