package dev.mathsies.internal.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.vm.error.ScriptError;
import java.io.IOException;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.ZeroArgFunction;

/** Any exception that a host's code throws is a Lua error, even what Java's compiler would not let it throw. */
class HostFailureTest {
    static List<Throwable> failures() {
        return List.of(new IOException("disk"), new IllegalStateException("not ready"));
    }

    @ParameterizedTest
    @MethodSource("failures")
    void endsTheCoroutineAndKeepsTheCause(Throwable failure) {
        RuntimeGlobals globals = new RuntimeGlobals(Engine.newState());
        globals.set("fail", new ZeroArgFunction() {
            @Override
            public LuaValue call() {
                return ExceptionUtils.rethrow(failure);
            }
        });
        globals.set("object", new LuaTable() {
            @Override
            public LuaValue get(LuaValue key) {
                return ExceptionUtils.rethrow(failure);
            }

            @Override
            public void set(LuaValue key, LuaValue value) {
                ExceptionUtils.rethrow(failure);
            }
        });
        for (String action : List.of("fail()", "local x = object.x", "object.x = 1")) {
            String script = "local co = coroutine.create(function() " + action + " end) "
                    + "return select(2, coroutine.resume(co)) .. ', ' .. coroutine.status(co)";
            assertEquals(
                    "test:1: " + failure + ", dead",
                    globals.load(script, "=test").call().tojstring());
            assertSame(
                    failure,
                    assertThrows(ScriptError.class, globals.load(action)::call).getCause());
        }
    }
}
