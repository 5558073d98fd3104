package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Interrupts that arrive while a script is using a file lose no byte, and repeat none. */
class InterruptedFilesTest {
    private static final String SCRIPT = """
            local name, mode = ...
            local file = assert(io.open(name, mode))
            file:setvbuf("no")
            for i = 1, 5000 do assert(file:write(("%5d"):format(i))) end
            assert(file:close())
            file = assert(io.open(name))
            for i = 1, 5000, 7 do
              assert(file:seek("set", 5 * (i - 1)))
              assert(tonumber(assert(file:read(5))) == i)
            end
            return file:seek("end"), file:close()
            """;

    @ParameterizedTest
    @ValueSource(strings = {"w", "a", "a+"})
    void inAnyMode(String mode, @TempDir Path folder) throws Exception {
        ModFunction script = Mod.builder("m").trusted().load().compile(SCRIPT, "files.lua");
        FutureTask<Integer> size = new FutureTask<>(
                () -> script.call(folder.resolve("log").toString(), mode).toint());
        Thread thread = new Thread(size);
        thread.start();
        while (!size.isDone()) {
            thread.interrupt();
            LockSupport.parkNanos(50_000);
        }
        assertEquals(25_000, size.get());
    }
}
