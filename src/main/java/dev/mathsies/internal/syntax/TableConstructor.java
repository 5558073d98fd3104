package dev.mathsies.internal.syntax;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/** Generates one table constructor, into the first free register. */
final class TableConstructor {
    private static final int BATCH = 32;
    private static final int BATCH_IN_52 = 50;

    /** Past this register values are stored one at a time, so that nested constructors stay small. */
    private static final int CROWDED = 200;

    private final Emitter out;
    private final Expressions expressions;
    private final List<Expr> fields;
    private final int line;
    private final int base;

    /** The last field, if it gives all its values. */
    private @Nullable Expr spreading;

    /** The latest {@code SET_LIST}, and whether any field so far has a key that may be an index. */
    private @Nullable Instruction lastBatch;

    private boolean hasIndexKey;

    TableConstructor(Emitter out, Expressions expressions, List<Expr> fields, int line) {
        this.out = out;
        this.expressions = expressions;
        this.fields = fields;
        this.line = line;
        base = out.top;
    }

    /** Takes the summary of the fields that are in pages, and completes it. */
    void generate(FieldSummary summary) {
        boolean hasPages = summary.positional + summary.keyed > 0;
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).kind == Expr.FIELD) {
                summary.add(fields.get(i));
            }
        }
        int positional = summary.positional;
        int count = positional + summary.keyed;
        if (count > 0 && last().isOpenField()) {
            spreading = last();
        }
        boolean fits = !hasPages && count > 0 && count <= BATCH && base + count <= CROWDED;
        boolean collides = positional < count && summary.keysMayCollide();
        // Generating a field changes its expression, so this comes first.
        int sizes = out.lua52
                ? LuaJitSizes.inLua52(fields, spreading != null ? positional - 1 : positional, summary.keyed)
                : hasPages ? LuaJitSizes.ofLong(positional, summary.keyed) : LuaJitSizes.of(fields);
        if (fits && positional == count) {
            boolean open = false;
            for (int i = 0; i < count; i++) {
                open = pushItem(fields.get(i));
            }
            Instruction list = out.emit(Op.NEW_LIST, base, count, 0, last().line);
            list.open = open;
            list.d = sizes;
        } else if (fits && !collides && hasOnlyStringKeys()) {
            LuaString[] keys = new LuaString[count];
            for (int i = 0; i < count; i++) {
                keys[i] = (LuaString) fields.get(i).left().value;
                expressions.push(fields.get(i).right());
            }
            out.emit(Op.NEW_RECORD, base, count, 0, last().line).keys = keys;
        } else {
            int items = spreading != null ? positional - 1 : positional;
            out.emit(Op.NEW_TABLE, base, items, count - positional, line);
            out.setTop(base + 1);
            if (out.lua52 && collides && !hasPages) {
                fillItemsLast();
            } else {
                fill(
                        !out.lua52 && collides && summary.hasConstantField && summary.hasOtherField
                                ? constantsFirst()
                                : fields);
            }
            finish(sizes, hasPages);
        }
        out.setTop(base + 1);
    }

    /** Hands over LuaJIT's sizes once every index has been stored, with an instruction of its own if need be. */
    private void finish(int sizes, boolean hasPages) {
        if (sizes == 0) {
            return;
        }
        if (lastBatch == null || (!lastBatch.open && (hasPages || hasIndexKey))) {
            lastBatch = out.emit(Op.SET_LIST, base, 0, 1, last().line);
        }
        lastBatch.d = sizes;
    }

    /** Generates the fields of a page, for a table that is already in the first register. */
    void generatePage(SourcePage.Part part) {
        out.setTop(base + 1);
        fill(part == SourcePage.Part.ALL_FIELDS ? fields : select(part));
    }

    private Expr last() {
        return fields.get(fields.size() - 1);
    }

    /** Tells whether the item is a multi-value. */
    private boolean pushItem(Expr field) {
        boolean open = field == spreading;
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

    /** LuaJIT copies the wholly constant fields from a template, so any other field overwrites them. */
    private List<Expr> constantsFirst() {
        List<Expr> ordered = select(SourcePage.Part.CONSTANT_FIELDS);
        ordered.addAll(select(SourcePage.Part.OTHER_FIELDS));
        return ordered;
    }

    private List<Expr> select(SourcePage.Part part) {
        List<Expr> selected = new ArrayList<>();
        for (Expr field : fields) {
            if (field.kind == Expr.PAGE) {
                selected.add(Expr.of(field.page().only(part)));
            } else if (FieldSummary.isConstant(field) == (part == SourcePage.Part.CONSTANT_FIELDS)) {
                selected.add(field);
            }
        }
        return selected;
    }

    private void fill(List<Expr> ordered) {
        Expr table = new Expr(Expr.TEMPORARY, line);
        table.index = base;
        for (int i = 0; i < ordered.size(); i++) {
            Expr field = ordered.get(i);
            if (field.kind == Expr.PAGE) {
                Expr argument = new Expr(Expr.TEMPORARY, field.line);
                argument.index = base;
                expressions.pushResults(Expr.callOf(field.page(), List.of(argument)), 0);
                continue;
            }
            if (field.left != null) {
                hasIndexKey |= !field.left().isString();
                expressions.prepare(field.left());
                expressions.store(table, field.left(), field.right(), field.line);
                out.top = base + 1;
                continue;
            }
            boolean open = pushItem(field);
            int waiting = out.top - base - 1;
            boolean continues = i + 1 < ordered.size() && ordered.get(i + 1).index == field.index + 1;
            if (!continues || waiting == BATCH || out.top >= CROWDED) {
                lastBatch = out.emit(Op.SET_LIST, base, waiting, field.index - waiting + 1, field.line);
                lastBatch.open = open;
                out.top = base + 1;
            }
        }
    }

    /** Lua 5.2 stores each batch of items only when it is full, so they overwrite the keyed fields among them. */
    private void fillItemsLast() {
        Expr table = new Expr(Expr.TEMPORARY, line);
        table.index = base;
        int stored = 0;
        for (Expr field : fields) {
            int top = out.top;
            if (field.left == null) {
                pushItem(field);
            } else {
                hasIndexKey |= !field.left().isString();
                expressions.prepare(field.left());
                expressions.store(table, field.left(), field.right(), field.line);
                out.top = top;
            }
            int waiting = out.top - base - 1;
            if (waiting > 0 && (field == last() || waiting == BATCH_IN_52 || out.top >= CROWDED)) {
                lastBatch = out.emit(Op.SET_LIST, base, waiting, stored + 1, field.line);
                lastBatch.open = field == spreading;
                stored += waiting;
                out.top = base + 1;
            }
        }
    }
}
