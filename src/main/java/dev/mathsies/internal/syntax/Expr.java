package dev.mathsies.internal.syntax;

import dev.mathsies.internal.code.Op;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** An expression. One class serves every kind, because loading a class for each would slow the first script. */
final class Expr {
    /** Has {@link #value}. */
    static final int CONSTANT = 0;
    /** Has {@link #local}. */
    static final int LOCAL = 1;
    /** Upvalue {@link #index}, which is {@link #local} in a function further out. */
    static final int UPVALUE = 2;
    /** Named by {@link #value}. */
    static final int GLOBAL = 3;
    /** Has {@link #bits}, and its type in {@link #index}. */
    static final int CDATA = 4;
    /** The multi-value in register {@link #index}. */
    static final int VARARG = 5;
    /** Child {@link #index}. */
    static final int FUNCTION = 6;
    /** Its {@link #items} are of kind {@link #FIELD}. */
    static final int TABLE = 7;
    /** The value {@link #right}, under the key {@link #left} or else at position {@link #index}. */
    static final int FIELD = 8;
    /** Has {@link #op} and {@link #right}. */
    static final int UNARY = 9;
    /** Has its operands in {@link #items}, as {@link #AND} and {@link #OR} do. */
    static final int CONCAT = 10;

    static final int AND = 11;
    static final int OR = 12;
    /** What the generator makes of an expression whose value it has put in register {@link #index}. */
    static final int TEMPORARY = 13;
    /** Has {@link #page}. It stands for a function to call, or in a constructor for a run of fields. */
    static final int PAGE = 14;
    /**
     * Has {@link #op}, {@link #left} and {@link #right}. This kind and the later ones are <em>chained</em>: they can
     * nest to any depth on the left, as in {@code a + b + c}, so they are walked without recursion.
     */
    static final int ARITHMETIC = 15;
    /** Has the operator's token in {@link #index}, {@link #left} and {@link #right}. */
    static final int COMPARISON = 16;
    /** {@code left[right]}. */
    static final int INDEX = 17;
    /** Calls {@link #left} with {@link #items}, or its method {@link #right} if there is one. */
    static final int CALL = 18;

    /** How far {@link #mayCall} looks, which bounds its recursion. */
    private static final int LEVELS_SEARCHED = 6;

    int kind;
    int line;
    int index;
    long bits;
    boolean parenthesized;
    Op op = Op.MOVE;
    LuaValue value = LuaValue.NIL;
    List<Expr> items = List.of();

    @Nullable
    Local local;

    @Nullable
    Expr left;

    @Nullable
    Expr right;

    /** The expression whose left this is, so that a chain can be climbed without recursion. */
    @Nullable
    Expr parent;

    private @Nullable SourcePage page;
    private @Nullable FieldSummary summary;

    Expr(int kind, int line) {
        this.kind = kind;
        this.line = line;
    }

    Expr(int kind, @Nullable Expr left, @Nullable Expr right, int line) {
        this(kind, line);
        this.left = left;
        this.right = right;
        if (left != null) {
            left.parent = this;
        }
    }

    static Expr constant(LuaValue value, int line) {
        Expr constant = new Expr(CONSTANT, line);
        constant.value = value;
        return constant;
    }

    static Expr of(SourcePage page) {
        Expr e = new Expr(PAGE, page.line());
        e.page = page;
        return e;
    }

    static Expr callOf(SourcePage page, List<Expr> arguments) {
        Expr call = new Expr(CALL, of(page), null, page.line());
        call.items = arguments;
        return call;
    }

    SourcePage page() {
        return Objects.requireNonNull(page);
    }

    /** The summary of a table's fields. Until it is generated, only those in pages have been added. */
    FieldSummary summary() {
        if (summary == null) {
            summary = new FieldSummary();
        }
        return summary;
    }

    Expr left() {
        return Objects.requireNonNull(left);
    }

    Expr right() {
        return Objects.requireNonNull(right);
    }

    Local local() {
        return Objects.requireNonNull(local);
    }

    boolean isChained() {
        return kind >= ARITHMETIC;
    }

    boolean isMultiple() {
        return (kind == CALL || kind == VARARG) && !parenthesized;
    }

    /** Whether it is a field that gives several values if it comes last. */
    boolean isOpenField() {
        return kind == FIELD && left == null && right().isMultiple();
    }

    boolean isVariable() {
        return (kind == LOCAL || kind == UPVALUE || kind == GLOBAL || kind == INDEX) && !parenthesized;
    }

    /** False only if evaluating it surely makes no call, other than of a metamethod. */
    boolean mayCall() {
        return mayCall(LEVELS_SEARCHED);
    }

    private boolean mayCall(int levels) {
        boolean calls = levels == 0
                || kind == CALL
                || kind == PAGE
                || (left != null && left.mayCall(levels - 1))
                || (right != null && right.mayCall(levels - 1));
        for (int i = 0; i < items.size() && !calls; i++) {
            calls = items.get(i).mayCall(levels - 1);
        }
        return calls;
    }

    boolean isString() {
        return kind == CONSTANT && value.type() == LuaValue.TSTRING;
    }

    boolean isNumber() {
        return kind == CONSTANT && value.type() == LuaValue.TNUMBER;
    }
}
