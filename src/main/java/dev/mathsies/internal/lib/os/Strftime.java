package dev.mathsies.internal.lib.os;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** C's {@code strftime} in the C locale, with the GNU flags and widths that LuaJIT has on Linux. */
final class Strftime {
    /** How many times longer than the format its result can be. */
    static final int MOST_GROWTH = 25;

    private static final int MAX_WIDTH = 99;

    private final ZonedDateTime time;
    private char padding;
    private int width;

    Strftime(ZonedDateTime time) {
        this.time = time;
    }

    String format(String format) {
        StringBuilder out = new StringBuilder();
        int at = 0;
        while (at < format.length()) {
            if (format.charAt(at) == '%') {
                at = directive(format, at, out);
            } else {
                out.append(format.charAt(at++));
            }
        }
        return out.toString();
    }

    /** Writes the directive that begins at {@code start}, and returns where it ends. */
    private int directive(String format, int start, StringBuilder out) {
        int at = start + 1;
        boolean upperCase = false;
        padding = 0;
        width = 0;
        while (isAt(format, at, "-_0^#")) {
            char flag = format.charAt(at++);
            if (flag == '^' || flag == '#') upperCase = true;
            else padding = flag;
        }
        while (isAt(format, at, "0123456789")) width = Math.min(width * 10 + format.charAt(at++) - '0', MAX_WIDTH);
        if (isAt(format, at, "EO")) at++;
        String text = at < format.length() ? convert(format.charAt(at++)) : null;
        if (text == null) {
            out.append(format, start, at);
        } else {
            out.append(pad(upperCase ? text.toUpperCase(Locale.ROOT) : text, width, padding == '0' ? "0" : " "));
        }
        return at;
    }

    private @Nullable String convert(char conversion) {
        int weekday = time.getDayOfWeek().getValue();
        int hour12 = (time.getHour() + 11) % 12 + 1;
        return switch (conversion) {
            case 'a' -> name(time.getDayOfWeek()).substring(0, 3);
            case 'A' -> name(time.getDayOfWeek());
            case 'b', 'h' -> name(time.getMonth()).substring(0, 3);
            case 'B' -> name(time.getMonth());
            case 'c' -> expand("%a %b %e %T %Y");
            case 'C' -> zeros(Math.floorDiv(time.getYear(), 100), 2);
            case 'd' -> zeros(time.getDayOfMonth(), 2);
            case 'D', 'x' -> expand("%m/%d/%y");
            case 'e' -> spaces(time.getDayOfMonth());
            case 'F' -> expand("%Y-%m-%d");
            case 'g' -> zeros(Math.floorMod(time.get(IsoFields.WEEK_BASED_YEAR), 100), 2);
            case 'G' -> zeros(time.get(IsoFields.WEEK_BASED_YEAR), 1);
            case 'H' -> zeros(time.getHour(), 2);
            case 'I' -> zeros(hour12, 2);
            case 'j' -> zeros(time.getDayOfYear(), 3);
            case 'k' -> spaces(time.getHour());
            case 'l' -> spaces(hour12);
            case 'm' -> zeros(time.getMonthValue(), 2);
            case 'M' -> zeros(time.getMinute(), 2);
            case 'n' -> "\n";
            case 'p' -> time.getHour() < 12 ? "AM" : "PM";
            case 'P' -> time.getHour() < 12 ? "am" : "pm";
            case 'r' -> expand("%I:%M:%S %p");
            case 'R' -> expand("%H:%M");
            case 's' -> Long.toString(time.toEpochSecond());
            case 'S' -> zeros(time.getSecond(), 2);
            case 't' -> "\t";
            case 'T', 'X' -> expand("%H:%M:%S");
            case 'u' -> zeros(weekday, 1);
            case 'U' -> zeros((time.getDayOfYear() + 6 - weekday % 7) / 7, 2);
            case 'V' -> zeros(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2);
            case 'w' -> zeros(weekday % 7, 1);
            case 'W' -> zeros((time.getDayOfYear() + 7 - weekday) / 7, 2);
            case 'y' -> zeros(Math.floorMod(time.getYear(), 100), 2);
            case 'Y' -> zeros(time.getYear(), 1);
            case 'z' -> DateTimeFormatter.ofPattern("xx", Locale.US).format(time);
            case 'Z' -> DateTimeFormatter.ofPattern("zzz", Locale.US).format(time);
            case '%' -> "%";
            default -> null;
        };
    }

    private String expand(String format) {
        return new Strftime(time).format(format);
    }

    private String zeros(int value, int digits) {
        return number(value, digits, padding == '_' ? " " : "0");
    }

    private String spaces(int value) {
        return number(value, 2, padding == '0' ? "0" : " ");
    }

    private String number(int value, int digits, String filler) {
        return pad(Integer.toString(value), padding == '-' ? 0 : Math.max(digits, width), filler);
    }

    private static String pad(String text, int length, String filler) {
        return filler.repeat(Math.max(0, length - text.length())) + text;
    }

    private static String name(Enum<?> dayOrMonth) {
        return dayOrMonth.name().charAt(0) + dayOrMonth.name().substring(1).toLowerCase(Locale.ROOT);
    }

    private static boolean isAt(String format, int at, String choices) {
        return at < format.length() && choices.indexOf(format.charAt(at)) >= 0;
    }
}
