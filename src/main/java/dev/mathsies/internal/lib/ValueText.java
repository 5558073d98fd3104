package dev.mathsies.internal.lib;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.HostOverrides;
import dev.mathsies.internal.vm.ops.Metatables;
import dev.mathsies.internal.vm.ops.Ops;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** What {@code tostring} makes of a value. */
public final class ValueText {
    private ValueText() {}

    /** Calls {@code __tostring} if there is one, so the result may be any value. */
    public static LuaValue of(LuaState state, LuaValue value) {
        LuaValue handler = handler(state, value);
        return handler == LuaValue.NIL ? plain(state, value) : MultiValue.first(state.call(handler, value));
    }

    /** A value's {@code __tostring}, or nil. LuaJIT ignores that of strings. */
    public static LuaValue handler(LuaState state, LuaValue value) {
        return value instanceof LuaString && !state.lua52
                ? LuaValue.NIL
                : state.metatables.metamethod(value, LuaValue.TOSTRING);
    }

    /** The text of a value, ignoring any {@code __tostring}. */
    public static LuaString plain(LuaState state, LuaValue value) {
        if (value instanceof LuaString string) {
            return string;
        }
        if (value instanceof Num number) {
            state.meter.noteWork(NumberText.work(number.value));
            return NumberText.toLua(number.value, state.lua52);
        }
        if (value instanceof Cdata data) {
            return Bytes.ofRaw(data.describe());
        }
        if (value.isnil() || value.isboolean()) {
            return Bytes.ofRaw(value.tojstring());
        }
        LuaString own = Metatables.isHostValue(value) ? HostOverrides.text(value) : null;
        if (own != null) {
            return own;
        }
        String address = value instanceof Builtin && !state.lua52
                ? "builtin#" + Long.toString(number(state, value))
                : state.addresses.of(value);
        return Bytes.ofRaw(Ops.typeName(value) + ": " + address);
    }

    private static long number(LuaState state, LuaValue builtin) {
        return Long.parseLong(state.addresses.of(builtin).substring("0x7f".length()), 16) / 0x40;
    }
}
