package dev.mathsies.internal.lib;

import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** Seeded calls of library functions, as Lua expressions. Many of them are wrong on purpose. */
final class RandomCalls {
    private final Random random;

    RandomCalls(long seed) {
        random = new Random(seed);
    }

    private String oneOf(String choices) {
        String[] words = choices.split(" ", -1);
        return words[random.nextInt(words.length)];
    }

    private String upTo(int most, String separator, Supplier<String> part) {
        StringJoiner parts = new StringJoiner(separator);
        for (int left = random.nextInt(most + 1); left > 0; left--) {
            parts.add(part.get());
        }
        return parts.toString();
    }

    private String text(int most, String pieces) {
        return '"' + upTo(most, "", () -> oneOf(pieces)) + '"';
    }

    private String number() {
        double value = switch (random.nextInt(7)) {
            case 0 -> Double.longBitsToDouble(random.nextLong());
            case 1 -> random.nextInt(2001) - 1000;
            case 2 -> Math.scalb((double) random.nextInt(), -random.nextInt(40));
            case 3 -> (random.nextInt(2001) - 1000) / 8.0;
            case 4 -> Double.parseDouble(oneOf("1 5 9.5 9.9999995 9.99999999999995") + "e" + (random.nextInt(50) - 25));
            case 5 -> Double.parseDouble(oneOf("0 -0 NaN Infinity -Infinity 4.9e-324 1e-310 0x1p31 0x1p53 0x1p63"));
            default -> random.nextGaussian() * StrictMath.pow(10, random.nextInt(36) - 18);
        };
        return Double.isFinite(value)
                ? Double.toHexString(value)
                : Double.isNaN(value) ? "0/0" : (value > 0 ? "1/0" : "-1/0");
    }

    private String position() {
        return random.nextInt(12) == 0 ? oneOf("nil 1/0 2.5 2^31-1 -2^31") : Integer.toString(random.nextInt(15) - 6);
    }

    String numberToText() {
        return "tostring(" + number() + ")";
    }

    String textToNumber() {
        String numeral = switch (random.nextInt(4)) {
            case 0 -> text(6, "0 1 9 12 . . e E - + 0x 0X 0b p f \\032 \\t \\000 inf nan INFINITY L");
            case 1 ->
                text(1, "- +") + ".." + text(25, "0 1 2 3 4 5 6 7 8 9") + "..'.'.." + text(25, "0 0 3 5 9") + ".."
                        + text(1, "e5 e-7 e22 e-23 e300 e-320 e-345");
            case 2 ->
                "'0x'.." + text(18, "0 1 8 a F") + ".." + text(1, ". .8 .0001") + ".." + text(1, "p3 p-1080 P+1000");
            default -> "'0b'.." + text(70, "0 1");
        };
        return "tonumber(" + numeral + ")";
    }

    String format() {
        String directive = "%" + upTo(3, "", () -> oneOf("- + # 0 \\032")) + upTo(1, "", () -> oneOf("1 5 12 30 99"))
                + upTo(1, "", () -> "." + random.nextInt(random.nextInt(4) == 0 ? 100 : 18));
        String conversion = oneOf("d i u x X o c e E f f F g g G a A s q");
        return "string.format('<" + directive + conversion + ">', " + number() + ")";
    }

    String malformedFormat() {
        return "string.format(" + text(7, "% % % . - 0 1 99 s q d f z \\000 \\200") + ", 1, '2', 'x\\n\\0001')";
    }

    String pattern() {
        String subject = text(10, "a a b c 1 ( ) \\032 \\000 \\200 - ]");
        String pattern = text(
                7,
                "a a b . . %a %d %S %z [ab] [^a] [a-c%d] [%]-] * * + - ? ( ) (a*) (.-) (.) () %1 %2 "
                        + "a- .- .* [ab]* a? b? %d* %b() %f[%w] %f[^a] ^ $ % [ ] \\200 \\000");
        return switch (random.nextInt(5)) {
            case 0 -> "string.find(" + subject + "," + pattern + "," + position() + "," + oneOf("nil nil nil 1") + ")";
            case 1 -> "string.match(" + subject + "," + pattern + "," + position() + ")";
            case 2 -> "each(string.gmatch(" + subject + "," + pattern + "))";
            case 3 -> "string.gsub(" + subject + "," + pattern + "," + text(3, "x %0 %1 %2 %% %") + ")";
            default ->
                "string.gsub(" + subject + "," + pattern + "," + oneOf("show {a=1,b=false}") + "," + position() + ")";
        };
    }

    String slice() {
        return "string." + oneOf("sub byte") + "(" + text(6, "a b \\255") + "," + position() + "," + position() + ")";
    }

    String table() {
        String items = "{" + upTo(40, ",", () -> oneOf("1 2 3 4 5 6 7 8 9 0 -0 2.5")) + "}";
        String small = Integer.toString(random.nextInt(8) - 1);
        return "after(" + items + ", table."
                + switch (random.nextInt(5)) {
                    case 0 -> "insert," + small + ",'x'";
                    case 1 -> "remove," + small;
                    case 2 -> "move," + small + "," + random.nextInt(9) + "," + random.nextInt(9);
                    case 3 -> "sort";
                    default -> "sort, function(a, b) return " + oneOf("a>b a%3<b%3 a<=b a~=b") + " end";
                }
                + ")";
    }

    /** Only functions whose results are exact, and so do not depend on the C library. */
    String arithmetic() {
        String function = oneOf("math.floor math.ceil math.fmod math.modf math.frexp math.ldexp math.min math.max "
                + "math.deg math.rad math.sqrt bit.tobit bit.bnot bit.bswap bit.band bit.bor bit.bxor bit.lshift "
                + "bit.rshift bit.arshift bit.rol bit.ror bit.tohex");
        return function + "(" + number() + "," + (function.equals("bit.tohex") ? random.nextInt(25) - 12 : number())
                + ")";
    }

    String decode() {
        return "decode("
                + text(
                        12,
                        "\\0 \\1 \\1 \\2 \\2 \\3 \\6 \\7 \\8 \\9 \\10 \\11 \\12 \\13 \\14 \\15 \\16 \\31 !a !b \\224")
                + ")";
    }

    /** With counts so large that LuaJIT itself would try to allocate them. */
    String hostileDecode() {
        return "decode(" + text(12, "\\0 \\1 \\4 \\5 \\7 \\9 \\12 \\13 \\18 \\127 \\255 \\255\\255\\255\\255\\3") + ")";
    }
}
