package dev.mathsies.host;

import dev.mathsies.internal.profile.Profile;

/** A recording of where one mod spends its time. Like the mod, it refuses other threads while the mod runs. It does not change the mod's steps. */
public final class ModProfile implements AutoCloseable {
    private final Instance instance;
    private final Profile recording;

    ModProfile(Instance instance, Profile recording) {
        this.instance = instance;
        this.recording = recording;
    }

    public long sampleCount() {
        return instance.use(recording::sampleCount);
    }

    /** The view that {@code -jp=options} would print, such as {@code "fl"} for functions and their lines. */
    public String report(String options) {
        return instance.use(() -> recording.report(options));
    }

    /** A self-contained HTML page. The options choose the labels, and whether zones or VM states come first. */
    public String flameGraph(String options) {
        return instance.use(() -> recording.flameGraph(options));
    }

    /** Stops sampling. The views stay available. */
    @Override
    public void close() {
        boolean claimed = instance.state.guard.claim();
        try {
            recording.close();
        } finally {
            instance.state.guard.release(claimed);
        }
    }
}
