package dev.mathsies.vm;

import dev.mathsies.value.Bytes;
import dev.mathsies.value.Values;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** A function of one state, as a host calls it. */
public abstract class StateFunction extends LuaFunction {
    StateFunction() {}

    abstract LuaState owner();

    @Override
    public final LuaValue call() {
        return Values.first(owner().call(this));
    }

    @Override
    public final LuaValue call(LuaValue a) {
        return Values.first(owner().call(this, Values.canonical(a)));
    }

    @Override
    public final LuaValue call(String a) {
        return call(Bytes.ofText(a));
    }

    @Override
    public final LuaValue call(LuaValue a, LuaValue b) {
        return Values.first(owner().call(this, Values.canonical(a), Values.canonical(b)));
    }

    @Override
    public final LuaValue call(LuaValue a, LuaValue b, LuaValue c) {
        return Values.first(owner().call(this, Values.canonical(a), Values.canonical(b), Values.canonical(c)));
    }

    @Override
    public final Varargs invoke(Varargs arguments) {
        return Values.toHost(owner().call(this, Values.fromHost(arguments)));
    }

    @Override
    public final String tojstring() {
        return "function: " + owner().addressOf(this);
    }
}
