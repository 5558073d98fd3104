package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.code.RegisterRoles;
import dev.mathsies.internal.syntax.FrontEnd;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;

class SnapshotBytesTest {
    private static String refusal(Mod mod, byte[] bytes) {
        long before = SnapshotTest.checksum(mod);
        String message = assertThrows(SaveException.class, () -> mod.restore(Snapshot.fromBytes(bytes)))
                .getMessage();
        assertEquals(before, SnapshotTest.checksum(mod));
        return message;
    }

    @Test
    void aRefusalNamesTheFileThatDiffers(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("main.lua"), "function update() think = require('ai') end");
        Files.writeString(folder.resolve("ai.lua"), "return function() return 1 end");
        Mod mod = Mod.builder("test").folder(folder).load();
        mod.function("update").call();
        byte[] bytes = mod.snapshot().toBytes();
        Mod same = Mod.builder("test").folder(folder).load();
        same.restore(Snapshot.fromBytes(bytes));
        assertEquals(1, same.function("think").call().toint());
        Files.writeString(folder.resolve("ai.lua"), "return function() return 2 end");
        assertEquals(
                "the snapshot is of a mod with other files: \"ai.lua\" differs",
                refusal(Mod.builder("test").folder(folder).load(), bytes));
    }

    @Test
    void whatCannotBeStoredIsRefusedWithItsPath() {
        Mod mod = Mod.builder("test")
                .trusted()
                .script("local held = {} function keep(x) held.it = x end")
                .load();
        mod.function("keep").call(new Object());
        assertEquals(
                "main.lua: local 'held'.it is a Java object with no identity",
                assertThrows(SaveException.class, mod.snapshot()::toBytes).getMessage());
        mod.run("keep(io.tmpfile())");
        assertEquals(
                "main.lua: local 'held'.it is a file",
                assertThrows(SaveException.class, mod.snapshot()::toBytes).getMessage());
        mod.run("keep(nil)");
        assertEquals(
                "(an object that awaits its finaliser) is a file",
                assertThrows(SaveException.class, mod.snapshot()::toBytes).getMessage());
        mod.run("collectgarbage() keep(debug.upvalueid(keep, 1))");
        assertEquals(
                "main.lua: local 'held'.it is a result of debug.upvalueid",
                assertThrows(SaveException.class, mod.snapshot()::toBytes).getMessage());
        mod.close();
    }

    @Test
    void emptyListsOfArgumentsSumAlikeBeforeAndAfterATripThroughBytes() {
        ModBuilder builder = Mod.builder("test").script("""
                local function wait(...) coroutine.yield() return (wait(...)), ... end
                update = coroutine.wrap(wait)
                update()""");
        Mod straight = builder.load();
        Mod joiner = builder.load();
        joiner.restore(Snapshot.fromBytes(straight.snapshot().toBytes()));
        straight.function("update").call();
        joiner.function("update").call();
        assertEquals(straight.snapshot().checksum(), joiner.snapshot().checksum());
    }

    @Test
    void aCoroutineMayWaitInAFunctionWithMoreUpvaluesThanRegisters() {
        ModBuilder builder = Mod.builder("test").script("""
                local a, b, c, d, e, f, g, h
                update = coroutine.wrap(function()
                  a = 1 b = 2 c = 3 d = 4 e = 5 f = 6 g = 7 h = 8
                  coroutine.yield()
                  return h
                end)
                update()""");
        Mod joiner = builder.load();
        joiner.restore(Snapshot.fromBytes(builder.load().snapshot().toBytes()));
        assertEquals(8, joiner.function("update").call().toint());
    }

    @Test
    void aSnapshotCannotBringWhatTheModWasNotGiven() {
        Mod trusted = Mod.builder("test").trusted().script("").load();
        String message = refusal(
                Mod.builder("test").script("").load(), trusted.snapshot().toBytes());
        assertTrue(message.endsWith("which this mod was not given"), message);
    }

    @Test
    void aSnapshotCannotPassTheMemoryLimit() {
        Mod large = Mod.builder("test").script("").load();
        large.run("room = require('table.new')(2000000, 0)");
        String message = refusal(
                Mod.builder("test").maxMemory(1 << 20).script("").load(),
                large.snapshot().toBytes());
        assertTrue(message.startsWith("the snapshot needs more than"), message);
    }

    @Test
    void damageAndLaterVersionsAreRefused() {
        Mod mod = Mod.builder("test").script("").load();
        byte[] bytes = mod.snapshot().toBytes();
        assertEquals("this is not a snapshot", refusal(mod, mod.save().toBytes()));
        assertTrue(refusal(mod, Arrays.copyOf(bytes, bytes.length - 1)).contains("damaged"));
        bytes[11] = 2;
        assertEquals("the snapshot is of format version 2, and this release reads version 1", refusal(mod, bytes));
    }

    /** A forgery has the right CRC. It is refused, or else it is some state that scripts run in as in any other. */
    @Test
    void forgeriesGiveOnlyRefusals() {
        int count = Integer.getInteger("forgeries", 400);
        Mod source = SnapshotTest.everything().load();
        Mod target = SnapshotTest.everything().maxSteps(200_000).compiler(false).load();
        Snapshot fresh = target.snapshot();
        Random random = new Random(count);
        byte[] genuine = {};
        int refused = 0;
        for (int forgery = 0; forgery < count; forgery++) {
            if (forgery % (count / 40) == 0) {
                SnapshotTest.play(source, forgery, forgery + 1, 0);
                genuine = source.snapshot().toBytes();
            }
            try (Snapshot forged = Snapshot.fromBytes(forge(genuine, random))) {
                if (forgery % 8 == 0) {
                    assertEquals(
                            forged.checksum() == fresh.checksum(),
                            forged.diff(fresh).isEmpty());
                }
                target.restore(forged);
                SnapshotTest.play(target, 0, 3, 0);
                target.function("report").call();
            } catch (SaveException refusal) {
                refused++;
            } catch (ModError error) {
                assertTrue(error.getCause() == null || error.getCause() instanceof LuaError, error.getMessage());
            }
            target.restore(fresh);
        }
        assertTrue(refused > count / 4 && refused < count, refused + " refused");
    }

    private static byte[] forge(byte[] genuine, Random random) {
        byte[] bytes = genuine.clone();
        int end = bytes.length - Integer.BYTES;
        int at = 16 + random.nextInt(end - 16);
        bytes[at] = (byte) (random.nextBoolean() ? bytes[at] + random.nextInt(7) - 3 : random.nextInt(256));
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, end);
        ByteBuffer.wrap(bytes).putInt(end, (int) crc.getValue());
        return bytes;
    }

    /** It was taken after twelve frames. If this fails, read "Later releases" in docs/snapshots.md. Never write it again. */
    @Test
    void aSnapshotOfVersion1StillOpens() {
        Snapshot stored = Snapshot.fromBytes(SnapshotTest.resource("version-1.snapshot"));
        Mod restored = SnapshotTest.everything().load();
        restored.restore(stored);
        SnapshotTest.play(restored, 12, 30, 0);
        Mod straight = SnapshotTest.everything().load();
        SnapshotTest.play(straight, 0, 30, 0);
        assertEquals(
                straight.function("report").call().tojstring(),
                restored.function("report").call().tojstring());
        assertEquals(-4791443522248426021L, stored.checksum());
    }

    private static long fingerprintOf(Prototype function) {
        long sum = RegisterRoles.fingerprint(function)
                + function.captures().stream()
                        .map(capture -> capture.name())
                        .toList()
                        .hashCode();
        for (Prototype child : function.children()) {
            sum = 31 * sum + fingerprintOf(child);
        }
        return sum;
    }

    /** If this fails, read "Later releases" in docs/snapshots.md. */
    @Test
    void theFrontEndMakesTheCodeThatStoredCoroutinesWaitIn() {
        assertEquals(
                3762741562290928925L,
                fingerprintOf(FrontEnd.compile(LuaString.valueUsing(SnapshotTest.resource("everything.lua")), "=code"))
                        + fingerprintOf(FrontEnd.compile(
                                LuaString.valueUsing(SnapshotTest.resource("register-code.lua")), "=code")));
    }
}
