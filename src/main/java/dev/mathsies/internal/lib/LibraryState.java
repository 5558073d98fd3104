package dev.mathsies.internal.lib;

import dev.mathsies.internal.number.Tausworthe;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;

/** What the library functions of one state share. It is made on first use. */
public final class LibraryState implements Traceable, Rewindable {

    /** The generator behind {@code math.random}. */
    public final Tausworthe random = new Tausworthe();

    /** The bytes in half-built results of functions, such as {@code gsub}, that are waiting for a callback. */
    long unfinishedBytes;

    private LibraryState() {}

    public static LibraryState of(LuaState state) {
        LibraryState shared = state.attachments.find(LibraryState.class);
        return shared != null ? shared : state.attachments.add(new LibraryState());
    }

    @Override
    public void trace(Marker marker) {
        marker.count(unfinishedBytes);
    }

    @Override
    public Runnable checkpoint() {
        long[] words = random.save();
        return () -> random.restore(words);
    }
}
