package dev.mathsies.internal.lib.string;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.lib.ByteBuilder;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.lib.WorkBatch;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Meter;
import java.util.Arrays;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Matches a {@link Pattern} against one string. Positions are indexes into the string's array. */
final class PatternMatcher {
    static final int NO_MATCH = -1;

    /** LuaJIT's limit on pending choices and captures, which also bounds the Java stack. */
    private static final int MOST_DEPTH = 200;

    private static final int[] NO_MARKS = {};

    final Pattern pattern;
    final byte[] text;
    final int textStart;
    final int textEnd;
    final WorkBatch effort;

    /** The latest match. */
    int start;

    int end;

    private final Meter meter;
    private final int[] marks;

    PatternMatcher(Meter meter, Pattern pattern, LuaString subject) {
        this.meter = meter;
        this.pattern = pattern;
        text = subject.m_bytes;
        textStart = subject.m_offset;
        textEnd = textStart + subject.m_length;
        effort = new WorkBatch(meter);
        marks = pattern.captures == 0 ? NO_MARKS : new int[2 * pattern.captures];
    }

    /** Finds the first match that starts at a position or, unless the pattern is anchored, after it. */
    @NotInlined
    boolean search(int from) {
        int last = pattern.anchored ? from : textEnd;
        for (int at = from; at <= last; at++) {
            if (pattern.firstSet >= 0 && !pattern.anchored) {
                int candidate = pattern.onlyFirstByte >= 0
                        ? seekByte((byte) pattern.onlyFirstByte, at)
                        : pattern.sets.seek(pattern.firstSet, text, at, textEnd);
                effort.add(candidate - at);
                at = candidate;
            }
            end = match(0, at, 1);
            if (end != NO_MATCH) {
                start = at;
                return true;
            }
        }
        return false;
    }

    private int seekByte(byte wanted, int from) {
        int at = from;
        while (at < textEnd && text[at] != wanted) {
            at++;
        }
        return at;
    }

    /** Matches the rest of the pattern, starting at the given item. Gives the end of the match, or {@link #NO_MATCH}. */
    private int match(int firstItem, int from, int firstDepth) {
        byte[] kinds = pattern.kinds;
        ByteSets sets = pattern.sets;
        int item = firstItem;
        int at = from;
        int depth = firstDepth;
        while (true) {
            if (depth > MOST_DEPTH) {
                throw failure("pattern too complex");
            }
            int next = at;
            int kind = kinds[item];
            if (kind == Pattern.ONE) {
                next = accepts(item, at) ? at + 1 : NO_MATCH;
            } else if (kind == Pattern.POSSESSIVE) {
                next = sets.span(item, text, at, textEnd);
                depth++;
            } else if (kind == Pattern.MARK) {
                marks[pattern.operands[item]] = at;
                depth++;
            } else if (kind == Pattern.OPTIONAL) {
                int taken = accepts(item, at) ? match(item + 1, at + 1, depth + 1) : NO_MATCH;
                if (taken != NO_MATCH) {
                    effort.add(1L + item - firstItem + at - from);
                    return taken;
                }
            } else if (kind == Pattern.END || kind == Pattern.GREEDY || kind == Pattern.LAZY) {
                effort.add(1L + item - firstItem + at - from);
                return kind == Pattern.END
                        ? at
                        : kind == Pattern.GREEDY ? longest(item, at, depth + 1) : shortest(item, at, depth + 1);
            } else {
                next = special(item, at);
            }
            if (next == NO_MATCH) {
                effort.add(1L + item - firstItem + at - from);
                return NO_MATCH;
            }
            at = next;
            item++;
        }
    }

    private boolean accepts(int item, int at) {
        return at < textEnd && pattern.sets.contains(item, text[at]);
    }

    private int longest(int item, int from, int depth) {
        int most = pattern.sets.span(item, text, from, textEnd);
        effort.add(most - from);
        int followers = followers(item, depth);
        int result = NO_MATCH;
        for (int at = most; at >= from && result == NO_MATCH; at--) {
            if (followers >= 0) {
                int last = at;
                while (at > from && !accepts(followers, at)) {
                    at--;
                }
                chargeSkipped(item, last - at);
            }
            result = match(item + 1, at, depth);
        }
        return result;
    }

