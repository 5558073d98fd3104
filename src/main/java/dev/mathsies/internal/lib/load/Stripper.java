package dev.mathsies.internal.lib.load;

/** Replaces each run of comments and white space in valid source with one space. */
final class Stripper {
    private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";

    private final String source;
    private int at;

    Stripper(String source) {
        this.source = source;
    }

    String strip() {
        at = source.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length() : 0;
        if (source.startsWith("#", at)) {
            skipLine();
        }
        StringBuilder out = new StringBuilder();
        while (at < source.length()) {
            if (skipGap()) {
                out.append(' ');
            } else {
                int start = at;
                skipCode();
                out.append(source, start, at);
            }
        }
        return out.toString();
    }

    private boolean skipGap() {
        int start = at;
        while (at < source.length()) {
            if (source.charAt(at) <= ' ') {
                at++;
            } else if (source.startsWith("--", at)) {
                at += 2;
                if (!skipLongBrackets()) {
                    skipLine();
                }
            } else {
                break;
            }
        }
        return at > start;
    }

    /** Passes a string, or else one character. */
    private void skipCode() {
        if (skipLongBrackets()) {
            return;
        }
        char first = source.charAt(at++);
        if (first == '"' || first == '\'') {
            while (source.charAt(at) != first) {
                at += source.charAt(at) == '\\' ? 2 : 1;
            }
            at++;
        }
    }

    private boolean skipLongBrackets() {
        if (!source.startsWith("[", at)) {
            return false;
        }
        int level = 0;
        while (source.startsWith("=", at + 1 + level)) {
            level++;
        }
        if (!source.startsWith("[", at + 1 + level)) {
            return false;
        }
        String close = "]" + "=".repeat(level) + "]";
        at = source.indexOf(close, at) + close.length();
        return true;
    }

    private void skipLine() {
        while (at < source.length() && source.charAt(at) != '\n' && source.charAt(at) != '\r') {
            at++;
        }
    }
}
