package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.border.ObjectNumbers;
import dev.mathsies.internal.lib.LibraryState;
import dev.mathsies.internal.lib.base.BaseLib;
import dev.mathsies.internal.lib.io.OpenFiles;
import dev.mathsies.internal.save.SaveRefusal;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathFunction;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.TableRecord;
import dev.mathsies.internal.vm.Addresses;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Catalogue;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.Composite;
import dev.mathsies.internal.vm.Identified;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.StableAddress;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.stack.Coroutine;
import dev.mathsies.internal.vm.stack.Frame;
import dev.mathsies.internal.vm.stack.FrameRecords;
import dev.mathsies.internal.vm.stack.LuaFrame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** Writes all that a state's scripts can observe, breadth first. Each object is numbered when it is first mentioned. */
public final class StateCapture implements RecordOut {
    final LuaState state;
    final SnapshotHost host;
    final ImageWriter out = new ImageWriter();
    final CodeRecords code;
    final StringRecords strings;

    private final FrameRecords frames;
    private final Catalogue catalogue;
    private final List<Object> objects = new ArrayList<>();
    private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
    private final IdentityHashMap<LuaValue, Name> names = new IdentityHashMap<>();
    private final Set<Frame> yielders = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The objects that a weak mention may refer to, which an earlier capture has found. */
    private final Set<Object> reached;

    private final List<LuaValue> weaklyMentioned = new ArrayList<>();
    private boolean hasSurveyedGlobals;

    private record Name(String source, String path) {}

    private StateCapture(LuaState state, SnapshotHost host, Set<Object> reached) {
        this.state = state;
        this.host = host;
        this.reached = reached;
        code = new CodeRecords(state, host);
        strings = new StringRecords(state);
        frames = new FrameRecords(state);
        catalogue = Objects.requireNonNull(state.attachments.find(Catalogue.class));
        catalogue.openings().forEach(this::learnNames);
    }

    /** An image that is good for a checksum and a diff. No call may be under way. */
    public static Image toCompare(LuaState state, SnapshotHost host) {
        return SaveRefusal.ifOutOfMemory(() -> new StateCapture(state, host, Set.of()).run());
    }

    /** An image that can also be restored. */
    public static Image toStore(LuaState state, SnapshotHost host) {
        return SaveRefusal.ifOutOfMemory(() -> {
            StateCapture first = new StateCapture(state, host, Set.of());
            Image image = first.run();
            boolean complete = first.weaklyMentioned.stream().noneMatch(first.numbers::containsKey);
            return complete ? image : new StateCapture(state, host, first.numbers.keySet()).run();
        });
    }

    private void learnNames(Catalogue.Opening opening) {
        opening.contents().forEach((path, value) -> names.putIfAbsent(value, new Name(opening.source(), path)));
    }

    private Image run() {
        add(new RootRecord(state, host, this));
        for (int number = 0; number < objects.size(); number++) {
            write(objects.get(number));
            out.tag(EntryCursor.END);
        }
        out.startRecord(RecordKind.TRAILER);
        writeTrailer();
        out.tag(EntryCursor.END);
        return out.seal();
    }

    /** What can be said only once every object has its number. It mentions no new record. */
    private void writeTrailer() {
        details();
        Map<LuaValue, Long> addresses = state.addresses.assigned();
        Set<byte[]> constants = code.constantArrays();
        for (int number = 0; number < objects.size(); number++) {
            Object object = objects.get(number);
            if (object instanceof Table table && names.containsKey(table)) {
                note(Rebuild.HELD_BY_JAVA, number);
                inline(names.get(table).source);
                inline(names.get(table).path);
            } else if (object instanceof StringRecords.StoredText text && constants.contains(text.array)) {
                note(Rebuild.CONSTANT, number);
            }
            Long address = !addresses.isEmpty() && object instanceof LuaValue value && !(value instanceof LuaString)
                    ? addresses.get(Addresses.keyOf(value))
                    : null;
            if (address != null) {
                note(Rebuild.ADDRESS, number);
                whole(address);
            }
        }
    }

    private void note(int what, int record) {
        whole(what);
        out.unsigned(EntryCursor.REFERENCE, record);
    }

    private void inline(String text) {
        LuaString bytes = Bytes.ofRaw(text);
        out.bytes(bytes.m_bytes, bytes.m_offset, bytes.m_length);
    }

    /** Gives the next number to what will be a record. */
    int add(Object object) {
        objects.add(object);
        return objects.size() - 1;
    }

    void reference(Object object) {
        Integer number = numbers.get(object);
        if (number == null) {
            number = add(object);
            numbers.put(object, number);
        }
        out.unsigned(EntryCursor.REFERENCE, number);
    }

