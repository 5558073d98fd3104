package dev.mathsies.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.function.Supplier;
import javax.script.ScriptContext;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.Globals;

/** A script's standard streams, which carry UTF-8, over the reader and writers of whichever context is in use. */
final class ContextStreams {
    private ContextStreams() {}

    static void install(Globals globals, Supplier<ScriptContext> context) {
        globals.STDIN = new FromReader(() -> context.get().getReader());
        globals.STDOUT = new PrintStream(new ToWriter(() -> context.get().getWriter(), System.out), false, UTF_8);
        globals.STDERR = new PrintStream(new ToWriter(() -> context.get().getErrorWriter(), System.err), false, UTF_8);
    }

    private static final class ToWriter extends OutputStream {
        private final Supplier<@Nullable Writer> writer;
        private final PrintStream fallback;
        private final CharsetDecoder decoder = UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);

        /** The start of a character whose other bytes have yet to be written. */
        private ByteBuffer unfinished = ByteBuffer.allocate(0);

        ToWriter(Supplier<@Nullable Writer> writer, PrintStream fallback) {
            this.writer = writer;
            this.fallback = fallback;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            Writer target = writer.get();
            if (target == null) {
                fallback.write(bytes, offset, length);
                return;
            }
            unfinished = ByteBuffer.allocate(unfinished.remaining() + length)
                    .put(unfinished)
                    .put(bytes, offset, length)
                    .flip();
            CharBuffer text = CharBuffer.allocate(unfinished.remaining());
            decoder.decode(unfinished, text, false);
            target.append(text.flip()).flush();
        }
    }

    /** It reads a line at a time, so that a script takes no more of a shared reader than it needs. */
    private static final class FromReader extends InputStream {
        private final Supplier<@Nullable Reader> reader;
        private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);

        FromReader(Supplier<@Nullable Reader> reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            return filled().read();
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return filled().read(bytes, offset, length);
        }

        private ByteArrayInputStream filled() throws IOException {
            Reader source = reader.get();
            if (line.available() == 0 && source != null) {
                StringBuilder text = new StringBuilder();
                for (int next = source.read(); next >= 0; next = next == '\n' ? -1 : source.read()) {
                    text.append((char) next);
                }
                line = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
            }
            return line;
        }
    }
}
