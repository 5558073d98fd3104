package dev.mathsies.internal.dap;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mathsies.internal.debugger.EditorSession;
import dev.mathsies.internal.debugger.Stop;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import org.apache.commons.lang3.ArrayUtils;
import org.eclipse.lsp4j.debug.ContinuedEventArguments;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArgumentsCategory;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;

/** Tells the editor what happens: stops, output, and the end of a launched program. */
final class EditorEvents implements EditorSession.Listener, DebugTarget.Console {
    /** Sends whole lines, or on a flush whole characters. */
    private final class Output extends OutputStream {
        private static final int LONGEST_EVENT = 1 << 16;

        private final String category;
        private final ByteArrayOutputStream pending = new ByteArrayOutputStream();

        Output(String category) {
            this.category = category;
        }

        @Override
        public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public synchronized void write(byte[] bytes, int offset, int length) {
            pending.write(bytes, offset, length);
            if (pending.size() > LONGEST_EVENT
                    || ArrayUtils.lastIndexOf(bytes, (byte) '\n', offset + length - 1) >= offset) {
                flush();
            }
        }

        @Override
        public synchronized void flush() {
            ByteBuffer bytes = ByteBuffer.wrap(pending.toByteArray());
            CharBuffer text = CharBuffer.allocate(bytes.capacity());
            UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE).decode(bytes, text, false);
            pending.reset();
            pending.write(bytes.array(), bytes.position(), bytes.remaining());
            if (text.position() > 0) {
                output(category, text.flip().toString());
            }
        }
    }

    private final DapConnection connection;
    private final Output out = new Output(OutputEventArgumentsCategory.STDOUT);
    private final Output err = new Output(OutputEventArgumentsCategory.STDERR);

    EditorEvents(DapConnection connection) {
        this.connection = connection;
    }

    private void output(String category, String text) {
        OutputEventArguments event = new OutputEventArguments();
        event.setCategory(category);
        event.setOutput(text);
        connection.editor().output(event);
    }

    @Override
    public void stopped(Stop stop) {
        out.flush();
        StoppedEventArguments event = new StoppedEventArguments();
        event.setReason(stop.cause.reason());
        event.setThreadId(stop.threadId);
        // Editors ask for the stacks of coroutines only if those count as stopped too.
        event.setAllThreadsStopped(true);
        event.setHitBreakpointIds(stop.cause.breakpoints().toArray(Integer[]::new));
        if (stop.cause.error() != null) {
            event.setText(stop.cause.message());
        }
        connection.editor().stopped(event);
    }

    @Override
    public void continued(Stop stop) {
        ContinuedEventArguments event = new ContinuedEventArguments();
        event.setThreadId(stop.threadId);
        event.setAllThreadsContinued(true);
        connection.editor().continued(event);
    }

    @Override
    public void printed(String text) {
        output(OutputEventArgumentsCategory.STDOUT, text);
    }

    @Override
    public void logged(String text) {
        out.flush();
        output(OutputEventArgumentsCategory.CONSOLE, text + "\n");
    }

    @Override
    public OutputStream out() {
        return out;
    }

    @Override
    public OutputStream err() {
        return err;
    }

    @Override
    public void exited(int status) {
        out.flush();
        err.flush();
        ExitedEventArguments event = new ExitedEventArguments();
        event.setExitCode(status);
        connection.editor().exited(event);
        connection.editor().terminated(new TerminatedEventArguments());
    }
}
