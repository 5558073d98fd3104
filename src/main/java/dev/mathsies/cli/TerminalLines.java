package dev.mathsies.cli;

import dev.mathsies.internal.text.Bytes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Lines from a terminal, with JLine's editing, history and completion. */
final class TerminalLines implements Repl.LineSource {
    /** Held, because the JVM forgets the level of a logger that nobody holds. */
    private final Logger log = Logger.getLogger("org.jline");

    private final Session session;
    private final Terminal terminal;
    private final LineReader reader;

    private TerminalLines(Session session) throws IOException {
        this.session = session;
        // A history file that cannot be written is no reason to show a stack trace.
        log.setLevel(Level.OFF);
        session.interrupts.leaveToTerminal();
        terminal = TerminalBuilder.builder()
                .system(true)
                .encoding(StandardCharsets.UTF_8)
                .build();
        terminal.handle(Terminal.Signal.INT, signal -> session.interrupts.interrupt());
        Completion completion = new Completion(session.state);
        reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(new NameParser())
                .completer((ignored, line, candidates) -> offer(completion.of(line.word()), candidates))
                .history(new StatementHistory())
                .variable(LineReader.HISTORY_FILE, historyFile())
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, ">> ")
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
                .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
                .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
                .build();
    }

    /** Returns the interface, so that verifying the caller loads nothing of JLine. */
    static Repl.LineSource open(Session session) throws IOException {
        return new TerminalLines(session);
    }

    private static @Nullable String historyFile() {
        String file = System.getenv("MATHSIES_HISTORY");
        if (file == null) {
            return System.getProperty("user.home") + "/.mathsies_history";
        }
        return file.isEmpty() ? null : file;
    }

    private static void offer(List<String> paths, List<Candidate> candidates) {
        for (String path : paths) {
            String name = path.substring(Math.max(path.lastIndexOf('.'), path.lastIndexOf(':')) + 1);
            candidates.add(new Candidate(path, name, null, null, null, null, false));
        }
    }

    @Override
    public @Nullable String read(String prompt) {
        session.flush();
        try {
            return Bytes.textToRaw(reader.readLine(Bytes.rawToText(prompt).replace("%", "%%")));
        } catch (UserInterruptException e) {
            throw new CancellationException();
        } catch (EndOfFileException e) {
            return null;
        }
    }

    @Override
    public void remember(String statement) {
        if (!statement.isBlank() && reader.getHistory() instanceof StatementHistory history) {
            history.addStatement(Bytes.rawToText(statement));
        }
    }

    @Override
    public void close() throws IOException {
        terminal.close();
    }

    /** Holds whole statements, so that a function typed over several lines comes back as one. */
    private static final class StatementHistory extends DefaultHistory {
        @Override
        public void add(String line) {}

        void addStatement(String statement) {
            super.add(statement);
        }
    }

    /** Splits a line into paths such as {@code a.b:c}, and gives no meaning to quotes or backslashes. */
    private static final class NameParser extends DefaultParser {
        NameParser() {
            setQuoteChars(new char[0]);
            setEscapeChars(new char[0]);
        }

        @Override
        public boolean isDelimiterChar(CharSequence line, int position) {
            char c = line.charAt(position);
            if (c == '.') {
                return (position > 0 && line.charAt(position - 1) == '.')
                        || (position + 1 < line.length() && line.charAt(position + 1) == '.');
            }
            return c < 0x80 && c != '_' && c != ':' && !Character.isLetterOrDigit(c);
        }
    }
}
