package dev.mathsies.cli;

import dev.mathsies.internal.text.Bytes;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** A failure outside any script, which is reported without a traceback. */
final class CommandError extends LuaError {
    private static final long serialVersionUID = 1L;

    final String raw;

    /** Whether the message is a usage text, which is shown without the program's name before it. */
    final boolean isUsage;

    CommandError(String raw) {
        this(raw, false);
    }

    private CommandError(String raw, boolean isUsage) {
        super(raw);
        this.raw = raw;
        this.isUsage = isUsage;
    }

    static CommandError usage(String text) {
        return new CommandError(text, true);
    }

    @Override
    public LuaValue getMessageObject() {
        return Bytes.ofRaw(raw);
    }
}
