package dev.mathsies.profile;

import java.util.List;

/**
 * What a script was doing at a tick.
 *
 * @param stack innermost first
 */
record Sample(List<Level> stack, VmState state, String zone) {}
