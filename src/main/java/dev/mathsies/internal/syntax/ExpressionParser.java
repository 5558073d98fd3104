package dev.mathsies.internal.syntax;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.Num;
import java.util.ArrayList;
import java.util.List;
import org.luaj.vm2.LuaValue;

/** Parses expressions by precedence, and folds constants. */
final class ExpressionParser {
    private static final int UNARY_PRECEDENCE = 7;

    /** LuaJIT keeps the function and a frame link below the arguments of a call, and Lua 5.2 only the function. */
    private final int callSlots;

    private final Lexer lexer;
    private final Parser parser;

    ExpressionParser(Lexer lexer, Parser parser) {
        this.lexer = lexer;
        this.parser = parser;
        callSlots = lexer.lua52 ? 1 : 2;
    }

    Expr expression() {
        return above(0);
    }

    /** Parses a list of expressions. Each but the last stays counted in {@link Scope#slots}. */
    List<Expr> list() {
        List<Expr> list = new ArrayList<>(4);
        Expr item = expression();
        list.add(item);
        while (lexer.accept(',')) {
            readHere(item);
            parser.scope.reserve(1);
            item = expression();
            list.add(item);
        }
        return list;
    }

    /**
     * Gives a variable or constant the current line. LuaJIT emits the read only once it has seen what the value is for,
     * so its errors name that later line.
     */
    private void readHere(Expr e) {
        if (e.isVariable() || e.kind == Expr.CONSTANT) {
            e.line = lexer.lastLine;
        }
    }

    private void holdOperand(Expr e) {
        if (e.kind != Expr.LOCAL && e.kind != Expr.CONSTANT) {
            parser.scope.reserve(1);
        }
    }

    private static int precedence(int token) {
        return switch (token) {
            case Token.OR -> 1;
            case Token.AND -> 2;
            case '<', '>', Token.LESS_EQUAL, Token.GREATER_EQUAL, Token.EQUAL, Token.NOT_EQUAL -> 3;
            case Token.CONCAT -> 4;
            case '+', '-' -> 5;
            case '*', '/', '%' -> 6;
            case '^' -> 8;
            default -> 0;
        };
    }

    /** Parses as far as the operators bind more tightly than the limit. */
    private Expr above(int limit) {
        parser.descend();
        Scope scope = parser.scope;
        int slots = scope.slots;
        Expr e = lexer.token == Token.NOT || lexer.token == '-' || lexer.token == '#' ? unary() : simple();
        for (int binds = precedence(lexer.token); binds > limit; binds = precedence(lexer.token)) {
            int operator = lexer.token;
            int line = lexer.line;
            lexer.next();
            readHere(e);
            if (operator == Token.CONCAT) {
                scope.reserve(1);
            } else if (operator != Token.AND && operator != Token.OR) {
                holdOperand(e);
            }
            e = binary(operator, e, above(operator == Token.CONCAT || operator == '^' ? binds - 1 : binds), line);
            scope.slots = slots;
        }
        parser.ascend();
        return e;
    }

    private Expr unary() {
        int operator = lexer.token;
        int line = lexer.line;
        lexer.next();
        Expr operand = above(UNARY_PRECEDENCE);
        if (operator == '-' && operand.isNumber()) {
            return Expr.constant(new Num(-operand.value.todouble()), lexer.lastLine);
        }
        if (operator == '-' && operand.kind == Expr.CDATA) {
            operand.bits = operand.index == Numerals.IMAGINARY ? operand.bits ^ Long.MIN_VALUE : -operand.bits;
            return operand;
        }
        if (operator == Token.NOT && operand.kind == Expr.CONSTANT) {
            return Expr.constant(LuaValue.valueOf(!operand.value.toboolean()), lexer.lastLine);
        }
        Expr e = new Expr(Expr.UNARY, null, operand, lineOfOperator(line));
        e.op = operator == '-' ? Op.NEGATE : operator == '#' ? Op.LENGTH : Op.NOT;
        return e;
    }

