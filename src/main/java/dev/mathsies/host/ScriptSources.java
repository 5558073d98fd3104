package dev.mathsies.host;

import dev.mathsies.internal.files.GameClassPath;
import dev.mathsies.internal.lib.load.ScriptFiles;
import dev.mathsies.internal.text.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.lib.ResourceFinder;

/** Where a mod's scripts are found: by the host's own finder, then among its files, then on disk if that is granted, and last on the class path if it is trusted. */
final class ScriptSources implements ScriptFiles, ResourceFinder {
    /** Opening a file takes tens of microseconds. */
    private static final int STEPS_PER_FILE = 1000;

    /** Reading, inflating and summing take a few nanoseconds a byte. */
    private static final int BYTES_PER_STEP = 64;

    private final Instance instance;
    private final @Nullable ScriptFiles disk;

    ScriptSources(Instance instance, @Nullable ScriptFiles disk) {
        this.instance = instance;
        this.disk = disk;
    }

    @Override
    public byte[] read(String name) throws IOException {
        byte[] bytes = find(Bytes.rawToText(name));
        if (bytes != null) {
            return bytes;
        }
        if (disk == null) {
            throw new NoSuchFileException(name);
        }
        return readOutside(disk, name);
    }

    private byte[] readOutside(ScriptFiles disk, String name) throws IOException {
        byte[] resource = disk.exists(name) ? null : readResource(name);
        return resource != null ? resource : disk.read(name);
    }

    private byte @Nullable [] readResource(String name) throws IOException {
        GameClassPath classPath = instance.mod.classPath;
        return classPath != null && instance.mod.settings.trusted ? classPath.read(Bytes.rawToText(name)) : null;
    }

    @Override
    public boolean exists(String name) {
        try {
            return find(Bytes.rawToText(name)) != null
                    || (disk != null && disk.exists(name))
                    || readResource(name) != null;
        } catch (IOException unreadable) {
            return true;
        }
    }

    @Override
    public List<String> list(String folder) {
        List<String> names = new ArrayList<>(disk == null ? List.of() : disk.list(folder));
        for (String name : instance.mod.files.list(Bytes.rawToText(folder))) {
            names.add(Bytes.textToRaw(name));
        }
        charge(STEPS_PER_FILE + 16L * names.size());
        return names;
    }

    @Override
    public @Nullable InputStream findResource(String name) {
        try {
            byte[] bytes = instance.mod.files.read(name);
            if (bytes == null && disk != null) {
                bytes = readOutside(disk, Bytes.textToRaw(name));
            }
            return bytes == null ? null : new ByteArrayInputStream(bytes);
        } catch (IOException unreadable) {
            return null;
        }
    }

    private byte @Nullable [] find(String name) throws IOException {
        if (instance.state.execution.isOnSpareStack()) {
            return instance.onHostThread(() -> Optional.ofNullable(find(name))).orElse(null);
        }
        charge(STEPS_PER_FILE);
        ResourceFinder finder = instance.globals.finder;
        if (finder != null && finder != this) {
            try (InputStream stream = finder.findResource(name.startsWith("./") ? name.substring(2) : name)) {
                if (stream != null) {
                    return stream.readAllBytes();
                }
            }
        }
        return readCharged(name);
    }

    /** One of the mod's own files, whatever else it has been granted; or null. */
    byte @Nullable [] readOwn(String name) throws IOException {
        charge(STEPS_PER_FILE);
        return readCharged(name);
    }

    private byte @Nullable [] readCharged(String name) throws IOException {
        try {
            byte[] bytes = instance.mod.files.read(name);
            charge(bytes == null ? 0 : bytes.length / BYTES_PER_STEP);
            return bytes;
        } catch (IOException failure) {
            charge(instance.mod.settings.largestFile() / BYTES_PER_STEP);
            throw failure;
        }
    }

    private void charge(long steps) {
        if (instance.state.isRunning()) {
            instance.state.meter.charge(steps);
        }
    }
}
