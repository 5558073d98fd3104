package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.POP;

import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.value.table.PolymorphicFields;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.interpreter.FieldCacheEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Label;

/** Finds a field's slot by the ways in which its site has found it before. */
final class FieldPaths {
    private final Context cx;
    private final Assembler asm;

    FieldPaths(Context cx) {
        this.cx = cx;
        asm = cx.asm;
    }

    /** Pushes the content of the slot, which is null if it is empty, and may be so for a table of another shape. */
    void read(int object, FieldCacheEntry paths) {
        if (paths.count() > 1 && paths.haveOneLength()) {
            readTogether(object, paths);
        } else {
            readInTurn(object, paths);
        }
    }

    private void readInTurn(int object, FieldCacheEntry paths) {
        Label found = new Label();
        for (FieldCacheEntry path = paths; path != null; path = path.next()) {
            Label mismatch = path.next() == null ? cx.popAndDeoptimize() : new Label();
            cx.registers.push(object, Representation.TABLE);
            for (Shape passed : path.passed()) {
                unlessShape(asm, passed, mismatch);
                asm.call(Table.class, "parent");
                asm.op(DUP);
                asm.jump(IFNULL, mismatch);
            }
            readSlot(path, mismatch);
            if (path.next() != null) {
                asm.jump(GOTO, found);
                asm.place(mismatch);
                asm.op(POP);
            }
        }
        asm.place(found);
    }

    private void readSlot(FieldCacheEntry path, Label mismatch) {
        unlessShape(asm, path.holder(), mismatch);
        asm.get(Table.class, "slots");
        asm.element(path.slot());
    }

    /** Tests each table on the way against all the shapes that it has had, so that no path has a branch of its own. */
    private void readTogether(int object, FieldCacheEntry paths) {
        List<FieldCacheEntry> three = new ArrayList<>();
        List<Shape> holders = new ArrayList<>();
        for (FieldCacheEntry path = paths; three.size() < FieldCacheEntry.MOST; ) {
            three.add(path);
            holders.add(path.holder());
            path = Objects.requireNonNullElse(path.next(), path);
        }
        cx.registers.push(object, Representation.TABLE);
        for (int hop = 0; hop < paths.passed().size(); hop++) {
            passTable(paths, three, hop);
        }
        boolean oneHolder = Collections.frequency(holders, paths.holder()) == holders.size();
        if (oneHolder && paths.count() <= FieldCacheEntry.MOST) {
            readSlot(paths, cx.popAndDeoptimize());
        } else if (paths.haveOneSlot()) {
            pushSlotAndKey(paths);
            asm.call(PolymorphicFields.class, "contentUnder", Table.class, int.class, LuaValue.class);
        } else {
            for (FieldCacheEntry path : three) {
                asm.constant(path.holder());
                asm.push(path.slot());
            }
            asm.call(
                    PolymorphicFields.class,
                    "contentAmong",
                    Table.class,
                    Shape.class,
                    int.class,
                    Shape.class,
                    int.class,
                    Shape.class,
                    int.class);
        }
    }

    private void passTable(FieldCacheEntry paths, List<FieldCacheEntry> three, int hop) {
        if (paths.areAllFiltered()) {
            asm.pushLong(Shape.filterBits((LuaString) cx.site.kc));
            asm.call(PolymorphicFields.class, "parentIfLacking", Table.class, long.class);
        } else {
            for (FieldCacheEntry path : three) {
                asm.constant(path.passed().get(hop));
            }
            asm.call(PolymorphicFields.class, "parentAmong", Table.class, Shape.class, Shape.class, Shape.class);
        }
        asm.op(DUP);
        asm.jump(IFNULL, cx.popAndDeoptimize());
    }

    /** Makes sure that a table has the key in the slot that all the paths have. */
    void guardWritable(int object, FieldCacheEntry paths) {
        cx.registers.push(object, Representation.TABLE);
        pushSlotAndKey(paths);
        asm.call(PolymorphicFields.class, "isWritableUnder", Table.class, int.class, LuaValue.class);
        asm.jump(IFEQ, cx.deoptimize());
    }

    private void pushSlotAndKey(FieldCacheEntry path) {
        asm.push(path.slot());
        asm.constant(Objects.requireNonNull(path.key()), LuaValue.class);
    }

    /** Jumps unless the table on the stack, which stays there, has a shape. */
    static void unlessShape(Assembler asm, Shape shape, Label otherwise) {
        asm.op(DUP);
        asm.get(Table.class, "shape");
        asm.constant(shape);
        asm.jump(IF_ACMPNE, otherwise);
    }
}
