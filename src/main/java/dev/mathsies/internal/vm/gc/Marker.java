package dev.mathsies.internal.vm.gc;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.InternalValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.stack.Coroutine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** One walk over everything that a script can reach, which adds up its size. */
public final class Marker {
    /**
     * Strings up to this long count by their length alone: which of them share an array depends on how they were made.
     */
    private static final int SHORT_STRING = Bytes.LEAST_ROOM;

    /** A larger table is visited in stretches, so that a gradual count can stop in between. */
    private static final int ENTRIES_AT_ONCE = 4096;

    private static final int VECTOR = 48;
    private static final int MATRIX = 168;

    /** The tables met so far whose {@code __mode} makes their keys weak, and those where it makes their values weak. */
    final List<Table> weakKeyed = new ArrayList<>();

    final List<Table> weakValued = new ArrayList<>();

    /** The functions and unshared shapes met so far, from which {@link StaleFeedback} goes on. */
    final List<FunctionInfo> functions = new ArrayList<>();

    final List<Shape> privateShapes = new ArrayList<>();

    final MarkedObjects marked = new MarkedObjects();

    long bytes;
    boolean ignoresWeakness;
    boolean sawWeakVector;

    private final LuaState state;
    private final int epoch;
    private final Deque<LuaValue> pending = new ArrayDeque<>();

    /** Objects that have no mark of their own. */
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    /** In Lua 5.2, the values of weak keys that have not been reached yet, by key. */
    private final IdentityHashMap<LuaValue, List<LuaValue>> ephemerons = new IdentityHashMap<>();

    Marker(LuaState state, int epoch) {
        this.state = state;
        this.epoch = epoch;
    }

    /** The functions of the closures that the walk has met. */
    public List<FunctionInfo> functions() {
        return functions;
    }

    /** The coroutines that the walk has met, in no particular order. */
    public List<Coroutine> coroutines() {
        return seen.stream()
                .filter(Coroutine.class::isInstance)
                .map(Coroutine.class::cast)
                .toList();
    }

    public void count(long size) {
        bytes += size;
    }

    /** True the first time that it is asked about an object: for memory that several values share. */
    public boolean isFirstVisit(Object shared) {
        return seen.add(shared);
    }

    public void visit(@Nullable LuaValue value) {
        if (value instanceof Table table) {
            if (!table.isMarked() && table.shape.tree == state.shapes) {
                enqueue(table);
                table.setMarked(true);
            }
        } else if (value instanceof Num || value instanceof MutableNumber) {
            bytes += Sizes.NUMBER;
        } else if (value instanceof LuaString string) {
            countString(string);
        } else if (value instanceof Closure closure) {
            if (!closure.marked && closure.info.state == state) {
                enqueue(closure);
                closure.marked = true;
            }
        } else if (value instanceof Upvalue upvalue) {
            if (!upvalue.marked) {
                visitUpvalue(upvalue);
            }
        } else if (value instanceof MathValue maths) {
            countMath(maths);
        } else if (value != null) {
            visitOther(value);
        }
    }

    @NotInlined
    private void enqueue(LuaValue value) {
        marked.add(value);
        pending.push(value);
    }

    @NotInlined
    private void visitUpvalue(Upvalue upvalue) {
        marked.add(upvalue);
        upvalue.marked = true;
        bytes += Sizes.UPVALUE;
        visit(upvalue.reference);
    }

    @NotInlined
    private void visitOther(LuaValue value) {
        if (isObject(value) && isNew(value)) {
            pending.push(value);
        }
    }

    @NotInlined
    private boolean isNew(Object object) {
        return seen.add(object);
    }

    private void countString(LuaString string) {
        if (string.m_bytes.length <= SHORT_STRING) {
            bytes += Sizes.STRING / 2 + string.m_length;
        } else {
            bytes += Sizes.STRING / 2 + (isNew(state.concat.identityOf(string.m_bytes)) ? string.m_bytes.length : 0);
        }
    }

    /** Vectors are too many to remember, so one that is held twice counts twice. */
    private void countMath(MathValue value) {
        bytes += switch (value.mathType()) {
            case VEC2, VEC3, QUAT -> VECTOR;
            case MAT4 -> MATRIX;
        };
        if (state.collector().weakVectors) {
            seen.add(value);
        }
    }

    private static boolean isObject(LuaValue value) {
        return !(value instanceof LuaBoolean || value instanceof Num || value instanceof LuaString || value.isnil());
    }

    /** Whether a weak table keeps an entry for this. */
    boolean survives(LuaValue value) {
        if (value instanceof Table table) {
            return table.isMarked() || table.shape.tree != state.shapes;
        }
        if (value instanceof Closure closure) {
            return closure.marked || closure.info.state != state;
        }
        if (value instanceof MathValue) {
            return seen.contains(value) || !state.collector().weakVectors;
        }
        // What a host made, the host may still hold.
        return !(value instanceof Traceable) || isInterned(value) || seen.contains(value);
    }

    /** A host's id stays in a weak table, as a smaller one that is a number does. */
    private static boolean isInterned(@Nullable LuaValue value) {
        return value instanceof Cdata data && data.isInterned();
    }

    void drain() {
        drainUpTo(Long.MAX_VALUE);
    }

