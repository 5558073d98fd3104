package dev.mathsies.internal.syntax;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A statement. Like {@link Expr}, one class serves every kind. */
final class Statement {
    /** Its one value is the call. */
    static final int CALL = 0;

    static final int ASSIGN = 1;
    static final int LOCAL = 2;
    static final int LOCAL_FUNCTION = 3;
    static final int DO = 4;
    /** Its body is the arms, each with a body of its own and, but for an {@code else}, a condition. */
    static final int IF = 5;

    static final int ARM = 6;
    static final int WHILE = 7;
    static final int REPEAT = 8;
    /** Its locals begin with the three hidden control variables, as those of {@link #GENERIC_FOR} do. */
    static final int NUMERIC_FOR = 9;

    static final int GENERIC_FOR = 10;
    static final int RETURN = 11;
    /** Also {@code break}, whose label is the loop. */
    static final int GOTO = 12;

    static final int LABEL = 13;

    final int kind;
    int line;

    /** The line of the instruction that closes an arm or a loop. */
    int endLine;

    List<Local> locals = List.of();
    List<Expr> targets = List.of();
    List<Expr> values = List.of();
    List<Statement> body = List.of();

    /** The label that a goto names; null for {@code break}. */
    @Nullable
    Symbol name;

    @Nullable
    Statement label;

    /** How many locals are in scope at a goto or label. */
    int level;

    /** Whether a goto comes back to this label. */
    boolean loops;

    /** The jumps that wait for this label, or for the end of this loop. */
    int jumps = Emitter.NO_JUMPS;

    /** Where this label's loop starts, once it is placed. */
    int start = -1;

    Statement(int kind, int line) {
        this.kind = kind;
        this.line = line;
    }

    Statement label() {
        return Objects.requireNonNull(label);
    }
}
