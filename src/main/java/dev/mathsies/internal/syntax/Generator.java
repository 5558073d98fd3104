package dev.mathsies.internal.syntax;

import static dev.mathsies.internal.syntax.Emitter.NO_JUMPS;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.value.Num;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Generates the code of one function's statements. */
final class Generator {
    private final Scope scope;
    private final Emitter out;
    private final Expressions expressions;
    private final Conditions conditions;
    private final List<Local> active = new ArrayList<>();
    private final List<Prototype.LocalVariable> locals = new ArrayList<>();

    Generator(Scope scope) {
        this.scope = scope;
        out = new Emitter(scope.children, scope.isLua52());
        expressions = new Expressions(out);
        conditions = expressions.conditions();
    }

    Prototype function(Chunk chunk, List<Local> parameters, List<Statement> body, int returnLine, int lastLine) {
        boolean vararg = scope.pack >= 0;
        out.setTop(parameters.size() + (vararg ? 1 : 0));
        enter(parameters);
        // Moving captured parameters into upvalues corresponds to no statement. Those instructions take the line of the
        // one after them, so that a line hook sees no extra event.
        box(parameters, returnLine);
        int boxes = out.pc();
        statements(body);
        if (body.isEmpty() || body.get(body.size() - 1).kind != Statement.RETURN) {
            out.emit(Op.RETURN, 0, 0, 0, returnLine);
        }
        for (int pc = 0; pc < boxes; pc++) {
            out.code.get(pc).line = out.code.get(boxes).line;
        }
        leave(0);
        return finish(chunk, lastLine, parameters.size(), null);
    }

    Prototype pageOfStatements(SourcePage page, List<Statement> body, int lastLine) {
        statements(body);
        out.emit(Op.RETURN, 0, 0, 0, lastLine);
        return finish(page.chunk(), lastLine, 0, page);
    }

    Prototype pageOfFields(SourcePage page, List<Expr> fields, int lastLine) {
        new TableConstructor(out, expressions, fields, page.line()).generatePage(page.part());
        out.emit(Op.RETURN, 0, 0, 0, lastLine);
        return finish(page.chunk(), lastLine, 1, page);
    }

    private Prototype finish(Chunk chunk, int lastLine, int parameters, @Nullable SourcePage page) {
        return new Prototype(
                chunk,
                scope.firstLine,
                lastLine,
                parameters,
                scope.pack >= 0,
                out.registers,
                List.copyOf(out.code),
                List.copyOf(scope.children),
                List.copyOf(scope.captures),
                List.copyOf(locals),
                page);
    }

    private void enter(List<Local> declared) {
        for (int i = 0; i < declared.size(); i++) {
            Local local = declared.get(i);
            local.index = locals.size();
            locals.add(new Prototype.LocalVariable(local.name.text, local.register, out.pc(), out.pc()));
            active.add(local);
        }
    }

    private void box(List<Local> declared, int line) {
        for (int i = 0; i < declared.size(); i++) {
            if (declared.get(i).captured) {
                out.emit(Op.CAPTURE, declared.get(i).register, 0, 0, line);
            }
        }
    }

    /** Ends the scope of all but the first {@code level} locals. */
    private void leave(int level) {
        while (active.size() > level) {
            Local local = active.remove(active.size() - 1);
            int start = locals.get(local.index).start();
            locals.set(local.index, new Prototype.LocalVariable(local.name.text, local.register, start, out.pc()));
            out.top = local.register;
        }
    }

    private void block(List<Statement> body) {
        int level = active.size();
        statements(body);
        leave(level);
    }

    private void statements(List<Statement> body) {
        for (int i = 0; i < body.size(); i++) {
            Statement s = body.get(i);
            switch (s.kind) {
                case Statement.CALL -> expressions.pushResults(s.values.get(0), 0);
                case Statement.ASSIGN -> assignment(s);
                case Statement.LOCAL -> local(s);
                case Statement.LOCAL_FUNCTION -> localFunction(s);
                case Statement.DO -> block(s.body);
                case Statement.IF -> ifStatement(s);
                case Statement.WHILE -> whileLoop(s);
                case Statement.REPEAT -> repeatLoop(s);
                case Statement.NUMERIC_FOR -> numericFor(s);
                case Statement.GENERIC_FOR -> genericFor(s);
                case Statement.RETURN -> returnStatement(s);
                case Statement.GOTO -> jump(s);
                default -> label(s);
            }
        }
    }

