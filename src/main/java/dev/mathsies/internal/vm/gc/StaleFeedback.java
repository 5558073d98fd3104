package dev.mathsies.internal.vm.gc;

import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.interpreter.FieldCacheEntry;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.OpHandler;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import dev.mathsies.internal.vm.tiering.EntryPoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds garbage that only {@link InstructionSite}s and compiled code keep alive: functions that they have called, and the keys of tables that they
 * have read. That cannot count against a limit, because it depends on the tier; so when there is much, it is forgotten.
 */
final class StaleFeedback {
    private final Marker tracer;
    private final List<FunctionInfo> routines = new ArrayList<>();
    private final Set<Shape> shapes = Collections.newSetFromMap(new IdentityHashMap<>());

    private StaleFeedback(Marker tracer) {
        this.tracer = tracer;
    }

    /** Goes on with a finished walk, whose marks are of no use afterwards. */
    static void limit(Marker tracer, long mostBytes) {
        long live = tracer.bytes;
        StaleFeedback stale = new StaleFeedback(tracer);
        stale.trace();
        if (tracer.bytes - live > mostBytes) {
            stale.forget();
        }
    }

    private void trace() {
        while (!tracer.routines.isEmpty()) {
            FunctionInfo routine = tracer.routines.remove(tracer.routines.size() - 1);
            routines.add(routine);
            tracer.visit(routine.soleClosure);
            traceCode(routine.start);
            for (FunctionInfo child : routine.children) {
                tracer.visitRoutine(child);
            }
            for (InstructionSite site : routine.existingSites()) {
                trace(site);
            }
            tracer.drain();
        }
        for (Shape inUse : tracer.privateShapes) {
            shapes.remove(inUse);
        }
        for (Shape shape : shapes) {
            tracer.count((long) Sizes.KEY * shape.capacity());
            for (int slot = 0; slot < shape.size(); slot++) {
                tracer.visit(shape.keyAt(slot));
            }
        }
        tracer.drain();
    }

    private void traceCode(@Nullable OpHandler place) {
        if (place instanceof EntryPoint entry) {
            for (CompilationUnit unit : new CompilationUnit[] {entry.installed, entry.requested}) {
                for (int i = 0; unit != null && i < unit.closures.size(); i++) {
                    tracer.visit(unit.closures.get(i));
                }
            }
        }
    }

    private void trace(InstructionSite site) {
        traceCode(site.entry);
        tracer.visit(site.callee);
        for (int i = 0; site.callees != null && i < site.callees.size(); i++) {
            tracer.visitRoutine(site.callees.get(i));
        }
        note(site.shape);
        note(site.handlers == null ? null : site.handlers.shape);
        for (FieldCacheEntry path = site.paths; path != null; path = path.next()) {
            note(path.holder());
            path.passed().forEach(this::note);
        }
    }

    private void note(@Nullable Shape shape) {
        if (shape != null && !shape.shared) {
            shapes.add(shape);
        }
    }

    private void forget() {
        for (FunctionInfo routine : routines) {
            routine.state.tiers.flush(routine);
            routine.forgetClosure();
            for (InstructionSite site : routine.existingSites()) {
                site.forget();
            }
        }
    }
}
