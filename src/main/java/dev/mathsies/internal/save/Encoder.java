package dev.mathsies.internal.save;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.LuaJitLayout;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Identified;
import dev.mathsies.internal.vm.NumberStruct;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Writes one save, breadth first, so a refusal names the shortest path to its cause. */
final class Encoder {
    private final SaveOutput out = new SaveOutput();
    private final Map<LuaTable, String> names;
    private final LuaValue root;
    private final List<LuaValue> objects = new ArrayList<>();
    private final List<ValuePath> places = new ArrayList<>();
    private final IdentityHashMap<LuaValue, Integer> numbers = new IdentityHashMap<>();

    /** Keyed by Java strings, which stay quick in a map however their hashes collide. */
    private final Map<String, Integer> stringNumbers = new HashMap<>();

    /** By the number of the table, in ascending order. */
    private final Map<Integer, LuaJitLayout> layouts = new LinkedHashMap<>();

    /** Whether a record is of a kind that version 1 lacks. */
    private boolean hasNewerRecord;

    private @Nullable Reachable reachable;

    Encoder(LuaValue root, Map<LuaTable, String> names) {
        this.root = root;
        this.names = names;
    }

    byte[] encode(long[] random, Map<LuaValue, Long> addresses, long lastAddress) {
        out.writeLong(Format.MAGIC);
        out.writeInt(0);
        out.writeInt(0);
        for (long word : random) {
            out.writeLong(word);
        }
        writeValue(root, ValuePath.ROOT);
        for (int number = 0; number < objects.size(); number++) {
            writeRecord(objects.get(number), places.get(number));
        }
        boolean isPlain = layouts.isEmpty() && !hasNewerRecord;
        if (!isPlain) {
            out.writeWhole(layouts.size());
            for (Map.Entry<Integer, LuaJitLayout> entry : layouts.entrySet()) {
                out.writeWhole(entry.getKey());
                SavedLayouts.write(entry.getValue(), out);
            }
        }
        out.writeLong(lastAddress);
        for (int number = 0; number < objects.size() && !addresses.isEmpty(); number++) {
            Long address = objects.get(number) instanceof LuaString ? null : addresses.get(objects.get(number));
            if (address != null) {
                out.writeWhole(number);
                out.writeLong(address);
            }
        }
        return out.seal(isPlain ? Format.PLAIN_VERSION : Format.VERSION);
    }

    private void writeValue(LuaValue value, ValuePath place) {
        if (value instanceof Num number) {
            writeNumber(number.value);
        } else if (value instanceof LuaBoolean) {
            out.writeByte(value.toboolean() ? Format.TRUE : Format.FALSE);
        } else if (value == LuaValue.NIL) {
            out.writeByte(Format.NIL);
        } else {
            writeReference(value, place);
        }
    }

    private void writeNumber(double number) {
        long bits = Double.doubleToRawLongBits(number);
        if (bits >= 0 && number == (int) number) {
            out.writeByte(Format.WHOLE);
            out.writeWhole((int) number);
        } else {
            out.writeByte(Format.DOUBLE);
            out.writeLong(bits);
        }
    }

    private void writeReference(LuaValue object, ValuePath place) {
        Integer number = numbers.get(object);
        if (number == null) {
            if (object instanceof LuaString string) {
                SaveImage.checkSize(string.m_length);
                number = stringNumbers.putIfAbsent(Bytes.raw(string), objects.size());
            }
            numbers.put(object, number == null ? Integer.valueOf(objects.size()) : number);
        }
        if (number == null) {
            objects.add(object);
            places.add(place);
            out.writeByte(Format.NEXT_OBJECT);
        } else {
            out.writeByte(Format.EARLIER_OBJECT);
            out.writeWhole(number);
        }
    }

    private void writeRecord(LuaValue object, ValuePath place) {
        if (object instanceof LuaString string) {
            out.writeByte(Format.STRING);
            out.writeString(string);
        } else if (object instanceof LuaTable table) {
            String name = names.get(table);
            if (name == null) {
                Contents contents = Contents.of(table);
                writeTable(contents, place);
                if (contents.layout != null) {
                    layouts.put(numbers.get(table), contents.layout);
                }
            } else {
                out.writeByte(Format.REGISTERED);
                out.writeString(Bytes.ofRaw(name));
            }
        } else if (object instanceof Identified entity) {
            hasNewerRecord = true;
            out.writeByte(Format.ENTITY);
            out.writeString(Bytes.ofText(entity.kind()));
            out.writeLong(entity.id());
        } else if (object instanceof MathValue math) {
            out.writeByte(Format.kindOf(math.mathType()));
            for (int field = 0; field < math.mathType().fieldCount(); field++) {
                out.writeLong(Double.doubleToRawLongBits(math.field(field)));
            }
        } else if (object instanceof Cdata data
                && data.isInteger()
                && data.describe().endsWith("LL")) {
            hasNewerRecord |= data.isInterned();
            out.writeByte(
                    data.isInterned() ? Format.INTERNED_INT64 : data.isUnsigned64() ? Format.UINT64 : Format.INT64);
            out.writeLong(data.bits());
        } else if (object instanceof Cdata data && data.asNumberStruct() != null) {
            writeStruct(Objects.requireNonNull(data.asNumberStruct()));
        } else {
            throw new SaveRefusal(place.path() + " is a " + (object.isthread() ? "coroutine" : object.typename()));
        }
    }

    private void writeStruct(NumberStruct struct) {
        hasNewerRecord = true;
        out.writeByte(Format.STRUCT);
        out.writeString(Bytes.ofRaw(struct.type()));
        out.writeWhole(struct.fields().size());
        for (int at = 0; at < struct.fields().size(); at++) {
            out.writeString(Bytes.ofRaw(struct.fields().get(at)));
            out.writeLong(Double.doubleToRawLongBits(struct.values().get(at)));
        }
    }

    private void writeTable(Contents all, ValuePath place) {
        if (all.metatable != null && !names.containsKey(all.metatable)) {
            throw new SaveRefusal(place.path() + " has a metatable that is not registered");
        }
        Contents contents = Reachable.isWeak(all) ? reachable().survivorsOf(all) : all;
        out.writeByte(Format.TABLE);
        writeValue(contents.metatable == null ? LuaValue.NIL : contents.metatable, place);
        out.writeWhole(contents.items.size());
        for (int at = 0; at < contents.items.size(); at++) {
            writeValue(contents.items.get(at), place.item(at + 1));
        }
        out.writeWhole(contents.keys.size());
        for (int at = 0; at < contents.keys.size(); at++) {
            writeValue(contents.keys.get(at), place.keyAt(at));
            writeValue(contents.values.get(at), place.value(contents.keys.get(at), at));
        }
    }

    private Reachable reachable() {
        if (reachable == null) {
            reachable = new Reachable(root, names.keySet());
        }
        return reachable;
    }
}
