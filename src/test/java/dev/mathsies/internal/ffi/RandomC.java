package dev.mathsies.internal.ffi;

import java.util.Random;
import java.util.StringJoiner;

/** Seeded C declarations, whose fields are named f1, f2 and so on, and Lua values to store in them. */
final class RandomC {
    private static final String[] INTEGERS = {
        "char", "unsigned char", "short", "uint16_t", "int", "unsigned", "int8_t", "long", "uint64_t", "long long"
    };
    private static final int NARROW_INTEGERS = 7;
    private static final int[] WIDTHS = {8, 8, 16, 16, 32, 32, 8};
    private static final String[] JUNK = """
            struct union enum typedef static const extern volatile inline sizeof __alignof__ asm __attribute__ __declspec
            aligned packed mode vector_size V4SF TI __ptr32 complex void bool int long double float vec3 f1 T pragma pack
            push pop # $ ? : ; , . ... -> * & && ( ) (( )) [ ] [?] [] { } = - ~ ! / % << ' " \\ /* // 0 1 31 0x7fffffff
            0xffffffff 99999999999 'a' "s" é""".split("\\s+", -1);

    private final Random random;
    private int fields;

    RandomC(long seed) {
        random = new Random(seed * 0x9e3779b97f4a7c15L);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String sometimes(int oneIn, String text) {
        return random.nextInt(oneIn) == 0 ? text : "";
    }

    /** A declaration of the type {@code name}. */
    String typedef(String name) {
        String pragma = sometimes(5, "#pragma pack(" + pick("1", "2", "4", "8") + ")\n");
        return pragma + "typedef " + struct(0) + " " + name + ";";
    }

    private String struct(int depth) {
        StringJoiner text = new StringJoiner(" ", pick("struct", "struct", "union") + " { ", " }");
        for (int count = 1 + random.nextInt(5); count > 0; count--) {
            text.add(field(depth));
        }
        return text + attribute();
    }

    private String attribute() {
        String aligned = "aligned(" + (1 << random.nextInt(6)) + ")";
        return sometimes(6, " __attribute__((" + pick("packed", aligned, "packed, " + aligned) + "))");
    }

    private String field(int depth) {
        int narrow = random.nextInt(NARROW_INTEGERS);
        int kind = random.nextInt(depth < 2 ? 12 : 10);
        String name = "f" + ++fields;
        return switch (kind) {
            case 0, 1, 2 -> INTEGERS[narrow] + " " + name + " : " + (1 + random.nextInt(WIDTHS[narrow])) + ";";
            case 3 -> INTEGERS[narrow] + " : " + random.nextInt(WIDTHS[narrow] + 1) + ";";
            case 4 -> pick(INTEGERS) + " " + name + "[1 + ((" + expression(0) + ") & 3)]" + attribute() + ";";
            case 5 -> pick("float", "double", "bool", "complex", "complex float", "void *") + " " + name + ";";
            case 10 -> struct(depth + 1) + ";";
            case 11 -> struct(depth + 1) + " " + name + sometimes(3, "[2]") + ";";
            default -> pick(INTEGERS) + " " + name + attribute() + ";";
        };
    }

    String expression(int depth) {
        return switch (random.nextInt(depth < 3 ? 7 : 2)) {
            case 0 -> Integer.toString(random.nextInt(40));
            case 1 -> pick("0x7fffffff", "0x80000000", "7u", "'x'", "sizeof(long)", "017");
            case 2 -> pick("- ", "~", "!") + expression(depth + 1);
            case 3 -> "(" + expression(depth + 1) + ")";
            case 4 -> expression(depth + 1) + " ? " + expression(depth + 1) + " : " + expression(depth + 1);
            default ->
                expression(depth + 1) + " "
                        + pick("+ - * / % << >> & | ^ && || == != < <= > >=".split(" ", -1)) + " "
                        + expression(depth + 1);
        };
    }

    /** A Lua expression for a number or a boxed one, often at the edge of some type. */
    String number() {
        String sign = sometimes(3, "-");
        return switch (random.nextInt(6)) {
            case 0 -> "(" + sign + random.nextInt(300) + pick("", ".5") + ")";
            case 1 -> "(" + sign + "2^" + pick("7", "15", "31", "32", "53", "63", "64") + pick("", "-1", "+1") + ")";
            case 2 -> "(" + sign + random.nextInt(70) + pick("LL", "ULL") + ")";
            case 3 -> "0x" + Long.toHexString(random.nextLong() >>> random.nextInt(40)) + pick("LL", "ULL");
            case 4 -> "ffi.cast('" + pick(pick(INTEGERS), pick(INTEGERS), "float", "double") + "', " + number() + ")";
            default -> pick("0", "1", "(1/0)", "(-1/0)", "(0/0)", "1e30");
        };
    }

    String operation() {
        return number() + " " + pick("+ - * / % ^ == < <=".split(" ", -1)) + " ffi.cast('" + pick(INTEGERS) + "', "
                + number() + ")";
    }

    /** The text with a few of its words dropped, replaced or repeated, and perhaps cut short. */
    String damaged(String text) {
        String[] words = text.split(" ", -1);
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            int at = random.nextInt(words.length);
            String junk = pick(JUNK);
            String many = (junk + " ").repeat(random.nextInt(200));
            words[at] = pick("", junk, words[at] + " " + junk, words[at] + junk, many, "" + (char) random.nextInt(256));
        }
        String joined = String.join(" ", words);
        return random.nextInt(8) == 0 ? joined.substring(0, random.nextInt(joined.length() + 1)) : joined;
    }
}
