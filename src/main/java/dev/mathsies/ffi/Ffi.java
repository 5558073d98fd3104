package dev.mathsies.ffi;

import dev.mathsies.code.Op;
import dev.mathsies.value.Bytes;
import dev.mathsies.value.Failure;
import dev.mathsies.value.Num;
import dev.mathsies.value.Table;
import dev.mathsies.vm.Cdata;
import dev.mathsies.vm.CdataSupport;
import dev.mathsies.vm.LuaState;
import dev.mathsies.vm.Meter;
import dev.mathsies.vm.Tracer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** All that one state knows of C: its types, names and addresses. It is made at the first use of any of them. */
public final class Ffi implements CdataSupport {
    /** Bytes that are copied or filled for one unit of work. */
    private static final int BYTES_PER_UNIT = 8;

    final LuaState state;
    final TypeTable types;
    final Scope scope;
    final Declarations declarations;
    final MathsTypes maths;
    final Addresses addresses;
    final Block nowhere;

    int errno;

    private final List<LuaTable> metatables = new ArrayList<>();
    /** The zero-terminated copy of each string that a pointer leads into. */
    private final Table strings;

    private long unchargedWork;

    public Ffi(LuaState state) {
        this.state = state;
        types = new TypeTable(this);
        scope = new Scope(types);
        declarations = new Declarations(this);
        maths = new MathsTypes(this);
        addresses = new Addresses(this);
        nowhere = Block.nowhere(types.voidType);
        strings = state.newTable();
    }

    static Ffi of(LuaState state) {
        return (Ffi) state.cdata();
    }

    void allocate(long bytes) {
        state.meter.allocate(bytes);
    }

    /** Saves up small amounts, since only a large one makes the meter look at its limits. */
    void work(long units) {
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
        type.plain.metatable = metatable;
        type.plain.ctypeMetatable = state.newTable();
        metatables.add(metatable);
    }

    /** Left until a table gets its first entry, because it starts the collector. */
    void makeWeak(Table table) {
        if (table.metatable == null) {
            Table metatable = state.newTable();
            metatable.store(state.intern(LuaValue.MODE), Bytes.ofRaw("v"));
            table.metatable = metatable;
        }
    }

    Pointer pointerTo(LuaString text) {
        if (strings.lookup((LuaValue) text) instanceof Block known) {
            return new Pointer(types.constCharPointer, known, 0);
        }
        CType type = types.arrayOf(types.constCharPointer.element(), CType.UNKNOWN_SIZE, false);
        Block copy = Block.allocate(type, text.m_length + 1);
        copy.copy(0, text, text.m_length);
        makeWeak(strings);
        strings.store(text, copy.readOnly());
        return new Pointer(types.constCharPointer, copy, 0);
    }

    @Override
    public Cdata literal(long bits, int kind) {
        if (kind != IMAGINARY) {
            return new Scalar(kind == UNSIGNED ? types.uint64 : types.int64, bits);
        }
        Block number = Block.allocate(types.complex, types.complex.size());
        Numbers.writeDouble(number.bytes, Double.BYTES, Double.longBitsToDouble(bits));
        return number;
    }

    @Override
    public @Nullable LuaValue operate(Op op, LuaValue a, LuaValue b) {
        if (isNumber(a) && isNumber(b)) {
            return Arithmetic.onNumbers(types, op, a, b);
        }
        if (op != Op.EQUAL && isPlainStruct(a) && (b instanceof Num || isPlainStruct(b))) {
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
        return Arithmetic.operate(this, op, a, b);
    }

    private static boolean isNumber(LuaValue value) {
        return value instanceof Scalar || value instanceof Num;
    }

    /** The usual operand of a metamethod, for which C has no operator. */
    private static boolean isPlainStruct(LuaValue value) {
        return value instanceof Located data
                && data.type.indexedStruct != null
                && data.type.indexedStruct.maths == null
                && data.type.kind != CType.Kind.POINTER;
    }

    @Override
    public Failure unsupported(Op op, LuaValue a, LuaValue b) {
        return Arithmetic.unsupported(op, a, b);
    }

    @Override
    public void trace(Tracer tracer) {
        tracer.count(types.bytes() + declarations.bytes());
        tracer.visit(strings);
        addresses.trace(tracer);
        for (LuaTable metatable : metatables) {
            tracer.visit(metatable);
        }
    }
}
