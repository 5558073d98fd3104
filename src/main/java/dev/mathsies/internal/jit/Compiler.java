package dev.mathsies.internal.jit;

import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.jit.codegen.Region;
import dev.mathsies.internal.jit.codegen.Translator;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import org.objectweb.asm.Label;

/** Turns a {@link CompilationUnit} into a class. */
public final class Compiler {
    /** HotSpot compiles no method of over 8,000 bytes, and counts what it inlines against the same figure. */
    private static final int MOST_BYTES = 5000;

    private static final int MOST_INSTRUCTIONS = 1000;

    /** A JVM method has at most 255 slots of parameters, and each exit saves every register. */
    private static final int MOST_PARAMETERS = 100;

    private static final int MOST_REGISTERS = 400;

    private Compiler() {}

    public static void compile(CompilationUnit unit) {
        if (unit.info.parameters > MOST_PARAMETERS || unit.info.registers > MOST_REGISTERS) {
            unit.problem = "too many parameters or locals";
            return;
        }
        int entry = Math.max(0, unit.pc);
        boolean loop = unit.isLoop();
        int start = loop ? entry : 0;
        int end = loop ? unit.sites[entry].d : unit.sites.length;
        Region region = end - start <= MOST_INSTRUCTIONS
                ? new Region(unit, start, end, true, true)
                : new Region(unit, entry, Math.min(end, entry + MOST_INSTRUCTIONS), false, false);
        try {
            for (int size = attempt(unit, region); unit.code == null; size = attempt(unit, region)) {
                int length = (int) ((long) (region.end - region.start) * MOST_BYTES / size * 7 / 8);
                region = region.hasInlined()
                        ? new Region(unit, region.start, region.end, region.whole, false)
                        : new Region(unit, entry, Math.min(region.end, entry + Math.max(1, length)), false, false);
            }
        } catch (IllegalAccessException refused) {
            unit.problem = refused.toString();
        }
    }

    /** Defines the class unless the body is too long; gives the body's size. */
    private static int attempt(CompilationUnit unit, Region region) throws IllegalAccessException {
        Assembler nowhere = Assembler.discarding();
        do {
            new Translator(unit, region, nowhere).write();
        } while (region.takeChanged());
        unit.clearExits();
        ClassEmitter emitter = new ClassEmitter(unit);
        Assembler body = emitter.body();
        new Translator(unit, region, body).write();
        if (region.takeChanged()) {
            throw new IllegalStateException("the registers' kinds changed in the last pass");
        }
        Label end = new Label();
        body.place(end);
        // With many locals, entering and leaving alone is long, and a shorter region would be worse.
        boolean cannotShrink = region.end - region.start <= 16 && !region.hasInlined();
        if (end.getOffset() <= MOST_BYTES + 12 * unit.types.length || cannotShrink) {
            body.finish();
            emitter.define();
        }
        return end.getOffset();
    }
}
