package dev.mathsies.internal.save;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModFunction;
import dev.mathsies.host.Save;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ten thousand frames, one checksum. It is a constant, so each JDK that runs the tests is held to the same one. */
class ReplayTest {
    private static final String CHECKSUM = "e2242f4556adbd28";
    private static final int FRAMES = 10_000;

    private static ModBuilder colony() {
        return Mod.builder("colony").folder(Path.of("src/test/resources/saves")).main("colony.lua");
    }

    private static Mod play(Mod mod, int from, int to) {
        ModFunction advance = mod.function("advance");
        for (int frame = from; frame < to; frame++) {
            advance.call(frame / 50 % 17 - 8, frame % 130 / 7.0);
        }
        return mod;
    }

    private static String finish(Mod mod, int from) {
        return Long.toHexString(play(mod, from, FRAMES).checksum());
    }

    private static String checksumAfter(int frames) {
        return Long.toHexString(play(colony().load(), 0, frames).checksum());
    }

    public static void main(String[] args) {
        System.out.print(checksumAfter(Integer.parseInt(args[0])));
    }

    @Test
    void withTheCompilerOffAsUsualAndForcedOn() {
        List<Mod> mods = List.of(
                colony().compiler(false).load(),
                colony().load(),
                colony().hotLoop(1).load());
        for (Mod mod : mods) {
            assertEquals(CHECKSUM, finish(mod, 0));
            assertEquals(mods.get(0).steps(), mod.steps());
        }
    }

    @Test
    void inATurkishJvm() throws Exception {
        String flags = "-Duser.language=tr -Duser.country=TR -Dfile.encoding=ISO-8859-9 -XX:+UseSerialGC";
        assertEquals(CHECKSUM, inAnotherJvm(flags, FRAMES));
    }

    /** The JVM's interpreter is slow, so it plays to the end only in {@code .ci/run}. */
    @Test
    void inTheJvmsInterpreter() throws Exception {
        int frames = "true".equals(System.getenv("CI")) ? FRAMES : FRAMES / 10;
        assertEquals(checksumAfter(frames), inAnotherJvm("-Xint", frames));
    }

    private static String inAnotherJvm(String flags, int frames) throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(flags.split(" ", -1)));
        command.addAll(List.of(
                "-cp", System.getProperty("java.class.path"), ReplayTest.class.getName(), String.valueOf(frames)));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String checksum = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor());
        return checksum;
    }

    @Test
    void savedHalfwayAndRestoredInANewModOrRolledBack(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("halfway.sav");
        Mod original = play(colony().load(), 0, FRAMES / 2);
        original.save().write(file);
        for (Mod mod : List.of(colony().load(), play(original, 0, 777))) {
            mod.restore(Save.read(file));
            assertEquals(CHECKSUM, finish(mod, FRAMES / 2));
        }
    }

    @Test
    void reloadedEveryThousandFrames() {
        Mod mod = colony().load();
        for (int frame = 0; frame < FRAMES; frame += 1000) {
            play(mod, frame, frame + 1000).reload();
        }
        assertEquals(CHECKSUM, finish(mod, FRAMES));
    }
}
