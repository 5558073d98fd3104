package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Composite;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** One state's files: the default input and output, and all that are open. */
public final class OpenFiles extends LuaUserdata implements Traceable, Rewindable, Composite {

    final LuaState state;
    final Table methods;
    FileHandle input;
    FileHandle output;

    private final Set<Stream> streams = new LinkedHashSet<>();

    OpenFiles(LuaState state) {
        super(new Object());
        this.state = state;
        methods = state.newModule(10);
        input = standard(StandardDevice.INPUT);
        output = standard(StandardDevice.OUTPUT);
        state.registry.storeField("FILE*", methods);
        state.attachments.add(this);
    }

    /** Writes out every buffer, as C does at exit. Running the state's finalisers closes its files too. */
    public static void flushAll(LuaState state) {
        try {
            state.streams.out.flush();
        } catch (IOException ignored) {
            // A closed pipe must not cost the files their data.
        }
        OpenFiles files = state.attachments.find(OpenFiles.class);
        for (Stream stream : files == null ? Set.<Stream>of() : files.streams) {
            try {
                stream.flush();
            } catch (IOException ignored) {
                // One full disk must not cost the other files their data.
            }
        }
    }

    FileHandle standard(int descriptor) {
        return new FileHandle(state, methods, descriptor, null);
    }

    FileHandle adopt(Device device) {
        Stream stream = new Stream(device, Stream.Buffering.FULL);
        FileHandle file = new FileHandle(state, methods, FileHandle.NOT_STANDARD, stream);
        streams.add(stream);
        state.collector().setFinalizer(file, NIL);
        state.meter.noteAllocation(Stream.BUFFER_SIZE);
        return file;
    }

    void close(FileHandle file) throws IOException {
        Stream stream = file.release();
        streams.remove(stream);
        state.collector().removeFinalizer(file);
        stream.close();
    }

    @Override
    public void trace(Marker marker) {
        marker.visit(methods);
        marker.visit(input);
        marker.visit(output);
    }

    /** The files themselves are outside the state, and no snapshot covers them. */
    @Override
    public Runnable checkpoint() {
        FileHandle oldInput = input;
        FileHandle oldOutput = output;
        return () -> {
            input = oldInput;
            output = oldOutput;
        };
    }

    public static boolean isFile(LuaValue value) {
        return value instanceof FileHandle || value instanceof Lines;
    }

    /** Writes the default files, which can be stored only if they are standard ones. */
    public static void write(LuaState state, RecordOut out) {
        OpenFiles files = Objects.requireNonNull(state.attachments.find(OpenFiles.class));
        out.label("io.input()").value(files.input);
        out.label("io.output()").value(files.output);
    }

    public static void read(LuaState state, RecordIn in) {
        OpenFiles files = Objects.requireNonNull(state.attachments.find(OpenFiles.class));
        files.input = in.value(FileHandle.class);
        files.output = in.value(FileHandle.class);
    }

    @Override
    public Map<String, LuaValue> parts() {
        Map<String, LuaValue> parts = new TreeMap<>();
        parts.put("input", input);
        parts.put("methods", methods);
        parts.put("output", output);
        return parts;
    }
}
