package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.ffi.CdataRecords;
import dev.mathsies.internal.lib.base.Proxy;
import dev.mathsies.internal.lib.buffer.Buffer;
import dev.mathsies.internal.lib.buffer.BufferLib;
import dev.mathsies.internal.lib.load.PackageLib;
import dev.mathsies.internal.lib.string.StringLib;
import dev.mathsies.internal.lib.table.TableLib;
import dev.mathsies.internal.mods.Endpoint;
import dev.mathsies.internal.save.SaveRefusal;
import dev.mathsies.internal.save.ValuePath;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.journal.Revision;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.TableRecord;
import dev.mathsies.internal.vm.Addresses;
import dev.mathsies.internal.vm.Catalogue;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.Identified;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.ops.AdjustedResults;
import dev.mathsies.internal.vm.ops.Ops;
import dev.mathsies.internal.vm.stack.Coroutine;
import dev.mathsies.internal.vm.stack.FrameRecords;
import dev.mathsies.internal.vm.stack.JavaFrame;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.Resumer;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Makes a state what an image says. All its changes go through the journal, which undoes them after a refusal. */
public final class Rebuild {
    // What the entries of the trailer say about a record.
    static final int HELD_BY_JAVA = 0;
    static final int CONSTANT = 1;
    static final int ADDRESS = 2;

    /** How deeply objects may nest that cannot be made empty, such as a wrapped coroutine of a wrapped coroutine. */
    private static final int DEEPEST = 64;

    /** Room for the libraries, which even the smallest memory limit has not counted against a mod. */
    private static final long SPARE_BYTES = 1 << 20;

    final LuaState state;
    final Image image;

    private final SnapshotHost host;
    private final Object[] objects;
    private final Pairing pairing;
    private final CodeRecords code;
    private final StringRecords strings;
    private final FrameRecords frames;
    private final Map<String, Catalogue.Opening> openings = new HashMap<>();
    private final Deque<Runnable> unfinished = new ArrayDeque<>();
    private final BitSet constantRecords = new BitSet();
    private final Map<ByteBuffer, byte[]> constants = new HashMap<>();
    private final Map<Integer, Long> addresses = new LinkedHashMap<>();
    private final long mostBytes;
    private long charged;
    private int depth;

    private Rebuild(LuaState state, SnapshotHost host, Image image) {
        this.state = state;
        this.host = host;
        this.image = image;
        // Between collections a mod can be over its limit, and a snapshot of it must still be restored.
        long limit = Math.min(state.meter.memoryLimit(), Long.MAX_VALUE / 4);
        mostBytes = Math.min(2 * limit + SPARE_BYTES, Runtime.getRuntime().maxMemory() / 2);
        charge(image.bytes.length / 2 + (long) Sizes.NUMBER * image.size());
        objects = new Object[image.size()];
        pairing = new Pairing(this);
        code = new CodeRecords(state, host);
        strings = new StringRecords(state);
        frames = new FrameRecords(state);
    }

    /** No call may be under way. */
    public static void restore(LuaState state, SnapshotHost host, Image image) {
        image.checkWritable();
        Rebuild rebuild = new Rebuild(state, host, image);
        RecordReader details = new RecordReader(rebuild, 0);
        details.details();
        Revision before = state.takeRevision();
        boolean restored = false;
        try {
            rebuild.run(details);
            restored = true;
        } catch (LuaError error) {
            throw new SaveRefusal("the snapshot cannot be restored: " + error.getMessage());
        } catch (OutOfMemoryError full) {
            throw new SaveRefusal("the JVM has not enough memory for the snapshot");
        } finally {
            if (!restored) {
                state.restore(before);
            }
            state.journal.close(before);
        }
    }

