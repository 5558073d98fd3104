package dev.mathsies.internal.syntax;

import static dev.mathsies.internal.syntax.Emitter.NO_JUMPS;

import dev.mathsies.internal.code.Op;
import java.util.List;
import org.luaj.vm2.LuaValue;

/** Generates comparisons, {@code and}, {@code or} and {@code not} as jumps. */
final class Conditions {
    private final Emitter out;
    private final Expressions expressions;

    Conditions(Emitter out, Expressions expressions) {
        this.out = out;
        this.expressions = expressions;
    }

    /** Jumps if the expression has the given truth. Returns the list of jumps with the new ones added. */
    int jumpIf(Expr e, boolean truth, int jumps) {
        int base = out.top;
        if (e.kind == Expr.CONSTANT) {
            return e.value.toboolean() == truth ? out.jump(jumps, e.line) : jumps;
        }
        if (isNot(e)) {
            return jumpIf(e.right(), !truth, jumps);
        }
        if (e.kind == Expr.AND || e.kind == Expr.OR) {
            boolean decisive = e.kind == Expr.OR;
            int decided = jumpIfAnyButLast(e.items, decisive, decisive == truth ? jumps : NO_JUMPS);
            if (decisive == truth) {
                return jumpIf(last(e), truth, decided);
            }
            int all = jumpIf(last(e), truth, jumps);
            out.land(decided);
            return all;
        }
        if (e.kind == Expr.COMPARISON) {
            expressions.evaluateChainBelow(e);
            compare(e, truth);
        } else {
            out.emit(Op.TEST, truth ? 1 : 0, expressions.register(e), 0, e.line);
        }
        out.top = base;
        return out.link(jumps);
    }

    private int jumpIfAnyButLast(List<Expr> items, boolean truth, int jumps) {
        int all = jumps;
        for (int i = 0; i < items.size() - 1; i++) {
            all = jumpIf(items.get(i), truth, all);
        }
        return all;
    }

    private void compare(Expr e, boolean truth) {
        int operator = e.index;
        Op op = switch (operator) {
            case '<', '>' -> Op.LESS;
            case Token.LESS_EQUAL, Token.GREATER_EQUAL -> Op.LESS_EQUAL;
            default -> Op.EQUAL;
        };
        int wanted = truth == (operator != Token.NOT_EQUAL) ? 1 : 0;
        expressions.prepare(e.left());
        expressions.prepare(e.right());
        if (operator == '>' || operator == Token.GREATER_EQUAL) {
            expressions.emit(op, wanted, e.right(), e.left(), e.line);
        } else {
            expressions.emit(op, wanted, e.left(), e.right(), e.line);
        }
    }

    /** Makes a boolean of a comparison whose temporaries start at {@code base}. */
    void comparison(Expr e, int target, int base) {
        compare(e, false);
        int otherwise = out.link(NO_JUMPS);
        out.top = base;
        int done = leaveWith(Expr.constant(LuaValue.TRUE, e.line), target, NO_JUMPS);
        out.land(otherwise);
        expressions.into(Expr.constant(LuaValue.FALSE, e.line), target);
        out.land(done);
    }

    /** Gives the value of an {@code and} or an {@code or}. */
    void logical(Expr e, int target) {
        int done = NO_JUMPS;
        for (int i = 0; i < e.items.size() - 1; i++) {
            done = leaveIf(e.items.get(i), e.kind == Expr.OR, target, done);
        }
        expressions.into(last(e), target);
        out.land(done);
    }

    /**
     * Like {@link #jumpIf}, but the jumps carry the value in the target. Values that cannot be the result never reach
     * it, so {@code a < b and 1 or 2} only ever holds a number.
     */
    private int leaveIf(Expr e, boolean truth, int target, int jumps) {
        int base = out.top;
        int all = jumps;
        int skip = NO_JUMPS;
        if (e.kind == Expr.CONSTANT) {
            all = e.value.toboolean() == truth ? leaveWith(e, target, all) : all;
        } else if (e.kind == (truth ? Expr.OR : Expr.AND)) {
            for (Expr item : e.items) {
                all = leaveIf(item, truth, target, all);
            }
        } else if (e.kind == Expr.AND || e.kind == Expr.OR) {
            skip = jumpIfAnyButLast(e.items, !truth, NO_JUMPS);
            all = leaveIf(last(e), truth, target, all);
        } else if (e.kind == Expr.COMPARISON || isNot(e)) {
            skip = jumpIf(e, !truth, NO_JUMPS);
            all = leaveWith(Expr.constant(LuaValue.valueOf(truth), e.line), target, all);
        } else {
            int register = expressions.register(e);
            if (register == target) {
                out.emit(Op.TEST, truth ? 1 : 0, register, 0, e.line);
                all = out.link(all);
            } else {
                out.emit(Op.TEST, truth ? 0 : 1, register, 0, e.line);
                skip = out.link(NO_JUMPS);
                out.emit(Op.MOVE, target, register, 0, e.line);
                out.wrote(target, base);
                all = out.jump(all, e.line);
            }
        }
        out.top = base;
        out.land(skip);
        return all;
    }

    private int leaveWith(Expr constant, int target, int jumps) {
        int base = out.top;
        expressions.into(constant, target);
        int all = out.jump(jumps, constant.line);
        out.top = base;
        return all;
    }

    private static boolean isNot(Expr e) {
        return e.kind == Expr.UNARY && e.op == Op.NOT;
    }

    private static Expr last(Expr e) {
        return e.items.get(e.items.size() - 1);
    }
}
