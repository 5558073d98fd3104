package dev.mathsies.internal.ffi.declaration;

import dev.mathsies.internal.ffi.type.CType;

/** The qualifiers and the GCC and MSVC attributes written at one place in a declaration. */
public final class Attributes {
    private static final int DEFAULT_ALIGNMENT = 16;
    private static final int MAX_ALIGNMENT = 1 << 15;

    int qualifiers;
    public boolean packed;
    boolean pointer32;
    // Each of these is 0 where nothing was said.
    public int alignment;
    int modeSize;
    int vectorSize;

    /** The attributes that pass from a declaration's specifiers to each of its declarators. */
    Attributes inherited() {
        Attributes copy = new Attributes();
        copy.packed = packed;
        copy.alignment = alignment;
        copy.modeSize = modeSize;
        copy.vectorSize = vectorSize;
        return copy;
    }

    /** Reads as many as stand next in the text. */
    Attributes read(CLexer in, CExpressions expressions) {
        while (true) {
            if (in.accept("const")) {
                qualifiers |= CType.CONST;
            } else if (in.accept("volatile")) {
                qualifiers |= CType.VOLATILE;
            } else if (in.accept("__ptr32")) {
                pointer32 = true;
            } else if (in.accept("asm")) {
                in.expect("(");
                in.skipTo("(", ")");
                in.next();
            } else if (in.accept("__attribute__")) {
                in.expect("(");
                list(in, expressions);
                in.expect(")");
            } else if (in.accept("__declspec")) {
                list(in, expressions);
            } else if (!in.accept("restrict")) {
                return this;
            }
        }
    }

    private void list(CLexer in, CExpressions expressions) {
        in.expect("(");
        while (in.atWord()) {
            String name = withoutUnderscores(in.text);
            in.next();
            if (in.accept("(")) {
                argument(name, in, expressions);
                in.expect(")");
            } else if (name.equals("aligned")) {
                alignment = DEFAULT_ALIGNMENT;
            } else if (name.equals("packed")) {
                packed = true;
            }
            in.accept(",");
        }
        in.expect(")");
    }

    private void argument(String name, CLexer in, CExpressions expressions) {
        switch (name) {
            case "aligned", "align" ->
                alignment = Math.min(Integer.highestOneBit(expressions.size() | 1), MAX_ALIGNMENT);
            case "vector_size" -> vectorSize = Math.min(Integer.highestOneBit(expressions.size()), MAX_ALIGNMENT);
            case "mode" -> mode(withoutUnderscores(in.expect(CLexer.NAME)));
            default -> in.skipTo("(", ")");
        }
    }

    /** A machine mode such as QI (a byte), DF (a double) or V4SF (four floats). */
    private void mode(String mode) {
        int at = 0;
        int lanes = 0;
        if (mode.startsWith("V")) {
            for (at = 1; at < Math.min(3, mode.length()) && Character.isDigit(mode.charAt(at)); at++) {
                lanes = 10 * lanes + mode.charAt(at) - '0';
            }
        }
        int width = mode.length() == at + 2 ? "QHSDT".indexOf(mode.charAt(at)) : -1;
        if (width >= 0 && (mode.endsWith("I") || mode.endsWith("F"))) {
            modeSize = 1 << width;
            vectorSize = Integer.highestOneBit(lanes * modeSize);
        }
    }

    private static String withoutUnderscores(String name) {
        boolean wrapped = name.length() > 4 && name.startsWith("__") && name.endsWith("__");
        return wrapped ? name.substring(2, name.length() - 2) : name;
    }
}
