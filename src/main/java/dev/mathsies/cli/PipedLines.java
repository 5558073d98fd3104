package dev.mathsies.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Lines without editing. It reads no further than the line's end, so that {@code io.read} gets what follows. */
final class PipedLines implements Repl.LineSource {
    private final Session session;

    PipedLines(Session session) {
        this.session = session;
    }

    /** Keeps {@code io.read} from buffering lines that are meant for the prompt. */
    static InputStream lineByLine(InputStream stdin) {
        return new FilterInputStream(stdin) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = 0;
                for (int next = 0; count < length && next != '\n'; count++) {
                    next = in.read();
                    if (next < 0) {
                        return count == 0 ? -1 : count;
                    }
                    buffer[offset + count] = (byte) next;
                }
                return count;
            }
        };
    }

    @Override
    public @Nullable String read(String prompt) throws IOException {
        session.show(prompt);
        StringBuilder line = new StringBuilder();
        int next = session.state.streams.in.read();
        if (next < 0) {
            session.show("\n");
            return null;
        }
        for (; next >= 0 && next != '\n'; next = session.state.streams.in.read()) {
            line.append((char) next);
        }
        return line.toString();
    }
}
