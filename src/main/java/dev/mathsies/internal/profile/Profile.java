package dev.mathsies.internal.profile;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.LuaState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A recording of where one state spends its time, which can be shown in any of {@code -jp}'s views, during or after
 * it. Use it from the thread that runs the state. Its strings are text.
 */
public final class Profile implements AutoCloseable {
    /** Past so many different samples, new ones lose their callers and zone, so that memory stays bounded. */
    private static final int MOST_DISTINCT = 20_000;

    /**
     * Samples are named in batches, since naming one takes several times as long when the code for doing so is not in
     * the processor's cache.
     */
    private static final int BATCH = 32;

    private final Map<Sample, Long> samples = new LinkedHashMap<>();
    private final Sampler sampler;

    Profile(LuaState state, int intervalMillis, int depth, boolean tellsStates) {
        sampler = new Sampler(
                state, intervalMillis, depth, tellsStates, BATCH, (sample, thread, ticks) -> add(sample, ticks));
    }

    /** Starts sampling whenever the state runs, at an interval of at least one millisecond. */
    public static Profile start(LuaState state, int intervalMillis) {
        if (intervalMillis < 1) {
            throw new IllegalArgumentException("the interval must be at least 1 ms, not " + intervalMillis);
        }
        return new Profile(state, intervalMillis, Sampler.DEEPEST, true);
    }

    private void add(Sample sample, long ticks) {
        boolean fits = samples.size() < MOST_DISTINCT || samples.containsKey(sample);
        samples.merge(
                fits ? sample : new Sample(List.of(sample.stack().get(0)), sample.state(), "(other)"),
                ticks,
                Long::sum);
    }

    /** Stops sampling. The views stay available. */
    @Override
    public void close() {
        sampler.stop();
    }

    public long sampleCount() {
        sampler.deliver();
        return samples.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The view that {@code -jp=options} would print. */
    public String report(String options) {
        return Bytes.rawToText(rawReport(ProfileOptions.parse(options)));
    }

    /** A self-contained HTML page. The options choose the labels, and whether zones or VM states come first. */
    public String flameGraph(String options) {
        return Bytes.rawToText(rawFlameGraph(ProfileOptions.parse(options)));
    }

    String rawReport(ProfileOptions mode) {
        sampler.deliver();
        if (samples.isEmpty()) {
            return mode.has('G') ? "" : "[No samples collected]\n";
        }
        if (mode.annotates()) {
            return AnnotatedSource.render(samples, mode);
        }
        TextReport report = new TextReport(mode);
        return mode.has('G') ? report.folded(samples) : report.ranked(samples);
    }

    String rawFlameGraph(ProfileOptions mode) {
        sampler.deliver();
        return FlameGraph.render(samples, mode);
    }
}
