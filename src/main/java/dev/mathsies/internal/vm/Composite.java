package dev.mathsies.internal.vm;

import java.util.Map;
import org.luaj.vm2.LuaValue;

/** A Java function or object that holds Lua values which no table shows, and always the same ones. */
public interface Composite {
    /** The values, in a fixed order, under names that stored snapshots use. */
    Map<String, LuaValue> parts();
}
