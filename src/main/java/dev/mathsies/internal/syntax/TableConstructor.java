package dev.mathsies.internal.syntax;

import dev.mathsies.internal.code.Op;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Generates one table constructor, into the first free register. */
final class TableConstructor {
    private static final int BATCH = 32;

    /** Past this register values are stored one at a time, so that nested constructors stay small. */
    private static final int CROWDED = 200;

    private final Emitter out;
    private final Expressions expressions;
    private final List<Expr> fields;
    private final int line;
    private final int base;
    private int positional;

    TableConstructor(Emitter out, Expressions expressions, Expr table) {
        this.out = out;
        this.expressions = expressions;
        fields = table.items;
        line = table.line;
        base = out.top;
        for (int i = 0; i < fields.size(); i++) {
            positional = Math.max(positional, fields.get(i).index);
        }
    }

    void generate() {
        int count = fields.size();
        boolean fits = count > 0 && count <= BATCH && base + count <= CROWDED;
        boolean collides = positional < count && keysMayCollide();
        if (fits && positional == count) {
            boolean open = false;
            for (int i = 0; i < count; i++) {
                open = pushItem(fields.get(i));
            }
            out.emit(Op.NEW_LIST, base, count, 0, last().line).open = open;
        } else if (fits && !collides && hasOnlyStringKeys()) {
            LuaString[] keys = new LuaString[count];
            for (int i = 0; i < count; i++) {
                keys[i] = (LuaString) fields.get(i).left().value;
                expressions.push(fields.get(i).right());
            }
            out.emit(Op.NEW_RECORD, base, count, 0, last().line).keys = keys;
        } else {
            int items = count > 0 && spreads(last()) ? positional - 1 : positional;
            out.emit(Op.NEW_TABLE, base, items, count - positional, line);
            out.setTop(base + 1);
            fill(collides ? constantsFirst() : fields);
        }
        out.setTop(base + 1);
    }

    private Expr last() {
        return fields.get(fields.size() - 1);
    }

    private boolean spreads(Expr field) {
        return field == last() && field.left == null && field.right().isMultiple();
    }

    /** Tells whether the item is a multi-value. */
    private boolean pushItem(Expr field) {
        boolean open = spreads(field);
        if (open) {
            expressions.pushResults(field.right(), Expressions.ALL);
        } else {
            expressions.push(field.right());
        }
        return open;
    }

    private boolean hasOnlyStringKeys() {
        for (int i = 0; i < fields.size(); i++) {
            Expr key = fields.get(i).left;
            if (key == null || !key.isString()) {
                return false;
            }
        }
        return true;
    }

    private boolean keysMayCollide() {
        Set<Object> seen = new HashSet<>();
        for (int i = 0; i < fields.size(); i++) {
            Expr key = fields.get(i).left;
            if (key == null) {
                continue;
            }
            if (key.kind != Expr.CONSTANT) {
                return true;
            }
            // Adding zero makes one key of 0 and -0.
            double number = key.isNumber() ? key.value.todouble() + 0.0 : 0;
            if ((number >= 1 && number <= positional) || !seen.add(key.isNumber() ? (Object) number : key.value)) {
                return true;
            }
        }
        return false;
    }

    /** LuaJIT copies the wholly constant fields from a template, so any other field overwrites them. */
    private List<Expr> constantsFirst() {
        List<Expr> constants = new ArrayList<>();
        List<Expr> others = new ArrayList<>();
        for (Expr field : fields) {
            Expr key = field.left;
            boolean constantKey = key == null || (isFoldedByLuaJit(key) && key.value != LuaValue.NIL);
            (constantKey && isFoldedByLuaJit(field.right()) ? constants : others).add(field);
        }
        constants.addAll(others);
        return constants;
    }

    /** Whether LuaJIT treats an expression as a constant. It computes -0 and NaN at run time. */
    private static boolean isFoldedByLuaJit(Expr expr) {
        double number = expr.isNumber() ? expr.value.todouble() : 0;
        return expr.kind == Expr.CONSTANT && !Double.isNaN(number) && Double.compare(number, -0.0) != 0;
    }

    private void fill(List<Expr> ordered) {
        Expr table = new Expr(Expr.TEMPORARY, line);
        table.index = base;
        for (int i = 0; i < ordered.size(); i++) {
            Expr field = ordered.get(i);
            if (field.left != null) {
                expressions.prepare(field.left());
                expressions.store(table, field.left(), field.right(), field.line);
                out.top = base + 1;
                continue;
            }
            boolean open = pushItem(field);
            int waiting = out.top - base - 1;
            boolean continues = i + 1 < ordered.size() && ordered.get(i + 1).index == field.index + 1;
            if (!continues || waiting == BATCH || out.top >= CROWDED) {
                out.emit(Op.SET_LIST, base, waiting, field.index - waiting + 1, field.line).open = open;
                out.top = base + 1;
            }
        }
    }
}
