package dev.mathsies.internal.syntax;

import dev.mathsies.internal.StackProbe;
import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.value.Num;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses statements and functions. Each function becomes code as soon as it ends, and its tree is dropped. */
final class Parser {
    private static final int MOST_LEVELS = 200;

    /** Any thread has stack for this many levels. The rest can take {@link #STACK_FOR_MOST_LEVELS} bytes. */
    private static final int USUAL_LEVELS = 32;

    private static final int STACK_FOR_MOST_LEVELS = 160 << 10;

    Scope scope;

    int depth;

    /** Whether long runs of statements and fields become pages. */
    boolean makesPages;

    final Paging paging = new Paging();
    final Chunk chunk;
    final Lexer lexer;

    private final ExpressionParser expressions;
    private Block block;
    private boolean readsPage;

    private boolean probedStack;

    Parser(Chunk chunk, Lexer lexer) {
        this.chunk = chunk;
        this.lexer = lexer;
        scope = new Scope(lexer, null, 0);
        block = new Block(lexer, null, 0, null);
        expressions = new ExpressionParser(lexer, this);
    }

    Prototype main(long mostCodeBytes) {
        makesPages = chunk.text().m_length > Paging.LONGEST_HOT_CODE;
        paging.mostCodeBytes = mostCodeBytes;
        scope.pack = scope.registers++;
        if (lexer.lua52) {
            scope.declareEnvironment();
        }
        lexer.next();
        List<Statement> body = statements();
        if (lexer.token != Token.EOF) {
            throw lexer.expected(Token.EOF);
        }
        block.close();
        return new Generator(scope).function(chunk, List.of(), body, lexer.lastLine, lexer.line);
    }

    /** Parses a page again. It has been parsed once, so it has no error. */
    Prototype page(SourcePage page) {
        readsPage = true;
        scope = new Scope(lexer, scope, page.line());
        for (Prototype.UpvalueSource capture : page.captures()) {
            scope.inherit(capture);
        }
        lexer.next();
        if (page.part() == SourcePage.Part.STATEMENTS) {
            List<Statement> body = statements();
            return new Generator(scope).pageOfStatements(page, body, lexer.lastLine);
        }
        Expr table = new Expr(Expr.TABLE, page.line());
        table.items = new ArrayList<>();
        expressions.fields(table, page.positionsBefore(), Token.EOF);
        return new Generator(scope).pageOfFields(page, table.items, lexer.lastLine);
    }

    void noteLiteral(int bytes) {
        if (!readsPage) {
            chunk.literalBytes += bytes;
        }
    }

    /** Parses from the parameters to the {@code end}. */
    Expr function(boolean method, int line) {
        Scope outerScope = scope;
        Block outerBlock = block;
        int outerStart = startRepeating();
        scope = new Scope(lexer, outerScope, line);
        List<Local> parameters = parameters(method);
        block = new Block(lexer, null, parameters.size(), null);
        List<Statement> body = statements();
        if (lexer.token != Token.END) {
            lexer.expectClosing(Token.END, Token.FUNCTION, line);
        }
        block.close();
        scope.leave(0);
        Expr function = new Expr(Expr.FUNCTION, lexer.line);
        function.index = outerScope.children.size();
        outerScope.children.add(new Generator(scope).function(chunk, parameters, body, lexer.line, lexer.line));
        scope = outerScope;
        block = outerBlock;
        paging.repeatsFrom = outerStart;
        scope.size++;
        lexer.next();
        return function;
    }

    /** Notes the start of code that may run many times. Gives where the code around it starts. */
    private int startRepeating() {
        int outerStart = paging.repeatsFrom;
        paging.repeatsFrom = lexer.lastEnd;
        paging.obstacles++;
        return outerStart;
    }

    /** Everything that recurses passes here, so the limit also guards the Java stack. */
    void descend() {
        if (++depth >= MOST_LEVELS) {
            throw lexer.lua52
                    ? scope.tooMany(MOST_LEVELS, "C levels")
                    : lexer.errorAt(lexer.line, "chunk has too many syntax levels");
        }
        paging.deepest = Math.max(paging.deepest, depth);
        if (depth == USUAL_LEVELS && !probedStack) {
            probedStack = true;
            if (!StackProbe.hasBytes(STACK_FOR_MOST_LEVELS)) {
                // The caller starts again on a larger stack. A real overflow could strike while a class is initialised.
                throw new StackOverflowError();
            }
        }
    }

