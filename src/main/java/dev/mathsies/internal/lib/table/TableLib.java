package dev.mathsies.internal.lib.table;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.lib.ByteBuilder;
import dev.mathsies.internal.lib.LibraryTables;
import dev.mathsies.internal.lib.WorkBatch;
import dev.mathsies.internal.lib.base.BaseLib;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The {@code table} table, and the modules {@code table.new} and {@code table.clear}. All access is raw. */
public final class TableLib extends Builtin {
    private enum Function {
        CONCAT,
        GETN,
        INSERT,
        MAXN,
        MOVE,
        REMOVE,
        SORT,
        NEW,
        CLEAR
    }

    /** Reading an item and writing it somewhere. */
    public static final int WORK_PER_ITEM = 4;

    private static final int MOST_ITEMS = 1 << 27;
    private static final int MOST_KEYS = 1 << 26;
    /** Up to here a table is better off with a shape that it shares. */
    private static final int RECORD_KEYS = 32;

    private final Function function;

    private TableLib(LuaState state, Function function) {
        super(state, function.name().toLowerCase(Locale.ROOT));
        this.function = function;
    }

    public static void install(LuaState state) {
        Table module = LibraryTables.global(state, "table", 16);
        for (Function function : Function.values()) {
            if (function != Function.NEW && function != Function.CLEAR) {
                BaseLib.define(module, new TableLib(state, function));
            }
        }
        BaseLib.define(module, new TableForEach(state, false));
        BaseLib.define(module, new TableForEach(state, true));
    }

    /** The module {@code table.new}. */
    public static LuaValue openNew(LuaState state) {
        return extend(state, Function.NEW);
    }

    /** The module {@code table.clear}. */
    public static LuaValue openClear(LuaState state) {
        return extend(state, Function.CLEAR);
    }

    private static LuaValue extend(LuaState state, Function function) {
        Builtin extension = new TableLib(state, function);
        if (state.globals.lookup(Bytes.ofRaw("table")) instanceof Table module) {
            BaseLib.define(module, extension);
        }
        return extension;
    }

    @Override
    protected boolean needsFrames(LuaValue[] args) {
        return function == Function.SORT && (LibraryTables.mayMeasureInCallback(state, args) || sortsObjects(args));
    }

    /** Whether {@code __lt} may run under a memory limit. Only cdata has it run against a string or a number. */
    private boolean sortsObjects(LuaValue[] args) {
        return state.meter.memoryLimit() != Meter.UNLIMITED
                && Args.at(args, 1) instanceof Table list
                && list.border() > 1
                && (state.hasUsedCdata() ? !list.isPacked() : !list.lookup(1).isstring());
    }

    @Override
    public Class<?> directMethods() {
        return TableDirect.class;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        // What is inserted is the one argument that may be a long string, and yet is never read.
        return switch (function) {
            case CONCAT -> concat(args);
            case GETN -> Num.of(Tables.border(Args.table(LibraryTables.padded(args, 1), 1)));
            case INSERT -> insert(args);
            case MAXN -> greatestKey(Args.table(args, 1));
            case MOVE -> move(LibraryTables.padded(args, 4));
            case REMOVE -> remove(LibraryTables.padded(args, 1));
            case SORT -> {
                TableSort.sort(state, Args.table(args, 1), Args.isNil(args, 2) ? NIL : Args.function(args, 2));
                yield MultiValue.EMPTY;
            }
            case NEW -> create(Args.integer(args, 1), Args.integer(args, 2));
            case CLEAR -> clear(Args.table(args, 1));
        };
    }

    private LuaValue insert(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        if (args.length == 2) {
            Tables.store(table, Tables.border(table) + 1, args[1]);
        } else if (args.length == 3) {
            TableDirect.insertAt(state.meter, table, Args.integer(args, 2), args[2]);
        } else {
            throw new Failure("wrong number of arguments to 'insert'");
        }
        return MultiValue.EMPTY;
    }

