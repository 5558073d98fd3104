package dev.mathsies.internal.vm.ops;

import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.stack.Frame;
import dev.mathsies.internal.vm.stack.FrameRecords;
import dev.mathsies.internal.vm.stack.Unwind;
import org.luaj.vm2.LuaValue;

/** Adjusts the results of a metamethod that a library function of Lua 5.2 passes on. */
public final class AdjustedResults extends Frame implements Recordable {
    /** Whether they are those of {@code __tostring}, and not of {@code __pairs} or {@code __ipairs}. */
    private final boolean isText;

    private AdjustedResults(boolean isText, int depth) {
        super(depth);
        this.isText = isText;
    }

    /** {@link LuaState#callLast} for the three values that start a loop. */
    static LuaValue callForLoop(Builtin caller, LuaValue handler, LuaValue subject) {
        return call(caller, handler, subject, false);
    }

    /** {@link LuaState#callLast} for one value, with a number turned into a string. */
    public static LuaValue callForText(Builtin caller, LuaValue handler, LuaValue subject) {
        return call(caller, handler, subject, true);
    }

    private static LuaValue call(Builtin caller, LuaValue handler, LuaValue subject, boolean isText) {
        int depth = caller.state.execution.depth;
        LuaValue results = caller.state.callLast(caller, handler, subject);
        return results instanceof Unwind unwind
                ? unwind.push(new AdjustedResults(isText, depth))
                : adjust(results, isText);
    }

    @Override
    public LuaValue resume(LuaValue results, int depth) {
        return adjust(results, isText);
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.ADJUSTING_FRAME;
    }

    @Override
    public void write(RecordOut out) {
        out.flag(isText);
        FrameRecords.writeDepth(this, out);
    }

    public static Frame read(RecordIn in) {
        return new AdjustedResults(in.flag(), FrameRecords.readDepth(in));
    }

    private static LuaValue adjust(LuaValue results, boolean isText) {
        LuaValue first = MultiValue.first(results);
        if (isText) {
            return first instanceof Num number ? NumberText.toLua(number.value, true) : first;
        }
        return MultiValue.of(first, MultiValue.at(results, 1), MultiValue.at(results, 2));
    }
}
