package dev.mathsies.internal.profile;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.code.Variable;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.stack.Coroutine;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** The innermost levels of a stack, which stay valid as the script goes on. Names are found only when asked for. */
final class CapturedStack {
    final int size;
    final @Nullable Coroutine coroutine;
    final LuaValue zone;
    private final CallStack stack;

    CapturedStack(CallStack stack, int depth, @Nullable Coroutine coroutine, LuaValue zone) {
        int found = 0;
        while (found < depth && stack.at(found) != null) {
            found++;
        }
        // A function's name comes from its caller.
        stack.at(found);
        this.size = found;
        this.stack = stack;
        this.coroutine = coroutine;
        this.zone = zone;
    }

    Activation at(int index) {
        return Objects.requireNonNull(stack.at(index));
    }

    /** Whether the innermost function is waiting for a Java function, rather than taking a step of its own. */
    boolean isInLibrary() {
        if (size == 0) {
            return true;
        }
        Activation top = at(0);
        return top.prototype == null || (top.pc >= 0 && top.prototype.code().get(top.pc).op != Op.LOOP);
    }

    /** The levels from an index outwards. */
    List<SampledFrame> levels(int from) {
        List<SampledFrame> levels = new ArrayList<>();
        for (int index = from; index < size; index++) {
            Variable name = stack.nameOf(index);
            Prototype function = at(index).prototype;
            levels.add(new SampledFrame(
                    name == null ? null : name.name(),
                    function == null ? null : function.chunk(),
                    function == null ? 0 : function.firstLine(),
                    at(index).line()));
        }
        return levels;
    }
}
