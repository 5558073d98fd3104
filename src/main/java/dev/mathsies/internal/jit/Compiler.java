package dev.mathsies.internal.jit;

import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.jit.codegen.Region;
import dev.mathsies.internal.jit.codegen.Translator;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import dev.mathsies.internal.vm.tiering.InliningPolicy;
import org.objectweb.asm.Label;

/** Turns a {@link CompilationUnit} into a class. */
public final class Compiler {
    /** HotSpot compiles no method that is longer. */
    private static final int HOTSPOT_LIMIT = 8000;

    /** Well under that, since HotSpot counts what it inlines against the same figure. */
    private static final int MOST_BYTES = 5000;

    /** What a unit that is too long aims for as it gives up inlining. Such code has as much again in helpers. */
    private static final int BYTES_AFTER_SHRINKING = 3200;

    /** A JVM method has at most 255 slots of parameters, and each exit saves every register. */
    private static final int MOST_PARAMETERS = 100;

    private static final int MOST_REGISTERS = 400;

    private static final int SHORTEST_REGION = 16;

    private Compiler() {}

    public static void compile(CompilationUnit unit) {
        if (unit.info.parameters > MOST_PARAMETERS || unit.info.registers > MOST_REGISTERS) {
            unit.problem = "too many parameters or locals";
            return;
        }
        int length = unit.hotPath.length;
        Region region = unit.coversScope ? Region.ofScope(unit) : Region.ofHotPath(unit, length);
        try {
            for (int size = attempt(unit, region, length); unit.code == null; size = attempt(unit, region, length)) {
                if (length == 1) {
                    unit.problem = "too many live locals";
                    return;
                }
                if (region.whole && region.hasInlined()) {
                    InliningPolicy.shrink(unit, (double) BYTES_AFTER_SHRINKING / size);
                    region = Region.ofScope(unit);
                } else {
                    length = Math.max(1, (int) ((long) length * MOST_BYTES / size * 7 / 8));
                    if (length <= SHORTEST_REGION) {
                        InliningPolicy.shrink(unit, 0);
                    }
                    region = Region.ofHotPath(unit, length);
                }
            }
        } catch (IllegalAccessException refused) {
            unit.problem = refused.toString();
        }
    }

    /** Defines the class unless the body is too long; gives the body's size. */
    private static int attempt(CompilationUnit unit, Region region, int length) throws IllegalAccessException {
        Assembler nowhere = Assembler.discarding();
        do {
            new Translator(unit, region, nowhere).write();
        } while (region.takeChanged());
        unit.clearExits();
        ClassEmitter emitter = new ClassEmitter(unit);
        Assembler body = emitter.body();
        new Translator(unit, region, body).write();
        if (region.takeChanged()) {
            throw new IllegalStateException("the registers' representations changed in the last pass");
        }
        Label end = new Label();
        body.place(end);
        // With many locals, entering and leaving alone is long, and a shorter region would be worse.
        boolean isShort = length <= SHORTEST_REGION && !region.whole && !region.hasInlined();
        if (end.getOffset() < (isShort ? HOTSPOT_LIMIT : MOST_BYTES)) {
            body.finish();
            emitter.define();
        }
        return end.getOffset();
    }
}
