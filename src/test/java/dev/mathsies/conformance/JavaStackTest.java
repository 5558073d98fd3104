package dev.mathsies.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaValue;

/** Deep recursion by any route needs well under the megabyte of a default Java thread. */
class JavaStackTest {
    private static final int STACK_BYTES = 640 << 10;

    @ParameterizedTest
    @ValueSource(strings = {"down(n)", "o(n)", "o[n]", "o + n", "o .. n", "select(2, pcall(down, n))"})
    void recursionFitsASmallStack(String route) throws Exception {
        String source = """
                local o = {}
                local function down(n) if n == 0 then return 0 end n = n - 1 return 1 + (%s) end
                local function handler(_, n) return down(n) end
                setmetatable(o, { __call = handler, __index = handler, __add = handler, __concat = handler })
                return down(15000)
                """.formatted(route);
        for (Tier tier : Tier.values()) {
            LuaState state = tier.newState();
            Closure chunk = Loader.of(state).load(Bytes.ofText(source), "=test", "t", state.globals);
            FutureTask<LuaValue> task = new FutureTask<>(chunk::call);
            new Thread(null, task, "small stack", STACK_BYTES).start();
            assertEquals(15000, task.get().toint(), tier.name());
        }
    }
}