    void ascend() {
        depth--;
    }

    private List<Local> parameters(boolean method) {
        List<Local> parameters = new ArrayList<>();
        lexer.expect('(');
        if (method) {
            scope.declare(lexer.intern("self"), parameters);
        }
        boolean vararg = false;
        if (lexer.token != ')') {
            do {
                if (lexer.atName()) {
                    scope.declare(lexer.name(), parameters);
                } else if (lexer.accept(Token.DOTS)) {
                    vararg = true;
                } else {
                    throw lexer.error("<name> or '...' expected");
                }
            } while (!vararg && lexer.accept(','));
        }
        scope.activate(parameters);
        if (vararg) {
            scope.pack = scope.registers++;
        }
        lexer.expect(')');
        return parameters;
    }

    private boolean atBlockEnd() {
        int token = lexer.token;
        return token == Token.END
                || token == Token.ELSE
                || token == Token.ELSEIF
                || token == Token.UNTIL
                || token == Token.EOF;
    }

    private List<Statement> statements() {
        List<Statement> body = new ArrayList<>();
        descend();
        Pager<Statement> pager = makesPages ? Pager.ofStatements(this, body) : null;
        boolean last = false;
        while (!last && !atBlockEnd()) {
            if (lexer.lua52 && lexer.accept(';')) {
                continue;
            }
            if (pager != null) {
                pager.beforeItem();
            }
            last = lexer.token == Token.RETURN || (lexer.token == Token.BREAK && !lexer.lua52);
            if (lexer.token == Token.LABEL) {
                labels(body);
            } else {
                body.add(statement());
            }
            lexer.accept(';');
            scope.slots = scope.active.size();
            if (pager != null) {
                pager.afterItem(body.get(body.size() - 1).kind != Statement.LOCAL);
            }
        }
        if (pager != null) {
            pager.endRun();
        }
        ascend();
        return body;
    }

    private void open(@Nullable Statement loop) {
        block = new Block(lexer, block, scope.active.size(), loop);
    }

    private void close(Block outer) {
        block.close();
        scope.leave(block.level);
        block = outer;
    }

    /** Parses the body of a statement as a block of its own. */
    private void body(Statement owner, boolean loop) {
        Block outer = block;
        open(loop ? owner : null);
        owner.body = statements();
        owner.endLine = lexer.lastLine;
        close(outer);
    }

    private Statement statement() {
        int line = lexer.line;
        return switch (lexer.token) {
            case Token.IF -> ifStatement(line);
            case Token.WHILE, Token.FOR, Token.REPEAT -> loop(line);
            case Token.DO -> doBlock(line);

            case Token.FUNCTION -> functionStatement(line);
            case Token.LOCAL -> localStatement();
            case Token.RETURN -> returnStatement();
            case Token.BREAK -> jump(false);
            case Token.GOTO -> lexer.lua52 || lexer.peek() == Token.NAME ? jump(true) : callOrAssignment();
            default -> callOrAssignment();
        };
    }

    private Statement doBlock(int line) {
        Statement statement = new Statement(Statement.DO, line);
        lexer.next();
        body(statement, false);
        lexer.expectClosing(Token.END, Token.DO, line);
        return statement;
    }

    private Statement ifStatement(int line) {
        Statement statement = new Statement(Statement.IF, line);
        statement.body = new ArrayList<>();
        // Where the first jump starts. A constant condition needs none.
        int from = Integer.MAX_VALUE;
        int firstArmEnd = Integer.MAX_VALUE;
        do {
            boolean conditional = lexer.token != Token.ELSE;
            Statement arm = new Statement(Statement.ARM, lexer.line);
            statement.body.add(arm);
            scope.checkJump(from);
            lexer.next();
            from = Integer.MAX_VALUE;
            if (conditional) {
                Expr condition = expressions.expression();
                arm.values = List.of(condition);
                lexer.expect(Token.THEN);
                from = condition.kind == Expr.CONSTANT ? from : scope.size;
            }
            body(arm, false);
            firstArmEnd = Math.min(firstArmEnd, scope.size);
            if (!conditional) {
                break;
            }
        } while (lexer.token == Token.ELSEIF || lexer.token == Token.ELSE);
        lexer.expectClosing(Token.END, Token.IF, line);
        scope.checkJump(Math.min(from, firstArmEnd));
        return statement;
    }

