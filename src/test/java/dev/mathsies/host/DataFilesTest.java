package dev.mathsies.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Files of data take the memory of their data, in the JVM and by the mod's limit. */
class DataFilesTest {
    private static String file(int bytes, String head, IntFunction<String> item, String tail) {
        StringBuilder source = new StringBuilder(head);
        for (int i = 1; source.length() < bytes; i++) {
            source.append(item.apply(i));
        }
        return source.append(tail).toString();
    }

    private static String shape(int which, int bytes) {
        return switch (which) {
            case 0 -> file(bytes, "state={", i -> i % 10 + ",", "}");
            case 1 -> file(bytes, "state={{", i -> i % 40 + (i % 100 == 0 ? "},\n{" : ", "), "}}");
            case 2 -> file(bytes, "local K={a=1} state={", i -> "{id=" + i + ",w=-1.5,kind=K.a,tag='sword'},\n", "}");
            case 3 -> file(bytes, "state={", i -> "[\"key" + i + "\"] = " + i + ",\n", "}");
            case 4 -> file(bytes, "local items={} state=items\n", i -> "items[" + i + "] = {x=-" + i + "}\n", "");
            case 5 -> file(bytes, "state={} function item(t) state[t.n]=t end\n", i -> "item{n=" + i + "}\n", "");
            default -> file(bytes, "local text=[[", i -> "a line of text\n", "]] state={text}");
        };
    }

    /** As instructions, any but the last of these would take over 100 MB. */
    public static void main(String[] args) {
        for (int which = 0; which < 7; which++) {
            try (Mod mod = Mod.builder("m")
                    .script(shape(which, 2 << 20) + " function f() end")
                    .load()) {
                System.out.println(mod.memoryUsed() < 20 << 20 ? "fits" : "holds " + mod.memoryUsed());
            }
        }
    }

    @Test
    void eachShapeLoadsInASmallHeap() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Xmx64m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName())
                .redirectErrorStream(true)
                .start();
        assertEquals(
                "fits\n".repeat(7).lines().toList(),
                new String(process.getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .toList());
    }

    @Test
    void checksumsAreThoseOfTheFirstRelease() {
        List<Long> recorded = List.of(
                4104151706079801471L,
                -1440071665458648057L,
                -6104709813383072150L,
                7037103424378956246L,
                -7401582018588522951L,
                6900728645257592114L,
                186923663477223666L);
        for (int which = 0; which < recorded.size(); which++) {
            assertEquals(
                    recorded.get(which),
                    Mod.builder("m").script(shape(which, 100_000)).load().checksum());
        }
    }

    @Test
    void theSourceIsLetGoWithTheChunksLastFunction() {
        Mod mod = Mod.builder("m").load();
        long empty = mod.memoryUsed();
        mod.run("local text = [[" + "x".repeat(1 << 20) + "]] function f() end");
        assertTrue(mod.memoryUsed() - empty > 1 << 20);
        mod.run("f = nil");
        assertTrue(mod.memoryUsed() - empty < 1 << 10);
    }

    @Test
    void tooMuchDataOrCodeIsTheModsOwnError() {
        String code = "local a = 0 " + "a=a+1 ".repeat(100_000);
        for (String source : List.of(shape(0, 1 << 20), code)) {
            ModBuilder builder = Mod.builder("m").maxMemory(2 << 20).script(source);
            String message = assertThrows(ModError.class, builder::load).getMessage();
            assertTrue(message.contains("memory limit of 2097152 bytes exceeded"), message);
        }
    }
}
