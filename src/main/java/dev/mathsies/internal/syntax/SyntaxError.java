package dev.mathsies.internal.syntax;

import dev.mathsies.internal.text.Bytes;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** Source that cannot be loaded. The message is LuaJIT's, with a byte in each char. */
public final class SyntaxError extends LuaError {
    private static final long serialVersionUID = 1L;

    private final String raw;

    SyntaxError(String raw) {
        super(raw);
        this.raw = raw;
    }

    @Override
    public LuaValue getMessageObject() {
        return Bytes.ofRaw(raw);
    }
}
