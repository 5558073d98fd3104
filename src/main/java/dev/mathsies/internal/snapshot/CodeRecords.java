package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Page;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.files.FileLog;
import dev.mathsies.internal.files.ModFiles;
import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.save.SaveRefusal;
import dev.mathsies.internal.save.ValuePath;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Upvalue;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * The stored form of Lua functions. A function is a chunk and a path of nested functions. A chunk is the name and sum of
 * one of the mod's files, or else its source. So the reader compiles all code itself.
 */
final class CodeRecords {
    private final LuaState state;
    private final SnapshotHost host;
    private final Map<FunctionInfo, ChunkOf> chunks = new LinkedHashMap<>();
    private final Map<FunctionInfo, List<String>> labels = new HashMap<>();
    private @Nullable Map<String, Long> fileSums;

    /** A chunk, by its outermost function that was loaded. That is not its main function if it came from a dump. */
    record ChunkOf(FunctionInfo root) {}

    CodeRecords(LuaState state, SnapshotHost host) {
        this.state = state;
        this.host = host;
    }

    /** False if the object is none of this class's. */
    boolean write(Object object, StateCapture out) {
        if (object instanceof Closure closure && closure.info.state == state) {
            writeClosure(closure, out);
        } else if (object instanceof FunctionInfo function) {
            writeFunction(function, out);
        } else if (object instanceof ChunkOf chunk) {
            writeChunk(chunk.root, out);
        } else if (object instanceof Upvalue upvalue) {
            out.out.startRecord(RecordKind.UPVALUE);
            out.value(upvalue.get());
        } else {
            return false;
        }
        return true;
    }

    /** What a message calls a function, and then each of its upvalues. */
    private static List<String> labelsOf(FunctionInfo function) {
        String file = function.prototype.chunk().shortName();
        List<String> labels = new ArrayList<>(List.of("function at " + file + ":" + function.prototype.firstLine()));
        function.prototype.captures().forEach(capture -> labels.add(file + ": local '" + capture.name() + "'"));
        return labels;
    }

    private void writeClosure(Closure closure, StateCapture out) {
        List<String> names = labels.computeIfAbsent(closure.info, CodeRecords::labelsOf);
        out.out.startRecord(RecordKind.CLOSURE);
        out.text(names.get(0));
        out.label("<code>");
        out.reference(closure.info);
        out.label("<environment>").value(closure.environment);
        for (int index = 0; index < closure.upvalues.length; index++) {
            out.label(names.get(index + 1)).value(closure.upvalues[index]);
        }
    }

    private void writeFunction(FunctionInfo function, StateCapture out) {
        Deque<Integer> path = new ArrayDeque<>();
        FunctionInfo root = function;
        for (; root.parent != null; root = root.parent) {
            path.push(root.indexInParent);
        }
        out.out.startRecord(RecordKind.FUNCTION);
        out.reference(chunks.computeIfAbsent(root, ChunkOf::new));
        path.forEach(out::whole);
        out.details();
        function.prototype.captures().forEach(capture -> out.text(capture.name()));
    }

    private void writeChunk(FunctionInfo root, StateCapture out) {
        Chunk chunk = root.prototype.chunk();
        long sum = FileLog.sum(chunk.text().m_bytes, chunk.text().m_offset, chunk.text().m_length);
        out.out.startRecord(RecordKind.CHUNK);
        out.text(chunk.name());
        out.label(chunk.shortName() + ": the sum of the source").whole(sum);
        Loader.of(state).pathTo(root.prototype).forEach(out::whole);
        out.details();
        fileSums = fileSums != null ? fileSums : host.fileSums();
        if (!Long.valueOf(sum).equals(fileSums.get(fileOf(chunk.name())))) {
            out.out.bytes(chunk.text().m_bytes, chunk.text().m_offset, chunk.text().m_length);
        }
    }