    private int shortest(int item, int from, int depth) {
        int followers = followers(item, depth);
        for (int at = from; ; at++) {
            if (followers >= 0) {
                int first = at;
                at = pattern.sets.spanUpTo(item, followers, text, at, textEnd);
                chargeSkipped(item, at - first);
            }
            int result = match(item + 1, at, depth);
            if (result != NO_MATCH || !accepts(item, at)) {
                return result;
            }
        }
    }

    /** {@link Pattern#followers}, unless trying the places that it rules out might pass the limit on depth. */
    private int followers(int item, int depth) {
        return depth + pattern.operands[item] <= MOST_DEPTH ? pattern.followers(item) : -1;
    }

    /** Charges what it would have cost to end a repetition at so many places, and fail. */
    private void chargeSkipped(int item, int places) {
        effort.addEach(places, pattern.operands[item]);
    }

    private int special(int item, int at) {
        int operand = pattern.operands[item];
        return switch (pattern.kinds[item]) {
            case Pattern.TEXT_END -> at == textEnd ? at : NO_MATCH;
            case Pattern.BALANCE -> balanced(at, (byte) (operand >> 8), (byte) operand);
            case Pattern.BACK_REFERENCE -> repeated(at, operand);
            case Pattern.FRONTIER ->
                !pattern.sets.contains(item, byteOrZero(at - 1)) && pattern.sets.contains(item, byteOrZero(at))
                        ? at
                        : NO_MATCH;
            default -> throw failure(pattern.fault);
        };
    }

    private byte byteOrZero(int at) {
        return at >= textStart && at < textEnd ? text[at] : 0;
    }

    private int balanced(int from, byte open, byte close) {
        if (from == textEnd || text[from] != open) {
            return NO_MATCH;
        }
        int unclosed = 1;
        for (int at = from + 1; at < textEnd; at++) {
            unclosed += text[at] == close ? -1 : text[at] == open ? 1 : 0;
            if (unclosed == 0) {
                return at + 1;
            }
        }
        effort.add(textEnd - from);
        return NO_MATCH;
    }

    private int repeated(int at, int capture) {
        int from = marks[2 * capture];
        int length = marks[2 * capture + 1] - from;
        if (pattern.isPosition(capture) || length > textEnd - at) {
            return NO_MATCH;
        }
        int same = Arrays.mismatch(text, from, from + length, text, at, at + length);
        effort.add(Math.max(same, 0) / Strings.COPIED_PER_UNIT);
        return same < 0 ? at + length : NO_MATCH;
    }

    /** Charges the work so far, which a script could otherwise have for nothing by catching the error. */
    Failure failure(String message) {
        effort.settle();
        return new Failure(message);
    }

    /** Capture 0 of a pattern that has none is the whole match. */
    LuaValue capture(int index) {
        if (pattern.captures == 0 && index == 0) {
            return Strings.slice(meter, text, start, end);
        }
        checkCapture(index);
        return pattern.isPosition(index)
                ? Num.of(marks[2 * index] - textStart + 1)
                : Strings.slice(meter, text, marks[2 * index], marks[2 * index + 1]);
    }

    void appendCapture(ByteBuilder out, int index) {
        if (pattern.captures == 0 && index == 0) {
            out.append(text, start, end - start);
            return;
        }
        checkCapture(index);
        if (pattern.isPosition(index)) {
            out.appendWhole(marks[2 * index] - textStart + 1L, 1);
        } else {
            out.append(text, marks[2 * index], marks[2 * index + 1] - marks[2 * index]);
        }
    }

    private void checkCapture(int index) {
        if (index >= pattern.captures) {
            throw failure("invalid capture index");
        }
        if (pattern.isUnfinished(index)) {
            throw failure("unfinished capture");
        }
    }

    /** The multi-value of the captures, or the whole match if there are none. */
    LuaValue results() {
        return pattern.captures <= 1 ? capture(0) : MultiValue.of(captures(0));
    }

    /** An array of the captures, with empty places at its start for the caller to fill. */
    LuaValue[] captures(int leading) {
        if ((long) pattern.captures * (end - start) > meter.memoryLimit()) {
            chargeCapturesTogether();
        }
        LuaValue[] values = new LuaValue[leading + pattern.captures];
        for (int i = 0; i < pattern.captures; i++) {
            values[leading + i] = capture(i);
        }
        return values;
    }

    /** Nested captures could each be within the memory limit, and far beyond it together. */
    private void chargeCapturesTogether() {
        long total = 0;
        for (int i = 0; i < pattern.captures; i++) {
            total += Math.max(0, marks[2 * i + 1] - marks[2 * i]);
        }
        meter.allocate(total);
    }
}