    private void local(Statement s) {
        expressions.pushExactly(s.values, s.locals.size(), s.line);
        box(s.locals, s.line);
        enter(s.locals);
    }

    private void localFunction(Statement s) {
        Local local = s.locals.get(0);
        if (!local.captured) {
            local(s);
            return;
        }
        expressions.pushExactly(List.of(), 1, s.line);
        box(s.locals, s.line);
        expressions.emit(Op.SET_CAPTURED, local.register, s.values.get(0), s.line);
        out.top = local.register + 1;
        enter(s.locals);
    }

    /** Evaluates the targets and then the values from left to right, and stores from right to left. */
    private void assignment(Statement s) {
        int base = out.top;
        int count = s.targets.size();
        for (int i = 0; i < count; i++) {
            Expr target = s.targets.get(i);
            if (target.kind == Expr.INDEX) {
                if (!expressions.isReadLate(target.left())
                        || !(count > 1
                                || target.right().mayCall()
                                || s.values.size() > 1
                                || s.values.get(0).mayCall())) {
                    expressions.prepareObject(target.left());
                }
                expressions.prepare(target.right());
            } else {
                copyEarlierUses(s.targets, i);
            }
        }
        int first = out.top;
        if (s.values.size() == count) {
            count--;
            for (int i = 0; i < count; i++) {
                expressions.push(s.values.get(i));
            }
            assign(s.targets.get(count), s.values.get(count), s.line);
        } else {
            expressions.pushExactly(s.values, count, s.line);
        }
        for (int i = count - 1; i >= 0; i--) {
            Expr value = new Expr(Expr.TEMPORARY, s.line);
            value.index = first + i;
            out.top = value.index + 1;
            assign(s.targets.get(i), value, s.line);
        }
        out.top = base;
    }

    /** In {@code t[i], i = ...} the first target must see the old {@code i}, though it is stored last. */
    private void copyEarlierUses(List<Expr> targets, int position) {
        Expr assigned = targets.get(position);
        int copy = -1;
        for (int i = 0; i < position * 2; i++) {
            Expr use = i % 2 == 0 ? targets.get(i / 2).left : targets.get(i / 2).right;
            if (use != null && use.kind == assigned.kind && use.local != null && use.local == assigned.local) {
                copy = copy < 0 ? expressions.push(use) : copy;
                use.kind = Expr.TEMPORARY;
                use.index = copy;
            }
        }
    }

    private void assign(Expr target, Expr value, int line) {
        switch (target.kind) {
            case Expr.INDEX -> expressions.store(target.left(), target.right(), value, line);
            case Expr.UPVALUE -> expressions.emit(Op.SET_UPVALUE, target.index, value, line);
            case Expr.GLOBAL -> expressions.emit(Op.SET_GLOBAL, 0, Expr.constant(target.value, line), value, line);
            default -> {
                if (target.local().upvalue >= 0) {
                    expressions.emit(Op.SET_UPVALUE, target.local().upvalue, value, line);
                } else if (target.local().captured) {
                    expressions.emit(Op.SET_CAPTURED, target.local().register, value, line);
                } else {
                    expressions.into(value, target.local().register);
                }
            }
        }
    }

    private void ifStatement(Statement s) {
        int done = NO_JUMPS;
        for (int i = 0; i < s.body.size(); i++) {
            Statement arm = s.body.get(i);
            int otherwise = arm.values.isEmpty() ? NO_JUMPS : conditions.jumpIf(arm.values.get(0), false, NO_JUMPS);
            block(arm.body);
            if (i < s.body.size() - 1) {
                done = out.jump(done, arm.endLine);
            }
            out.land(otherwise);
        }
        out.land(done);
    }