    private void run(RecordReader details) {
        RootRecord.checkFiles(state, host, details);
        state.beginReplacing(details.flag());
        makeAll(RecordKind.FFI);
        makeAll(RecordKind.CHUNK);
        code.constantArrays().forEach(array -> constants.put(ByteBuffer.wrap(array), array));
        makeAll(RecordKind.PROVIDED);
        readTrailer();
        pairRoots();
        state.shapes.read(details);
        RootRecord.readValues(state, new RecordReader(this, 0));
        Runnable counts = RootRecord.readDetails(state, host, details);
        replaceAddresses();
        while (!unfinished.isEmpty()) {
            unfinished.remove().run();
        }
        if (state.meter.memoryLimit() != Meter.UNLIMITED && state.collector().measure() > mostBytes) {
            throw tooLarge();
        }
        forgetAssignmentsInFrames();
        counts.run();
    }

    private void makeAll(RecordKind kind) {
        for (int record = 0; record < image.size(); record++) {
            if (image.kindOf(record) == kind) {
                objectOf(record);
            }
        }
    }

    private void readTrailer() {
        RecordReader in = new RecordReader(this, image.size() - 1);
        in.details();
        while (in.hasMore()) {
            int what = in.whole(HELD_BY_JAVA, ADDRESS);
            in.cursor.expect(EntryCursor.REFERENCE);
            int record = in.cursor.reference();
            switch (what) {
                case HELD_BY_JAVA -> pairing.offer(record, provided(inlineText(in), inlineText(in)));
                case CONSTANT -> constantRecords.set(record);
                default -> addresses.put(record, in.whole());
            }
        }
    }

    private static String inlineText(RecordReader in) {
        return Bytes.raw(LuaString.valueUsing(CodeRecords.copyOf(in.cursor.nextBytes())));
    }

    private void pairRoots() {
        List<Route.Entry> roots = Route.entriesOf(image, 0, false);
        for (MathType type : MathType.values()) {
            LuaTable metatable = state.mathModules().metatable(type);
            LuaString label = Bytes.ofRaw(RootRecord.metatableLabel(type));
            roots.stream()
                    .filter(root ->
                            root.label() >= 0 && image.luaStringOf(root.label()).raweq(label))
                    .forEach(root -> pairing.offer(root.reference(), metatable));
            pairing.reserve(metatable);
        }
        List<Closure> callbacks = state.collector().givenWhileLoading();
        for (int at = 0; at < callbacks.size() && RootRecord.FIRST_CALLBACK + at < roots.size(); at++) {
            pairing.offer(roots.get(RootRecord.FIRST_CALLBACK + at).reference(), callbacks.get(at));
        }
        pairing.spread();
    }

    private void replaceAddresses() {
        for (LuaValue object : List.copyOf(state.addresses.assigned().keySet())) {
            state.addresses.assign(object, null);
        }
        addresses.forEach((record, address) -> {
            if (objectOf(record) instanceof LuaValue object) {
                state.addresses.assign(Addresses.keyOf(object), address);
            }
        });
    }

    private void forgetAssignmentsInFrames() {
        for (Object object : objects) {
            for (LuaValue content : object instanceof LuaFrame frame ? frame.registers : LuaValue.NOVALS) {
                if (content instanceof Upvalue upvalue) {
                    upvalue.assigned = false;
                }
            }
        }
    }

    private LuaValue provided(String source, String path) {
        Catalogue.Opening opening =
                openings.computeIfAbsent(source, Objects.requireNonNull(state.attachments.find(Catalogue.class))::open);
        LuaValue found = opening == null ? null : opening.contents().get(path);
        if (found == null || (source.equals(Catalogue.GLOBALS) && !found.isfunction())) {
            String name = source.isEmpty() || source.equals(Catalogue.GLOBALS) ? path : source + ":" + path;
            throw new SaveRefusal("the snapshot needs " + ValuePath.spell(Bytes.ofRaw(name.replaceFirst("^_G\\.", "")))
                    + ", which this mod was not given");
        }
        return found;
    }

    Object objectOf(int record) {
        if (objects[record] == null) {
            if (++depth > DEEPEST) {
                throw Image.damaged("its records nest too deeply");
            }
            objects[record] = make(record, new RecordReader(this, record));
            depth--;
        }
        return objects[record];
    }

