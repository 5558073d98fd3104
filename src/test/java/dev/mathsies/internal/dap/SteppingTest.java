package dev.mathsies.internal.dap;

import static dev.mathsies.internal.dap.Editor.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.ModBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class SteppingTest extends AttachedGame {
    private static final String SOURCE = """
            local function leaf(x)
              local y = x + 1
              return y
            end
            local function relay(x)
              return leaf(x)
            end
            local function produce(first)
              local second = coroutine.yield(first)
              return second
            end
            function run()
              local a = relay(1)
              local next = coroutine.wrap(produce)
              local b = next(a)
              local c = next(b + 1)
              return c
            end
            function recur(n)
              if n > 0 then
                recur(n - 1)
              end
              return n
            end
            function guarded()
              pcall(function()
                error "oops"
              end)
              table.sort({ 2, 1 }, function(a, b)
                return a < b
              end)
              return relay(1)
            end
            """;

    private Future<String> stopAt(int line, String function, Object... arguments) throws Exception {
        editor.breakAt(main, line);
        Future<String> call = call(function, arguments);
        assertTrue(editor.awaitStop().endsWith(":" + line));
        editor.breakAt(main);
        return call;
    }

    /** Takes a step for each letter: in, over ("n") or out. */
    private String steps(String letters) throws InterruptedException {
        List<String> places = new ArrayList<>();
        for (int i = 0; i < letters.length(); i++) {
            char letter = letters.charAt(i);
            String stop = letter == 'i' ? editor.stepIn() : letter == 'n' ? editor.stepOver() : editor.stepOut();
            places.add(stop.replace("step ", ""));
        }
        return String.join(" ", places);
    }

    @Test
    void inGoesThroughTailCallsAndCoroutines() throws Exception {
        start(SOURCE);
        var call = stopAt(13, "run");
        assertEquals("relay:6 leaf:2 leaf:3 run:14 run:15 produce:9", steps("iiiiii"));
        assertEquals(List.of("produce:9", "next:0", "run:15"), editor.stack(editor.stop.getThreadId()));
        assertEquals("run:16 produce:10 run:17", steps("iii"));
        assertEquals("3", finish(call));
    }

    @Test
    void overStaysInItsCall() throws Exception {
        start(SOURCE);
        var call = stopAt(6, "run");
        assertEquals("run:14 run:15 produce:9 produce:10 run:17", steps("nninn"));
        assertEquals("3", finish(call));

        call = stopAt(21, "recur", 3);
        assertEquals("recur:23", steps("n"));
        assertEquals("3", editor.watch("n"));
        assertEquals("3", finish(call));
    }

    @Test
    void outLeavesByAnErrorALibraryOrTheHost() throws Exception {
        start(SOURCE);
        var call = stopAt(27, "guarded");
        assertEquals("guarded:29 function at line 29:30 guarded:32", steps("nio"));
        var next = call("recur", 0);
        assertEquals("recur:20", steps("n"));
        assertEquals("2", await(call));
        assertEquals("0", finish(next));
    }

    @Test
    void aSuspendedCoroutineHasAStack() throws Exception {
        start(SOURCE);
        var call = stopAt(16, "run");
        int coroutine = editor.threads().get("test: coroutine at main.lua:9");
        assertEquals(List.of("produce:9"), editor.stack(coroutine));
        assertEquals(List.of("first = 2"), editor.show(editor.scopes(coroutine, 0)[0].getVariablesReference()));
        assertEquals("3", finish(call));
        assertEquals(Set.of("test"), editor.threads().keySet());
    }

    @Test
    void aWrappedCoroutineOpensIntoItsCalls() throws Exception {
        start("""
                local jobs = { {} }
                jobs[1].work = function(size) coroutine.yield() end
                function run()
                  local job = coroutine.wrap(jobs[1].work)
                  job(3)
                  return 1
                end
                """);
        editor.breakAt(main, 6);
        var call = call("run");
        editor.awaitStop();
        var job = editor.evaluate("watch", 0, "job");
        assertEquals("wrapped coroutine (suspended)", job.getResult());
        var innermost = editor.variables(job.getVariablesReference(), null, null, null)[0];
        assertEquals("1: work (main.lua:2)", innermost.getName());
        assertEquals(List.of("size = 3"), editor.show(innermost.getVariablesReference()));
        assertEquals("1", finish(call));
    }

    @Test
    void theScriptsOwnHookSeesWhatItWouldHave() throws Exception {
        start(SOURCE + """
                function hooked()
                  local events = {}
                  debug.sethook(function(event, line) events[#events + 1] = line or event end, "crl", 3)
                  run()
                  debug.sethook()
                  return table.concat(events, " ")
                end
                """, ModBuilder::trusted);
        String undisturbed = await(call("hooked"));
        var call = stopAt(13, "hooked");
        assertEquals("3", editor.watch("relay(2)"));
        assertEquals("relay:6 run:14 run:15 produce:9", steps("ioni"));
        assertEquals(undisturbed, finish(call));
    }
}