    private static String fileOf(String chunkName) {
        String file = chunkName.startsWith("@") ? ModFiles.normalise(Bytes.rawToText(chunkName.substring(1))) : null;
        return file == null ? "" : file;
    }

    /** The arrays of the long string constants in the chunks so far. */
    Set<byte[]> constantArrays() {
        Set<byte[]> arrays = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Prototype> pending = new ArrayDeque<>();
        chunks.keySet().forEach(root -> pending.add(root.prototype));
        for (Prototype function = pending.poll(); function != null; function = pending.poll()) {
            pending.addAll(function.children());
            for (Instruction instruction : function.code()) {
                addIfLong(instruction.kb, arrays);
                addIfLong(instruction.kc, arrays);
            }
        }
        return arrays;
    }

    private void addIfLong(LuaValue constant, Set<byte[]> arrays) {
        if (constant instanceof LuaString text && text.m_length > Bytes.LEAST_ROOM) {
            arrays.add(((LuaString) state.strings.intern(text)).m_bytes);
        }
    }

    ChunkOf readChunk(RecordReader in) {
        String name = in.text();
        long sum = in.whole();
        List<Integer> path = new ArrayList<>();
        while (in.hasMore()) {
            path.add(in.whole(0, Integer.MAX_VALUE));
        }
        in.details();
        byte[] source = in.hasMore() ? copyOf(in.cursor.nextBytes()) : host.read(fileOf(name));
        if (source == null || FileLog.sum(source, 0, source.length) != sum) {
            throw differs(fileOf(name));
        }
        in.charge(source.length);
        FunctionInfo root = Loader.of(state).functionAt(LuaString.valueUsing(source), name, path);
        in.charge(root.prototype.chunk().memory() - source.length);
        return chunks.computeIfAbsent(root, ChunkOf::new);
    }

    static byte[] copyOf(ByteBuffer bytes) {
        byte[] copy = new byte[bytes.remaining()];
        bytes.get(copy);
        return copy;
    }

    static SaveRefusal differs(String file) {
        return new SaveRefusal(
                "the snapshot is of a mod with other files: " + ValuePath.spell(Bytes.ofText(file)) + " differs");
    }

    FunctionInfo readFunction(RecordReader in) {
        FunctionInfo function = in.record(ChunkOf.class).root;
        while (in.hasMore()) {
            int index = in.whole(0, function.children.length - 1);
            Page page = function.prototype.children().get(index).page();
            in.charge(page == null ? 0 : page.work());
            function = function.child(index);
        }
        in.details();
        for (Prototype.UpvalueSource capture : function.prototype.captures()) {
            if (!in.hasMore() || !in.text().equals(capture.name())) {
                throw otherCode(function.prototype.chunk().shortName() + ":" + function.prototype.firstLine());
            }
        }
        return function;
    }

    static SaveRefusal otherCode(String where) {
        return new SaveRefusal("the snapshot is damaged, or is of a release that makes other code of " + where);
    }

    /** Refills a closure of the right function, or makes one. */
    Closure readClosure(RecordReader in, @Nullable Closure existing) {
        in.text();
        FunctionInfo function = in.record(FunctionInfo.class);
        Closure closure = existing != null ? existing : state.newClosure(function, state.globals);
        in.charge(Sizes.CLOSURE + (long) Sizes.REFERENCE * closure.upvalues.length);
        in.later(() -> {
            closure.beforeChange();
            closure.environment = in.value(LuaTable.class);
            for (int index = 0; index < closure.upvalues.length; index++) {
                closure.upvalues[index] = in.value(Upvalue.class);
            }
        });
        return closure;
    }

    Upvalue readUpvalue(RecordReader in, @Nullable Upvalue existing) {
        Upvalue upvalue = existing != null ? existing.beforeChange(state) : new Upvalue(0).madeIn(state.journal);
        // Its function cannot assign to it any more, unless it turns out to be in a frame.
        upvalue.assigned = true;
        in.later(() -> upvalue.set(in.value()));
        return upvalue;
    }
}
