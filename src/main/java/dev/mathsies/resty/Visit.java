package dev.mathsies.resty;

import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.gc.Marker;
import dev.mathsies.internal.vm.gc.Traceable;
import dev.mathsies.internal.vm.stack.Coroutine;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** One request's run of the script. It is a Lua value only so that the collector can see it while it waits. */
final class Visit extends LuaUserdata implements Traceable {
    final Request request;
    final Response response = new Response();
    final Coroutine coroutine;

    /** {@code ngx.ctx}. */
    final Table context;

    long stepsLeft;
    boolean bodyRead;
    boolean exited;

    Visit(LuaState state, LuaValue script, Request request, long steps) {
        super(request);
        this.request = request;
        coroutine = new Coroutine(state, script);
        context = state.newTable();
        stepsLeft = steps;
    }

    @Override
    public void trace(Marker marker) {
        marker.visit(coroutine);
        marker.visit(context);
    }
}
