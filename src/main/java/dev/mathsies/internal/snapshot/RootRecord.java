package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.border.ObjectNumbers;
import dev.mathsies.internal.ffi.Ffi;
import dev.mathsies.internal.files.FileLog;
import dev.mathsies.internal.lib.LibraryState;
import dev.mathsies.internal.lib.base.BaseLib;
import dev.mathsies.internal.lib.io.OpenFiles;
import dev.mathsies.internal.save.SaveRefusal;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.math.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;

/** The first record of an image: what belongs to a state as a whole, and the way to all else. */
final class RootRecord implements Recordable {
    /** The position among the values of the first function that Java was given. */
    static final int FIRST_CALLBACK = 4;

    private static final int RANDOM_WORDS = 4;

    private final LuaState state;
    private final SnapshotHost host;
    private final StateCapture capture;

    RootRecord(LuaState state, SnapshotHost host, StateCapture capture) {
        this.state = state;
        this.host = host;
        this.capture = capture;
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.ROOT;
    }

    @Override
    public void write(RecordOut out) {
        out.label("_G").value(state.globals);
        out.label("(what the main file returned)").value(state.registry.lookup(Bytes.ofRaw("_EXPORTS")));
        out.label("(the registry)").value(state.registry);
        List<Closure> callbacks = state.collector().givenWhileLoading();
        out.label("(how many functions Java was given)").whole(callbacks.size());
        callbacks.forEach(
                callback -> out.label("(a function that Java was given)").value(callback));
        out.label("getfenv(0)").value(state.environment());
        state.metatables.write(out);
        writeMaths(out);
        state.debug.write(out);
        OpenFiles.write(state, out);
        state.collector().finalizers.write(out);
        out.label("(ffi is in use)").flag(state.hasUsedCdata());
        if (state.hasUsedCdata()) {
            capture.reference(state.cdata());
        }
        for (long word : LibraryState.of(state).random.save()) {
            out.label("(the state of math.random)").whole(word);
        }
        out.details();
        writeDetails(out);
    }

    static String metatableLabel(MathType type) {
        return "(the metatable of " + type.luaName() + ")";
    }

    private void writeMaths(RecordOut out) {
        for (MathType type : MathType.values()) {
            out.label(metatableLabel(type))
                    .value(state.metatables.mathsChanged() ? state.mathModules().metatable(type) : null);
        }
        for (Version version : Version.values()) {
            out.label("mathsies").value(state.mathModules().existingLibrary(version));
        }
    }

    private void writeDetails(RecordOut out) {
        out.flag(state.lua52);
        writeByName(host.fileSums(), out::whole, out);
        out.flag(state.hasUsedCdata());
        state.shapes.write(out);
        writeByName(host.handles(), out::value, out);
        out.value(LuaString.valueUsing(host.pendingOutput()));
        state.concat.write(out);
        out.flag(state.debug.variablesForced());
        out.whole(state.addresses.last);
        out.whole(ObjectNumbers.of(state).count);
        BaseLib.writeSettings(state, out);
        state.collector().write(out);
    }

    private static <T> void writeByName(Map<String, T> map, Consumer<T> writer, RecordOut out) {
        out.whole(map.size());
        map.forEach((name, value) -> {
            out.text(Bytes.textToRaw(name));
            writer.accept(value);
        });
    }

    /** Reads the first details, which say whether the snapshot is of this mod. */
    static void checkFiles(LuaState state, SnapshotHost host, RecordIn details) {
        if (details.flag() != state.lua52) {
            throw new SaveRefusal("the snapshot is of a mod in another dialect of Lua");
        }
        Set<String> checked = new HashSet<>();
        for (int files = details.whole(0, FileLog.MOST_REMEMBERED); files > 0; files--) {
            String file = Bytes.rawToText(details.text());
            details.check(checked.add(file));
            if (host.sumOf(file) != details.whole()) {
                throw CodeRecords.differs(file);
            }
        }
    }

    /** Reads the values. The tables that the state holds for good have been paired with their records. */
    static void readValues(LuaState state, RecordReader in) {
        in.check(in.value() == state.globals);
        in.value();
        in.check(in.value() == state.registry);
        List<Closure> callbacks = new ArrayList<>();
        for (int count = in.count(); count > 0; count--) {
            callbacks.add(in.value(Closure.class));
        }
        state.collector().setGivenWhileLoading(callbacks);
        state.setEnvironment(in.value(LuaTable.class));
        state.metatables.read(in);
        for (int types = MathType.values().length; types > 0; types--) {
            in.value();
        }
        for (Version version : Version.values()) {
            state.mathModules().setLibrary(version, in.optional(Table.class));
        }
        state.debug.read(in);
        OpenFiles.read(state, in);
        state.collector().finalizers.read(in);
        if (in.flag()) {
            in.record(Ffi.class);
        }
        long[] words = new long[RANDOM_WORDS];
        Arrays.setAll(words, index -> in.whole());
        LibraryState.of(state).random.restore(words);
    }

    /** Reads the details after the shapes. Gives the action that sets the counts, which must come last of all. */
    static Runnable readDetails(LuaState state, SnapshotHost host, RecordIn in) {
        host.handles().clear();
        for (int handles = in.count(); handles > 0; handles--) {
            host.handles().put(Bytes.rawToText(in.text()), in.value(LuaFunction.class));
        }
        LuaString line = in.value(LuaString.class);
        host.setPendingOutput(Arrays.copyOfRange(line.m_bytes, line.m_offset, line.m_offset + line.m_length));
        state.concat.read(in);
        if (in.flag()) {
            state.debug.noteForcedVariable();
        }
        long lastAddress = in.whole();
        long objects = in.whole();
        BaseLib.readSettings(state, in);
        return () -> {
            state.addresses.last = lastAddress;
            ObjectNumbers.of(state).count = objects;
            state.collector().read(in);
        };
    }
}
