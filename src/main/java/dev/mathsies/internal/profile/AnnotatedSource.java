package dev.mathsies.internal.profile;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.text.Bytes;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The {@code a} and {@code A} views. They show the source that ran, even if its file has changed since. */
final class AnnotatedSource {
    private static final int CONTEXT_LINES = 3;

    private final ProfileOptions mode;
    private final long total;
    private final StringBuilder out = new StringBuilder();

    private AnnotatedSource(ProfileOptions mode, long total) {
        this.mode = mode;
        this.total = total;
    }

    static String render(Map<Sample, Long> samples, ProfileOptions mode) {
        Map<Chunk, NavigableMap<Integer, Long>> chunks = new LinkedHashMap<>();
        samples.forEach((sample, ticks) -> {
            SampledFrame level = sample.stack().get(0);
            if (level.chunk() != null) {
                chunks.computeIfAbsent(level.chunk(), chunk -> new TreeMap<>()).merge(level.line(), ticks, Long::sum);
            }
        });
        AnnotatedSource report = new AnnotatedSource(
                mode, samples.values().stream().mapToLong(Long::longValue).sum());
        chunks.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.comparing(Chunk::name)))
                .forEach(entry -> report.annotate(entry.getKey(), entry.getValue()));
        return report.out.toString();
    }

    private void annotate(Chunk chunk, NavigableMap<Integer, Long> ticksByLine) {
        ticksByLine.values().removeIf(ticks -> !mode.shows(ticks, total));
        if (ticksByLine.isEmpty()) {
            return;
        }
        out.append("\n====== ")
                .append(TextReport.oneLine(SampledFrame.module(chunk, true)))
                .append(" ======\n");
        List<String> lines = Bytes.raw(chunk.text()).lines().toList();
        boolean skipping = false;
        for (int line = 1; line <= lines.size(); line++) {
            Integer nearby = ticksByLine.ceilingKey(line - CONTEXT_LINES);
            if (!mode.has('A') && (nearby == null || nearby > line + CONTEXT_LINES)) {
                skipping = true;
                continue;
            }
            if (skipping) {
                out.append("@@ ").append(line).append(" @@\n");
                skipping = false;
            }
            out.append(margin(ticksByLine.getOrDefault(line, 0L)))
                    .append(" | ")
                    .append(lines.get(line - 1))
                    .append('\n');
        }
    }

    private String margin(long ticks) {
        if (ticks == 0) {
            return "     ";
        }
        return String.format(
                Locale.ROOT, "%5s", mode.has('r') ? "" + ticks : ProfileOptions.percent(ticks, total) + "%");
    }
}
