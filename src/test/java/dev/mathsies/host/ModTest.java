package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModTest {
    private static final String SIMULATION = """
            local vec3 = require "mathsies.vec3"
            math.randomseed(seed)
            string.mine = seed
            local bodies, names = {}, setmetatable({}, {__mode = "k"})
            for i = 1, 40 do bodies[{}] = {at = vec3(math.random(), i, 0)} end
            function run()
              local sum, turn = vec3(), coroutine.wrap(function() for i = 1, 1e9 do coroutine.yield(i) end end)
              for _ = 1, 100 do
                for key, body in pairs(bodies) do
                  body.at = body.at * 0.99 + vec3(math.sin(turn()), math.random(), ("").mine)
                  names[key] = tostring(key)
                  sum = sum * 0.5 + body.at
                end
              end
              return ("%a %a %a %s %a"):format(sum.x, sum.y, sum.z, select(2, next(names)), os.clock())
            end
            """;

    private static ModError failure(Mod mod, String source) {
        return assertThrows(ModError.class, () -> mod.run(source));
    }

    @Test
    void anErrorSaysWhereItHappened() {
        Mod mod = Mod.builder("orbit")
                .script("local function inner(p)\n  return p.x\nend\nfunction f() inner() end")
                .load();
        ModError error = assertThrows(ModError.class, mod.function("f")::call);
        assertEquals("orbit: main.lua:2: attempt to index local 'p' (a nil value)", error.getMessage());
        assertEquals(
                List.of(ModError.Kind.RUNTIME, "orbit", "main.lua", 2),
                List.of(error.kind(), error.modName(), error.file(), error.line()));
        assertTrue(error.traceback().contains("main.lua:2: in function 'inner'\n\tmain.lua:4:"), error.traceback());
        assertEquals(
                7,
                failure(mod, "error{code = 7}").getMessageObject().get("code").toint());
        assertEquals(
                "orbit: no function 'g'",
                assertThrows(ModError.class, () -> mod.function("g")).getMessage());
    }

    @Test
    void eachCallHasItsOwnBudget() {
        Mod mod = Mod.builder("m")
                .script("function spin(n) for _ = 1, n do end end")
                .maxSteps(1000)
                .load();
        ModFunction spin = mod.function("spin");
        for (int round = 0; round < 50; round++) {
            spin.call(999);
            assertEquals(
                    ModError.Kind.STEPS,
                    assertThrows(ModError.class, () -> spin.call(1001)).kind());
        }
    }

    @Test
    void garbageIsFree() {
        Mod mod = Mod.builder("m")
                .maxMemory(2 << 20)
                .maxSteps(ModBuilder.UNLIMITED)
                .function("use", args -> args.get(1).call())
                .load();
        mod.run("for i = 1, 1e5 do local t = {i, tostring(i), {}} end");
        mod.run("for i = 1, 300 do local s = ('x'):rep(1e5) use(function() return #s end) end");
        mod.run("local cache = setmetatable({}, {__mode = 'v'}) for i = 1, 3000 do cache[i] = {('x'):rep(1e4)} end");
        assertTrue(mod.memoryUsed() < 1 << 20);
    }

    @Test
    void aModRecoversFromItsMemoryLimitButCannotCreepPastIt() {
        Mod mod = Mod.builder("m").maxMemory(2 << 20).load();
        String hoard = " for _ = 1, 1e9 do t[#t + 1] = ('x'):rep(1000) end";
        assertEquals(ModError.Kind.MEMORY, failure(mod, "local t = {}" + hoard).kind());
        assertEquals(ModError.Kind.MEMORY, failure(mod, "t = {}" + hoard).kind());
        mod.run("t = {} for i = 1, 1e5 do local garbage = {} end");
        for (int attempt = 0; attempt < 50; attempt++) {
            assertEquals(ModError.Kind.MEMORY, failure(mod, hoard).kind());
        }
        assertTrue(mod.memoryUsed() < 4 << 20);
    }

    @Test
    void anotherThreadCanInterrupt() throws Exception {
        CompletableFuture<Mod> started = new CompletableFuture<>();
        Mod mod = Mod.builder("m")
                .trusted()
                .function("started", args -> started.complete(args.mod()))
                .load();
        CompletableFuture<Void> interrupted = started.thenAcceptAsync(Mod::interrupt);
        ModError error = failure(mod, "started() while true do pcall(function() while true do end end) end");
        interrupted.get();
        assertEquals(ModError.Kind.INTERRUPT, error.kind());
        assertEquals(
                5e4,
                mod.run("local n = 0 for _ = 1, 5e4 do n = n + 1 end return n").todouble());
    }

    @Test
    void recursionNeverOverflowsASmallJavaStack() throws Exception {
        FutureTask<List<ModError.Kind>> task = new FutureTask<>(() -> {
            Mod mod = Mod.builder("m").maxDepth(500).load();
            mod.run("function down(n) return n > 0 and 1 + down(n - 1) or 0 end down(490)");
            return List.of(
                    failure(mod, "pcall(down, 510)").kind(),
                    failure(mod, "local function f() ('x'):gsub('.', f) end f()")
                            .kind());
        });
        new Thread(null, task, "small", 256 << 10).start();
        assertEquals(List.of(ModError.Kind.DEPTH, ModError.Kind.DEPTH), task.get());
    }

    @Test
    void oneModsLimitIsAnOrdinaryErrorInAnother() {
        ModFunction spin = Mod.builder("b")
                .script("function f() while true do end end")
                .maxSteps(100)
                .load()
                .function("f");
        Mod mod = Mod.builder("a").function("other", args -> spin.call()).load();
        assertEquals(
                "b: main.lua:1: step limit of 100 exceeded",
                mod.run("return select(2, pcall(other))").tojstring());
    }

    @Test
    void printGoesWhereTheHostSays() {
        List<String> lines = new ArrayList<>();
        try (Mod mod = Mod.builder("m").print(lines::add).load()) {
            mod.run("print('🚀', 1) io.write('a', 'b\\nc') io.stderr:write('d\\n') "
                    + "kept = newproxy(true) getmetatable(kept).__gc = function() io.write('bye') end");
        }
        assertEquals(List.of("🚀\t1", "ab", "cd", "bye"), lines);
    }

    @Test
    void grantsOpenOnlyWhatTheyName() {
        String probe =
                "local s = '' for _, f in ipairs{io.open or 0, os.getenv or 0, io.popen or 0, debug.getinfo or 0,"
                        + " luajava or 0, os.time() > 1e9 or 0} do s = s .. (f == 0 and '-' or '+') end return s";
        assertEquals("------", Mod.builder("m").load().run(probe).tojstring());
        assertEquals("++++-+", Mod.builder("m").trusted().load().run(probe).tojstring());
        List<String> each = new ArrayList<>();
        for (Grant grant : Grant.values()) {
            each.add(Mod.builder("m").grant(grant).load().run(probe).tojstring());
        }
        assertEquals(List.of("-----+", "+-----", "-+----", "---+--", "----+-"), each);
    }

    @Test
    void aSandboxSeesNeitherTheMachineNorTheCompiler() {
        String probe =
                "jit.off() return table.concat({os.date('%c %Z'), os.time{year = 1970, month = 1, day = 2, hour = 0},"
                        + " jit.os, tostring(jit.status()), collectgarbage('count'), os.clock()}, ' ')";
        String here = Mod.builder("m").load().run(probe).tojstring();
        assertTrue(here.startsWith("Thu Jan  1 00:00:00 1970 GMT 86400 Linux true "), here);
        TimeZone zone = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
        try {
            assertEquals(
                    here, Mod.builder("m").compiler(false).load().run(probe).tojstring());
            assertEquals(here, Mod.builder("m").hotLoop(1).load().run(probe).tojstring());
        } finally {
            TimeZone.setDefault(zone);
        }
    }

    @Test
    void theJvmsCollectorDoesNotShow() {
        Object ship = new Object();
        Mod mod = Mod.builder("m")
                .script("x = 1")
                .function("ship", args -> ship)
                .function("use", args -> args.get(1).call())
                .load();
        ModFunction probe = mod.compile(
                "use(function() end) collectgarbage() return ('%p %s %a'):format(ship(), ship(), collectgarbage 'count')",
                "probe");
        probe.call();
        String before = probe.call().tojstring();
        System.gc();
        assertEquals(before, probe.call().tojstring());
    }

    @Test
    void sixteenStatesOnEightThreadsGiveTheirOwnResults() throws Exception {
        List<Callable<String>> runs = IntStream.range(0, 16)
                .<Callable<String>>mapToObj(seed -> () -> Mod.builder("m")
                        .script(SIMULATION)
                        .global("seed", seed)
                        .load()
                        .function("run")
                        .call()
                        .tojstring())
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<Future<String>> together = threads.invokeAll(runs);
            for (int i = 0; i < runs.size(); i++) {
                assertEquals(runs.get(i).call(), together.get(i).get());
            }
            assertFalse(together.get(0).get().equals(together.get(1).get()));
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aProfileNamesTheModsFunctionsAndZones() {
        Mod mod = Mod.builder("m")
                .script("local zone = require 'jit.zone'\nlocal function think() for _ = 1, 1e5 do end end\n"
                        + "function tick() zone 'AI' think() zone() end")
                .load();
        try (ModProfile profile = mod.profile(1)) {
            while (profile.sampleCount() < 20) {
                mod.function("tick").call();
            }
            assertTrue(profile.report("z").contains("AI"), profile.report("z"));
            assertTrue(profile.flameGraph("f").contains("think"));
        }
    }

    @Test
    void theCommandLineHasASandbox(@TempDir Path root) throws Exception {
        Files.createDirectory(root.resolve("mod"));
        Files.writeString(root.resolve("secret.lua"), "return 1");
        Files.writeString(root.resolve("mod/lib.lua"), "return 'inside'");
        Files.writeString(
                root.resolve("mod/main.lua"),
                "print(require 'lib', io.open, (pcall(require, 'secret')))\npcall(function() while true do end end)");
        Cli.Result result = Cli.run(root, "--sandbox", "-joff", "--max-steps", "100000", "mod/main.lua");
        assertEquals(List.of(1, "inside\tnil\tfalse\n"), List.of(result.status(), result.out()));
        assertTrue(result.errors().contains("step limit") && result.errors().contains("main.lua:2"), result.errors());
    }
}
