package dev.mathsies.internal.vm;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.stack.StockThreads;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** A function of one state, as a host calls it. */
public abstract class StateFunction extends LuaFunction {
    StateFunction() {}

    abstract LuaState owner();

    @Override
    public final LuaValue call() {
        return MultiValue.firstForHost(owner().callFromHost(this));
    }

    @Override
    public final LuaValue call(LuaValue a) {
        return MultiValue.firstForHost(owner().callFromHost(this, MultiValue.canonical(a)));
    }

    @Override
    public final LuaValue call(String a) {
        return call(Bytes.ofText(a));
    }

    @Override
    public final LuaValue call(LuaValue a, LuaValue b) {
        return MultiValue.firstForHost(owner().callFromHost(this, MultiValue.canonical(a), MultiValue.canonical(b)));
    }

    @Override
    public final LuaValue call(LuaValue a, LuaValue b, LuaValue c) {
        return MultiValue.firstForHost(
                owner().callFromHost(this, MultiValue.canonical(a), MultiValue.canonical(b), MultiValue.canonical(c)));
    }

    @Override
    public final Varargs invoke(Varargs arguments) {
        LuaThread thread = StockThreads.resumed(owner());
        if (thread != null && thread.state.function == this) {
            return StockThreads.run(owner(), thread, arguments);
        }
        return MultiValue.toHost(owner().callFromHost(this, MultiValue.fromHost(arguments)));
    }

    @Override
    public final String tojstring() {
        return "function: " + owner().addressForHost(this);
    }
}