    private LuaValue remove(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        int last = Tables.border(table);
        double position = Args.number(args, 2, last);
        return position >= 1 && position <= last
                ? TableDirect.removeAt(state.meter, table, (int) position)
                : MultiValue.EMPTY;
    }

    private LuaValue move(LuaValue[] args) {
        LuaTable source = Args.table(args, 1);
        int from = Args.integer(args, 2);
        long count = (long) Args.integer(args, 3) - from + 1;
        int to = Args.integer(args, 4);
        LuaTable target = Args.isNil(args, 5) ? source : Args.table(args, 5);
        TableDirect.copy(state.meter, source, from, count, target, to);
        return target;
    }

    @NotInlined
    private LuaValue concat(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        LuaString separator = Args.string(args, 2, EMPTYSTRING);
        int first = Args.integer(args, 3, 1);
        int last = Args.integer(args, 4, Tables.border(table));
        long size = concatenatedSize(table, first, last, separator.m_length);
        state.meter.allocate(size);
        ByteBuilder out = new ByteBuilder(state, (int) size);
        for (long index = first; index <= last; index++) {
            out.appendText(Tables.lookup(table, (int) index));
            if (index < last && separator.m_length > 0) {
                out.append(separator);
            }
        }
        return out.finish();
    }

    /** Checks and charges for the items. The size is exact but for numbers, which it takes to be short. */
    @NotInlined
    private long concatenatedSize(LuaTable table, int first, int last, int separatorLength) {
        WorkBatch effort = new WorkBatch(state.meter);
        long size = 0;
        for (long index = first; index <= last; index++) {
            LuaValue item = Tables.lookup(table, (int) index);
            if (item instanceof LuaString string) {
                size += string.m_length;
                effort.add(WORK_PER_ITEM);
            } else if (item instanceof Num) {
                size += 4;
                effort.add(4L * WORK_PER_ITEM);
            } else {
                effort.settle();
                throw new Failure(
                        "invalid value (" + Ops.typeName(item) + ") at index " + index + " in table for 'concat'");
            }
            size += index < last ? separatorLength : 0;
        }
        effort.settle();
        return size;
    }

    private LuaValue greatestKey(LuaTable table) {
        WorkBatch effort = new WorkBatch(state.meter);
        double greatest = 0;
        for (LuaValue key = nextKey(table, NIL); key != NIL; key = nextKey(table, key)) {
            if (key instanceof Num number && number.value > greatest) {
                greatest = number.value;
            }
            effort.add(WORK_PER_ITEM);
        }
        effort.settle();
        return new Num(greatest);
    }

    private static LuaValue nextKey(LuaTable table, LuaValue key) {
        return MultiValue.first(Tables.next(table, key));
    }

    private LuaValue create(int items, int keys) {
        if (items > MOST_ITEMS || keys > MOST_KEYS || items < -1 || keys < 0) {
            throw new ScriptError(Bytes.ofRaw("table overflow"));
        }
        int capacity = keys > RECORD_KEYS ? Integer.highestOneBit(keys - 1) * 2 : 0;
        state.meter.allocate((long) Double.BYTES * Math.max(items, 0) + (long) Sizes.ITEM * capacity);
        state.meter.work((long) items + capacity);
        Table table = state.newTable();
        table.reserveItems(items);
        if (capacity > 0) {
            table.reserveKeys(capacity);
        }
        return table;
    }

    private LuaValue clear(LuaTable table) {
        if (table instanceof Table ours) {
            ours.clear();
            return MultiValue.EMPTY;
        }
        // LuaJ cannot go on from a key that has been removed.
        List<LuaValue> keys = new ArrayList<>();
        for (LuaValue key = nextKey(table, NIL); key != NIL; key = nextKey(table, key)) {
            keys.add(key);
        }
        state.meter.work((long) WORK_PER_ITEM * keys.size());
        for (LuaValue key : keys) {
            Tables.store(table, key, NIL);
        }
        return MultiValue.EMPTY;
    }
}
