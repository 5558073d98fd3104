package dev.mathsies.internal.vm;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** A userdata for a game's object that has an id. It is stored as its kind and id, and has no other state. */
public interface Identified {
    /** The name of the class that the host identified, as text. */
    String kind();

    long id();

    /** The attachment that gives a state's one userdata for a kind and an id, or null for a kind that it lacks. */
    record Source(BiFunction<String, Long, @Nullable LuaValue> entities) {
        /** Null if the host has identified no such kind. It runs none of the game's code. */
        public static @Nullable LuaValue find(LuaState state, String kind, long id) {
            Source source = state.attachments.find(Source.class);
            return source == null ? null : source.entities.apply(kind, id);
        }
    }
}
