package dev.mathsies.internal.lib.table;

import static dev.mathsies.internal.lib.Trait.DIRECT;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.Unpacking;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.LuaJitLayout;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.ops.Constructors;
import dev.mathsies.internal.vm.ops.Metamethods;
import dev.mathsies.internal.vm.ops.Ops;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Lua 5.2's {@code table} functions. They take a list's length from {@code __len}, but read and write its items raw. */
public final class Table52Lib extends LibraryFunction<Table52Lib.Function> {
    enum Function implements Declaration {
        CONCAT(SANDBOXED),
        INSERT(SANDBOXED, DIRECT),
        PACK(SANDBOXED),
        UNPACK(SANDBOXED),
        REMOVE(SANDBOXED, DIRECT),
        SORT(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private static final long LEN_BITS = Shape.filterBits(LEN);
    private static final LuaString COUNT = Bytes.ofRaw("n");

    private Table52Lib(LuaState state, Function function) {
        super(state, function);
    }

    /** Call it after {@link TableLib#install}. */
    public static void install(LuaState state) {
        Table module = loadedModule(state, "table");
        for (Function function : Function.values()) {
            new Table52Lib(state, function).defineIn(module);
        }
        state.globals.storeField("unpack", module.lookup(Bytes.ofRaw("unpack")));
    }

    @Override
    protected boolean needsFrames(LuaValue[] args) {
        boolean callsLength = function != Function.PACK
                && state.meter.memoryLimit() != Meter.UNLIMITED
                && Args.at(args, 1) instanceof Table list
                && !hasRawLength(list);
        return callsLength
                || (function == Function.SORT && (mayMeasureInCallback(args) || TableLib.sortsObjects(state, args)));
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case CONCAT -> concat(args);
            case INSERT -> insert(args);
            case PACK -> pack(args);
            case UNPACK -> Unpacking.items(state, Args.table(args, 1), Args.integer(args, 2, 1), lastIndex(args, 3));
            case REMOVE -> remove(args);
            case SORT -> sort(args);
        };
    }

    private static boolean hasRawLength(Table table) {
        return Metamethods.lacks(table, LEN_BITS, LEN);
    }

    private int lengthOf(LuaTable table) {
        if (table instanceof Table ours && hasRawLength(ours)) {
            return ours.border();
        }
        if (Ops.toNumber(state.meter, state.operate(Op.LENGTH, table, table)) instanceof Num length) {
            return Args.truncate(length.value);
        }
        throw new Failure("object length is not a number");
    }

    /** An argument that is by default the length of the first. */
    private int lastIndex(LuaValue[] args, int position) {
        return Args.isNil(args, position) ? lengthOf(Args.table(args, 1)) : Args.integer(args, position);
    }

    private LuaValue concat(LuaValue[] args) {
        LuaString separator = Args.string(args, 2, EMPTYSTRING);
        return TableLib.concat(state, Args.table(args, 1), separator, Args.integer(args, 3, 1), lastIndex(args, 4));
    }

    private LuaValue insert(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        int last = lengthOf(table);
        if (args.length == 2) {
            Tables.store(table, last + 1, args[1]);
        } else if (args.length == 3) {
            TableShift.insertAt(state.meter, table, last, checkPosition(Args.integer(args, 2), last, 2), args[2]);
        } else {
            throw new Failure("wrong number of arguments to 'insert'");
        }
        return MultiValue.EMPTY;
    }

    private LuaValue remove(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        int last = lengthOf(table);
        int position = Args.integer(args, 2, last);
        if (position != last) {
            // Lua 5.2 does blame the first argument.
            checkPosition(position, last, 1);
        }
        return TableShift.removeAt(state.meter, table, Math.max(last, position), position);
    }

    private static int checkPosition(int position, int last, int blamed) {
        if (position < 1 || position - 1 > last) {
            throw new ArgumentError(blamed, "position out of bounds");
        }
        return position;
    }

    private LuaValue pack(LuaValue[] args) {
        int sizes = LuaJitLayout.packSizes(args.length + 1, 1) | LuaJitLayout.GROWS_EXACTLY;
        Table packed = args.length == 0 ? state.newTable() : Constructors.list(args.clone(), state, sizes);
        packed.storeField(COUNT, Num.of(args.length));
        return packed;
    }

    private LuaValue sort(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        int last = lengthOf(table);
        TableSort.sort(state, table, last, Args.isNil(args, 2) ? NIL : Args.function(args, 2));
        return MultiValue.EMPTY;
    }

    // The direct methods, which compiled code calls: see LibraryFunction.

    public static @Nullable LuaValue insert(Table table, double value) {
        return hasRawLength(table) ? TableLib.insert(table, value) : null;
    }

    public static @Nullable LuaValue insert(Table table, LuaValue value) {
        return hasRawLength(table) ? TableLib.insert(table, value) : null;
    }

    public static @Nullable LuaValue insert(LuaState state, Table table, int position, LuaValue value) {
        return hasRawLength(table) ? TableLib.insert(state, table, position, value) : null;
    }

    public static @Nullable LuaValue remove(Table table) {
        return hasRawLength(table) ? TableLib.remove(table) : null;
    }

    public static @Nullable LuaValue remove(LuaState state, Table table, int position) {
        return hasRawLength(table) ? TableLib.remove(state, table, position) : null;
    }
}