    private Statement loop(int line) {
        int outerStart = startRepeating();
        Statement loop = switch (lexer.token) {
            case Token.WHILE -> whileLoop(line);
            case Token.FOR -> forLoop(line);
            default -> repeatLoop(line);
        };
        paging.repeatsFrom = outerStart;
        return loop;
    }

    private Statement whileLoop(int line) {
        Statement loop = new Statement(Statement.WHILE, line);
        int from = scope.size;
        lexer.next();
        loop.values = List.of(expressions.expression());
        lexer.expect(Token.DO);
        body(loop, true);
        scope.checkJump(from);
        lexer.expectClosing(Token.END, Token.WHILE, line);
        return loop;
    }

    private Statement repeatLoop(int line) {
        Statement loop = new Statement(Statement.REPEAT, line);
        int from = scope.size;
        Block outer = block;
        open(loop);
        lexer.next();
        loop.body = statements();
        lexer.expectClosing(Token.UNTIL, Token.REPEAT, line);
        loop.values = List.of(expressions.expression());
        loop.endLine = lexer.lastLine;
        close(outer);
        scope.checkJump(from);
        return loop;
    }

    private Statement forLoop(int line) {
        lexer.next();
        Symbol first = lexer.name();
        if (lexer.token != '=' && lexer.token != ',' && lexer.token != Token.IN) {
            throw lexer.error("'=' or 'in' expected");
        }
        int level = scope.active.size();
        Statement loop = lexer.token == '=' ? numericHeader(first, line) : genericHeader(first);
        lexer.expect(Token.DO);
        int stepLine = loop.line;
        loop.line = lexer.lastLine;
        scope.activate(loop.locals.subList(0, 3));
        if (loop.kind == Statement.GENERIC_FOR) {
            scope.registers++;
        }
        scope.activate(loop.locals.subList(3, loop.locals.size()));
        int from = scope.size;
        body(loop, true);
        loop.endLine = stepLine;
        scope.leave(level);
        scope.checkJump(from);
        lexer.expectClosing(Token.END, Token.FOR, line);
        return loop;
    }

    private List<Local> loopLocals(String first, String second, String third, Symbol variable) {
        List<Local> locals = new ArrayList<>();
        scope.declare(lexer.intern(first), locals);
        scope.declare(lexer.intern(second), locals);
        scope.declare(lexer.intern(third), locals);
        scope.declare(variable, locals);
        return locals;
    }

    private Statement numericHeader(Symbol variable, int line) {
        Statement loop = new Statement(Statement.NUMERIC_FOR, line);
        loop.locals = loopLocals("(for index)", "(for limit)", "(for step)", variable);
        lexer.next();
        Expr start = expressions.expression();
        scope.reserve(1);
        lexer.expect(',');
        Expr limit = expressions.expression();
        scope.reserve(1);
        Expr step = lexer.accept(',') ? expressions.expression() : Expr.constant(new Num(1), lexer.lastLine);
        loop.values = List.of(start, limit, step);
        return loop;
    }

    private Statement genericHeader(Symbol variable) {
        List<Local> locals = loopLocals("(for generator)", "(for state)", "(for control)", variable);
        while (lexer.accept(',')) {
            scope.declare(lexer.name(), locals);
        }
        lexer.expect(Token.IN);
        Statement loop = new Statement(Statement.GENERIC_FOR, lexer.line);
        loop.locals = locals;
        loop.values = expressions.list();
        return loop;
    }

