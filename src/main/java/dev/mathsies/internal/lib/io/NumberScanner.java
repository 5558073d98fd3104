package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.Num;
import java.io.IOException;
import org.luaj.vm2.LuaValue;

/** Reads a number as {@code fscanf("%lf")} does, with one byte of look-ahead: what it has tried stays consumed. */
final class NumberScanner {
    private static final int MAX_LENGTH = 4096;
    private static final String DECIMAL = "0123456789";
    private static final String HEXADECIMAL = DECIMAL + "abcdef";

    private final Stream stream;
    private final StringBuilder text = new StringBuilder();

    NumberScanner(Stream stream) {
        this.stream = stream;
    }

    /** The number, or nil. */
    LuaValue scan() throws IOException {
        while (" \t\n\r\f\013".indexOf(stream.peek()) >= 0) stream.skip();
        accept("+-");
        if (accept("i")) {
            if (acceptWord("nf") && accept("i")) acceptWord("nity");
        } else if (accept("n")) {
            acceptWord("an");
        } else {
            numeral();
        }
        double value = NumberText.parse(Bytes.ofRaw(text.toString()));
        return NumberText.failed(value) ? LuaValue.NIL : Num.of(value);
    }

    private void numeral() throws IOException {
        boolean zero = accept("0");
        boolean hex = zero && accept("x");
        String digits = hex ? HEXADECIMAL : DECIMAL;
        boolean whole = acceptRun(digits) || (zero && !hex);
        boolean fraction = accept(".") && acceptRun(digits);
        int mantissaEnd = text.length();
        if ((whole || fraction) && accept(hex ? "p" : "e")) {
            accept("+-");
            if (!acceptRun(DECIMAL)) text.setLength(mantissaEnd);
        }
    }

    private boolean acceptRun(String choices) throws IOException {
        boolean any = false;
        while (accept(choices)) any = true;
        return any;
    }

    private boolean acceptWord(String word) throws IOException {
        for (int i = 0; i < word.length(); i++) {
            if (!accept(word.substring(i, i + 1))) return false;
        }
        return true;
    }

    private boolean accept(String lowerCaseChoices) throws IOException {
        int next = Character.toLowerCase(stream.peek());
        if (text.length() == MAX_LENGTH || lowerCaseChoices.indexOf(next) < 0) return false;
        text.append((char) next);
        stream.skip();
        return true;
    }
}
