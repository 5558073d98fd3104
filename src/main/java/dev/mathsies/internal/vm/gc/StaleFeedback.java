package dev.mathsies.internal.vm.gc;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.interpreter.FieldCacheEntry;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.MetamethodCache;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import dev.mathsies.internal.vm.tiering.EntryPoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds garbage that only {@link InstructionSite}s and compiled code keep alive: functions that they have called, and
 * the keys of tables that they have read. That cannot count against a limit, because it depends on the tier; so when
 * there is much, it is forgotten.
 */
@NotInlined
final class StaleFeedback {
    private final Marker marker;
    private final List<FunctionInfo> functions = new ArrayList<>();
    private final Set<Shape> shapes = Collections.newSetFromMap(new IdentityHashMap<>());

    private StaleFeedback(Marker marker) {
        this.marker = marker;
    }

    /** Goes on with a finished walk, whose marks are of no use afterwards. */
    static void limit(Marker marker, long mostBytes) {
        long live = marker.bytes;
        StaleFeedback stale = new StaleFeedback(marker);
        stale.trace();
        if (marker.bytes - live > mostBytes) {
            stale.forget();
        }
    }

    private void trace() {
        while (!marker.functions.isEmpty()) {
            FunctionInfo info = marker.functions.remove(marker.functions.size() - 1);
            functions.add(info);
            marker.visit(info.onlyClosure);
            marker.visitFunction(info.parent);
            traceCode(info.start);
            for (FunctionInfo child : info.children) {
                marker.visitFunction(child);
            }
            for (InstructionSite site : info.existingSites()) {
                trace(site);
            }
            marker.drain();
        }
        for (Shape inUse : marker.privateShapes) {
            shapes.remove(inUse);
        }
        for (Shape shape : shapes) {
            marker.count((long) Sizes.KEY * shape.capacity());
            for (int slot = 0; slot < shape.size(); slot++) {
                marker.visit(shape.keyAt(slot));
            }
        }
        marker.drain();
    }

    private void traceCode(@Nullable EntryPoint entry) {
        if (entry != null) {
            trace(entry.installed);
            trace(entry.requested);
        }
    }

    private void trace(@Nullable CompilationUnit unit) {
        if (unit != null) {
            for (Closure closure : unit.closures) {
                marker.visit(closure);
            }
            for (MetamethodCache cache : unit.metamethodCaches()) {
                note(cache.shape);
            }
        }
    }

    private void trace(InstructionSite site) {
        traceCode(site.entry);
        marker.visit(site.callee);
        for (int i = 0; site.callees != null && i < site.callees.size(); i++) {
            marker.visitFunction(site.callees.get(i));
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
        for (FunctionInfo info : functions) {
            info.state.tiering.flush(info);
            info.forgetClosure();
            for (InstructionSite site : info.existingSites()) {
                site.forget();
            }
        }
    }
}
