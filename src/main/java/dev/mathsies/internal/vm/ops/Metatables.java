package dev.mathsies.internal.vm.ops;

import dev.mathsies.internal.userdata.MathFunction;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.StableAddress;
import dev.mathsies.internal.vm.StateFunction;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaBoolean;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/**
 * Finds the metatable of any value in one state. LuaJ keeps those of strings and numbers in statics, which would leak
 * between mods.
 */
public final class Metatables implements Traceable, Rewindable {
    private final LuaState state;

    /** By LuaJ's type number, for the other types whose values have none of their own. */
    private final LuaTable[] byType = new LuaTable[LuaValue.TVALUE + 1];

    private @Nullable LuaTable ofStrings;
    private boolean mathsChanged;

    public Metatables(LuaState state) {
        this.state = state;
    }

    /** The metatable that operations use, whatever {@code __metatable} says. */
    public @Nullable LuaTable of(LuaValue value) {
        if (value instanceof Table table) {
            return table.metatable;
        }
        if (value instanceof LuaString) {
            return ofStrings;
        }
        if (value instanceof Cdata data) {
            return data.metatype();
        }
        if (value instanceof MathValue math && (!mathsChanged || isOfAnotherState(math.m_metatable))) {
            // Compiled code takes any vector for one of this state's, even if another state made it.
            return state.mathModules().metatable(math.mathType());
        }
        boolean shares = sharesMetatable(value);
        if ((!shares || isHostValue(value)) && MultiValue.canonical(value.getmetatable()) instanceof LuaTable own) {
            return own;
        }
        return shares ? byType[value.type()] : null;
    }

    /** Whether a host made the value, so that it may have {@link HostOverrides}. */
    public static boolean isHostValue(LuaValue value) {
        if (value instanceof Table
                || value instanceof LuaString
                || value instanceof Num
                || value instanceof MathValue
                || value instanceof StateFunction
                || value instanceof MathFunction
                || value instanceof LuaBoolean
                || value == LuaValue.NIL) {
            return false;
        }
        return !(value instanceof StableAddress
                || value instanceof Traceable
                || (value instanceof LuaUserdata data && data.m_instance instanceof Upvalue));
    }

    /** A host's class may have a type number of its own. */
    private boolean sharesMetatable(LuaValue value) {
        return !(value instanceof LuaTable || value instanceof LuaUserdata)
                && value.type() >= 0
                && value.type() < byType.length;
    }

    private boolean isOfAnotherState(@Nullable LuaValue metatable) {
        return metatable instanceof Table table && table.shape.tree != state.shapes;
    }

    public void set(LuaValue value, @Nullable LuaTable metatable) {
        if (value instanceof MathValue maths) {
            maths.beforeChange(state.journal);
        }
        if (value instanceof LuaString) {
            ofStrings = metatable;
        } else if (!sharesMetatable(value)) {
            value.setmetatable(metatable);
        } else if (!(value instanceof Cdata)) {
            byType[value.type()] = metatable;
        }
        if (value instanceof MathValue) {
            noteMathsChanged();
        }
    }

    /** Nil if there is none. A method that a host's value {@linkplain HostOverrides overrides} counts as one. */
    public LuaValue metamethod(LuaValue value, LuaString event) {
        LuaValue override = event != LuaValue.INDEX && isHostValue(value) ? HostOverrides.handler(value, event) : null;
        if (override != null) {
            return override;
        }
        LuaTable metatable = of(value);
        if (metatable instanceof Table table) {
            return table.lookup(event);
        }
        return metatable == null ? LuaValue.NIL : Tables.lookup(metatable, event);
    }

    /** The {@code __index} of strings, or null unless that is one of our tables. */
    public @Nullable Table stringMethods() {
        return ofStrings instanceof Table metatable && metatable.indexHandler() instanceof Table methods
                ? methods
                : null;
    }

    /** Whether a script has changed what the operators on Mathsies values do. */
    public boolean mathsChanged() {
        return mathsChanged;
    }

    /** Compiled code has those operators built in, so it is dropped, and what is running is made to unwind. */
    public void noteMathsChanged() {
        if (!mathsChanged) {
            mathsChanged = true;
            state.tiering.flush();
            state.meter.urgent = true;
        }
    }

    @Override
    public void trace(Marker marker) {
        marker.visit(ofStrings);
        for (LuaTable metatable : byType) {
            marker.visit(metatable);
        }
    }

    @Override
    public Runnable checkpoint() {
        LuaTable oldOfStrings = ofStrings;
        LuaTable[] oldByType = byType.clone();
        boolean oldMathsChanged = mathsChanged;
        return () -> {
            ofStrings = oldOfStrings;
            System.arraycopy(oldByType, 0, byType, 0, byType.length);
            if (mathsChanged != oldMathsChanged) {
                mathsChanged = oldMathsChanged;
                state.tiering.flush();
            }
        };
    }

    public void write(RecordOut out) {
        out.label("getmetatable('')").value(ofStrings);
        for (LuaTable metatable : byType) {
            out.label("(the metatable of a type)").value(metatable);
        }
        out.label("(Mathsies' metatables were changed)").flag(mathsChanged);
    }

    public void read(RecordIn in) {
        ofStrings = in.optional(LuaTable.class);
        Arrays.setAll(byType, type -> in.optional(LuaTable.class));
        mathsChanged = in.flag();
    }
}
