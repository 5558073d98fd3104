package dev.mathsies.math;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The original's recorded answers, from vectors.tsv. A value is a Double, Boolean, String or one of the four types. */
public final class Vectors {
    private Vectors() {}

    public record Row(boolean exact, String call, List<Object> arguments, String results, String line) {
        /** Fails unless the values are this row's results. */
        public void check(List<?> values) {
            if (call.equals("tostring") || call.equals("==")) {
                assertEquals(
                        List.of(results), values.stream().map(Object::toString).toList(), line);
                return;
            }
            List<Object> expected = read(results);
            assertEquals(expected.size(), values.size(), line);
            for (int i = 0; i < expected.size(); i++) {
                assertEquals(expected.get(i).getClass(), values.get(i).getClass(), line);
                double[] want = numbers(expected.get(i));
                double[] got = numbers(values.get(i));
                for (int k = 0; k < want.length; k++) {
                    if (exact || !Double.isFinite(want[k])) {
                        assertEquals(want[k], got[k], line);
                    } else {
                        assertEquals(want[k], got[k], 1e-12 * Math.max(1, Math.abs(want[k])), line);
                    }
                }
            }
        }
    }

    public static List<Row> of(Version version) {
        List<Row> rows = new ArrayList<>();
        for (String line : resource("vectors.tsv").lines().skip(1).toList()) {
            String[] cells = line.split("\t", -1);
            String[] range = cells[0].split("-", -1);
            if (Integer.parseInt(range[0]) <= version.number() && version.number() <= Integer.parseInt(range[1])) {
                rows.add(new Row(cells[1].equals("exact"), cells[2], read(cells[3]), cells[4], line));
            }
        }
        assertTrue(rows.size() > 5000, "vectors.tsv is cut short");
        return rows;
    }

    public static String resource(String name) {
        try (InputStream in = Vectors.class.getResourceAsStream("/mathsies/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Object> read(String cell) {
        return cell.isEmpty()
                ? List.of()
                : Stream.of(cell.split("; ", -1)).map(Vectors::value).toList();
    }

    private static Object value(String text) {
        String[] words = text.split(" ", -1);
        double[] n = Stream.of(words).skip(1).mapToDouble(Vectors::number).toArray();
        return switch (words[0]) {
            case "vec2" -> new Vec2(n[0], n[1]);
            case "vec3" -> new Vec3(n[0], n[1], n[2]);
            case "quat" -> new Quat(n[0], n[1], n[2], n[3]);
            case "mat4" ->
                new Mat4(
                        n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8], n[9], n[10], n[11], n[12], n[13], n[14],
                        n[15]);
            default -> number(text);
        };
    }

    private static double number(String word) {
        return Double.parseDouble(word.replace("inf", "Infinity").replace("nan", "NaN"));
    }

    private static double[] numbers(Object value) {
        if (value instanceof Vec2 v) {
            return v.components();
        } else if (value instanceof Vec3 v) {
            return v.components();
        } else if (value instanceof Quat q) {
            return q.components();
        }
        return value instanceof Mat4 m ? m.components() : new double[] {(Double) value};
    }
}
