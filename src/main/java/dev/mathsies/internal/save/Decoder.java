package dev.mathsies.internal.save;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.CdataSupport;
import dev.mathsies.internal.vm.Identified;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.NumberStruct;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Builds the values of one save. It changes nothing that a script can already reach. */
final class Decoder {
    final LuaValue root;

    /** The saved contents of the root, which the caller must move into the stand-in table. Null if none is used. */
    @Nullable
    Table rootContents;

    final IdentityHashMap<LuaValue, Long> addresses = new IdentityHashMap<>();
    final long lastAddress;

    private final LuaState state;
    private final SaveImage image;
    private final Function<String, LuaTable> registered;
    private final LuaValue[] objects;
    private final Set<LuaValue> named = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Where each table's contents start; 0 for other objects. */
    private final int[] tableStarts;

    private int mentioned;

    /**
     * Decodes an image. The stand-in is an existing table that the caller means to refill: if the saved value is a
     * table, every reference to that value is decoded as a reference to the stand-in.
     */
    Decoder(LuaState state, SaveImage image, Function<String, LuaTable> registered, @Nullable Table standIn) {
        if (image.survey.leastMemory > state.meter.memoryLimit()) {
            throw tooLarge(state.meter.memoryLimit());
        }
        checkHeap(image.survey.likelyMemory);
        this.state = state;
        this.image = image;
        this.registered = registered;
        objects = new LuaValue[image.survey.objects];
        tableStarts = new int[objects.length];

        // Every object must exist before any table is filled, as a table may mention later ones.
        SaveInput in = image.from(image.survey.recordsStart);
        for (int number = 0; number < objects.length; number++) {
            objects[number] = create(in, number);
        }
        if (standIn != null && objects.length > 0 && tableStarts[0] != 0) {
            objects[0] = standIn;
        }
        root = readValue(image.from(Format.HEADER_BYTES + Format.RANDOM_WORDS * Long.BYTES));
        fillTables(standIn);
        for (int layouts = image.survey.hasLayouts ? in.readCount() : 0; layouts > 0; layouts--) {
            savedTable(in.readWhole(), standIn).restoreLayout(SavedLayouts.read(in));
        }

        lastAddress = in.readLong();
        while (!in.atEnd()) {
            addresses.put(objects[in.readWhole()], in.readLong());
        }
    }

    /** Leaves half of the heap to the game, whatever the mod's limit. */
    static void checkHeap(long bytes) {
        long room = Runtime.getRuntime().maxMemory() / 2;
        if (bytes > room) {
            throw tooLarge(room);
        }
    }

    static SaveRefusal tooLarge(long room) {
        return new SaveRefusal("the save needs more than the " + room + " bytes of memory that it may have");
    }

    private LuaValue create(SaveInput in, int number) {
        int kind = in.readByte();
        return switch (kind) {
            case Format.STRING -> state.strings.intern(readString(in));
            case Format.INT64 -> state.cdata().literal(in.readLong(), CdataSupport.SIGNED);
            case Format.UINT64 -> state.cdata().literal(in.readLong(), CdataSupport.UNSIGNED);
            case Format.INTERNED_INT64 -> state.cdata().interned(in.readLong());
            case Format.ENTITY -> entity(readString(in), in.readLong());
            case Format.STRUCT -> readStruct(in);
            case Format.REGISTERED -> {
                LuaTable table = registered.apply(Bytes.raw(readString(in)));
                named.add(table);
                yield table;
            }
            case Format.TABLE -> {
                tableStarts[number] = in.position();
                skipValues(in, 1);
                skipValues(in, in.readCount());
                skipValues(in, 2 * in.readCount());
                yield new Table(state.shapes);
            }
            default -> readMath(in, Objects.requireNonNull(Format.mathTypeOf(kind)));
        };
    }

    private LuaValue entity(LuaString kind, long id) {
        LuaValue entity = Identified.Source.find(state, Bytes.text(kind), id);
        if (entity == null) {
            throw new SaveRefusal("the save needs a class identified as " + ValuePath.spell(kind));
        }
        return entity;
    }

    private LuaValue readStruct(SaveInput in) {
        NumberStruct struct = new NumberStruct(Bytes.raw(readString(in)), new ArrayList<>(), new ArrayList<>());
        for (int fields = in.readCount(); fields > 0; fields--) {
            struct.fields().add(Bytes.raw(readString(in)));
            struct.values().add(Double.longBitsToDouble(in.readLong()));
        }
        Diff.StructsAsTables standIns = state.attachments.find(Diff.StructsAsTables.class);
        LuaValue made = standIns != null
                ? standIns.tableOf(struct)
                : state.hasUsedCdata() ? state.cdata().fromNumberStruct(struct) : null;
        if (made == null) {
            throw new SaveRefusal("the save needs a C struct " + ValuePath.spell(Bytes.ofRaw(struct.type()))
                    + " with the fields " + ValuePath.spell(Bytes.ofRaw(String.join(", ", struct.fields()))));
        }
        return made;
    }

    private LuaString readString(SaveInput in) {
        int length = in.readCount();
        in.skip(length);
        return Bytes.copyOf(image.bytes, in.position() - length, length);
    }

    private MathValue readMath(SaveInput in, MathType type) {
        MathValue value = state.mathModules().zero(type);
        for (int field = 0; field < type.fieldCount(); field++) {
            value.setField(field, Double.longBitsToDouble(in.readLong()));
        }
        return value;
    }

    private static void skipValues(SaveInput in, int count) {
        for (int i = 0; i < count; i++) {
            switch (in.readByte()) {
                case Format.WHOLE, Format.EARLIER_OBJECT -> in.readWhole();
                case Format.DOUBLE -> in.readLong();
                default -> {}
            }
        }
    }

    private void fillTables(@Nullable Table standIn) {
        for (int number = 0; number < objects.length; number++) {
            if (tableStarts[number] == 0) {
                continue;
            }
            Table table = (Table) objects[number];
            if (table == standIn) {
                table = new Table(state.shapes);
                rootContents = table;
            }
            fill(table, image.from(tableStarts[number]));
        }
    }

    private Table savedTable(int number, @Nullable Table standIn) {
        if (tableStarts[number] == 0) {
            throw SaveRefusal.damaged("it has a layout for something other than a table");
        }
        return objects[number] == standIn ? Objects.requireNonNull(rootContents) : (Table) objects[number];
    }

    private void fill(Table table, SaveInput in) {
        LuaValue metatable = readValue(in);
        if (metatable != LuaValue.NIL && !named.contains(metatable)) {
            throw SaveRefusal.damaged("a metatable has no name");
        }
        table.metatable = metatable instanceof LuaTable present ? present : null;
        Contents.fillItems(table, in.readCount(), () -> readValue(in));
        int keyCount = in.readCount();
        for (int at = 0; at < keyCount; at++) {
            Contents.addKey(table, readValue(in), readValue(in), keyCount);
        }
    }

    private LuaValue readValue(SaveInput in) {
        return switch (in.readByte()) {
            case Format.FALSE -> LuaValue.FALSE;
            case Format.TRUE -> LuaValue.TRUE;
            case Format.WHOLE -> Num.of(in.readWhole());
            case Format.DOUBLE -> Num.of(Double.longBitsToDouble(in.readLong()));
            case Format.NEXT_OBJECT -> objects[mentioned++];
            case Format.EARLIER_OBJECT -> objects[in.readWhole()];
            default -> LuaValue.NIL;
        };
    }
}
