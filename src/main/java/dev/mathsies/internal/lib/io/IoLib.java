package dev.mathsies.internal.lib.io;

import static dev.mathsies.internal.lib.Trait.NEEDS_FILES;
import static dev.mathsies.internal.lib.Trait.NEEDS_PROCESS;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import java.io.IOException;
import java.util.Locale;
import org.luaj.vm2.LuaValue;

/** The {@code io} table and the methods of files. {@link FileCalls} does their work. */
public final class IoLib extends LibraryFunction<IoLib.Function> {
    enum Function implements Declaration {
        CLOSE(NEEDS_FILES),
        FLUSH(SANDBOXED),
        INPUT(NEEDS_FILES),
        LINES(NEEDS_FILES),
        OPEN(NEEDS_FILES),
        OUTPUT(NEEDS_FILES),
        POPEN(NEEDS_FILES, NEEDS_PROCESS),
        READ(NEEDS_FILES),
        TMPFILE(NEEDS_FILES),
        TYPE(SANDBOXED),
        WRITE(SANDBOXED),
        // The methods of files. Without a grant, a sandbox can call them only on its own output.
        FILE_CLOSE(SANDBOXED),
        FILE_FLUSH(SANDBOXED),
        FILE_LINES(SANDBOXED),
        FILE_READ(SANDBOXED),
        FILE_SEEK(SANDBOXED),
        FILE_SETVBUF(SANDBOXED),
        FILE_WRITE(SANDBOXED),
        FILE___GC(SANDBOXED),
        FILE___TOSTRING(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    /** What the constant of a file's method has before the method's name. */
    private static final String METHOD_PREFIX = "FILE_";

    private final OpenFiles files;

    private IoLib(OpenFiles files, Function function) {
        super(files.state, function, function.name().replace(METHOD_PREFIX, "").toLowerCase(Locale.ROOT));
        this.files = files;
    }

    public static void install(LuaState state) {
        OpenFiles files = new OpenFiles(state);
        Table module = newGlobalModule(state, "io", 14);
        for (Function function : Function.values()) {
            new IoLib(files, function).defineIn(function.name().startsWith(METHOD_PREFIX) ? files.methods : module);
        }
        files.methods.storeField(INDEX, files.methods);
        module.storeField("stdin", files.input);
        module.storeField("stdout", files.output);
        module.storeField("stderr", files.standard(StandardDevice.ERROR));
    }

    /** Removes {@code io.stdin}, for a sandbox that may not read files. */
    public static void withholdInput(LuaState state) {
        ((Table) state.loaded.lookup(Bytes.ofRaw("io"))).storeField("stdin", NIL);
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        try {
            return perform(new FileCalls(files, args));
        } catch (IOException failure) {
            return Errno.results(
                    failure, function == Function.OPEN || function == Function.POPEN ? Args.raw(args, 1) : null);
        }
    }

    private LuaValue perform(FileCalls call) throws IOException {
        return switch (function) {
            case CLOSE, FILE_CLOSE -> call.close();
            case FLUSH -> FileCalls.flush(FileCalls.defaultStream(files.output));
            case INPUT -> call.chooseInput();
            case LINES -> call.linesOfNamedFile();
            case OPEN -> call.open();
            case OUTPUT -> call.chooseOutput();
            case POPEN -> call.openPipe();
            case READ -> call.read(FileCalls.defaultStream(files.input), 1);
            case TMPFILE -> files.adopt(FileDevice.temporary());
            case TYPE -> call.type();
            case WRITE -> call.write(files.output, 1);
            case FILE_FLUSH -> FileCalls.flush(call.self().stream());
            case FILE_LINES -> call.lines(call.self(), false);
            case FILE_READ -> call.read(call.self().stream(), 2);
            case FILE_SEEK -> call.seek(call.self().stream());
            case FILE_SETVBUF -> call.setBuffering(call.self().stream());
            case FILE_WRITE -> call.write(call.self(), 2);
            case FILE___GC -> call.closeIfOpen();
            case FILE___TOSTRING -> call.describe();
        };
    }

    /** The descriptor of the file that is the first argument, if it is one of the three standard ones, and otherwise -1. */
    public static int standardDescriptor(LuaValue[] args) {
        if (Args.at(args, 1) instanceof FileHandle file) {
            return file.descriptor;
        }
        throw Args.expected(args, 1, "FILE*");
    }
}
