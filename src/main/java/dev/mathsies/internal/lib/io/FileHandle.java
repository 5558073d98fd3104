package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;

/** A file as a script holds it. */
final class FileHandle extends LuaUserdata implements Traceable {
    static final int NOT_STANDARD = -1;

    private final LuaState state;
    final int descriptor;

    /** Null once closed, and for a standard file until its first use, which most states never come to. */
    private @Nullable Stream stream;

    FileHandle(LuaState state, LuaTable metatable, int descriptor, @Nullable Stream stream) {
        super(new Object(), metatable);
        this.state = state;
        this.descriptor = descriptor;
        this.stream = stream;
    }

    boolean isStandard() {
        return descriptor != NOT_STANDARD;
    }

    boolean isOpen() {
        return stream != null || isStandard();
    }

    Stream stream() {
        if (stream == null) {
            if (!isStandard()) {
                throw new Failure("attempt to use a closed file");
            }
            stream = Stream.standard(state, descriptor);
        }
        return stream;
    }

    /** Marks it closed, and gives the stream that is still to be closed. */
    Stream release() {
        Stream released = stream();
        stream = null;
        return released;
    }

    @Override
    public void trace(Marker marker) {
        marker.count(Sizes.TABLE + (stream == null || isStandard() ? 0 : Stream.BUFFER_SIZE));
        marker.visit(m_metatable);
    }
}