    /** An error in an operator names the operator's own line in Lua 5.2, and in LuaJIT the end of its last operand. */
    private int lineOfOperator(int ownLine) {
        return lexer.lua52 ? ownLine : lexer.lastLine;
    }

    private Expr binary(int operator, Expr left, Expr right, int ownLine) {
        int line = lineOfOperator(ownLine);
        return switch (operator) {
            case Token.AND -> logical(Expr.AND, left, right);
            case Token.OR -> logical(Expr.OR, left, right);
            case Token.CONCAT -> concatenation(left, right, line);
            case '+' -> arithmetic(Op.ADD, left, right, line);
            case '-' -> arithmetic(Op.SUB, left, right, line);
            case '*' -> arithmetic(Op.MUL, left, right, line);
            case '/' -> arithmetic(Op.DIV, left, right, line);
            case '%' -> arithmetic(Op.MOD, left, right, line);
            case '^' -> arithmetic(Op.POW, left, right, line);
            default -> {
                Expr comparison = new Expr(Expr.COMPARISON, left, right, lexer.lastLine);
                comparison.index = operator;
                parser.scope.size += 2;
                yield comparison;
            }
        };
    }

    private Expr logical(int kind, Expr left, Expr right) {
        if (left.kind == Expr.CONSTANT && left.value.toboolean() == (kind == Expr.AND)) {
            right.parenthesized = true;
            return right;
        }
        Expr e = left;
        if (left.kind != kind) {
            e = new Expr(kind, 0);
            e.items = new ArrayList<>(4);
            e.items.add(left);
        }
        e.items.add(right);
        e.line = lexer.lastLine;
        return e;
    }

    private Expr concatenation(Expr left, Expr right, int line) {
        Expr e = right;
        if (right.kind != Expr.CONCAT) {
            e = new Expr(Expr.CONCAT, line);
            e.items = new ArrayList<>(4);
            e.items.add(right);
            parser.scope.size++;
        }
        e.items.add(0, left);
        return e;
    }

    private Expr arithmetic(Op op, Expr left, Expr right, int line) {
        if (left.isNumber() && right.isNumber()) {
            double a = left.value.todouble();
            double b = right.value.todouble();
            double result = op.calculate(a, b);
            if (!Double.isNaN(result)) {
                return Expr.constant(new Num(result), lexer.lastLine);
            }
        }
        if (left.isVariable() || right.isVariable()) {
            parser.scope.size++;
        }
        Expr e = new Expr(Expr.ARITHMETIC, left, right, line);
        e.op = op;
        return e;
    }

    private Expr simple() {
        return switch (lexer.token) {
            case Token.NUMBER -> literal(lexer.number());
            case Token.STRING -> string();
            case Token.NIL -> constant(LuaValue.NIL);
            case Token.TRUE -> constant(LuaValue.TRUE);
            case Token.FALSE -> constant(LuaValue.FALSE);
            case Token.DOTS -> vararg();
            case '{' -> table();
            case Token.FUNCTION -> {
                lexer.next();
                yield parser.function(false, lexer.line);
            }
            default -> suffixed();
        };
    }

    private Expr string() {
        parser.noteLiteral(lexer.longLiteralLength());
        return constant(lexer.symbol.string());
    }

    private Expr constant(LuaValue value) {
        return literal(Expr.constant(value, lexer.line));
    }

    private Expr literal(Expr e) {
        lexer.next();
        return e;
    }

    private Expr vararg() {
        if (parser.scope.pack < 0) {
            throw lexer.error("cannot use '...' outside a vararg function");
        }
        Expr e = new Expr(Expr.VARARG, lexer.line);
        e.index = parser.scope.pack;
        parser.paging.obstacles++;
        return literal(e);
    }

    private Expr primary() {
        if (lexer.atName()) {
            return parser.scope.variable(lexer.name());
        }
        if (lexer.token != '(') {
            throw lexer.error("unexpected symbol");
        }
        int line = lexer.line;
        lexer.next();
        Expr e = expression();
        lexer.expectClosing(')', '(', line);
        readHere(e);
        e.parenthesized = true;
        return e;
    }

