package dev.mathsies.math;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Writes values as Lua's {@code tostring} does. */
final class Text {
    private Text() {}

    static String of(String type, double[] components) {
        StringBuilder text = new StringBuilder(type).append('(');
        boolean isMatrix = components.length == 16;
        for (int i = 0; i < components.length; i++) {
            if (i > 0) {
                text.append(isMatrix && i % 4 != 0 ? "," : ", ");
            }
            text.append(fixed(components[i]));
        }
        return text.append(')').toString();
    }

    // Not String.format: it rounds the shortest decimal, where LuaJIT's %f rounds the exact value.
    private static String fixed(double value) {
        if (Double.isNaN(value)) {
            return "nan";
        }
        String sign = Math.copySign(1, value) < 0 ? "-" : "";
        if (Double.isInfinite(value)) {
            return sign + "inf";
        }
        return sign
                + new BigDecimal(Math.abs(value))
                        .setScale(6, RoundingMode.HALF_UP)
                        .toPlainString();
    }
}
