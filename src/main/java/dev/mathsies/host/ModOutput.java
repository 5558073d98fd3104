package dev.mathsies.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mathsies.internal.debugger.Debuggee;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** A mod's standard output. It passes on whole lines, so that mods on different threads do not mix theirs. */
final class ModOutput extends OutputStream {
    private static final int LONGEST_LINE = 1 << 16;

    /** A line costs a terminal or a log microseconds, so a flood must use its steps up quickly. */
    private static final int STEPS_PER_LINE = 200;

    private final Instance instance;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    ModOutput(Instance instance) {
        this.instance = instance;
    }

    @Override
    public void write(int b) throws IOException {
        boolean startsCharacter = (b & 0xC0) != 0x80;
        if (line.size() >= LONGEST_LINE + (startsCharacter ? 0 : 3)) {
            send(false);
        }
        if (b == '\n') {
            send(true);
        } else {
            line.write(b);
        }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int i = 0; i < length; i++) {
            write(bytes[offset + i]);
        }
    }

    /** Passes on an unfinished line. */
    @Override
    public void flush() throws IOException {
        if (instance.state.execution.isOnSpareStack()) {
            instance.onHostThread(() -> {
                flush();
                return this;
            });
            return;
        }
        if (line.size() > 0) {
            send(false);
        }
        stream().flush();
    }

    /** A host that uses LuaJ's API expects to find in {@code STDOUT} all that a call wrote, with or without a line break. */
    void endCall() {
        ModBuilder settings = instance.mod.settings;
        if (line.size() > 0 && settings.printer == null && settings.output == null && !instance.state.isRunning()) {
            instance.globals.STDOUT.write(line.toByteArray(), 0, line.size());
            line.reset();
        }
    }

    private void send(boolean ended) throws IOException {
        if (instance.state.execution.isOnSpareStack()) {
            instance.onHostThread(() -> {
                send(ended);
                return this;
            });
            return;
        }
        ModBuilder settings = instance.mod.settings;
        if (ended && settings.printer == null) {
            line.write('\n');
        }
        byte[] bytes = line.toByteArray();
        line.reset();
        if (instance.state.isRunning()) {
            instance.state.meter.charge(STEPS_PER_LINE + bytes.length - (ended && settings.printer == null ? 1 : 0));
        }
        Debuggee debuggee = instance.mod.debuggee;
        if (debuggee != null) {
            debuggee.echo(new String(bytes, UTF_8) + (ended && settings.printer != null ? "\n" : ""));
        }
        if (settings.printer != null) {
            settings.printer.accept(new String(bytes, UTF_8));
        } else {
            stream().write(bytes);
        }
    }

    private OutputStream stream() {
        OutputStream chosen = instance.mod.settings.output;
        return chosen != null ? chosen : instance.globals.STDOUT;
    }

    /** The unfinished line. */
    byte[] pending() {
        return line.toByteArray();
    }

    void setPending(byte[] unfinished) {
        line.reset();
        line.writeBytes(unfinished);
    }
}
