package dev.mathsies.internal.lib.string;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.lib.ByteBuilder;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.lib.WorkBatch;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** {@code string.find}, {@code match}, {@code gmatch} and {@code gsub}. */
@NotInlined
final class StringSearch {
    /** What a replacement costs beyond its bytes. */
    private static final int WORK_PER_CALL = 96;

    private static final int WORK_PER_REPLACEMENT = 8;

    private final LuaState state;
    private final PatternCache patterns;

    StringSearch(LuaState state) {
        this.state = state;
        patterns = new PatternCache(state.meter, state.lua52);
    }

    private PatternMatcher matcher(LuaString subject, LuaString pattern, boolean mayAnchor) {
        return new PatternMatcher(state.meter, patterns.get(pattern, mayAnchor), subject);
    }

    /** The index in the subject's array where the third argument says to start. In Lua 5.2 that is -1 past the end. */
    private int origin(LuaString subject, LuaValue[] args) {
        int start = Strings.firstIndex(subject, Strings.position(state, args, 3, 1));
        return state.lua52 && start > subject.m_length ? -1 : subject.m_offset + Math.min(start, subject.m_length);
    }

    LuaValue find(LuaValue[] args) {
        LuaString subject = Args.string(args, 1);
        LuaString pattern = Args.string(args, 2);
        int from = origin(subject, args);
        if (from < 0) {
            return LuaValue.NIL;
        }
        Pattern compiled = Ops.isTrue(Args.at(args, 4)) ? null : patterns.getUnlessPlain(pattern);
        if (compiled == null) {
            int at = indexOf(subject, pattern, from) - subject.m_offset;
            return at < 0 ? LuaValue.NIL : MultiValue.pair(new Num(at + 1), new Num(at + pattern.m_length));
        }
        PatternMatcher matcher = failsAtOnce(subject, compiled, from) ? null : firstMatch(subject, compiled, from);
        if (matcher == null) {
            return LuaValue.NIL;
        }
        Num first = new Num(matcher.start - subject.m_offset + 1);
        Num last = new Num(matcher.end - subject.m_offset);
        if (matcher.pattern.captures == 0) {
            return MultiValue.pair(first, last);
        }
        LuaValue[] results = matcher.captures(2);
        results[0] = first;
        results[1] = last;
        return MultiValue.of(results);
    }

    /** A lexer tries many anchored patterns at each place, and nearly all fail at their first byte. */
    private static boolean failsAtOnce(LuaString subject, Pattern pattern, int from) {
        return from < subject.m_offset + subject.m_length && pattern.cannotStartWith(subject.m_bytes[from]);
    }

    /** Null if there is none. */
    private @Nullable PatternMatcher firstMatch(LuaString subject, Pattern pattern, int from) {
        PatternMatcher matcher = new PatternMatcher(state.meter, pattern, subject);
        return searchOnce(matcher, from) ? matcher : null;
    }

    private static boolean searchOnce(PatternMatcher matcher, int from) {
        boolean found = matcher.search(from);
        matcher.effort.settle();
        return found;
    }

    /** The index in the subject's array, or -1. */
    private int indexOf(LuaString subject, LuaString wanted, int from) {
        int length = wanted.m_length;
        if (length == 0) {
            return from;
        }
        byte[] text = subject.m_bytes;
        byte first = wanted.m_bytes[wanted.m_offset];
        int limit = subject.m_offset + subject.m_length - length + 1;
        WorkBatch effort = new WorkBatch(state.meter);
        int found = -1;
        for (int at = from; at < limit && found < 0; at++) {
            int skippedFrom = at;
            while (at < limit && text[at] != first) {
                at++;
            }
            int same = at == limit
                    ? 0
                    : Arrays.mismatch(text, at, at + length, wanted.m_bytes, wanted.m_offset, wanted.m_offset + length);
            found = same < 0 ? at : -1;
            effort.add(1L + at - skippedFrom + (same < 0 ? length : same) / Strings.COPIED_PER_UNIT);
        }
        effort.settle();
        return found;
    }

    LuaValue match(LuaValue[] args) {
        LuaString subject = Args.string(args, 1);
        LuaString pattern = Args.string(args, 2);
        int from = origin(subject, args);
        if (from < 0) {
            return LuaValue.NIL;
        }
        Pattern compiled = patterns.get(pattern, true);
        PatternMatcher matcher = failsAtOnce(subject, compiled, from) ? null : firstMatch(subject, compiled, from);
        return matcher == null ? LuaValue.NIL : matcher.results();
    }

    LuaValue gmatch(LuaValue[] args) {
        LuaString subject = Args.string(args, 1);
        state.meter.noteAllocation(2L * Sizes.CLOSURE);
        return new Matches(state, subject, matcher(subject, Args.string(args, 2), false));
    }

