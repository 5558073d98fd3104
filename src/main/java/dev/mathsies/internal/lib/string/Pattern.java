package dev.mathsies.internal.lib.string;

import dev.mathsies.internal.NotInlined;
import org.luaj.vm2.LuaString;

/**
 * A Lua pattern, compiled to a row of items. Item i tests bytes against set i.
 *
 * <p>LuaJIT reports a malformed pattern only if a match gets that far, so a mistake in it becomes an item that raises the error.
 */
final class Pattern {
    /** The most memory that one byte of a pattern takes once it is compiled. */
    static final int BYTES_PER_ITEM = 37;

    static final int END = 0;
    static final int ONE = 1;
    static final int OPTIONAL = 2;
    static final int GREEDY = 3;
    /** A greedy repetition that never backtracks, because what follows could not match a byte that it gave back. */
    static final int POSSESSIVE = 4;

    static final int LAZY = 5;
    /** Records the position in the slot that the operand names: a capture's start or end. */
    static final int MARK = 6;

    static final int BALANCE = 7;
    static final int FRONTIER = 8;
    static final int BACK_REFERENCE = 9;
    static final int TEXT_END = 10;
    static final int FAULT = 11;

    private static final int MAX_CAPTURES = 32;
    private static final int NO_BYTE = -1;

    final LuaString source;
    final boolean anchored;
    final byte[] kinds;
    final int[] operands;
    final ByteSets sets;
    /** The set that holds the first byte of every match, or -1. */
    final int firstSet;

    /** The byte that starts every match, or -1. */
    final int onlyFirstByte;

    int captures;
    String fault = "";

    private final boolean lua52;
    private int positionCaptures;
    private int openCaptures;
    private int items;
    private int at;

    /** For {@code gmatch}, {@code mayAnchor} is false: there a leading caret is an ordinary byte. */
    @NotInlined
    Pattern(LuaString source, boolean mayAnchor, boolean lua52) {
        this.lua52 = lua52;
        this.source = source;
        kinds = new byte[source.m_length + 1];
        operands = new int[kinds.length];
        sets = new ByteSets(kinds.length);
        anchored = mayAnchor && peek(0) == '^';
        at = anchored ? 1 : 0;
        while (peek(0) != NO_BYTE && fault.isEmpty()) {
            readItem();
        }
        kinds[items] = (byte) (fault.isEmpty() ? END : FAULT);
        for (int i = 0; i < items; i++) {
            if (kinds[i] == GREEDY && gainsNothingByBacktracking(i)) {
                kinds[i] = POSSESSIVE;
            }
        }
        for (int i = 0; i < items; i++) {
            if (kinds[i] == GREEDY || kinds[i] == LAZY) {
                findFollowers(i);
            }
        }
        firstSet = kinds[skipMarks(0)] == ONE ? skipMarks(0) : -1;
        onlyFirstByte = firstSet < 0 ? -1 : sets.onlyMember(firstSet);
    }

    /** True only if it is anchored, and fails at once on this byte. */
    boolean cannotStartWith(byte first) {
        return anchored && firstSet >= 0 && !sets.contains(firstSet, first);
    }

    /** Whether a byte makes {@code find} take its argument for a pattern. */
    static boolean isSpecial(int c) {
        return switch (c) {
            case '^', '$', '*', '+', '?', '.', '(', '[', '%', '-' -> true;
            default -> false;
        };
    }

    boolean isPosition(int capture) {
        return (positionCaptures & (1 << capture)) != 0;
    }

    boolean isUnfinished(int capture) {
        return (openCaptures & (1 << capture)) != 0;
    }

    /**
     * The set of the bytes with which the match can go on after a repetition, or -1 if that is not known. At any other
     * byte it fails, having passed as many items as the repetition's operand says.
     */
    int followers(int run) {
        int length = operands[run];
        return length == 0 ? -1 : length == 1 || kinds[run + 1] == MARK ? run + 1 : items;
    }

    /** Several bytes are gathered in a set that is otherwise unused: that of a mark, or for one repetition, of the end. */
    private void findFollowers(int run) {
        int last = run + 1;
        while (kinds[last] == MARK || kinds[last] == OPTIONAL || kinds[last] == POSSESSIVE) {
            last++;
        }
        if (kinds[last] == ONE && (last == run + 1 || kinds[run + 1] == MARK || sets.isEmpty(items))) {
            operands[run] = last - run;
            for (int item = run + 1; item <= last; item++) {
                sets.addAll(followers(run), item);
            }
        }
    }

