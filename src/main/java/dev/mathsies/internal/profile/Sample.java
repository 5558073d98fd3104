package dev.mathsies.internal.profile;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a script was doing at a tick.
 *
 * @param stack innermost first
 */
record Sample(List<SampledFrame> stack, VmState state, String zone) {
    // Written out here and in SampledFrame, since linking a record's own would stall the first sample for a tenth of a
    // second.

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Sample other
                && stack.equals(other.stack)
                && state == other.state
                && zone.equals(other.zone);
    }

    @Override
    public int hashCode() {
        return (stack.hashCode() * 31 + state.letter.hashCode()) * 31 + zone.hashCode();
    }
}