    LuaValue gsub(LuaValue[] args) {
        LuaString subject = Args.string(args, 1);
        LuaString pattern = Args.string(args, 2);
        int given = Strings.position(state, args, 4, Integer.MAX_VALUE);
        // Lua 5.2 takes the count as unsigned.
        int most = state.lua52 && given < 0 ? Integer.MAX_VALUE : given;
        LuaValue replacement = Args.at(args, 3) instanceof Num ? Args.string(args, 3) : Args.at(args, 3);
        if (!(replacement instanceof LuaString || replacement instanceof LuaTable || replacement.isfunction())) {
            throw new ArgumentError(3, "string/function/table expected");
        }
        PatternMatcher matcher = matcher(subject, pattern, true);
        if (most <= 0 || !searchOnce(matcher, matcher.textStart)) {
            return MultiValue.pair(subject, Num.of(0));
        }
        ByteBuilder out = new ByteBuilder(state, subject.m_length);
        int copied = matcher.textStart;
        int count = 0;
        try {
            do {
                int lengthBefore = out.length();
                out.append(matcher.text, copied, matcher.start - copied);
                replace(matcher, replacement, out);
                matcher.effort.add(WORK_PER_REPLACEMENT + (out.length() - lengthBefore) / Strings.COPIED_PER_UNIT);
                copied = matcher.end;
                count++;
            } while (count < most && !matcher.pattern.anchored && matcher.search(resumption(matcher)));
        } finally {
            matcher.effort.settle();
        }
        out.append(matcher.text, copied, matcher.textEnd - copied);
        return MultiValue.pair(out.finish(), Num.of(count));
    }

    /** Where to look for the next match: an empty one is not found twice. */
    private static int resumption(PatternMatcher matcher) {
        return Math.max(matcher.end, matcher.start + 1);
    }

    private void replace(PatternMatcher matcher, LuaValue replacement, ByteBuilder out) {
        if (replacement instanceof LuaString template) {
            expand(matcher, template, out);
            return;
        }
        LuaValue value;
        if (replacement instanceof Table table && table.metatable == null) {
            value = table.lookup(matcher.capture(0));
        } else if (replacement instanceof LuaTable) {
            value = out.index(replacement, matcher.capture(0));
        } else {
            matcher.effort.add(WORK_PER_CALL);
            value = out.call(replacement, MultiValue.array(matcher.results()));
        }
        if (!Ops.isTrue(value)) {
            out.append(matcher.text, matcher.start, matcher.end - matcher.start);
        } else if (!out.appendText(value)) {
            throw new Failure("invalid replacement value (a " + Ops.typeName(value) + ")");
        }
    }

    private void expand(PatternMatcher matcher, LuaString template, ByteBuilder out) {
        byte[] bytes = template.m_bytes;
        int end = template.m_offset + template.m_length;
        matcher.effort.add(template.m_length);
        int at = template.m_offset;
        while (at < end) {
            int c = bytes[at++];
            if (c != '%') {
                out.append(c);
                continue;
            }
            // After a final percent sign, LuaJIT reads the zero that ends its strings.
            int escaped = at < end ? bytes[at++] : 0;
            if (escaped == '0') {
                out.append(matcher.text, matcher.start, matcher.end - matcher.start);
            } else if (escaped >= '1' && escaped <= '9') {
                matcher.appendCapture(out, escaped - '1');
            } else if (escaped == '%' || !state.lua52) {
                out.append(escaped);
            } else {
                throw new Failure("invalid use of '%' in replacement string");
            }
        }
    }

    /** The iterator that {@code gmatch} gives. */
    static final class Matches extends Builtin implements Rewindable, Recordable {
        private final LuaString subject;
        private final PatternMatcher matcher;
        private int from;
        private int stamp;

        Matches(LuaState state, LuaString subject, PatternMatcher matcher) {
            super(state, "gmatch_aux");
            this.subject = subject;
            this.matcher = matcher;
            from = matcher.textStart;
            stamp = state.journal.epoch;
        }

        @Override
        public RecordKind recordKind() {
            return RecordKind.GMATCH;
        }

        @Override
        public void write(RecordOut out) {
            out.label("<subject>").value(subject);
            out.label("<pattern>").value(matcher.pattern.source);
            out.label("<position>").whole(from - matcher.textStart);
        }

        static Matches read(LuaState state, RecordIn in) {
            LuaString subject = in.value(LuaString.class);
            LuaString pattern = in.value(LuaString.class);
            in.charge((long) Pattern.BYTES_PER_ITEM * pattern.m_length);
            Matches matches = new Matches(
                    state, subject, new PatternMatcher(state.meter, new Pattern(pattern, false, state.lua52), subject));
            matches.from += in.whole(0, subject.m_length + 1);
            return matches;
        }

        @Override
        public Runnable checkpoint() {
            int oldStamp = stamp;
            int oldFrom = from;
            return () -> {
                stamp = oldStamp;
                from = oldFrom;
            };
        }

        @Override
        protected LuaValue run(LuaValue[] args) {
            if (!searchOnce(matcher, from)) {
                return MultiValue.EMPTY;
            }
            if (stamp < state.journal.epoch) {
                stamp = state.journal.log(this, stamp);
            }
            from = resumption(matcher);
            return matcher.results();
        }

        @Override
        public void trace(Marker marker) {
            marker.visit(subject);
            marker.visit(matcher.pattern.source);
            marker.count(2L * Sizes.CLOSURE + (long) Pattern.BYTES_PER_ITEM * matcher.pattern.kinds.length);
        }
    }
}
