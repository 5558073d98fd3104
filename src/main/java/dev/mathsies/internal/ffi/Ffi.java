package dev.mathsies.internal.ffi;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.ffi.declaration.CScope;
import dev.mathsies.internal.ffi.declaration.Declarations;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.Metatype;
import dev.mathsies.internal.ffi.type.TypeTable;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.journal.Tracked;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.CdataBytes;
import dev.mathsies.internal.vm.CdataSupport;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.NumberStruct;
import dev.mathsies.internal.vm.gc.Marker;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** All that one state knows of C: its types, names and addresses. It is made at the first use of any of them. */
public final class Ffi implements CdataSupport, CdataBytes, Recordable {
    /** Bytes that are copied or filled for one unit of work. */
    private static final int BYTES_PER_UNIT = 8;

    static final int HEAP_ENTRY_BYTES = 48;

    final LuaState state;
    final Journal journal;

    /** Logs the types, the names and the metatypes, all together. */
    public final Tracked declared;

    public final TypeHistory history = new TypeHistory(this);
    public final TypeTable types;
    public final CScope scope;
    final Declarations declarations;
    public final MathsTypes maths;
    final AddressSpace addresses;
    final MemoryBlock nowhere;
    final InternedIntegers internedIntegers = new InternedIntegers();

    /** What {@code malloc} has given and {@code free} has not taken back, as keys. */
    final Table heap;

    /** The functions that {@code ffi.C} has given, by name. */
    final Map<String, Pointer> functions = new LinkedHashMap<>();

    int errno;

    private final Map<CType, LuaTable> metatables = new LinkedHashMap<>();
    /** The zero-terminated copy of each string that a pointer leads into, and under {@code true} the latest buffer. */
    private Table views;

    private long unchargedWork;

    public Ffi(LuaState state) {
        this.state = state;
        journal = state.journal;
        declared = new Tracked(journal, this::checkpointDeclared);
        declared.madeNow();
        heap = new Table(state.shapes.uncharged());
        types = new TypeTable(this);
        scope = new CScope(types);
        declarations = new Declarations(this);
        maths = new MathsTypes(this);
        addresses = new AddressSpace(this);
        nowhere = MemoryBlock.nowhere(types.voidType);
        views = state.newTable();
        history.isBusy = false;
    }

    static Ffi of(LuaState state) {
        return (Ffi) state.cdata();
    }

    public void allocate(long bytes) {
        state.meter.allocate(bytes);
    }

    public void noteAllocation(long bytes) {
        state.meter.noteAllocation(bytes);
    }

    /** Saves up small amounts, since only a large one makes the meter look at its limits. */
    public void work(long units) {
        unchargedWork += units;
        if (!Meter.isSmall(unchargedWork)) {
            long due = unchargedWork;
            unchargedWork = 0;
            state.meter.work(due);
        }
    }

    void workOnBytes(int count) {
        work(count / BYTES_PER_UNIT);
    }

    void setMetatable(CType type, LuaTable metatable) {
        declared.beforeChange();
        type.plain.metatype = new Metatype(metatable, state.meter.uncharged(() -> state.newModule(2)));
        metatables.put(type.plain, metatable);
    }

    /** A table is made weak only at its first entry, because that starts the collector. */
    void storeWeakly(Table table, LuaValue key, MemoryBlock block) {
        if (table.metatable == null) {
            Table metatable = state.newTable();
            metatable.store(state.strings.intern(LuaValue.MODE), Bytes.ofRaw("v"));
            table.beforeHeader();
            table.metatable = metatable;
        }
        table.store(key, block);
    }

    Pointer pointerTo(LuaString text) {
        if (views.lookup((LuaValue) text) instanceof MemoryBlock known) {
            return new Pointer(types.constCharPointer, known, 0);
        }
        CType type = types.arrayOf(types.constCharPointer.element(), CType.UNKNOWN_SIZE, false);
        MemoryBlock copy = MemoryBlock.allocate(type, text.m_length + 1);
        copy.copy(0, text, text.m_length);
        storeWeakly(views, text, copy.readOnly());
        return new Pointer(types.constCharPointer, copy, 0);
    }

    @Override
    public Cdata literal(long bits, int kind) {
        return kind == IMAGINARY
                ? complex(0, Double.longBitsToDouble(bits))
                : new Scalar(kind == UNSIGNED ? types.uint64 : types.int64, bits);
    }

    @Override
    public Cdata interned(long value) {
        // Charged each time, because whether it is new depends on the JVM's collector.
        state.meter.noteAllocation(Scalar.BYTES);
        return internedIntegers.get(types.int64, value);
    }

    @Override
    public Cdata complex(double real, double imaginary) {
        MemoryBlock number = MemoryBlock.allocate(types.complex, types.complex.size());
        Numbers.writeDouble(number.bytes, 0, real);
        Numbers.writeDouble(number.bytes, Double.BYTES, imaginary);
        return number;
    }

    @Override
    public double @Nullable [] complexParts(Cdata value) {
        if (!(value instanceof MemoryBlock number) || number.type.plain != types.complex) {
            return null;
        }
        return new double[] {
            Numbers.read(Numbers.DOUBLE, number.bytes, 0), Numbers.read(Numbers.DOUBLE, number.bytes, Double.BYTES)
        };
    }

