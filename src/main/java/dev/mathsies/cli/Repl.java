package dev.mathsies.cli;

import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.StandardStreams;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ScriptError;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** Reads statements, runs them and prints their results, until the input ends. */
final class Repl {
    /** Where the lines come from. Its strings are raw. */
    interface LineSource extends AutoCloseable {
        /**
         * The next line without its ending, or null at the end of the input.
         *
         * @throws CancellationException if the user gives up on the statement
         */
        @Nullable
        String read(String prompt) throws IOException;

        /** Notes a statement that is complete, whether or not it is right. */
        default void remember(String statement) {}

        @Override
        default void close() throws IOException {}
    }

    private final Session session;

    Repl(Session session) {
        this.session = session;
    }

    void run() {
        session.show(new JitCommands(session).status() + "\n");
        try (LineSource lines = openLines()) {
            boolean more = true;
            while (more) {
                more = runNext(lines);
            }
        } catch (IOException e) {
            throw new CommandError("cannot read stdin: " + e.getMessage());
        }
    }

    private LineSource openLines() {
        if (StandardStreams.isTerminal(0) && StandardStreams.isTerminal(1)) {
            try {
                return TerminalLines.open(session);
            } catch (IOException | LinkageError e) {
                // JDK 17, for one, cannot start JLine's logging in the C locale in a folder with an accent.
                Session.complain(Main.PREFIX + "line editing is not available here");
            }
        }
        return new PipedLines(session);
    }

    private boolean runNext(LineSource lines) throws IOException {
        try {
            LuaValue chunk = readStatement(lines);
            if (chunk == null) {
                return false;
            }
            print(session.run(chunk));
        } catch (LuaError error) {
            session.report("", error);
        } catch (CancellationException abandoned) {
            // The user starts again at a fresh prompt.
        }
        return true;
    }

    private @Nullable LuaValue readStatement(LineSource lines) throws IOException {
        String typed = lines.read(prompt("_PROMPT", "> "));
        while (typed != null) {
            try {
                LuaValue chunk = session.load(typed.startsWith("=") ? "return " + typed.substring(1) : typed, "=stdin");
                lines.remember(typed);
                return chunk;
            } catch (ScriptError error) {
                if (!error.getMessage().endsWith(session.state.lua52 ? "<eof>" : "'<eof>'")) {
                    lines.remember(typed);
                    throw error;
                }
            }
            String more = lines.read(prompt("_PROMPT2", ">> "));
            typed = more == null ? null : typed + "\n" + more;
        }
        return null;
    }

    private String prompt(String variable, String standard) {
        String custom = Session.rawText(session.global(variable));
        return custom == null ? standard : custom;
    }

    private void print(LuaValue results) {
        try {
            if (MultiValue.count(results) > 0) {
                session.run(session.global("print"), MultiValue.array(results));
            }
        } catch (Abort abort) {
            throw abort;
        } catch (ScriptError error) {
            throw new CommandError("error calling 'print' (" + Session.rawText(error.getMessageObject()) + ")");
        }
    }
}
