package dev.mathsies.internal.lib.table;

import static dev.mathsies.internal.lib.Trait.DIRECT;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.lib.ByteBuilder;
import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.WorkBatch;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The {@code table} table, and the modules {@code table.new} and {@code table.clear}. All access is raw. */
public final class TableLib extends LibraryFunction<TableLib.Function> {
    enum Function implements Declaration {
        CONCAT(SANDBOXED),
        GETN(SANDBOXED, DIRECT),
        INSERT(SANDBOXED, DIRECT),
        MAXN(SANDBOXED),
        MOVE(SANDBOXED),
        REMOVE(SANDBOXED, DIRECT),
        SORT(SANDBOXED),
        FOREACH(SANDBOXED),
        FOREACHI(SANDBOXED),
        NEW(SANDBOXED),
        CLEAR(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private static final int MOST_ITEMS = 1 << 27;
    private static final int MOST_KEYS = 1 << 26;
    /** {@code table.new} reserves no room for this many keys or fewer, so that the table can still share a shape. */
    private static final int RECORD_KEYS = 32;

    /** Appending to a table shorter than this cannot raise "table overflow", which a direct method must not do. */
    private static final int SAFE_LENGTH = 1 << 25;

    private @Nullable TableForEach forEach;

    private TableLib(LuaState state, Function function) {
        super(state, function);
    }

    public static void install(LuaState state) {
        Table module = newGlobalModule(state, "table", 16);
        for (Function function : Function.values()) {
            if (function != Function.NEW && function != Function.CLEAR) {
                new TableLib(state, function).defineIn(module);
            }
        }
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
        TableLib extension = new TableLib(state, function);
        if (state.globals.lookup(Bytes.ofRaw("table")) instanceof Table module) {
            extension.defineIn(module);
        }
        return extension;
    }

    @Override
    protected boolean needsFrames(LuaValue[] args) {
        return function == Function.SORT
                ? (mayMeasureInCallback(args) || sortsObjects(state, args))
                : super.needsFrames(args);
    }

    /** Whether {@code __lt} may run under a memory limit. If the first item is a string or a number, that takes cdata in the list. */
    static boolean sortsObjects(LuaState state, LuaValue[] args) {
        return state.meter.memoryLimit() != Meter.UNLIMITED
                && Args.at(args, 1) instanceof Table list
                && list.border() > 1
                && (state.hasUsedCdata() ? !list.isPacked() : !list.lookup(1).isstring());
    }

    @Override
    protected LuaValue run(LuaValue[] args) {

        return switch (function) {
            case CONCAT -> concat(args);
            case GETN -> Num.of(Tables.border(Args.table(padded(args, 1), 1)));
            case INSERT -> insert(args);
            case MAXN -> greatestKey(Args.table(args, 1));
            case MOVE -> move(padded(args, 4));
            case REMOVE -> remove(padded(args, 1));
            case SORT -> sort(args);
            case FOREACH -> forEach(args, false);
            case FOREACHI -> forEach(args, true);
            case NEW -> create(Args.integer(args, 1), Args.integer(args, 2));
            case CLEAR -> clear(Args.table(args, 1));
        };
    }

    private LuaValue sort(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        TableSort.sort(state, table, Tables.border(table), Args.isNil(args, 2) ? NIL : Args.function(args, 2));
        return MultiValue.EMPTY;
    }

    private LuaValue forEach(LuaValue[] args, boolean byIndex) {
        if (forEach == null) {
            forEach = new TableForEach(this, byIndex);
        }
        return forEach.run(Args.table(padded(args, 1), 1), Args.function(padded(args, 2), 2));
    }

    private LuaValue insert(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        if (args.length == 2) {
            Tables.store(table, Tables.border(table) + 1, args[1]);
        } else if (args.length == 3) {
            TableShift.insertAt(state.meter, table, Tables.border(table), Args.integer(args, 2), args[2]);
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
                ? TableShift.removeAt(state.meter, table, last, (int) position)
                : MultiValue.EMPTY;
    }

    private LuaValue move(LuaValue[] args) {
        LuaTable source = Args.table(args, 1);
        int from = Args.integer(args, 2);
        long count = (long) Args.integer(args, 3) - from + 1;
        int to = Args.integer(args, 4);
        LuaTable target = Args.isNil(args, 5) ? source : Args.table(args, 5);
        TableShift.copy(state.meter, source, from, count, target, to);
        return target;
    }

    private LuaValue concat(LuaValue[] args) {
        LuaTable table = Args.table(args, 1);
        LuaString separator = Args.string(args, 2, EMPTYSTRING);
        return concat(state, table, separator, Args.integer(args, 3, 1), Args.integer(args, 4, Tables.border(table)));
    }

    @NotInlined
    static LuaValue concat(LuaState state, LuaTable table, LuaString separator, int first, int last) {
        LuaString joined =
                table instanceof Table list && first >= 1 && first <= last && last <= list.references().length
                        ? joinStrings(state.meter, list.references(), first - 1, last, separator)
                        : null;
        if (joined != null) {
            return joined;
        }
        long size = concatenatedSize(state, table, first, last, separator.m_length);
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

    /** The usual case of {@code concat}, at the same charges. Null, with none made, if an item is not a string. */
    @NotInlined
    private static @Nullable LuaString joinStrings(
            Meter meter, LuaValue[] items, int from, int to, LuaString separator) {
        long size = (to - from - 1L) * separator.m_length;
        for (int at = from; at < to; at++) {
            if (!(items[at] instanceof LuaString string)) {
                return null;
            }
            size += string.m_length;
        }
        meter.work((long) WorkBatch.PER_ITEM * (to - from));
        meter.allocate(size);
        // The general path is charged again by its builder.
        meter.allocate(size);
        byte[] bytes = new byte[(int) size];
        int length = Bytes.put((LuaString) items[from], bytes, 0);
        for (int at = from + 1; at < to; at++) {
            length = Bytes.put((LuaString) items[at], bytes, Bytes.put(separator, bytes, length));
        }
        return Strings.slice(meter, bytes, 0, length);
    }

    /** Checks and charges for the items. The size is exact for strings, and guesses that numbers are short. */
    @NotInlined
    private static long concatenatedSize(LuaState state, LuaTable table, int first, int last, int separatorLength) {
        WorkBatch effort = new WorkBatch(state.meter);
        long size = 0;
        for (long index = first; index <= last; index++) {
            LuaValue item = Tables.lookup(table, (int) index);
            if (item instanceof LuaString string) {
                size += string.m_length;
                effort.add(WorkBatch.PER_ITEM);
            } else if (item instanceof Num) {
                size += 4;
                effort.add(4L * WorkBatch.PER_ITEM);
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
            effort.add(WorkBatch.PER_ITEM);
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
        // The keys are listed first, since LuaJ's own table cannot iterate on from a key that has been removed.
        List<LuaValue> keys = new ArrayList<>();
        for (LuaValue key = nextKey(table, NIL); key != NIL; key = nextKey(table, key)) {
            keys.add(key);
        }
        state.meter.work((long) WorkBatch.PER_ITEM * keys.size());
        for (LuaValue key : keys) {
            Tables.store(table, key, NIL);
        }
        return MultiValue.EMPTY;
    }

    // The direct methods, which compiled code calls: see LibraryFunction.

    public static int getn(Table table) {
        return table.border();
    }

    public static @Nullable LuaValue insert(Table table, double value) {
        return table.appendNumber(table.border() + 1, value) ? MultiValue.EMPTY : insert(table, new Num(value));
    }

    public static @Nullable LuaValue insert(Table table, LuaValue value) {
        if (table.border() >= SAFE_LENGTH) {
            return null;
        }
        table.store(table.border() + 1, value);
        return MultiValue.EMPTY;
    }

    public static @Nullable LuaValue insert(LuaState state, Table table, int position, LuaValue value) {
        if (!TableShift.isQuickToShift(table, position) || table.border() >= SAFE_LENGTH) {
            return null;
        }
        TableShift.insertAt(state.meter, table, table.border(), position, value);
        return MultiValue.EMPTY;
    }

    public static @Nullable LuaValue remove(Table table) {
        int last = table.border();
        if (last == 0) {
            return null;
        }
        LuaValue removed = table.lookup(last);
        table.store(last, LuaValue.NIL);
        return removed;
    }

    public static @Nullable LuaValue remove(LuaState state, Table table, int position) {
        return TableShift.isQuickToShift(table, position)
                ? TableShift.removeAt(state.meter, table, table.border(), position)
                : null;
    }

    public static LuaValue readItems(LuaState state, RecordIn in) {
        return new TableForEach.Items(state, in.whole(0, Integer.MAX_VALUE));
    }
}
