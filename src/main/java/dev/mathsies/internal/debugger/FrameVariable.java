package dev.mathsies.internal.debugger;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.stack.LuaFrame;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * A local or an upvalue, as a place that can be read and set.
 *
 * @param holder a frame's registers or a closure's upvalues. The item may be an {@link Upvalue} in either.
 */
@SuppressWarnings("ArrayRecordComponent") // It stands for a place in the array, and is never compared.
record FrameVariable(String name, LuaState state, LuaValue[] holder, int index) {
    /** Those in scope, in order of declaration, without the hidden ones of loops. */
    static List<FrameVariable> localsOf(LuaFrame frame) {
        int pc = Math.max(frame.pc, 0);
        return frame.closure.info.prototype.locals().stream()
                .filter(local ->
                        local.start() <= pc && pc < local.end() && !local.name().startsWith("("))
                .map(local -> new FrameVariable(
                        Bytes.rawToText(local.name()), frame.state(), frame.registers, local.register()))
                .toList();
    }

    static List<FrameVariable> upvaluesOf(Closure closure) {
        List<FrameVariable> upvalues = new ArrayList<>();
        for (Prototype.UpvalueSource capture : closure.info.prototype.captures()) {
            upvalues.add(new FrameVariable(
                    Bytes.rawToText(capture.name()), closure.info.state, closure.upvalues, upvalues.size()));
        }
        return upvalues;
    }

    /** What each name means in a frame, other than a global. */
    static Map<String, FrameVariable> visibleIn(LuaFrame frame) {
        Map<String, FrameVariable> visible = new LinkedHashMap<>();
        upvaluesOf(frame.closure).forEach(variable -> visible.put(variable.name, variable));
        localsOf(frame).forEach(variable -> visible.put(variable.name, variable));
        return visible;
    }

    /** Where a frame's globals are. */
    static LuaTable environmentOf(LuaFrame frame) {
        FrameVariable variable = frame.state().lua52 ? visibleIn(frame).get(Chunk.ENVIRONMENT) : null;
        return variable != null && variable.get() instanceof LuaTable table ? table : frame.closure.environment;
    }

    /** The values of {@code ...}. */
    static LuaValue[] extraArguments(LuaFrame frame) {
        FunctionInfo function = frame.closure.info;
        LuaValue extra = function.prototype.vararg() ? frame.registers[function.parameters] : null;
        return extra == null ? LuaValue.NOVALS : MultiValue.array(extra);
    }

    LuaValue get() {
        return holder[index] instanceof Upvalue upvalue
                ? upvalue.get()
                : Objects.requireNonNullElse(holder[index], LuaValue.NIL);
    }

    void set(LuaValue value) {
        if (holder[index] instanceof Upvalue upvalue) {
            state.debug.noteForcedVariable();
            upvalue.beforeChange(state).set(value);
        } else {
            holder[index] = value;
        }
    }

    /** Its own upvalue object, or else a new one with a copy of its value. */
    Upvalue share() {
        return holder[index] instanceof Upvalue upvalue ? upvalue : new Upvalue(get());
    }
}