    private void whileLoop(Statement s) {
        int loop = out.startLoop(s.line);
        s.jumps = conditions.jumpIf(s.values.get(0), false, NO_JUMPS);
        block(s.body);
        out.jumpBack(Op.JUMP, 0, loop, s.endLine);
        out.land(s.jumps);
    }

    private void repeatLoop(Statement s) {
        int level = active.size();
        int loop = out.startLoop(s.line);
        statements(s.body);
        s.jumps = conditions.jumpIf(s.values.get(0), true, s.jumps);
        leave(level);
        out.jumpBack(Op.JUMP, 0, loop, s.endLine);
        out.land(s.jumps);
    }

    private void numericFor(Statement s) {
        int level = active.size();
        int base = out.top;
        boolean adjusts = out.lua52 && adjustConstantsForLua52(s.values.get(0), s.values.get(2));
        expressions.pushExactly(s.values, 3, s.line);
        enter(s.locals.subList(0, 3));
        out.emit(Op.FOR_START, base, 0, adjusts ? 1 : 0, s.line);
        s.jumps = out.link(NO_JUMPS);
        out.setTop(base + 4);
        enter(s.locals.subList(3, 4));
        int loop = out.startLoop(s.endLine);
        box(s.locals, s.endLine);
        statements(s.body);
        leave(level + 3);
        out.jumpBack(Op.FOR_NEXT, base, loop, s.endLine);
        leave(level);
        out.land(s.jumps);
    }

    /** Does what it can of the adjustments of {@link Op#FOR_START}, and tells whether any is left for the instruction. */
    private static boolean adjustConstantsForLua52(Expr index, Expr step) {
        if (step.isNumber()) {
            step.value = new Num(Op.lua52Step(step.value.todouble()));
        }
        if (!step.isNumber() || !index.isNumber()) {
            return true;
        }
        double first = Op.lua52Index(index.value.todouble(), step.value.todouble());
        return Double.compare(first, index.value.todouble()) != 0;
    }

    private void genericFor(Statement s) {
        int level = active.size();
        int base = out.top;
        List<Local> variables = s.locals.subList(3, s.locals.size());
        expressions.pushExactly(s.values, 3, s.line);
        expressions.push(Expr.constant(new Num(0), s.line));
        enter(s.locals.subList(0, 3));
        int loop = out.startLoop(s.endLine);
        out.emit(Op.ITERATE, base, 0, variables.size(), s.endLine);
        s.jumps = out.link(NO_JUMPS);
        out.setTop(base + 4 + variables.size());
        box(variables, s.endLine);
        enter(variables);
        statements(s.body);
        leave(level + 3);
        out.jumpBack(Op.JUMP, 0, loop, s.endLine);
        leave(level);
        out.land(s.jumps);
    }

    private void returnStatement(Statement s) {
        int base = out.top;
        Expr only = s.values.size() == 1 ? s.values.get(0) : null;
        if (only == null) {
            boolean open = expressions.pushAll(s.values);
            out.emit(Op.RETURN, s.values.isEmpty() ? 0 : base, s.values.size(), 0, s.line).open = open;
        } else if (!only.isMultiple()) {
            out.emit(Op.RETURN, expressions.register(only), 1, 0, s.line);
        } else if (only.kind == Expr.VARARG) {
            out.emit(Op.RETURN, only.index, 1, 0, s.line).open = true;
        } else {
            expressions.tailCall(only);
            Instruction results = out.emit(Op.RETURN, base, 1, 0, only.line);
            results.open = true;
        }
        out.top = base;
    }

    private void jump(Statement s) {
        Statement label = s.label();
        if (label.start >= 0) {
            out.jumpBack(Op.JUMP, 0, label.start, s.line);
        } else {
            label.jumps = out.jump(label.jumps, s.line);
        }
    }

    private void label(Statement s) {
        leave(s.level);
        out.land(s.jumps);
        if (s.loops) {
            s.start = out.startLoop(s.line);
        }
    }
}
