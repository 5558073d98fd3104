package dev.mathsies.internal.border;

import dev.mathsies.internal.vm.Identified;
import dev.mathsies.internal.vm.LuaState;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/**
 * The Java side of one Lua state. The host package implements it, which is how this package reaches the public API's
 * handles and errors without depending on them.
 */
public abstract class Bridge {
    public final LuaState state;
    private @Nullable HostObjects objects;
    private @Nullable KnownFunctions functions;

    protected Bridge(LuaState state) {
        this.state = state;
    }

    /** The rules for Java's types in this state. */
    protected abstract JavaTypes types();

    /** The public API's handle for a function: an instance of {@link JavaTypes#handleClass}. */
    protected abstract Object handle(LuaValue function);

    /** What a functional interface calls, to run a function as a handle would. */
    protected abstract Callback.Target target(LuaValue function);

    /** The Lua function for a handle or an untyped function of the public API, or null for any other object. */
    protected abstract @Nullable LuaValue function(Object value);

    /** What to throw into the script for an error of the public API, or null for any other. */
    protected abstract @Nullable LuaError translate(Throwable thrown);

    /** Whether scripts may see text that differs between JVMs. */
    protected abstract boolean isTrusted();

    /** The classes whose objects have ids. */
    protected List<EntityObject.Kind> entityKinds() {
        return List.of();
    }

    /** A number that goes up by one as each outermost call from the host starts. */
    protected long callNumber() {
        return 0;
    }

    /** Lets saves and snapshots make the userdata for an id. */
    protected final void storeEntitiesById() {
        state.attachments.add(new Identified.Source((kind, id) -> objects().entity(kind, id)));
    }

    final HostObjects objects() {
        if (objects == null) {
            objects = new HostObjects(this);
        }
        return objects;
    }

    /** Tells the host of a problem, unless it has been told of that very one. */
    protected abstract void warnOnce(String problem);

    /** The one Lua function for some Java code. The body is used only if there is none yet. */
    protected final LuaValue functionFor(Object code, JavaFunction.Body body) {
        return functions().toLua(code, body);
    }

    final KnownFunctions functions() {
        if (functions == null) {
            functions = new KnownFunctions(this);
        }
        return functions;
    }

    /** The exposed fields of a game's object, for a debugger to show. Reading them converts nothing, so no script can tell. */
    public static final class ObjectView {
        private final ExposedClass type;
        private final String name;

        /** Null for an entity that no longer exists. */
        private final @Nullable Object object;

        private ObjectView(String name, ExposedClass type, @Nullable Object object) {
            this.name = name;
            this.type = type;
            this.object = object;
        }

        /** The view of a script's userdata, or of a Java object that has exposed members; otherwise null. */
        public static @Nullable ObjectView of(Bridge bridge, Object value) {
            if (value instanceof EntityObject entity) {
                Object found = entity.find();
                return found == null
                        ? new ObjectView(entity.tojstring() + " (gone)", entity.type, null)
                        : new ObjectView(entity.tojstring(), bridge.types().exposedClass(found.getClass()), found);
            }
            if (value instanceof HostObject wrapped) {
                return new ObjectView(wrapped.type.name, wrapped.type, wrapped.m_instance);
            }
            Class<?> kind = value.getClass();
            if (value instanceof LuaValue
                    || value instanceof Enum
                    || JavaTypes.isContainer(kind)
                    || JavaTypes.isMaths(kind)) {
                return null;
            }
            ExposedClass type = bridge.types().exposedClass(kind);
            return type.memberCount() == 0 ? null : new ObjectView(type.name, type, value);
        }

        public String className() {
            return name;
        }

        public Set<String> fieldNames() {
            return object == null ? Set.of() : type.fields.keySet();
        }

        /** A field's Java value, or the exception that its getter threw. */
        public @Nullable Object read(String field) {
            try {
                return Objects.requireNonNull(type.fields.get(field)).get(Objects.requireNonNull(object));
            } catch (Exception thrown) {
                return thrown;
            }
        }
    }
}