    @Override
    public Cdata bytePointer(byte[] bytes, int offset) {
        // Using the last block again lets two pointers into one buffer be compared and subtracted.
        MemoryBlock block = views.lookup(LuaValue.TRUE) instanceof MemoryBlock last && last.bytes == bytes
                ? last
                : MemoryBlock.borrowed(types.arrayOf(types.uint8, CType.UNKNOWN_SIZE, false), bytes);
        storeWeakly(views, LuaValue.TRUE, block);
        return new Pointer(types.pointerTo(types.uint8), block, offset);
    }

    @Override
    public byte[] bytesAt(Cdata pointer, int length) {
        Pointer from = CConversions.toPointer(types.constVoidPointer, pointer, false);
        return from.block().slice(from.offset(), length);
    }

    @Override
    public @Nullable LuaValue operate(Op op, LuaValue a, LuaValue b) {
        if (isNumber(a) && isNumber(b)) {
            return CArithmetic.onNumbers(types, op, a, b);
        }
        if (op != Op.EQUAL && a instanceof Addressable struct && struct.operatorMetatype() != null) {
            return null;
        }
        return operateOnOthers(op, a, b);
    }

    private @Nullable LuaValue operateOnOthers(Op op, LuaValue a, LuaValue b) {
        LuaValue left = maths.valueOf(a);
        LuaValue right = maths.valueOf(b);
        if (!(left instanceof CValue || right instanceof CValue)) {
            return state.operate(op, left, right);
        }
        return CArithmetic.operate(this, op, a, b);
    }

    private static boolean isNumber(LuaValue value) {
        return value instanceof Scalar || value instanceof Num;
    }

    @Override
    public Failure unsupported(Op op, LuaValue a, LuaValue b) {
        return CArithmetic.unsupported(op, a, b);
    }

    @Override
    public void trace(Marker marker) {
        marker.count(types.bytes() + declarations.bytes());
        marker.visit(views);
        for (LuaValue block : heap.slotKeys()) {
            marker.count(HEAP_ENTRY_BYTES);
            marker.visit(block);
        }
        for (Pointer function : functions.values()) {
            marker.visit(function);
        }
        addresses.trace(marker);
        for (LuaTable metatable : metatables.values()) {
            marker.visit(metatable);
        }
    }

    @Override
    public Runnable checkpoint() {
        int oldErrno = errno;
        long oldUnchargedWork = unchargedWork;
        return () -> {
            errno = oldErrno;
            unchargedWork = oldUnchargedWork;
        };
    }

    private Runnable checkpointDeclared() {
        List<Runnable> parts = List.of(
                history.checkpoint(),
                types.checkpoint(),
                scope.checkpoint(),
                declarations.checkpoint(),
                maths.checkpoint(),
                Rewindable.checkpointOf(functions),
                Rewindable.checkpointOf(metatables));
        return () -> parts.forEach(Runnable::run);
    }

    /** The function of the C library that a script has declared under a name, or null. */
    @Nullable
    CFunction function(String name) {
        CScope.Meaning symbol = scope.find(name);
        List<CType> parameters = scope.parametersOf(name);
        CFunction.Body body = CFunction.find(name);
        return symbol == null || symbol.type().kind != CType.Kind.FUNCTION || parameters == null || body == null
                ? null
                : new CFunction(name, body, symbol.type().element(), parameters);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.FFI;
    }

    @Override
    public void write(RecordOut out) {
        history.write(out);
        out.label("ffi.errno()").whole(errno);
        out.whole(metatables.size());
        metatables.forEach((type, metatable) -> {
            out.whole(type.id);
            out.label("(the metatable of " + type + ")").value(metatable);
        });
        List<LuaValue> allocated = heap.slotKeys();
        out.label("(how many blocks malloc has given)").whole(allocated.size());
        allocated.forEach(block -> out.label("(a block that malloc has given)").value(block));
        out.details();
        out.whole(functions.size());
        functions.forEach((name, pointer) -> {
            out.text(name);
            out.value(pointer);
        });
        out.value(views);
        addresses.write(out);
        declarations.write(out);
        out.whole(unchargedWork);
    }

    /** Fills a new one from a snapshot. */
    void read(RecordIn in) {
        history.replay(in);
        in.later(() -> {
            errno = (int) in.whole();
            for (int left = in.count(); left > 0; left--) {
                setMetatable(history.readType(in), in.value(LuaTable.class));
            }
            for (int left = in.count(); left > 0; left--) {
                heap.store(in.value(MemoryBlock.class), LuaValue.TRUE);
            }
            in.details();
            for (int left = in.count(); left > 0; left--) {
                functions.put(in.text(), in.value(Pointer.class));
            }
            views = in.value(Table.class);
            addresses.read(in);
            declarations.read(in, history::readType);
            unchargedWork = in.whole(0, Short.MAX_VALUE);
        });
    }

    @Override
    public @Nullable Cdata fromNumberStruct(NumberStruct struct) {
        return NumberStructs.make(this, struct);
    }
}
