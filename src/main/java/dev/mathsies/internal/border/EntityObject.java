package dev.mathsies.internal.border;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.vm.Addresses;
import dev.mathsies.internal.vm.Identified;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * A game's object that a mod knows only by its id. Every use asks the game for the object, so a mod that was restored
 * from a save behaves just like one that has run all along.
 *
 * <p>Its {@code m_instance} is null: a table would hash it by that, and the game may replace the object.
 */
public final class EntityObject extends HostObject implements Identified {
    private final Bridge bridge;
    private final Kind kind;
    private final long id;

    /** An object that the game passed in although it could not find it, as for an event about its death. */
    private @Nullable Object visitor;

    /** The call from the host in which the visitor can be used. */
    private long visitorCall;

    /** A class whose objects have ids. Saves know it by its name. */
    public record Kind(
            String name, Class<?> type, ToLongFunction<Object> id, LongFunction<? extends @Nullable Object> finder) {
        public static <T> Kind of(
                Class<T> type, ToLongFunction<? super T> id, LongFunction<? extends @Nullable T> finder) {
            return new Kind(type.getSimpleName(), type, object -> id.applyAsLong(type.cast(object)), finder);
        }
    }

    EntityObject(Bridge bridge, Kind kind, long id, LuaValue metatable) {
        super(null, bridge.types().exposedClass(kind.type), metatable, id);
        this.bridge = bridge;
        this.kind = kind;
        this.id = id;
    }

    @Override
    public String kind() {
        return kind.name;
    }

    @Override
    public long id() {
        return id;
    }

    boolean exists() {
        return kind.finder.apply(id) != null;
    }

    /** Notes that the game has just passed this object to the mod. */
    void arrive(Object object) {
        visitor = exists() ? null : object;
        // Arguments are converted before their call starts.
        visitorCall = bridge.callNumber() + (bridge.state.isRunning() ? 0 : 1);
    }

    /** Null if it no longer exists. */
    @Nullable
    Object find() {
        Object found = kind.finder.apply(id);
        return found == null && visitorCall == bridge.callNumber() ? visitor : found;
    }

    @Override
    public Object userdata() {
        Object found = find();
        if (found == null) {
            throw new Failure(Bytes.textToRaw(tojstring() + " no longer exists"));
        }
        return found;
    }

    @Override
    public boolean isuserdata(@SuppressWarnings("rawtypes") Class wanted) {
        return wanted.isInstance(find());
    }

    @Override
    public @Nullable Object touserdata() {
        return find();
    }

    @Override
    public @Nullable Object touserdata(@SuppressWarnings("rawtypes") Class wanted) {
        return isuserdata(wanted) ? find() : null;
    }

    @Override
    public Object checkuserdata() {
        return userdata();
    }

    @Override
    public Object checkuserdata(@SuppressWarnings("rawtypes") Class wanted) {
        return wanted.isInstance(userdata()) ? userdata() : typerror(wanted.getName());
    }

    @Override
    public Object optuserdata(Object fallback) {
        return userdata();
    }

    @Override
    public Object optuserdata(@SuppressWarnings("rawtypes") Class wanted, Object fallback) {
        return checkuserdata(wanted);
    }

    @Override
    public long address() {
        return Addresses.ofEntity(id);
    }

    @Override
    public String tojstring() {
        return kind.name + " #" + id;
    }
}
