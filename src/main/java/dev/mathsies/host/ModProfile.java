package dev.mathsies.host;

import dev.mathsies.internal.profile.Profile;

/** A recording of where one mod spends its time. Use it on the mod's thread. It does not change the mod's steps. */
public final class ModProfile implements AutoCloseable {
    private final Profile recording;

    ModProfile(Profile recording) {
        this.recording = recording;
    }

    public long sampleCount() {
        return recording.sampleCount();
    }

    /** The view that {@code -jp=options} would print, such as {@code "fl"} for functions and their lines. */
    public String report(String options) {
        return recording.report(options);
    }

    /** A self-contained HTML page. The options choose the labels, and whether zones or VM states come first. */
    public String flameGraph(String options) {
        return recording.flameGraph(options);
    }

    /** Stops sampling. The views stay available. */
    @Override
    public void close() {
        recording.close();
    }
}