    /** A name or parenthesis, with any indexing and calls after it. */
    Expr suffixed() {
        Scope scope = parser.scope;
        int slots = scope.slots;
        int firstLine = lexer.line;
        Expr e = primary();
        while (true) {
            switch (lexer.token) {
                case '.' -> e = field(e);
                case '[' -> {
                    holdOperand(e);
                    Expr key = bracketed();
                    e = new Expr(Expr.INDEX, e, key, lexer.lastLine);
                    scope.size++;
                }
                case ':' -> {
                    lexer.next();
                    Expr name = name();
                    readHere(e);
                    scope.reserve(callSlots + 1);
                    scope.size += 2;
                    e = call(new Expr(Expr.CALL, e, name, lexer.lua52 ? firstLine : lexer.line));
                }
                case '(', '{', Token.STRING -> {
                    scope.reserve(callSlots);
                    e = call(new Expr(Expr.CALL, e, null, lexer.lua52 ? firstLine : lexer.line));
                }
                default -> {
                    return e;
                }
            }
            scope.slots = slots;
        }
    }

    /** Parses the dot or colon, and the name after it. */
    Expr field(Expr object) {
        lexer.next();
        Expr key = name();
        parser.scope.size++;
        return new Expr(Expr.INDEX, object, key, lexer.lastLine);
    }

    private Expr name() {
        return Expr.constant(lexer.name().string(), lexer.lastLine);
    }

    private Expr bracketed() {
        lexer.next();
        Expr key = expression();
        lexer.expect(']');
        return key;
    }

    private Expr call(Expr call) {
        if (lexer.token == '{' || lexer.token == Token.STRING) {
            call.items = List.of(simple());
        } else if (lexer.token == '(') {
            if (lexer.line != lexer.lastLine && !lexer.lua52) {
                throw lexer.error("ambiguous syntax (function call x new statement)");
            }
            lexer.next();
            if (lexer.token != ')') {
                call.items = list();
            }
            lexer.expectClosing(')', '(', call.line);
        } else {
            throw lexer.error("function arguments expected");
        }
        if (!call.items.isEmpty()) {
            readHere(call.items.get(call.items.size() - 1));
            parser.scope.reserve(1);
        }
        parser.scope.size++;
        return call;
    }

    private Expr table() {
        int line = lexer.line;
        Scope scope = parser.scope;
        Expr table = new Expr(Expr.TABLE, lexer.lastLine);
        table.items = new ArrayList<>();
        scope.size++;
        scope.reserve(1);
        lexer.next();
        fields(table, 0, '}');
        lexer.expectClosing('}', '{', line);
        scope.slots--;
        return table;
    }

    /** Parses a table's fields up to a token, given how many list items came before them. */
    void fields(Expr table, int positionsBefore, int closer) {
        Pager<Expr> pager = parser.makesPages ? Pager.ofFields(parser, table) : null;
        int slots = parser.scope.slots;
        int position = positionsBefore;
        boolean more = lexer.token != closer;
        while (more) {
            if (pager != null) {
                pager.beforeItem();
            }
            Expr key = null;
            if (lexer.token == '[' || (lexer.atName() && lexer.peek() == '=')) {
                key = lexer.token == '[' ? bracketed() : name();
                holdOperand(key);
                lexer.expect('=');
            }
            Expr value = expression();
            Expr field = new Expr(Expr.FIELD, key, value, lexer.lastLine);
            if (key == null) {
                field.index = ++position;
            }
            table.items.add(field);
            parser.scope.slots = slots;
            more = (lexer.accept(',') || lexer.accept(';')) && lexer.token != closer;
            if (pager != null) {
                pager.afterItem(more || !field.isOpenField());
            }
        }
        if (pager != null) {
            pager.endRun();
        }
    }
}
