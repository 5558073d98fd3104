package dev.mathsies.internal.lib.system;

import static dev.mathsies.internal.lib.Trait.NEEDS_FILES;
import static dev.mathsies.internal.lib.Trait.NEEDS_PROCESS;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.io.Errno;
import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Ops;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** LuaFileSystem 1.8, without its locks. */
public final class LfsLib extends LibraryFunction<LfsLib.Function> {
    enum Function implements Declaration {
        ATTRIBUTES,
        CHDIR,
        CURRENTDIR,
        DIR,
        LINK,
        MKDIR,
        RMDIR,
        SETMODE,
        SYMLINKATTRIBUTES,
        TOUCH;

        @Override
        public int traits() {
            return Trait.setOf(NEEDS_FILES, NEEDS_PROCESS);
        }
    }

    private LfsLib(LuaState state, Function function) {
        super(state, function);
    }

    /** As the C module does, this also sets the global {@code lfs}, on which LDoc relies. */
    public static Table open(LuaState state) {
        Table module = newGlobalModule(state, "lfs", Function.values().length + 1);
        for (Function function : Function.values()) {
            new LfsLib(state, function).defineIn(module);
        }
        module.storeField("_VERSION", Bytes.ofRaw("LuaFileSystem 1.8.0"));
        return module;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        try {
            return switch (function) {
                case ATTRIBUTES, SYMLINKATTRIBUTES -> attributes(Args.raw(args, 1), Args.at(args, 2));
                case CHDIR -> changeFolder(Args.raw(args, 1));
                case CURRENTDIR -> Bytes.ofRaw(FileNames.toRaw(path(".").toRealPath()));
                case DIR -> list(Args.raw(args, 1));
                case LINK -> link(Args.raw(args, 1), Args.raw(args, 2), Ops.isTrue(Args.at(args, 3)));
                case MKDIR -> makeFolder(path(Args.raw(args, 1)));
                case RMDIR -> removeFolder(path(Args.raw(args, 1)));
                // Files here never translate line ends.
                case SETMODE -> MultiValue.of(TRUE, Bytes.ofRaw("binary"));
                case TOUCH -> touch(args);
            };
        } catch (IOException failure) {
            return Errno.results(failure, null);
        }
    }

    private Path path(String name) throws IOException {
        // A Path drops a final slash, which asks for a folder.
        boolean asksForFolder = name.endsWith("/") && function != Function.MKDIR && function != Function.RMDIR;
        return FileNames.toPath(state.streams.locate(asksForFolder ? name + "." : name));
    }

    /** Refuses a path that goes through a file, as C does. When asked for attributes, newer JDKs call it missing. */
    private static Path belowFolders(Path path) throws IOException {
        Path parent = path.getParent();
        while (parent != null && !Files.exists(parent)) {
            parent = parent.getParent();
        }
        if (parent != null && !Files.isDirectory(parent)) {
            throw Errno.NOT_DIRECTORY.exception();
        }
        return path;
    }

    private LuaValue attributes(String name, LuaValue request) {
        boolean ofLink = function == Function.SYMLINKATTRIBUTES;
        if (ofLink && request instanceof LuaString field && Bytes.raw(field).equals("target")) {
            try {
                return FileStatus.target(path(name));
            } catch (IOException failure) {
                return Errno.results(failure, "could not obtain link target");
            }
        }
        Table all = request instanceof Table given ? given : state.newTable();
        try {
            FileStatus.fill(all, belowFolders(path(name)), ofLink);
        } catch (IOException failure) {
            return Errno.results(failure, "cannot obtain information from file '" + name + "'");
        }
        if (!(request instanceof LuaString field)) {
            return all;
        }
        if (all.lookup(field).isnil()) {
            throw new Failure("invalid attribute name '" + Bytes.raw(field) + "'");
        }
        return all.lookup(field);
    }

    private LuaValue changeFolder(String name) {
        try {
            Path folder = path(name).toRealPath();
            if (!Files.isDirectory(folder)) {
                throw Errno.NOT_DIRECTORY.exception();
            }
            state.streams.workingFolder = FileNames.toRaw(folder);
            return TRUE;
        } catch (IOException failure) {
            String problem = "Unable to change working directory to '" + name + "'\n" + Errno.describe(failure) + "\n";
            return MultiValue.of(NIL, Bytes.ofRaw(problem));
        }
    }

    private LuaValue list(String name) {
        try {
            return FolderIterator.open(state, path(name));
        } catch (IOException failure) {
            throw new Failure("cannot open " + name + ": " + Errno.describe(failure));
        }
    }

    private LuaValue link(String target, String name, boolean symbolic) throws IOException {
        Path link = FileNames.toPath(state.streams.locate(name));
        if (name.endsWith("/")) {
            throw (Files.exists(link, LinkOption.NOFOLLOW_LINKS) ? Errno.EXISTS : Errno.NO_FILE).exception();
        }
        if (symbolic) {
            Files.createSymbolicLink(link, FileNames.toPath(target));
        } else {
            Files.createLink(link, path(target));
        }
        return TRUE;
    }

    private static LuaValue makeFolder(Path folder) throws IOException {
        Files.createDirectory(folder);
        return TRUE;
    }

    private static LuaValue removeFolder(Path folder) throws IOException {
        if (!Files.readAttributes(belowFolders(folder), BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                .isDirectory()) {
            throw Errno.NOT_DIRECTORY.exception();
        }
        Files.delete(folder);
        return TRUE;
    }

    private LuaValue touch(LuaValue[] args) throws IOException {
        Path file = path(Args.raw(args, 1));
        double access = Args.number(args, 2, System.currentTimeMillis() / 1e3);
        double modification = Args.number(args, 3, access);
        Files.getFileAttributeView(file, BasicFileAttributeView.class)
                .setTimes(
                        FileTime.from((long) modification, TimeUnit.SECONDS),
                        FileTime.from((long) access, TimeUnit.SECONDS),
                        null);
        return TRUE;
    }
}
