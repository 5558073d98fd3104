package dev.mathsies.internal.save;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.host.Mod;
import dev.mathsies.host.Save;
import dev.mathsies.host.SaveException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A JVM that exits at its first want of memory: large saves must either fit or be refused before they are built. */
class SmallHeapTest {
    public static void main(String[] args) {
        Mod mod = Mod.builder("big").trusted().load();
        mod.run("state = { require('table.new')(2e6, 0) } for i = 1, 2e6 do state[1][i] = i % 100 + 1000 end");
        mod.restore(mod.save());
        System.out.println(mod.run("return #state[1]"));

        // Five megabytes that ask for a million tables.
        SaveOutput out = new SaveOutput();
        ByteBuffer header = ByteBuffer.wrap(mod.save(mod.toLua(null)).toBytes());
        for (int at = 0; at < Format.HEADER_BYTES + Format.RANDOM_WORDS * Long.BYTES; at++) {
            out.writeByte(header.get());
        }
        out.writeByte(Format.NEXT_OBJECT);
        for (int left = 1_000_000; left >= 0; left--) {
            out.writeByte(Format.TABLE);
            out.writeByte(Format.NIL);
            out.writeWhole(Math.min(left, 1));
            if (left > 0) {
                out.writeByte(Format.NEXT_OBJECT);
            }
            out.writeWhole(0);
        }
        out.writeLong(0);
        Save chain = Save.fromBytes(out.seal(Format.PLAIN_VERSION));
        for (Runnable use : List.<Runnable>of(() -> mod.restore(chain), () -> chain.diff(mod.save(mod.toLua(1))))) {
            try {
                use.run();
            } catch (SaveException refused) {
                System.out.println(refused.getMessage().replaceAll("\\d+", "N"));
            }
        }
    }

    @Test
    void largeSavesNeverExhaustTheHeap() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        Process process = new ProcessBuilder(
                        java,
                        "-Xmx96m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        classPath,
                        getClass().getName())
                .redirectErrorStream(true)
                .start();
        String refusal = "the save needs more than the N bytes of memory that it may have";
        assertEquals(
                List.of("2000000", refusal, refusal),
                new String(process.getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .toList());
    }
}