    private void write(Object object) {
        if (object instanceof Table table && table.shape.tree == state.shapes) {
            out.startRecord(RecordKind.TABLE);
            TableRecord.write(table, this);
        } else if (object instanceof Recordable recordable && isOwn(object)) {
            out.startRecord(recordable.recordKind());
            if (object instanceof Coroutine coroutine && coroutine.hasYielded() && coroutine.top != null) {
                yielders.add(coroutine.top);
            }
            recordable.write(this);
        } else if (object instanceof LuaFrame frame) {
            out.startRecord(RecordKind.LUA_FRAME);
            frames.write(frame, yielders.contains(frame), this);
        } else if (object instanceof byte[] memory) {
            out.startRecord(RecordKind.MEMORY);
            out.bytes(memory, 0, memory.length);
        } else if (!strings.write(object, this) && !code.write(object, this)) {
            writeOther((LuaValue) object);
        }
    }

    private boolean isOwn(Object object) {
        return object instanceof Coroutine coroutine
                ? coroutine.belongsTo(state)
                : !(object instanceof Builtin builtin) || (builtin.state == state && !names.containsKey(builtin));
    }

    private void writeOther(LuaValue object) {
        if (object instanceof MultiValue values) {
            out.startRecord(RecordKind.MULTI_VALUE);
            for (int at = 0; at < values.items.length; at++) {
                label("[" + (at + 1) + "]").value(values.items[at]);
            }
        } else if (object instanceof MathValue || object instanceof MathFunction) {
            MathsRecords.write(object, state, this);
        } else if (object instanceof Identified entity) {
            out.startRecord(RecordKind.ENTITY);
            text(Bytes.textToRaw(entity.kind()));
            label("<id>").whole(entity.id());
        } else {
            writeProvided(object);
        }
    }

    private void writeProvided(LuaValue object) {
        if (!names.containsKey(object) && object.isfunction() && !hasSurveyedGlobals) {
            hasSurveyedGlobals = true;
            Objects.requireNonNull(catalogue.open(Catalogue.GLOBALS)).contents().forEach((path, value) -> {
                if (value.isfunction() && !(value instanceof Builtin && !(value instanceof StableAddress))) {
                    names.putIfAbsent(value, new Name(Catalogue.GLOBALS, path));
                }
            });
        }
        Name name = names.get(object);
        out.startRecord(name == null ? RecordKind.UNWRITABLE : RecordKind.PROVIDED);
        if (name == null) {
            text(describeUnwritable(object));
            return;
        }
        text(name.path);
        text(name.source);
        details();
        if (object instanceof Composite composite) {
            composite.parts().values().stream().filter(Table.class::isInstance).forEach(this::value);
        }
    }

    private String describeUnwritable(LuaValue object) {
        if (OpenFiles.isFile(object)) {
            return "a file";
        }
        if (object instanceof LuaUserdata data && data.m_instance instanceof Upvalue) {
            return "a result of debug.upvalueid";
        }
        if (object instanceof Closure || object instanceof Table || object instanceof Coroutine) {
            return "a " + object.typename() + " of another mod";
        }
        return object.isfunction()
                ? "a Java function that the mod was not given by name"
                : object.istable() ? "a LuaTable that Java made" : "a Java object with no identity";
    }

    @Override
    public RecordOut label(String label) {
        out.unsigned(EntryCursor.LABEL, strings.numberOf(label, this));
        return this;
    }

    @Override
    public void value(@Nullable LuaValue value) {
        if (value instanceof Num number) {
            out.number(number.value);
        } else if (value instanceof LuaString string) {
            out.unsigned(EntryCursor.REFERENCE, strings.numberOf(string, this));
        } else if (value == null || value == LuaValue.NIL) {
            out.tag(EntryCursor.NIL);
        } else if (value instanceof LuaBoolean) {
            flag(value.toboolean());
        } else {
            reference(value);
        }
    }

    @Override
    public void weakValue(@Nullable LuaValue value) {
        boolean kept = value == null
                || value instanceof Num
                || value instanceof LuaString
                || value instanceof LuaBoolean
                || reached.contains(value);
        if (!kept) {
            weaklyMentioned.add(value);
        }
        value(kept ? value : null);
    }

    @Override
    public void whole(long whole) {
        out.whole(whole);
    }

    @Override
    public void number(double number) {
        out.number(number);
    }

    @Override
    public void flag(boolean flag) {
        out.tag(flag ? EntryCursor.TRUE : EntryCursor.FALSE);
    }

    @Override
    public void text(String text) {
        out.unsigned(EntryCursor.REFERENCE, strings.numberOf(text, this));
    }

    @Override
    public void memory(byte[] array) {
        reference(array);
    }

    @Override
    public void details() {
        out.tag(EntryCursor.DETAILS);
    }

    /** Makes the parts of a state that are made on first use, since none may be made while an old revision is in view. */
    public static void prepare(LuaState state) {
        LibraryState.of(state);
        ObjectNumbers.of(state);
        BaseLib.attachSettings(state);
        state.mathModules();
    }
}
