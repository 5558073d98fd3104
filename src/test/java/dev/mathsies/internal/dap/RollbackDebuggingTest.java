package dev.mathsies.internal.dap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.host.Snapshot;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A game that goes back in time while an editor is attached. */
class RollbackDebuggingTest extends AttachedGame {
    private static final String SOURCE = """
            state = { total = 0 }
            local bonus, ship = 0, { at = require "mathsies.vec2"(0, 0) }
            local tick = coroutine.wrap(function()
              local count = 0
              while true do
                count = count + 1
                coroutine.yield(count + bonus + ship.at.x + state.total)
              end
            end)
            function run()
              return (tick())
            end
            """;

    @Test
    void aBreakpointOutlastsEveryKindOfRestore() throws Exception {
        start(SOURCE);
        assertEquals("1", Editor.await(call("run")));
        Snapshot snapshot = mod.snapshot();
        byte[] bytes = snapshot.toBytes();
        var save = mod.save();
        List<Runnable> restores = List.of(
                () -> mod.restore(snapshot),
                () -> mod.restore(Snapshot.fromBytes(bytes)),
                () -> mod.restore(save),
                mod::reload);
        for (Runnable restore : restores) {
            editor.breakAt(main, 7);
            restore.run();
            var call = call("run");
            assertEquals("breakpoint function at line 3:7", editor.awaitStop());
            assertEquals(editor.watch("count"), finish(call));
        }
    }

    @Test
    void aRestoreUndoesWhatTheEditorSet() throws Exception {
        start(SOURCE);
        Editor.await(call("run"));
        Snapshot snapshot = mod.snapshot();
        long checksum = snapshot.checksum();
        editor.breakAt(main, 11);
        var call = call("run");
        editor.awaitStop();
        int coroutine = editor.threads().get("test: coroutine at main.lua:7");
        var scopes = editor.scopes(coroutine, 0);
        editor.set(scopes[0].getVariablesReference(), "count", "10");
        editor.set(scopes[1].getVariablesReference(), "bonus", "200");
        int ship = editor.variables(scopes[1].getVariablesReference(), null, null, null)[1].getVariablesReference();
        editor.set(editor.variables(ship, null, null, null)[0].getVariablesReference(), "x", "3000");
        editor.set(editor.evaluate("watch", 0, "state").getVariablesReference(), "total", "40000");
        assertEquals("43211", finish(call));
        mod.restore(snapshot);
        assertEquals(checksum, mod.snapshot().checksum());
        assertEquals("2", Editor.await(call("run")));
    }

    @Test
    void aStepGoesOnAfterARestore() throws Exception {
        start(SOURCE);
        Editor.await(call("run"));
        Snapshot snapshot = mod.snapshot();
        editor.breakAt(main, 7);
        var call = call("run");
        editor.awaitStop();
        editor.breakAt(main);
        editor.askToStepOver();
        Editor.await(call);
        mod.restore(snapshot);
        call = call("run");
        editor.awaitStop();
        assertEquals("2", finish(call));
    }
}
