package dev.mathsies.internal.debugger;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.LuaFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** A breakpoint as the editor set it. Its count of hits goes on across reloads. */
public final class LineBreakpoint {
    private static final Pattern HIT_CONDITION = Pattern.compile("(==?|>=?|<=?|%)?\\s*([0-9]{1,18})");

    public final int id;
    public final int line;

    /** Each of these is empty if it was not given. */
    private final String condition;

    private final String hitCondition;
    private final String logMessage;

    private final LongPredicate wantsHit;

    /** The log message's plain texts, with an expression between each two. */
    private final List<String> logParts;

    private final AtomicLong hits = new AtomicLong();

    /** Throws a {@link DebugRefusal} if the line or a condition is malformed. */
    public LineBreakpoint(
            int id, int line, @Nullable String condition, @Nullable String hitCondition, @Nullable String logMessage) {
        if (line < 1) {
            throw new DebugRefusal("there is no such line");
        }
        this.id = id;
        this.line = line;
        this.condition = StringUtils.stripToEmpty(condition);
        this.hitCondition = StringUtils.stripToEmpty(hitCondition);
        this.logMessage = Objects.requireNonNullElse(logMessage, "");
        wantsHit = parseHitCondition(this.hitCondition);
        logParts = splitMessage(this.logMessage);
        if (!this.condition.isEmpty()) {
            Evaluator.checkSyntax(this.condition);
        }
    }

    private static LongPredicate parseHitCondition(String text) {
        if (text.isEmpty()) {
            return hit -> true;
        }
        Matcher parts = HIT_CONDITION.matcher(text);
        if (!parts.matches() || text.matches("%\\s*0+")) {
            throw new DebugRefusal("a hit count is written as 5, > 5, <= 5 or % 5, not '" + text + "'");
        }
        long count = Long.parseLong(parts.group(2));
        return switch (Objects.requireNonNullElse(parts.group(1), "==")) {
            case ">" -> hit -> hit > count;
            case ">=" -> hit -> hit >= count;
            case "<" -> hit -> hit < count;
            case "<=" -> hit -> hit <= count;
            case "%" -> hit -> hit % count == 0;
            default -> hit -> hit == count;
        };
    }

    /** Braces nest, for the sake of table constructors. One that is never closed is plain text. */
    private static List<String> splitMessage(String message) {
        List<String> parts = new ArrayList<>();
        int textStart = 0;
        int opening = 0;
        int nesting = 0;
        for (int at = 0; at < message.length(); at++) {
            if (message.charAt(at) == '{' && nesting++ == 0) {
                opening = at;
            } else if (message.charAt(at) == '}' && nesting > 0 && --nesting == 0) {
                parts.add(message.substring(textStart, opening));
                parts.add(message.substring(opening + 1, at));
                textStart = at + 1;
            }
        }
        parts.add(message.substring(textStart));
        return parts;
    }

    void inheritHits(LineBreakpoint old) {
        if (line == old.line && condition.equals(old.condition) && hitCondition.equals(old.hitCondition)) {
            hits.set(old.hits.get());
        }
    }

    /** Tests the conditions in a frame, and writes any log message. Gives whether to stop. */
    boolean onReached(StateDebugger debugger, LuaFrame frame, EditorSession.Listener listener) {
        try {
            if (!condition.isEmpty() && !Ops.isTrue(MultiValue.first(debugger.evaluator.look(condition, frame)))) {
                return false;
            }
        } catch (DebugRefusal failure) {
            listener.logged("The condition '" + condition + "' failed: " + failure.getMessage());
            return true;
        }
        boolean wanted = wantsHit.test(hits.incrementAndGet());
        if (wanted && !logMessage.isEmpty()) {
            listener.logged(debugger.evaluator.freely(() -> fillMessage(debugger, frame)));
        }
        return wanted && logMessage.isEmpty();
    }

    private String fillMessage(StateDebugger debugger, LuaFrame frame) {
        StringBuilder text = new StringBuilder(logParts.get(0));
        for (int i = 1; i < logParts.size(); i += 2) {
            try {
                LuaValue value = debugger.evaluator.look(logParts.get(i), frame);
                text.append(value instanceof LuaString string ? Bytes.text(string) : debugger.previews.of(value));
            } catch (DebugRefusal failure) {
                text.append('<').append(failure.getMessage()).append('>');
            }
            text.append(logParts.get(i + 1));
        }
        return text.toString();
    }
}
