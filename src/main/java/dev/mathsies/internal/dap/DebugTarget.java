package dev.mathsies.internal.dap;

import dev.mathsies.internal.debugger.DebugRefusal;
import dev.mathsies.internal.debugger.Debuggee;
import dev.mathsies.internal.debugger.EditorSession;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an editor gets when it launches or attaches. A method throws a {@link DebugRefusal} for what it will not do. */
public interface DebugTarget {
    /**
     * What to launch.
     *
     * @param options those of the command line, which go before the program
     */
    record Launch(
            String program, List<String> args, @Nullable String cwd, List<String> options) {}

    /** Where a launched program's output and its end are reported. */
    interface Console {
        OutputStream out();

        OutputStream err();

        void exited(int status);
    }

    /** Gets a program ready, but runs none of it. */
    Debuggee launch(Launch request, Console console);

    void attach(EditorSession session);

    /** Runs what was launched, now that the editor has sent its breakpoints. */
    default void start() {}

    /** The editor is going away. This comes before any script that has stopped is let go. */
    default void end() {}

    /** The editor has gone, and has left nothing stopped or trapped. */
    default void ended() {}
}
