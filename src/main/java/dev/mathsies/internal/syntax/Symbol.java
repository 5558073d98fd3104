package dev.mathsies.internal.syntax;

import dev.mathsies.internal.text.Bytes;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/** A name, keyword or string. A chunk has one for each spelling, until {@link Symbols#forgetUnused}. */
final class Symbol {
    final String text;
    final int length;

    /** The keyword's token if this spells a keyword, and otherwise {@link Token#NAME}. */
    int token = Token.NAME;

    /** The innermost local of this name that is in scope where the parser stands. */
    @Nullable
    Local local;

    /** Whether it has named a local or a label, which are found by the identity of their symbols. */
    boolean declared;

    private @Nullable LuaString string;

    Symbol(String text) {
        this.text = text;
        length = text.length();
    }

    LuaString string() {
        if (string == null) {
            string = Bytes.ofRaw(text);
        }
        return string;
    }
}
