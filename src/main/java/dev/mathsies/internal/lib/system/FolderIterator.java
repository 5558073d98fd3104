package dev.mathsies.internal.lib.system;

import dev.mathsies.internal.lib.io.Errno;
import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/**
 * The {@code next} and {@code close} of what {@code lfs.dir} gives. The names are read at once, so a loop that is left
 * early keeps nothing open.
 */
final class FolderIterator extends Builtin {
    private static final class OpenFolder extends LuaUserdata {
        final Deque<String> names;
        boolean closed;

        OpenFolder(Deque<String> names, Table metatable) {
            super(new Object(), metatable);
            this.names = names;
        }
    }

    private FolderIterator(LuaState state, String name) {
        super(state, name);
    }

    /** The iterator and its object. Apart from "." and "..", which come first, the order is the file system's. */
    static LuaValue open(LuaState state, Path folder) throws IOException {
        Deque<String> names = new ArrayDeque<>(List.of(".", ".."));
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = FileNames.toRaw(entry);
                names.add(name.substring(name.lastIndexOf(File.separatorChar) + 1));
            }
        } catch (NotDirectoryException plainFile) {
            throw Errno.NOT_DIRECTORY.exception();
        } catch (DirectoryIteratorException failure) {
            throw failure.getCause();
        }
        Builtin next = new FolderIterator(state, "next");
        Table methods = state.newTable();
        methods.storeField("next", next);
        methods.storeField("close", new FolderIterator(state, "close"));
        Table metatable = state.newTable();
        metatable.storeField(INDEX, methods);
        return MultiValue.of(next, new OpenFolder(names, metatable));
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        if (!(Args.at(args, 1) instanceof OpenFolder listing)) {
            throw Args.expected(args, 1, "directory metatable");
        }
        boolean closes = name.equals("close");
        if (listing.closed && !closes) {
            throw new ArgumentError(1, "closed directory");
        }
        listing.closed = closes || listing.names.isEmpty();
        return listing.closed ? MultiValue.EMPTY : Bytes.ofRaw(listing.names.remove());
    }
}
