package dev.mathsies.internal.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The ranked views and folded stacks, laid out as {@code luajit -jp} lays them out. */
final class TextReport {
    private final ProfileOptions mode;

    TextReport(ProfileOptions mode) {
        this.mode = mode;
    }

    String ranked(Map<Sample, Long> samples) {
        SampleTree all = new SampleTree("");
        samples.forEach((sample, ticks) -> all.add(levels(sample), ticks));
        StringBuilder out = new StringBuilder();
        for (SampleTree first : shown(all)) {
            out.append(row(first, all));
            for (SampleTree second : shown(first)) {
                out.append("  ").append(arrow()).append(' ').append(row(second, first));
            }
        }
        return out.toString();
    }

    /** A line for each stack, outermost first, as flame graph tools read them. */
    String folded(Map<Sample, Long> samples) {
        SampleTree all = new SampleTree("");
        samples.forEach((sample, ticks) -> {
            List<String> path = wholePath(sample).stream()
                    .map(label -> label.replace(';', ','))
                    .toList();
            all.add(List.of(String.join(";", path)), ticks);
        });
        StringBuilder out = new StringBuilder();
        for (SampleTree stack : all.busiestFirst()) {
            out.append(oneLine(stack.label)).append(' ').append(stack.count).append('\n');
        }
        return out.toString();
    }

    /** The zone or VM state if the mode asks for one, then the stack from its outermost level. */
    List<String> wholePath(Sample sample) {
        List<String> path = describe(sample.stack(), -Integer.MAX_VALUE);
        if (mode.groupsByActivity()) {
            path.add(0, mode.activity(sample));
        }
        return path;
    }

    /** The sample's label in the first level of the view, and in the second if there is one. */
    private List<String> levels(Sample sample) {
        int depth = mode.depth();
        if (mode.has('s')) {
            List<String> stack = describe(sample.stack(), Math.abs(depth) == 1 ? 2 * depth : depth);
            return stack.size() < 2 ? stack : List.of(stack.get(0), join(stack.subList(1, stack.size())));
        }
        if (mode.groupsByActivity() && mode.position("fFl") < 0) {
            return List.of(mode.activity(sample));
        }
        String stack = join(describe(sample.stack(), depth));
        if (splitsByLine()) {
            return List.of(stack, sample.stack().get(0).describe('l', mode.has('p')));
        }
        if (!mode.groupsByActivity()) {
            return List.of(stack);
        }
        return activityComesFirst() ? List.of(mode.activity(sample), stack) : List.of(stack, mode.activity(sample));
    }

    private boolean splitsByLine() {
        return mode.has('l') && mode.detail() != 'l';
    }

    private boolean activityComesFirst() {
        return mode.position("zv") < mode.position("fFl");
    }

    private String arrow() {
        if (!mode.has('s') && (splitsByLine() || activityComesFirst())) {
            return "--";
        }
        return mode.depth() < 0 ? "->" : "<-";
    }

    private List<String> describe(List<SampledFrame> stack, int depth) {
        List<String> labels = new ArrayList<>();
        for (SampledFrame level : stack.subList(0, Math.min(stack.size(), Math.abs(depth)))) {
            labels.add(mode.describe(level));
        }
        if (depth < 0) {
            Collections.reverse(labels);
        }
        return labels;
    }

    private String join(List<String> stack) {
        return String.join(mode.depth() < 0 ? " > " : " < ", stack);
    }

    private List<SampleTree> shown(SampleTree parent) {
        return parent.busiestFirst().stream()
                .filter(child -> mode.shows(child.count, parent.count))
                .toList();
    }

    private String row(SampleTree node, SampleTree parent) {
        String amount = mode.has('r')
                ? String.format(Locale.ROOT, "%5d", node.count)
                : String.format(Locale.ROOT, "%2d%%", ProfileOptions.percent(node.count, parent.count));
        return amount + "  " + oneLine(node.label) + "\n";
    }

    /** Scripts choose names, and a name must not be able to forge a row or steer the terminal. */
    static String oneLine(String name) {
        return name.replaceAll("\\p{Cntrl}", "?");
    }
}
