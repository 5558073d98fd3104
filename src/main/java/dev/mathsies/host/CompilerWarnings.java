package dev.mathsies.host;

import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.tiering.CompilerOptions;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns the compiler's failures into warnings. They come to light in the middle of an instruction, where the host's code
 * must not run, so they wait for the end of the call.
 */
final class CompilerWarnings implements CompilerOptions.Listener {
    /** A script can make any number of functions that cannot be compiled, and must not flood the game's log. */
    private static final int MOST_WARNINGS = 10;

    private final List<String> warnings = new ArrayList<>();
    private int delivered;

    /** Whether there is anything to {@link #deliver}. */
    boolean waiting;

    @Override
    public void compiled(Prototype function, int line, String kind, byte[] classFile) {}

    @Override
    public void abandoned(Prototype function, int line, String reason) {}

    @Override
    public void failed(Prototype function, int line, String reason) {
        String warning = Bytes.rawToText(function.chunk().shortName()) + ":" + Math.max(1, line)
                + ": this code could not be compiled, and runs more slowly (" + reason + ")";
        if (warnings.size() < MOST_WARNINGS && !warnings.contains(warning)) {
            warnings.add(warning);
            waiting = true;
        }
    }

    void deliver(Mod mod) {
        while (delivered < warnings.size()) {
            mod.warn(warnings.get(delivered++));
        }
        waiting = false;
    }
}
