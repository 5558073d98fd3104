package dev.mathsies.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.BufferOverflowException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.junit.jupiter.api.Test;

class JavaApiTest {
    private final Random random = new Random(1);

    @Test
    void aDestinationMayBeAnOperand() throws ReflectiveOperationException {
        int forms = 0;
        for (Class<?> type : List.of(Vec2.class, Vec3.class, Quat.class, Mat4.class)) {
            for (Method into : type.getMethods()) {
                Class<?>[] all = into.getParameterTypes();
                if (Modifier.isStatic(into.getModifiers())
                        || all.length == 0
                        || all[all.length - 1] != into.getReturnType()) {
                    continue;
                }
                Class<?>[] operands = Arrays.copyOf(all, all.length - 1);
                Method fresh = MethodUtils.getAccessibleMethod(type, into.getName(), operands);
                if (fresh != null) {
                    checkEachAlias(fresh, into);
                    forms++;
                }
            }
        }
        assertEquals(31, forms);
    }

    private void checkEachAlias(Method fresh, Method into) throws ReflectiveOperationException {
        for (int alias = 0; alias <= fresh.getParameterCount(); alias++) {
            List<Object> values = new ArrayList<>(List.of(any(fresh.getDeclaringClass())));
            Stream.of(fresh.getParameterTypes()).map(this::any).forEach(values::add);
            Object dest = values.get(alias);
            if (into.getReturnType().isInstance(dest)) {
                Object expected = fresh.invoke(
                        values.get(0), values.subList(1, values.size()).toArray());
                values.add(dest);
                assertSame(
                        dest,
                        into.invoke(
                                values.get(0), values.subList(1, values.size()).toArray()));
                assertEquals(expected, dest, into.toString());
            }
        }
    }

    private Object any(Class<?> type) {
        Vec3 v = new Vec3(random.nextDouble(), random.nextDouble(), random.nextDouble());
        Quat q = new Quat(v.z, v.x, v.y, random.nextDouble());
        return Map.of(
                        double.class,
                        v.x,
                        Vec2.class,
                        new Vec2(v.x, v.y),
                        Vec3.class,
                        v,
                        Quat.class,
                        q,
                        Mat4.class,
                        Mat4.transform(v, q, 2))
                .get(type);
    }

    @Test
    void matricesExportColumnByColumn() {
        Mat4 m = new Mat4(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
        float[] columns = {1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15, 4, 8, 12, 16};
        assertArrayEquals(columns, m.toFloats());
        assertArrayEquals(columns, Arrays.copyOfRange(m.get(new float[18], 2), 2, 18));

        FloatBuffer buffer = m.get(FloatBuffer.allocate(20).position(4));
        assertEquals(4, buffer.position());
        assertEquals(FloatBuffer.wrap(columns), buffer);
    }

    @Test
    void aShortDestinationIsLeftUntouched() {
        float[] small = new float[15];
        assertThrows(IndexOutOfBoundsException.class, () -> new Mat4().get(small, 0));
        assertThrows(BufferOverflowException.class, () -> new Mat4().get(FloatBuffer.wrap(small)));
        assertArrayEquals(new float[15], small);
    }

    @Test
    void equalsComparesBitsAndEqComparesAsLua() {
        Vec2 nan = new Vec2(Double.NaN);
        assertEquals(nan, nan.clone());
        assertEquals(nan.hashCode(), nan.clone().hashCode());
        assertFalse(nan.eq(nan));
        assertNotEquals(new Vec2(0.0), new Vec2(-0.0));
        assertTrue(new Vec2(0.0).eq(new Vec2(-0.0)));
    }

    @Test
    void textRoundsTheExactValueWithTiesAwayFromZero() {
        assertEquals(
                "quat(0.007813, -0.007813, 0.123456, -0.000000)",
                new Quat(0.0078125, -0.0078125, 0.1234565, -1e-9).toString());
    }

    @Test
    void versionsGoByNumber() {
        assertEquals(Version.V12, Version.of(12));
        assertEquals(
                "no Mathsies version 9 (there are 10 to 13)",
                assertThrows(IllegalArgumentException.class, () -> Version.of(9))
                        .getMessage());
    }
}
