package dev.mathsies.internal.profile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A flame graph as one HTML page. Names appear only as escaped element text, never in a script or an attribute. */
final class FlameGraph {
    private static final String PLACEHOLDER = "<!-- frames -->";

    private FlameGraph() {}

    static String render(Map<Sample, Long> samples, ProfileOptions mode) {
        SampleTree all = new SampleTree("all");
        TextReport paths = new TextReport(mode);
        samples.forEach((sample, ticks) -> all.add(paths.wholePath(sample), ticks));
        StringBuilder frames = new StringBuilder();
        if (all.count == 0) {
            frames.append("<p>No samples collected.</p>");
        } else {
            append(frames, all, all.count, all.count);
        }
        return template().replace(PLACEHOLDER, frames);
    }

    private static void append(StringBuilder out, SampleTree frame, long parentCount, long total) {
        out.append(String.format(
                Locale.ROOT,
                "<div class=\"frame\" style=\"width:%.4f%%\"><button style=\"--hue:%d\"><span>%s</span>"
                        + " <small>%.1f%%, %d %s</small></button><div class=\"callees\">\n",
                100.0 * frame.count / parentCount,
                Math.floorMod(frame.label.hashCode(), 50),
                escape(frame.label),
                100.0 * frame.count / total,
                frame.count,
                frame.count == 1 ? "sample" : "samples"));
        for (SampleTree callee : frame.busiestFirst()) {
            append(out, callee, frame.count, total);
        }
        out.append("</div></div>");
    }

    private static String escape(String name) {
        return TextReport.oneLine(name)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    private static String template() {
        try (InputStream page = Objects.requireNonNull(FlameGraph.class.getResourceAsStream("flame-graph.html"))) {
            return new String(page.readAllBytes(), ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
