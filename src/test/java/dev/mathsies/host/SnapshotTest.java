package dev.mathsies.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.tiering.Code;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaValue;

class SnapshotTest {
    static byte[] resource(String name) {
        try (InputStream in = SnapshotTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ModBuilder everything() {
        return Mod.builder("test")
                .script(new String(resource("everything.lua"), UTF_8).replace("\r", ""))
                .print(line -> {});
    }

    static void play(Mod mod, int from, int to, int bias) {
        for (int frame = from; frame < to; frame++) {
            mod.function("update").call(frame + bias);
        }
    }

    static long checksum(Mod mod) {
        try (Snapshot now = mod.snapshot()) {
            return now.checksum();
        }
    }

    private static String ending(Mod mod) {
        return mod.run("return report() .. ' ' .. collectgarbage('count')").tojstring() + " " + mod.steps() + " "
                + mod.memoryUsed() + " " + checksum(mod);
    }

    private static Mod load(String source) {
        return Mod.builder("test").main("ai.lua").script(source).load();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, Integer.MAX_VALUE})
    void aModGoesOnAsIfTheWrongTurnsHadNotHappened(int hotLoop) {
        Mod straight = everything().compiler(false).load();
        Mod mod = everything().hotLoop(hotLoop).load();
        for (int frame = 0; frame < 40; frame++) {
            try (Snapshot before = mod.snapshot()) {
                play(mod, frame, frame + 1 + frame % 5, 7);
                mod.restore(before);
            }
            play(mod, frame, frame + 1, 0);
        }
        play(straight, 0, 40, 0);
        assertEquals(ending(straight), ending(mod));
    }

    @Test
    void aModGoesOnFromBytesWhereverItsCoroutineWaits() {
        Mod straight = everything().load();
        Mod mod = everything().load();
        for (int frame = 0; frame < 24; frame++) {
            play(mod, frame, frame + 1, 0);
            byte[] bytes = mod.snapshot().toBytes();
            mod = everything().load();
            mod.restore(Snapshot.fromBytes(bytes));
        }
        play(straight, 0, 24, 0);
        assertEquals(ending(straight), ending(mod));
    }

    @Test
    void anyOpenSnapshotCanBeRestoredAndSummedInAnyOrder() {
        wanderAmongSnapshots(everything().load());
    }

    private static void wanderAmongSnapshots(Mod mod) {
        Random random = new Random(1);
        List<Snapshot> open = new ArrayList<>();
        List<Long> sums = new ArrayList<>();
        for (int move = 0; move < 60; move++) {
            play(mod, 0, random.nextInt(3), move);
            open.add(mod.snapshot());
            sums.add(checksum(mod));
            int chosen = random.nextInt(open.size());
            if (move % 3 == 0) {
                mod.restore(open.get(chosen));
                assertEquals(sums.get(chosen), checksum(mod));
            } else if (open.size() > 5) {
                assertEquals(sums.remove(chosen), open.get(chosen).checksum());
                open.remove(chosen).close();
            }
        }
    }

    @Test
    void theLogFollowsWhatChangedAndForgetsWhatNoSnapshotNeeds() {
        Mod mod = load("""
                local ffi = require("ffi")
                local grid, map, memory, live = {}, {}, ffi.new("double[100000]"), {}
                for i = 1, 100000 do grid[i], map[-i] = i, {} end
                function update(n)
                  grid[n % 50 + 1], map[-n % 50 - 50], memory[n % 50] = n, {}, n
                  for i = 1, 20 do local garbage = {} garbage.x = require("mathsies").vec2() garbage.x.y = i end
                  live[n % 8] = {age = 0, at = require("mathsies").vec2()}
                  for _, entity in pairs(live) do entity.age, entity.at = entity.age + 1, entity.at * 2 end
                end""");
        play(mod, 0, 10, 0);
        Snapshot anchor = mod.snapshot();
        Deque<Snapshot> ring = new ArrayDeque<>();
        for (int frame = 0; frame < 2000; frame++) {
            ring.add(mod.snapshot());
            if (ring.size() > 8) {
                ring.remove().close();
            }
            play(mod, frame, frame + 1, 0);
        }
        assertTrue(mod.state().journal.size() < 400, mod.state().journal.size() + " changes");
        anchor.close();
        ring.forEach(Snapshot::close);
        assertFalse(mod.state().journal.isRecording());
    }

    @Test
    void compiledCodeAndHandlesOutliveARestore() {
        Mod mod = Mod.builder("test")
                .hotLoop(2)
                .script("state = {} function update(n) state[1], state.last = {n = n}, n return n end")
                .load();
        ModFunction update = mod.function("update");
        LuaValue state = mod.get("state");
        Snapshot start = mod.snapshot();
        play(mod, 0, 20, 0);
        Object code = ((Closure) update.value()).info.code;
        assertNotEquals(Code.INTERPRETED, code);
        mod.restore(start);
        assertTrue(state.get("last").isnil());
        update.call(5);
        assertEquals(5, state.get("last").toint());
        assertSame(code, ((Closure) update.value()).info.code);
    }

    @Test
    void aCachedSlotIsNotTakenForAnotherKeyAfterARestore() {
        Mod mod = Mod.builder("test")
                .hotLoop(2)
                .script("function read() return first end")
                .load();
        Snapshot start = mod.snapshot();
        mod.run("first = 1 for i = 1, 50 do read() end");
        mod.restore(start);
        assertTrue(mod.run("second = 2 return read()").isnil());
    }

    /** A game's API. */
    public static final class Game {
        final List<Runnable> listeners = new ArrayList<>();
        int said;

        @Exposed
        public void listen(Runnable listener) {
            listeners.add(listener);
        }

        @Exposed
        public void say(int number) {
            said = number;
        }
    }

    private static Mod withGame(Game game) {
        return Mod.builder("test")
                .global("game", game)
                .module("dice", mod -> Map.of("roll", (HostFunction) arguments -> 4))
                .script("""
                local count, say, roll = 0, game.say
                game:listen(function() roll = roll or require("dice").roll count = count + roll() say(game, count) end)""")
                .load();
    }

    @Test
    void aJoinersCallbacksAndApiAreThoseOfItsOwnGame() {
        Game first = new Game();
        Mod host = withGame(first);
        long atStart = checksum(host);
        first.listeners.get(0).run();
        assertNotEquals(atStart, checksum(host));
        Game second = new Game();
        withGame(second).restore(Snapshot.fromBytes(host.snapshot().toBytes()));
        second.listeners.get(0).run();
        assertEquals(List.of(4, 8), List.of(first.said, second.said));
    }

    @Test
    void javaObjectsAreNumberedAsIfTheWrongTurnHadNotMetAny() {
        Mod mod = load("function name(object) return tostring(object) end");
        Game met = new Game();
        try (Snapshot start = mod.snapshot()) {
            String first = mod.function("name").call(new Game()).tojstring();
            mod.function("name").call(met);
            mod.restore(start);
            assertEquals(first, mod.function("name").call(met).tojstring());
        }
    }

    private static String diff(String source, String change) {
        Mod left = load(source);
        Mod right = load(source);
        assertEquals(Optional.empty(), left.snapshot().diff(right.snapshot()));
        right.run(change);
        assertNotEquals(checksum(left), checksum(right));
        return left.snapshot()
                .diff(Snapshot.fromBytes(right.snapshot().toBytes()))
                .orElseThrow();
    }

    @Test
    void aDiffNamesThingsAsAModderWould() {
        String units = "local units = {{}, {}, {at = require('mathsies').vec2(1, 0)}} function get() return units end";
        assertEquals("ai.lua: local 'units'[3].at.x: 1 vs 2", diff(units, "get()[3].at.x = 2"));
        assertEquals("ai.lua: local 'units'[1].hp: nil vs 3", diff(units, "get()[1].hp = 3"));
        assertEquals(
                "ai.lua: local 'units'[2]: a table vs one that is also ai.lua: local 'units'[1]",
                diff(units, "get()[2] = get()[1]"));
        assertEquals(
                "ai.lua: local 'i' (in the coroutine brains.red): 1 vs 2",
                diff(
                        "brains = {red = coroutine.wrap(function() local i = 0 while true do i = i + 1 coroutine.yield() end end)} brains.red()",
                        "brains.red()"));
        String waiting = "local wait = coroutine.yield red = coroutine.wrap(function() wait() %s end) red()";
        assertEquals(
                "ai.lua: the line reached (in the coroutine red): 1 vs 2",
                diff(waiting.formatted("\nwait()"), "red()"));
        assertEquals(
                "ai.lua: the instruction reached (in the coroutine red): 1 vs 3",
                diff(waiting.formatted("wait()"), "red()"));
        assertEquals(
                "where the coroutine red waits: a call of a Lua function vs a protected call",
                diff(waiting.formatted("pcall(wait)"), "red()"));
        assertEquals("t: the same keys in another order", diff("t = {a = 1, b = 2}", "t.a = nil t.a = 1"));
        assertEquals("p.y: 2 vs 0.5", diff("p = require('ffi').new('struct { float x, y; }', 1, 2)", "p.y = 0.5"));
        assertTrue(diff("", "math.random()").startsWith("(the state of math.random): "));
    }

    @Test
    void misuseIsRefused() {
        Mod[] holder = new Mod[1];
        Mod mod = Mod.builder("test")
                .function("take", arguments -> holder[0].snapshot())
                .script("")
                .load();
        holder[0] = mod;
        assertTrue(assertThrows(ModError.class, () -> mod.run("take()"))
                .getMessage()
                .contains("is running"));
        Snapshot closed = mod.snapshot();
        closed.close();
        closed.close();
        assertThrows(IllegalStateException.class, () -> mod.restore(closed));
        assertThrows(IllegalStateException.class, closed::checksum);
    }

    @Test
    void aCallThatPassedALimitIsUndoneToo() {
        Mod mod = Mod.builder("test").maxMemory(1 << 20).script("kept = {}").load();
        Snapshot start = mod.snapshot();
        assertThrows(ModError.class, () -> mod.run("while true do kept[#kept + 1] = {} end"));
        mod.restore(start);
        assertEquals(0, mod.run("return #kept").toint());
    }

    private static Mod large() {
        return Mod.builder("test").maxMemory(8 << 20).script("""
                local ballast, n = {}, 0
                for i = 1, 36000 do ballast[i] = {i, i, id = i} end
                collectgarbage()
                function update(input)
                  n = n + 1
                  for i = 1, 700 do ballast[(n * 700 + i) % 30000 + 1] = {input, i, id = n} end
                  if greedy then for i = 1, 400 do greedy[#greedy + 1] = {i} end end
                end
                function report() return n end""").load();
    }

    @Test
    void aGradualCountComesOutAlikeThroughRollbacksAndBytes() {
        Mod straight = large();
        Mod mod = large();
        Set<Object> counts = new HashSet<>();
        for (int frame = 0; frame < 100; frame++) {
            try (Snapshot before = mod.snapshot()) {
                play(mod, 0, frame % 3, 9);
                if (frame == 50) {
                    mod = large();
                }
                mod.restore(before);
            }
            play(mod, frame, frame + 1, 0);
            play(straight, frame, frame + 1, 0);
            assertEquals(straight.state().meter.reading(), mod.state().meter.reading());
            counts.add(straight.state().collector().gradualCount());
        }
        assertTrue(counts.size() > 2, counts.size() + " gradual counts of " + straight.memoryUsed() + " bytes");
        assertEquals(ending(straight), ending(mod));
    }

    @Test
    void numbersThatWentUnloggedForAGradualCountAreRolledBackOnceThereIsASnapshot() {
        Mod mod = Mod.builder("test").script("""
                local ballast, spot, list, at = {}, {x = 0}, {0}, require("mathsies.vec2")(0, 0)
                for i = 1, 6000 do ballast[i] = ("x"):rep(1000) .. i end
                collectgarbage()
                function update()
                  for _ = 1, 50 do spot.x, list[1], at.x = spot.x + 1, list[1] + 1, at.x + 1 end
                  for i = 1, 50 do ballast[i] = ("y"):rep(9000) .. i end
                  return spot.x .. " " .. list[1] .. " " .. at.x
                end""").load();
        mod.state().tiering.options.hotLoop = 20;
        ModFunction update = mod.function("update");
        for (int frame = 0; frame < 200; frame++) {
            update.call();
        }
        assertTrue(mod.state().journal.hasRecorded());
        try (Snapshot before = mod.snapshot()) {
            assertEquals("10050 10050 10050", update.call().tojstring());
            update.call();
            mod.restore(before);
        }
        assertEquals("10050 10050 10050", update.call().tojstring());
    }

    /** It waits near its limit, for another time in each case, and then keeps all that it makes. */
    @ParameterizedTest
    @ValueSource(ints = {14, 16, 18, 20, 22, 24})
    void aGradualCountStopsAModWithinHalfItsLimitAgain(int quietFrames) {
        long limit = 6 << 20;
        Mod mod = Mod.builder("test").maxMemory(limit).script("""
                local kept
                local function grow() for i = 1, 100 do kept = {kept, ("x"):rep(500 + i)} end end
                repeat grow() until collectgarbage("count") > 5800
                collectgarbage()
                function update(keeps)
                  local before = kept
                  for _ = 1, 3 do grow() end
                  if not keeps then kept = before end
                end""").load();
        for (int frame = 0; frame < quietFrames; frame++) {
            mod.function("update").call(false);
        }
        assertTrue(mod.state().journal.hasRecorded());
        ModError error = assertThrows(ModError.class, () -> play(mod, 0, 1000, 0));
        assertEquals(ModError.Kind.MEMORY, error.kind());
        assertTrue(mod.memoryUsed() < 1.5 * limit, mod.memoryUsed() + " bytes");
    }

    @Test
    void aPlainSaveHoldsStructsOfNumbers() {
        String types =
                "local ffi = require('ffi') ffi.cdef('typedef struct { float x; int n; } spot;') spot = ffi.metatype('spot', {__len = function(s) return s.x + s.n end}) ";
        Mod mod = load(types + "local one = spot(0.5, 2) state = {one, one}");
        Save save = Save.fromBytes(mod.save().toBytes());
        Mod other = load(types);
        other.restore(save);
        assertEquals(
                "2.5 true",
                other.run("return #state[1] .. ' ' .. tostring(rawequal(state[1], state[2]))")
                        .tojstring());
        other.run("state[1].n = 3");
        assertEquals(Optional.of("state[1].n: 2 vs 3"), save.diff(other.save()));
        assertEquals(
                "the save needs a C struct \"spot\" with the fields \"x, n\"",
                assertThrows(SaveException.class, () -> load("").restore(save)).getMessage());
    }

    @Test
    void aPlainSaveRefusesANamelessStructThatCouldBeTakenForAnother() {
        Mod mod = load("""
                local ffi = require("ffi")
                point, size = ffi.typeof("struct { float x, y; }"), ffi.typeof("struct { double x, y; }")
                state = {at = point(1, 2)}""");
        mod.restore(mod.save());
        assertTrue(mod.run("return require('ffi').istype(point, state.at)").toboolean());
        mod.run("state.extent = size(3, 4)");
        assertEquals(
                "state.extent is a cdata",
                assertThrows(SaveException.class, mod::save).getMessage());
    }

    @Test
    void aPeerThatSavesStaysLikeOneThatDoesNot() {
        String source = "state = {at = require('mathsies').vec2(), seen = {1}}";
        Mod saving = load(source);
        Mod other = load(source);
        saving.save().toBytes();
        saving.checksum();
        assertEquals(Optional.empty(), saving.snapshot().diff(other.snapshot()));
        assertEquals(other.state().meter.reading(), saving.state().meter.reading());
    }

    @Test
    void vectorsAndNumbersInSlotsComeBackAcrossClosedSnapshots() {
        Mod mod = Mod.builder("test").hotLoop(2).script("""
                local vec2 = require("mathsies").vec2
                local bodies, spare = {}, vec2(5, 5)
                for i = 1, 200 do bodies[i] = {at = vec2(i, 0), age = 0} end
                function update(n)
                  for i, body in ipairs(bodies) do
                    if (i + n) % 7 == 0 then body.at.y = n end
                    if (i + n) % 3 > 0 then body.at, body.age = body.at + vec2(1, n), body.age + 1 end
                    if (i + n) % 5 == 0 then body.at = i % 2 == 0 and spare or body.at * 0.5 end
                    if (i + n) % 11 == 0 then body.seen = n end
                  end
                end""").load();
        wanderAmongSnapshots(mod);
    }
}
