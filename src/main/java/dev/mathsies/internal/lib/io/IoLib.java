package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import java.io.IOException;
import org.luaj.vm2.LuaValue;

/** The {@code io} table and the methods of files. {@link FileCalls} does their work. */
public final class IoLib extends Builtin {
    private static final String[] FUNCTIONS = {
        "close", "flush", "input", "lines", "open", "output", "popen", "read", "tmpfile", "type", "write"
    };
    private static final String[] METHODS = {
        "close", "flush", "lines", "read", "seek", "setvbuf", "write", "__gc", "__tostring"
    };

    private final OpenFiles files;
    private final boolean isMethod;

    private IoLib(OpenFiles files, String name, boolean isMethod) {
        super(files.state, name);
        this.files = files;
        this.isMethod = isMethod;
    }

    /** Gives the table, from which a sandbox can remove what it does not grant. */
    public static Table install(LuaState state) {
        OpenFiles files = new OpenFiles(state);
        for (String name : METHODS) {
            files.methods.storeField(name, new IoLib(files, name, true));
        }
        files.methods.storeField(INDEX, files.methods);

        Table module = state.newModule(FUNCTIONS.length + 3);
        for (String name : FUNCTIONS) {
            module.storeField(name, new IoLib(files, name, false));
        }
        module.storeField("stdin", files.input);
        module.storeField("stdout", files.output);
        module.storeField("stderr", files.standard(StandardDevice.ERROR));
        state.globals.storeField("io", module);
        state.loaded.storeField("io", module);
        return module;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        FileCalls calls = new FileCalls(files, args);
        try {
            return isMethod ? calls.method(name) : calls.function(name);
        } catch (IOException failure) {
            return Errno.results(failure, name.equals("open") || name.equals("popen") ? Args.raw(args, 1) : null);
        }
    }
}
