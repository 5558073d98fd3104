package dev.mathsies.internal.profile;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The options of {@code -jp}. As in LuaJIT, letters that mean nothing are ignored.
 *
 * @param letters the options that have no number, in the order given
 * @param interval milliseconds between ticks
 * @param leastPercent smaller shares are left out
 * @param depth how many levels of the stack to show; negative for the caller first
 */
record ProfileOptions(String letters, int interval, int leastPercent, int depth) {
    private static final Pattern OPTION = Pattern.compile("([im])(\\d+)|(-?\\d+)|.", Pattern.DOTALL);

    static ProfileOptions parse(String options) {
        StringBuilder letters = new StringBuilder();
        int interval = 10;
        int leastPercent = 3;
        int depth = 1;
        for (Matcher option = OPTION.matcher(options); option.find(); ) {
            if (option.group(3) != null) {
                depth = number(option.group(3));
            } else if (option.group(1) == null) {
                letters.append(option.group());
            } else if (option.group(1).equals("i")) {
                interval = Math.max(1, number(option.group(2)));
            } else {
                leastPercent = number(option.group(2));
            }
        }
        return new ProfileOptions(letters.toString(), interval, leastPercent, depth);
    }

    /** Through a double, so that a number of any length saturates. */
    private static int number(String digits) {
        return (int) Math.max(-Integer.MAX_VALUE, Double.parseDouble(digits));
    }

    boolean has(char letter) {
        return letters.indexOf(letter) >= 0;
    }

    /** Where the first of these letters was given, or -1. */
    int position(String candidates) {
        for (int i = 0; i < letters.length(); i++) {
            if (candidates.indexOf(letters.charAt(i)) >= 0) {
                return i;
            }
        }
        return -1;
    }

    /** How a level of the stack is described: {@code f}, {@code F} or {@code l}. */
    char detail() {
        int position = position("fFl");
        return position < 0 ? 'f' : letters.charAt(position);
    }

    String describe(SampledFrame level) {
        return level.describe(detail(), has('p'));
    }

    boolean groupsByActivity() {
        return has('z') || has('v');
    }

    /** The sample's zone, or else its VM state. */
    String activity(Sample sample) {
        return has('z') ? sample.zone() : sample.state().title;
    }

    /** How many levels of a stack its text view can show. */
    int levelsNeeded() {
        return has('G') ? Sampler.DEEPEST : Math.max(2, Math.abs(depth));
    }

    boolean annotates() {
        return has('a') || has('A');
    }

    boolean shows(long count, long total) {
        return percent(count, total) >= leastPercent;
    }

    static long percent(long count, long total) {
        return Math.round(count * 100.0 / total);
    }
}
