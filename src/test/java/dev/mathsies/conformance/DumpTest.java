package dev.mathsies.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.lib.load.Dump;
import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ScriptError;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.LuaString;

/** The stored format of {@code string.dump}. The scripts in lua/tests/load have its everyday behaviour. */
class DumpTest {
    private static final String SOURCE = """
            #!/usr/bin/env luajit
            local function first() return "first" end -- a secret
            local function make()
              --[==[ another
              secret ]==]
              return function(a) return a - -1, "--kept \\" ", '[[', [[ two
              lines]], 1 .. 2 end
            end
            return make()
            """;

    private final LuaState state = Engine.newState();
    private final Loader loader = Loader.of(state);

    private Closure load(byte[] chunk) {
        return loader.load(LuaString.valueUsing(chunk), "=saved", Loader.ANY_MODE, state.globals);
    }

    private byte[] dump(boolean strip) {
        Closure function = (Closure)
                loader.load(Bytes.ofRaw(SOURCE), "@mod.lua", "t", state.globals).call();
        return Bytes.raw(Dump.write(loader, function.info.prototype, strip)).getBytes(ISO_8859_1);
    }

    private static void assertIsTheInnerFunction(Closure function) {
        assertEquals(
                "(42,--kept \" ,[[, two\n  lines,12)",
                function.invoke(Num.of(41)).tojstring());
    }

    private static byte[] withChecksumRepaired(byte[] dump) {
        CRC32 crc = new CRC32();
        crc.update(dump, 0, dump.length - Integer.BYTES);
        return ByteBuffer.wrap(dump)
                .putInt(dump.length - Integer.BYTES, (int) crc.getValue())
                .array();
    }

    @Test
    void readsVersionOne() throws IOException {
        Closure function = load(Files.readAllBytes(Path.of("src/test/resources/dumps/version1.bin")));
        assertIsTheInnerFunction(function);
        assertEquals(
                "mod.lua:6: attempt to perform arithmetic on local 'a' (a nil value)",
                assertThrows(ScriptError.class, function::call).getMessage());
    }

    @Test
    void strippingDropsTheNameAndComments() {
        String stripped = new String(dump(true), ISO_8859_1);
        assertFalse(stripped.contains("secret") || stripped.contains("mod.lua") || stripped.contains("#!"), stripped);
        assertIsTheInnerFunction(load(dump(true)));
        assertEquals("saved", load(dump(true)).info.prototype.chunk().shortName());
    }

    @Test
    void namesAVersionItCannotRead() {
        byte[] dump = dump(false);
        dump[4] = 2;
        assertEquals(
                "saved: cannot load a dump of format version 2 (this runtime reads version 1)",
                assertThrows(ScriptError.class, () -> load(withChecksumRepaired(dump)))
                        .getMessage());
    }

    @Test
    void aForgeryLoadsOrIsALuaError() {
        byte[] original = dump(false);
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 5000; round++) {
            byte[] forged = Arrays.copyOf(original, random.nextInt(4) > 0 ? original.length : 8 + random.nextInt(300));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                // The lengths and the path are at the two ends.
                int at = Math.floorMod(random.nextInt(-24, 24), forged.length);
                forged[random.nextBoolean() ? at : random.nextInt(forged.length)] = (byte) random.nextInt();
            }
            try {
                load(withChecksumRepaired(forged));
            } catch (ScriptError expected) {
                refused++;
            }
        }
        assertTrue(refused > 0 && refused < 5000, refused + " refused");
    }
}