    private Statement functionStatement(int line) {
        lexer.next();
        Expr target = scope.variable(lexer.name());
        while (lexer.token == '.') {
            target = expressions.field(target);
        }
        boolean method = lexer.token == ':';
        if (method) {
            target = expressions.field(target);
        }
        Statement statement = new Statement(Statement.ASSIGN, line);
        statement.targets = List.of(target);
        statement.values = List.of(function(method, line));
        return statement;
    }

    private Statement localStatement() {
        lexer.next();
        List<Local> locals = new ArrayList<>();
        boolean function = lexer.accept(Token.FUNCTION);
        Statement statement = new Statement(function ? Statement.LOCAL_FUNCTION : Statement.LOCAL, 0);
        statement.locals = locals;
        do {
            scope.declare(lexer.name(), locals);
        } while (!function && lexer.accept(','));
        if (function) {
            scope.activate(locals);
            statement.values = List.of(function(false, lexer.line));
        } else {
            if (lexer.accept('=')) {
                statement.values = expressions.list();
                scope.reserve(1);
            }
            scope.activate(locals);
        }
        statement.line = lexer.lastLine;
        return statement;
    }

    private Statement returnStatement() {
        paging.obstacles++;
        lexer.next();
        Statement statement = new Statement(Statement.RETURN, 0);
        if (!atBlockEnd() && lexer.token != ';') {
            statement.values = expressions.list();
            scope.reserve(1);
        }
        statement.line = lexer.lastLine;
        scope.size++;
        return statement;
    }

    private Statement callOrAssignment() {
        Expr target = expressions.suffixed();
        boolean isAssigned = lexer.lua52 && (lexer.token == '=' || lexer.token == ',');
        if (target.kind == Expr.CALL && !target.parenthesized && !isAssigned) {
            Statement call = new Statement(Statement.CALL, target.line);
            call.values = List.of(target);
            return call;
        }
        if (lexer.lua52 && !isAssigned) {
            throw lexer.error("syntax error");
        }
        Statement assignment = new Statement(Statement.ASSIGN, 0);
        assignment.targets = new ArrayList<>(2);
        while (true) {
            if (!target.isVariable()) {
                throw lexer.error("syntax error");
            }
            assignment.targets.add(target);

            if (!lexer.accept(',')) {
                break;
            }
            target = expressions.suffixed();
            if (depth + assignment.targets.size() >= MOST_LEVELS) {
                throw scope.tooMany(MOST_LEVELS, "variable names");
            }
        }
        lexer.expect('=');
        assignment.values = expressions.list();
        assignment.line = lexer.lastLine;
        noteAssigned(assignment);
        if (assignment.values.get(0).kind == Expr.CONSTANT) {
            scope.size++;
        }
        return assignment;
    }

    /** A page may put a new table in a variable, as exporters do. Any other assignment to one is a sign of real code. */
    private void noteAssigned(Statement assignment) {
        for (int i = 0; i < assignment.targets.size(); i++) {
            Local local = assignment.targets.get(i).local;
            if (local != null) {
                local.assignedAt = lexer.lastEnd;
                paging.obstacles += assignment.values.get(0).kind == Expr.TABLE ? 0 : 1;
            }
        }
    }

    private Statement jump(boolean named) {
        paging.obstacles++;
        lexer.next();
        Symbol name = named ? labelName() : null;
        Statement jump = new Statement(Statement.GOTO, lexer.lastLine);
        jump.name = name;
        jump.level = scope.active.size();
        block.addGoto(jump);
        return jump;
    }

    private Symbol labelName() {
        Symbol name = lexer.name();
        name.declared = true;
        return name;
    }

    /** Parses a run of labels. At the end of a block they stand outside the scope of its locals. */
    private void labels(List<Statement> body) {
        startRepeating();
        lexer.next();
        Symbol name = labelName();
        Statement label = new Statement(Statement.LABEL, lexer.lastLine);
        block.addLabel(name, label);
        body.add(label);
        lexer.expect(Token.LABEL);
        while (lexer.lua52 && lexer.token == ';') {
            lexer.next();
        }
        if (lexer.token == Token.LABEL) {
            descend();
            labels(body);
            ascend();
        }
        label.level = atBlockEnd() && lexer.token != Token.UNTIL ? block.level : scope.active.size();
        block.resolve(name, label, scope.active);
    }
}