    private boolean gainsNothingByBacktracking(int run) {
        int next = skipMarks(run + 1);
        return kinds[next] == END || kinds[next] == TEXT_END || (kinds[next] == ONE && sets.disjoint(run, next));
    }

    private int skipMarks(int from) {
        int item = from;
        while (kinds[item] == MARK) {
            item++;
        }
        return item;
    }

    /** Gives {@link #NO_BYTE} at the end. In LuaJIT, a zero byte ends a pattern too. */
    private int peek(int ahead) {
        int c = at + ahead < source.m_length ? source.m_bytes[source.m_offset + at + ahead] & 0xff : NO_BYTE;
        return c == 0 && !lua52 ? NO_BYTE : c;
    }

    private void add(int kind, int operand, int sourceLength) {
        if (fault.isEmpty()) {
            kinds[items] = (byte) kind;
            operands[items++] = operand;
            at += sourceLength;
        }
    }

    private void readItem() {
        int c = peek(0);
        int next = peek(1);
        if (c != ')' && !isSpecial(c) && !isSpecial(next)) {
            sets.add(items, c);
            add(ONE, 0, 1);
        } else if (c == '(') {
            openCapture(next == ')');
        } else if (c == ')') {
            closeCapture();
        } else if (c == '$' && next == NO_BYTE) {
            add(TEXT_END, 0, 1);
        } else if (c == '%' && next == 'b') {
            require(
                    peek(2) != NO_BYTE && peek(3) != NO_BYTE,
                    lua52 ? "malformed pattern (missing arguments to '%b')" : "unbalanced pattern");
            add(BALANCE, (peek(2) << 8) | peek(3), 4);
        } else if (c == '%' && next == 'f') {
            at += 2;
            if (require(peek(0) == '[', "missing '[' after '%f' in pattern")) {
                readBracketedSet();
                add(FRONTIER, 0, 0);
            }
        } else if (c == '%' && next >= '0' && next <= '9') {
            int capture = next - '1';
            require(
                    capture >= 0 && capture < captures && !isUnfinished(capture),
                    lua52 ? "invalid capture index %" + (capture + 1) : "invalid capture index");
            add(BACK_REFERENCE, capture, 2);
        } else {
            readSet();
            readRepetition();
        }
    }

    private boolean require(boolean condition, String otherwise) {
        if (!condition) {
            fault = otherwise;
        }
        return condition;
    }

    private void openCapture(boolean position) {
        if (require(captures < MAX_CAPTURES, "too many captures")) {
            if (position) {
                positionCaptures |= 1 << captures;
            } else {
                openCaptures |= 1 << captures;
            }
            add(MARK, 2 * captures++, position ? 2 : 1);
        }
    }

    private void closeCapture() {
        if (require(openCaptures != 0, "invalid pattern capture")) {
            int innermost = 31 - Integer.numberOfLeadingZeros(openCaptures);
            openCaptures ^= 1 << innermost;
            add(MARK, 2 * innermost + 1, 1);
        }
    }

    private void readSet() {
        int c = peek(0);
        if (c == '[') {
            readBracketedSet();
        } else if (c == '%') {
            require(peek(1) != NO_BYTE, "malformed pattern (ends with '%')");
            sets.addEscape(items, Math.max(0, peek(1)));
            at += 2;
        } else {
            sets.addRange(items, c == '.' ? 0 : c, c == '.' ? 0xff : c);
            at++;
        }
    }

    private void readBracketedSet() {
        boolean complement = peek(1) == '^';
        at += complement ? 2 : 1;
        int length = 0;
        do {
            if (!require(peek(length) != NO_BYTE, "malformed pattern (missing ']')")) {
                return;
            }
            length += peek(length) == '%' && peek(length + 1) != NO_BYTE ? 2 : 1;
        } while (peek(length) != ']');
        int i = 0;
        while (i < length) {
            if (peek(i) == '%') {
                sets.addEscape(items, peek(i + 1));
                i += 2;
            } else {
                int last = peek(i + 1) == '-' && i + 2 < length ? i + 2 : i;
                sets.addRange(items, peek(i), peek(last));
                i = last + 1;
            }
        }
        if (complement) {
            sets.invert(items);
        }
        at += length + 1;
    }

    private void readRepetition() {
        switch (peek(0)) {
            case '?' -> add(OPTIONAL, 0, 1);
            case '*' -> add(GREEDY, 0, 1);
            case '-' -> add(LAZY, 0, 1);
            case '+' -> {
                sets.copy(items, items + 1);
                add(ONE, 0, 0);
                add(GREEDY, 0, 1);
            }
            default -> add(ONE, 0, 0);
        }
    }
}
