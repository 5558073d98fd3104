package dev.mathsies.lib;

import dev.mathsies.value.Bytes;
import dev.mathsies.vm.LuaState;
import dev.mathsies.vm.Traceable;
import dev.mathsies.vm.Tracer;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaUserdata;

/** What the library functions of one state share. It is made on first use, and lives in the registry. */
public final class LibraryState extends LuaUserdata implements Traceable {
    private static final LuaString KEY = Bytes.ofRaw("_LIBRARIES");

    /** The generator behind {@code math.random}. */
    public final Tausworthe random = new Tausworthe();

    /** The size of results that functions are building while they wait for a call. */
    long unfinishedBytes;

    private LibraryState() {
        super(new Object());
    }

    public static LibraryState of(LuaState state) {
        return state.registry.lookup(KEY) instanceof LibraryState shared ? shared : create(state);
    }

    private static LibraryState create(LuaState state) {
        LibraryState shared = new LibraryState();
        state.registry.storeField(KEY, shared);
        return shared;
    }

    @Override
    public void trace(Tracer tracer) {
        tracer.count(unfinishedBytes);
    }
}
