package dev.mathsies.internal.vm.gc;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.ops.Metamethods;
import java.util.List;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The objects that have finalisers, and the running of those. The {@link Collector} finds which are due. */
public final class Finalizers {
    /** A finaliser may make an object that has another. LuaJIT goes round this many times for those when it closes. */
    private static final int CLOSING_ROUNDS = 10;

    /** Stands for whatever the object's {@code __gc} is when it dies. */
    private static final LuaValue OWN_GC = MultiValue.EMPTY;

    private final LuaState state;

    /** The finaliser of each object that has one, in order of creation. */
    private final Table byObject;

    private boolean running;

    Finalizers(LuaState state) {
        this.state = state;
        byObject = new Table(state.shapes.uncharged());
    }

    void set(LuaValue object, LuaValue finalizer) {
        byObject.store(object, finalizer == LuaValue.NIL ? OWN_GC : finalizer);
    }

    void remove(LuaValue object) {
        byObject.store(object, LuaValue.NIL);
    }

    List<LuaValue> objects() {
        return byObject.slotKeys();
    }

    boolean areRunning() {
        return running;
    }

    /** Marks the functions, but not their objects. */
    void visitFunctions(Marker marker) {
        for (LuaValue object : objects()) {
            LuaValue finalizer = byObject.lookup(object);
            marker.visit(finalizer == OWN_GC ? null : finalizer);
        }
    }

    /** Runs and forgets the finalisers of these objects, the last first. */
    void run(List<LuaValue> objects) {
        boolean nested = running;
        running = true;
        try {
            for (int i = objects.size() - 1; i >= 0; i--) {
                LuaValue object = objects.get(i);
                LuaValue finalizer = byObject.lookup(object);
                remove(object);
                finalizer = finalizer == OWN_GC ? state.metatables.metamethod(object, Metamethods.GC) : finalizer;
                if (state.lua52 ? finalizer.isfunction() : finalizer != LuaValue.NIL) {
                    call(finalizer, object);
                }
            }
        } finally {
            running = nested;
        }
    }

    private void call(LuaValue finalizer, LuaValue object) {
        try {
            state.debug.callUnhooked(finalizer, object);
        } catch (Abort abort) {
            throw abort;
        } catch (ScriptError error) {
            if (!state.lua52) {
                throw error;
            }
            String message = error.getMessageObject() instanceof LuaString text ? Bytes.raw(text) : "no message";
            throw new ScriptError(Bytes.ofRaw("error in __gc metamethod (" + message + ")"), error);
        }
    }

    void runAll() {
        for (int round = 0; round < CLOSING_ROUNDS && !objects().isEmpty(); round++) {
            runExisting();
        }
    }

    private void runExisting() {
        List<LuaValue> objects = objects();
        for (int i = objects.size() - 1; i >= 0; i--) {
            try {
                run(objects.subList(i, i + 1));
            } catch (Abort abort) {
                throw abort;
            } catch (LuaError ignored) {
                // Nobody is left to tell.
            }
        }
    }

    public void write(RecordOut out) {
        List<LuaValue> objects = objects();
        out.label("(how many objects have finalisers)").whole(objects.size());
        for (LuaValue object : objects) {
            LuaValue finalizer = byObject.lookup(object);
            out.label("(an object that awaits its finaliser)").value(object);
            out.label("(a finaliser)").value(finalizer == OWN_GC ? null : finalizer);
        }
    }

    public void read(RecordIn in) {
        byObject.clear();
        for (int left = in.count(); left > 0; left--) {
            state.collector().setFinalizer(in.value(), in.value());
        }
    }
}
