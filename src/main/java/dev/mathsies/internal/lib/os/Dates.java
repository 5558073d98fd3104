package dev.mathsies.internal.lib.os;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.ops.Ops;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** {@code os.date} and {@code os.time}. */
final class Dates {
    private static final int REQUIRED = -1;
    private static final int WORK_PER_DATE = 512;

    private Dates() {}

    static LuaValue date(LuaState state, LuaValue[] args, boolean universal) {
        state.meter.work(WORK_PER_DATE);
        String format = Args.raw(args, 1, "%c");
        long seconds = Args.isNil(args, 2) ? Instant.now().getEpochSecond() : (long) Args.number(args, 2);
        ZoneId zone = zone(universal || format.startsWith("!"));
        format = format.substring(format.startsWith("!") ? 1 : 0);
        try {
            ZonedDateTime time = Instant.ofEpochSecond(seconds).atZone(zone);
            if (format.equals("*t")) {
                return fields(state, time);
            }
            if (state.lua52) {
                checkConversions(format);
            }
            long longest = (long) format.length() * Strftime.MOST_GROWTH;
            state.meter.allocate(longest);
            state.meter.work(longest);
            return Bytes.ofRaw(new Strftime(time).format(format));
        } catch (DateTimeException outOfRange) {
            return LuaValue.NIL;
        }
    }

    /** Lua 5.2 takes only the conversions of C99. */
    private static void checkConversions(String format) {
        int at = format.indexOf('%');
        while (at >= 0) {
            boolean modified = format.startsWith("E", at + 1) || format.startsWith("O", at + 1);
            String known = !modified
                    ? "aAbBcCdDeFgGhHIjmMnprRStTuUVwWxXyYzZ%"
                    : format.charAt(at + 1) == 'E' ? "cCxXyY" : "deHImMSuUVwWy";
            int letter = at + (modified ? 2 : 1);
            if (letter >= format.length() || known.indexOf(format.charAt(letter)) < 0) {
                throw new ArgumentError(1, "invalid conversion specifier '" + format.substring(at) + "'");
            }
            at = format.indexOf('%', letter + 1);
        }
    }

    static LuaValue time(LuaState state, LuaValue[] args, boolean universal) {
        if (Args.isNil(args, 1)) {
            return new Num((double) Instant.now().getEpochSecond());
        }
        state.meter.work(WORK_PER_DATE);
        LuaTable date = Args.table(args, 1);
        long seconds = field(state, date, "sec", 0)
                + 60 * field(state, date, "min", 0)
                + 3600 * field(state, date, "hour", 12);
        long day = field(state, date, "day", REQUIRED);
        long month = field(state, date, "month", REQUIRED);
        long year = field(state, date, "year", REQUIRED);
        LuaValue summer = state.index(date, Bytes.ofRaw("isdst"));
        try {
            LocalDateTime local = LocalDateTime.of(0, 1, 1, 0, 0)
                    .plusMonths(12 * year + month - 1)
                    .plusDays(day - 1)
                    .plusSeconds(seconds);
            long time = summer == LuaValue.NIL
                    ? local.atZone(zone(universal)).toEpochSecond()
                    : epochSecond(local, zone(universal), Ops.isTrue(summer));
            // C's mktime returns -1 for a failure, so LuaJIT takes the last second of 1969 for one.
            return time == -1 ? LuaValue.NIL : new Num((double) time);
        } catch (DateTimeException outOfRange) {
            return LuaValue.NIL;
        }
    }

    /** As {@code mktime}, which takes the caller's word on summer time even out of season. */
    private static long epochSecond(LocalDateTime local, ZoneId zone, boolean summer) {
        ZonedDateTime time = local.atZone(zone);
        time = summer ? time : time.withLaterOffsetAtOverlap();
        if (isSummer(time) == summer) {
            return time.toEpochSecond();
        }
        ZoneOffset standard = time.getZone().getRules().getStandardOffset(time.toInstant());
        return local.toEpochSecond(standard) - (summer ? 3600 : 0);
    }

    private static ZoneId zone(boolean universal) {
        return universal ? ZoneId.of("GMT") : ZoneId.systemDefault();
    }

    private static boolean isSummer(ZonedDateTime time) {
        return time.getZone().getRules().isDaylightSavings(time.toInstant());
    }

    private static long field(LuaState state, LuaTable date, String name, int fallback) {
        if (Ops.toNumber(state.meter, state.index(date, Bytes.ofRaw(name))) instanceof Num number) {
            return Args.truncate(number.value);
        }
        if (fallback == REQUIRED) {
            throw new Failure("field '" + name + "' missing in date table");
        }
        return fallback;
    }

    private static Table fields(LuaState state, ZonedDateTime time) {
        Table date = state.newTable();
        date.storeField("sec", Num.of(time.getSecond()));
        date.storeField("min", Num.of(time.getMinute()));
        date.storeField("hour", Num.of(time.getHour()));
        date.storeField("day", Num.of(time.getDayOfMonth()));
        date.storeField("month", Num.of(time.getMonthValue()));
        date.storeField("year", Num.of(time.getYear()));
        date.storeField("wday", Num.of(time.getDayOfWeek().getValue() % 7 + 1));
        date.storeField("yday", Num.of(time.getDayOfYear()));
        date.storeField("isdst", LuaValue.valueOf(isSummer(time)));
        return date;
    }
}
