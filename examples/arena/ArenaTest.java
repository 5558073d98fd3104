package arena;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.DebugServer;
import dev.mathsies.internal.dap.Editor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArenaTest {
    @TempDir
    Path folder;

    private static String run(String... args) throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arena.run(new PrintStream(out, true, UTF_8), args);
        return out.toString(UTF_8);
    }

    private static void advance(Match match, int frames) throws IOException {
        for (int i = 0; i < frames; i++) {
            match.advance();
        }
    }

    @Test
    void everyTeamScoresAndAReplayEndsTheSame() throws Exception {
        String file = folder.resolve("game.replay").toString();
        String live = run("--headless", "900", "--record", file);
        assertTrue(
                live.matches(
                        "hunter [1-9]\\d*\\Rorbiter [1-9]\\d*\\Rstalker [1-9]\\d*\\Rswarm [1-9]\\d*\\Rframe 900, checksum \\w+\\R"),
                live);
        assertEquals(live, run("--headless", "9999", "--replay", file));
    }

    @Test
    void aRecordingFromTheFirstArenaIsRefused() throws IOException {
        Path file =
                Files.writeString(folder.resolve("old.replay"), "0/mods=hunter\n0/code/hunter=main.lua\n0/frames=60");
        assertEquals(
                file + " is from an earlier arena with other rules, and replays only there",
                assertThrows(IOException.class, () -> run("--headless", "60", "--replay", file.toString()))
                        .getMessage());
    }

    @Test
    void aGameForTwoCannotBeRecorded() {
        assertEquals(
                "a game for two takes either --host or --join, and has no recording",
                assertThrows(IllegalArgumentException.class, () -> run("--host", "0", "--record", "game"))
                        .getMessage());
    }

    @Test
    void editsGoodAndBadAreReloadedAndReplayed() throws IOException {
        for (String mod : List.of("hunter", "orbiter")) {
            Path copy = Files.createDirectory(folder.resolve(mod)).resolve("main.lua");
            Files.copy(Path.of("examples/arena/mods", mod, "main.lua"), copy);
        }
        Path script = folder.resolve("orbiter/main.lua");
        String source = Files.readString(script);
        try (Match live = Match.live(folder)) {
            Team orbiter = live.world.teams.get(1);
            advance(live, 60);
            live.moveBeacon(100, 200);

            Files.writeString(script, "function steer(");
            double before = orbiter.mod.get("state.angle").todouble();
            advance(live, 60);
            assertTrue(
                    live.world.problems.get("orbiter").startsWith("orbiter: main.lua:1:"),
                    live.world.problems.get("orbiter"));
            double angle = orbiter.mod.get("state.angle").todouble();
            assertNotEquals(before, angle, "the old code goes on");

            Files.writeString(script, "function steer() while true do end end");
            advance(live, 60);
            assertTrue(live.world.problems.get("orbiter").contains("step limit"), live.world.problems.get("orbiter"));

            Files.writeString(script, source);
            advance(live, 60);
            assertEquals(Map.of(), live.world.problems);
            assertTrue(orbiter.mod.get("state.angle").todouble() > angle, "the state was kept");

            try (Match replay = Match.replay(live.recording)) {
                advance(replay, 240);
                assertTrue(replay.isOver());
                assertEquals(live.world.checksum(), replay.world.checksum());
            }
            live.recording.put(61, "beacon", "101 200");
            try (Match tampered = Match.replay(live.recording)) {
                IOException desync = assertThrows(IOException.class, () -> advance(tampered, 240));
                assertEquals("the replay has left the recording by frame 120", desync.getMessage());
            }
        }
    }

    @Test
    void anEditorLooksIntoARunningMatchAndChangesNothing() throws Exception {
        Path mods = Path.of("examples/arena/mods");
        try (Match plain = Match.live(mods);
                Match debugged = Match.live(mods);
                DebugServer server = DebugServer.open(0, debugged.world.mods)) {
            advance(plain, 120);
            FutureTask<String> game = new FutureTask<>(() -> {
                advance(debugged, 120);
                return debugged.world.checksum();
            });
            try (Editor editor = Editor.attach(server)) {
                assertEquals(
                        Set.of("hunter", "orbiter", "stalker", "swarm"),
                        editor.threads().keySet());
                editor.breakAt(mods.resolve("hunter/main.lua"), List.of(Editor.at(27, null, "100", null)));
                new Thread(game).start();
                assertEquals("breakpoint steer:27", editor.awaitStop());
                assertTrue(editor.show(editor.locals(0)).get(0).startsWith("ship = Ship {"));
                assertTrue(editor.watch("beacon - ship.position").startsWith("vec2("));
                assertEquals("step victim_of:15", editor.stepIn());
                assertEquals("step steer:28", editor.stepOut());
            }
            assertEquals(plain.world.checksum(), Editor.await(game));
        }
    }

    @Test
    void twoPlayersWhoGuessWrongEndAlike() throws IOException {
        Path mods = Path.of("examples/arena/mods");
        try (Match first = Match.live(mods);
                Match second = Match.live(mods)) {
            Timeline host = new Timeline(first.world, 0, true);
            Timeline guest = new Timeline(second.world, 0, false);
            for (int tick = 1; tick <= 60; tick++) {
                host.advance(tick % 17 == 0 ? Timeline.click(tick, 300) : Timeline.NOTHING);
                guest.advance(tick == 45 ? Timeline.REWIND : Timeline.NOTHING);
                if (tick % 10 == 0) {
                    host.confirm(guest.own.subList(tick - 10, tick));
                    guest.confirm(host.own.subList(tick - 10, tick));
                }
            }
            assertEquals(List.of(1, 3, 16), List.of(host.rollbacks, guest.rollbacks, first.world.frame));
            assertEquals(
                    Moment.of(first.world).checksum(), Moment.of(second.world).checksum());
        }
    }
}