    private Object make(int record, RecordReader in) {
        RecordKind kind = image.kindOf(record);
        return switch (kind) {
            case STRING -> state.strings.intern(image.luaStringOf(record));
            case SLICE -> StringRecords.readSlice(in);
            case TEXT -> strings.readText(in, constantRecords.get(record) ? constants : Map.of());
            case MEMORY -> CodeRecords.copyOf(in.cursor.nextBytes());
            case TABLE -> readTable(in, pairing.existing(record, Table.class));
            case CHUNK -> code.readChunk(in);
            case FUNCTION -> code.readFunction(in);
            case CLOSURE -> code.readClosure(in, pairing.existing(record, Closure.class));
            case UPVALUE -> code.readUpvalue(in, pairing.existing(record, Upvalue.class));
            case MULTI_VALUE -> readMultiValue(in);
            case MATHS_VALUE -> MathsRecords.readValue(state, in);
            case MATHS_FUNCTION -> MathsRecords.readFunction(state, in);
            case COROUTINE -> Coroutine.read(state, in);
            case WRAPPED_COROUTINE -> new Resumer(state, in.value(Coroutine.class));
            case LUA_FRAME -> readLuaFrame(in);
            case JAVA_FRAME -> JavaFrame.read(in);
            case PCALL_FRAME -> frames.readProtectedCall(in);
            case CONCAT_FRAME -> state.concat.readFrame(in);
            case NEGATION_FRAME -> Ops.readNegation(in);
            case ADJUSTING_FRAME -> AdjustedResults.read(in);
            case GMATCH -> StringLib.readMatches(state, in);
            case FOREACHI -> TableLib.readItems(state, in);
            case UNFINISHED_MODULE -> PackageLib.unfinishedModule();
            case PROXY -> Proxy.read(state, in);
            case BUFFER -> Buffer.read(state, in);
            case LIGHT_POINTER -> BufferLib.lightPointer(in.whole());
            case FFI, C_SCALAR, C_TYPE, C_POINTER, C_BLOCK -> CdataRecords.read(kind, state, in);
            case ENTITY -> readEntity(in);
            case REMOTE_FUNCTION -> {
                Endpoint endpoint = host.endpoint();
                if (endpoint == null) {
                    throw new SaveRefusal("the snapshot is of a mod in a set");
                }
                yield endpoint.readRemoteFunction(in);
            }
            case PROVIDED -> readProvided(in);
            case ROOT, TRAILER, UNWRITABLE -> throw Image.damaged("it refers to a record that is no object");
        };
    }

    private Table readTable(RecordReader in, @Nullable Table existing) {
        Table table = existing != null ? existing : new Table(state.shapes);
        later(() -> TableRecord.read(table, in));
        return table;
    }

    private static LuaValue readMultiValue(RecordReader in) {
        List<LuaValue> items = new ArrayList<>();
        while (in.hasMore()) {
            items.add(in.value());
        }
        return MultiValue.of(items.toArray(LuaValue.NOVALS));
    }

    private LuaFrame readLuaFrame(RecordReader in) {
        LuaFrame frame = frames.read(in);
        if (frame == null) {
            throw CodeRecords.otherCode("a function in which a coroutine waits");
        }
        return frame;
    }

    private LuaValue readEntity(RecordReader in) {
        String kind = in.text();
        LuaValue entity = Identified.Source.find(state, Bytes.rawToText(kind), in.whole());
        if (entity == null) {
            throw new SaveRefusal("the snapshot holds a " + ValuePath.spell(Bytes.ofRaw(kind))
                    + ", which this mod's host has not identified");
        }
        return entity;
    }

    private LuaValue readProvided(RecordReader in) {
        String path = in.text();
        LuaValue found = provided(in.text(), path);
        in.details();
        later(() -> {
            while (in.hasMore()) {
                in.value();
            }
        });
        return found;
    }

    void later(Runnable rest) {
        unfinished.add(rest);
    }

    void charge(long bytes) {
        charged += bytes;
        if (charged > 2 * mostBytes) {
            throw tooLarge();
        }
    }

    private SaveRefusal tooLarge() {
        return new SaveRefusal("the snapshot needs more than the " + mostBytes + " bytes of memory that it may have");
    }
}
