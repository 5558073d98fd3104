package dev.mathsies.vm;

import dev.mathsies.value.Shape;
import dev.mathsies.value.Sizes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds garbage that only {@link Site}s and compiled code keep alive: functions that they have called, and the keys of tables that they
 * have read. That cannot count against a limit, because it depends on the tier; so when there is much, it is forgotten.
 */
final class StaleFeedback {
    private final Tracer tracer;
    private final List<Routine> routines = new ArrayList<>();
    private final Set<Shape> shapes = Collections.newSetFromMap(new IdentityHashMap<>());

    private StaleFeedback(Tracer tracer) {
        this.tracer = tracer;
    }

    /** Goes on with a finished walk, whose marks are of no use afterwards. */
    static void limit(Tracer tracer, long mostBytes) {
        long live = tracer.bytes;
        StaleFeedback stale = new StaleFeedback(tracer);
        stale.trace();
        if (tracer.bytes - live > mostBytes) {
            stale.forget();
        }
    }

    private void trace() {
        while (!tracer.routines.isEmpty()) {
            Routine routine = tracer.routines.remove(tracer.routines.size() - 1);
            routines.add(routine);
            tracer.visit(routine.soleClosure);
            traceCode(routine.start);
            for (Routine child : routine.children) {
                tracer.visitRoutine(child);
            }
            for (Site site : routine.existingSites()) {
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

    private void traceCode(@Nullable Action place) {
        if (place instanceof EntryPoint entry) {
            for (Unit unit : new Unit[] {entry.installed, entry.requested}) {
                for (int i = 0; unit != null && i < unit.closures.size(); i++) {
                    tracer.visit(unit.closures.get(i));
                }
            }
        }
    }

    private void trace(Site site) {
        traceCode(site.entry);
        tracer.visit(site.callee);
        for (int i = 0; site.callees != null && i < site.callees.size(); i++) {
            tracer.visitRoutine(site.callees.get(i));
        }
        note(site.shape);
        note(site.handlers == null ? null : site.handlers.shape);
        for (FieldPath path = site.paths; path != null; path = path.next()) {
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
        for (Routine routine : routines) {
            routine.state.tiers.flush(routine);
            routine.forgetClosure();
            for (Site site : routine.existingSites()) {
                site.forget();
            }
        }
    }
}