    /** Goes on until it has counted so many bytes. Gives whether nothing is left. */
    boolean drainUpTo(long mostBytes) {
        while (bytes < mostBytes && !pending.isEmpty()) {
            LuaValue value = pending.pop();
            List<LuaValue> released = ephemerons.isEmpty() ? null : ephemerons.remove(value);
            for (int i = 0; released != null && i < released.size(); i++) {
                visit(released.get(i));
            }
            if (value instanceof Table table) {
                traceTable(table);
            } else if (value instanceof Stretch stretch) {
                traceEntries(stretch.table, stretch.first, false, false);
            } else if (value instanceof Closure closure) {
                traceClosure(closure);
            } else if (value instanceof Traceable traceable) {
                traceable.trace(this);
            } else if (value instanceof MultiValue values) {
                bytes += (long) Sizes.REFERENCE * values.items.length;
                for (LuaValue item : values.items) {
                    visit(item);
                }
            } else if (value instanceof LuaTable table) {
                traceHostTable(table);
            } else {
                bytes += Sizes.TABLE;
                visit(value instanceof LuaUserdata data ? data.m_metatable : null);
            }
        }
        return pending.isEmpty();
    }

    /** Whether a weak table has an entry that a sweep would clear. */
    boolean hasDeadEntry() {
        for (Table table : weakValued) {
            for (LuaValue[] values : List.of(table.references(), table.slots)) {
                for (LuaValue value : values) {
                    if (value != null && !survives(value)) {
                        return true;
                    }
                }
            }
        }
        return weakKeyed.stream().anyMatch(table -> !table.slotKeys().stream().allMatch(this::survives));
    }

    /** The entries of a large table that have yet to be visited, from a position in each of its parts. */
    private static final class Stretch extends InternalValue {
        final Table table;
        final int first;

        Stretch(Table table, int first) {
            this.table = table;
            this.first = first;
        }
    }

    private void traceTable(Table table) {
        bytes += table.ownSize();
        visit(table.metatable);
        if (!table.shape.shared) {
            privateShapes.add(table.shape);
        }
        boolean weakKeys = false;
        boolean weakValues = false;
        if (!ignoresWeakness
                && table.metatable != null
                && Tables.lookup(table.metatable, LuaValue.MODE) instanceof LuaString mode) {
            weakKeys = mode.indexOf((byte) 'k', 0) >= 0 && weakKeyed.add(table);
            weakValues = mode.indexOf((byte) 'v', 0) >= 0 && weakValued.add(table);
        }
        traceEntries(table, 0, weakKeys, weakValues);
    }

    private void traceEntries(Table table, int first, boolean weakKeys, boolean weakValues) {
        int items = table.isPacked() ? 0 : table.lastItem();
        int end = weakKeys || weakValues ? Integer.MAX_VALUE : first + ENTRIES_AT_ONCE;
        if (end < Math.max(items, table.shape.size())) {
            pending.push(new Stretch(table, end));
        }
        for (int index = Math.min(items, end); index > first; index--) {
            visitUnlessWeak(table.referenceAt(index), weakValues);
        }
        for (int slot = Math.min(table.shape.size(), end) - 1; slot >= first; slot--) {
            if (table.slots[slot] != null) {
                if (weakKeys && !weakValues && state.lua52) {
                    visitOnceReached(table.keyAt(~slot), table.slots[slot]);
                } else {
                    visitUnlessWeak(table.slots[slot], weakValues);
                }
                if (!table.shape.shared) {
                    visitUnlessWeak(table.keyAt(~slot), weakKeys);
                }
            }
        }
    }

    /** So a value that refers to its own weak key does not keep the entry. */
    private void visitOnceReached(LuaValue key, LuaValue value) {
        if (key instanceof MathValue || survives(key)) {
            visit(value);
        } else {
            ephemerons.computeIfAbsent(key, unreached -> new ArrayList<>(1)).add(value);
        }
    }

    private void visitUnlessWeak(@Nullable LuaValue value, boolean weak) {
        if (weak && value instanceof MathValue) {
            bytes += VECTOR;
            sawWeakVector = true;
        } else if (!weak
                || isInterned(value)
                || !(value instanceof Table || value instanceof Closure || value instanceof Traceable)) {
            visit(value);
        }
    }

    private void traceClosure(Closure closure) {
        bytes += Sizes.CLOSURE + (long) Sizes.REFERENCE * closure.upvalues.length;
        visit(closure.environment);
        for (Upvalue upvalue : closure.upvalues) {
            visit(upvalue);
        }
        visitFunction(closure.info);
    }

    void visitFunction(@Nullable FunctionInfo info) {
        if (info != null && info.mark != epoch) {
            info.mark = epoch;
            functions.add(info);
            if (seen.add(info.prototype.chunk())) {
                bytes += info.prototype.chunk().memory();
            }
        }
    }

    private void traceHostTable(LuaTable table) {
        bytes += Sizes.TABLE;
        visit(Tables.metatable(table));
        for (Varargs entry = table.next(LuaValue.NIL); !entry.arg1().isnil(); entry = table.next(entry.arg1())) {
            bytes += Sizes.KEY;
            visit(MultiValue.canonical(entry.arg1()));
            visit(MultiValue.canonical(entry.arg(2)));
        }
    }
}
