package dev.mathsies.internal.save;

import static dev.mathsies.internal.save.SavedWorld.imageOf;
import static dev.mathsies.internal.save.SavedWorld.refusal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
    private final byte[] good = Files.readAllBytes(Path.of("src/test/resources/saves/version1.sav"));
    private final SavedWorld world = new SavedWorld();

    DamageTest() throws IOException {
        world.run("state = { 1, nil, 3, mine = vec3(1) } math.random() tostring(state)");
    }

    /** Makes the length and the checksum fit whatever was done to the rest. */
    private static byte[] reseal(byte[] bytes) {
        int end = bytes.length - Format.TRAILER_BYTES;
        ByteBuffer.wrap(bytes).putInt(Format.LENGTH_OFFSET, bytes.length).putInt(end, SaveImage.crc(bytes, end));
        return bytes;
    }

    private String refusalThatChangesNothing(byte[] bytes) {
        byte[] before = world.saves.writeGlobal().toBytes();
        String message = refusal(() -> world.saves.restoreGlobal(new SaveImage(bytes)));
        assertArrayEquals(before, world.saves.writeGlobal().toBytes());
        return message;
    }

    @Test
    void everyTruncationIsRefused() {
        for (int length = 0; length < good.length; length++) {
            refusalThatChangesNothing(Arrays.copyOf(good, length));
        }
        assertEquals(
                "the save is damaged: it has 100 bytes instead of " + good.length,
                refusalThatChangesNothing(Arrays.copyOf(good, 100)));
        refusalThatChangesNothing(Arrays.copyOf(good, good.length + 1));
    }

    @Test
    void everyFlippedBitIsRefused() {
        for (int bit = 0; bit < good.length * 8; bit++) {
            byte[] bytes = good.clone();
            bytes[bit / 8] ^= (byte) (1 << bit % 8);
            refusalThatChangesNothing(bytes);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            05 02 00 00 00  01 00 03 00 03 000000  | a table has a layout that no table can have
            05 02 00 00 00  01 00 ffffffff07 00 00 | a table has a layout that no table can have
            05 02 00 00 00  01 01 03 00 00         | it refers to an object that it does not have
            05 01 00        01 00 03 00 00         | it has a layout for something other than a table
            """)
    void forgedLayoutsAreRefused(String recordsAndLayouts, String reason) {
        good[11] = Format.VERSION;
        forgeriesWithAValidChecksumAreRefused(recordsAndLayouts, reason);
    }

    @Test
    void otherFilesAndVersionsAreToldApart() {
        assertEquals("not a Mathsies save", refusalThatChangesNothing(new byte[100]));
        good[11] = 3;
        assertEquals(
                "the save is of version 3, and this release reads up to version 2", refusalThatChangesNothing(good));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            05 02 00 ffffffff07                      | a record runs past its end
            05 02 00 00 ffffffff07                   | a record runs past its end
            05 01 ffffffff07                         | a record runs past its end
            05 01 ffffffff0f                         | a number is out of range
            03 ffffffffffff                          | a number is out of range
            06 00                                    | it refers to an object that it does not have
            09                                       | a value is of no known type
            05 7f                                    | a record is of no known kind
            05 02 00 02 02 00 00                     | a list ends with nil
            05 02 00 00 01 00 02                     | a table has an entry that no table can have
            05 02 00 00 01 02 00                     | a table has an entry that no table can have
            05 02 00 00 01 04 7ff8000000000000 02    | a table has an entry that no table can have
            05 02 00 00 02 0307 02 0307 02           | a table has the same key twice
            05 02 00 02 00 02 01 0301 02             | a table has the same key twice
            05 02 0600 00 00                         | a metatable has no name
            """)
    void forgeriesWithAValidChecksumAreRefused(String records, String reason) {
        byte[] body = HexFormat.of().parseHex(records.replace(" ", ""));
        int start = Format.HEADER_BYTES + Format.RANDOM_WORDS * Long.BYTES;
        ByteBuffer forged = ByteBuffer.allocate(start + body.length + Long.BYTES + Format.TRAILER_BYTES);
        forged.put(good, 0, start).put(body);
        assertEquals("the save is damaged: " + reason, refusalThatChangesNothing(reseal(forged.array())));
    }

    @Test
    void randomForgeriesLoadOrAreRefusedCleanly() {
        Random random = new Random(5);
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            byte[] bytes = good.clone();
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(Format.HEADER_BYTES, bytes.length);
                bytes[at] = (byte) random.nextInt(random.nextBoolean() ? 10 : 256);
            }
            byte[] before = world.saves.writeGlobal().toBytes();
            try {
                world.saves.restoreGlobal(new SaveImage(reseal(bytes)));
            } catch (SaveRefusal expected) {
                refused++;
                assertArrayEquals(before, world.saves.writeGlobal().toBytes());
            }
        }
        assertTrue(refused > 300 && refused < 2700, refused + " refused");
    }

    @Test
    void aMissingMetatableIsNamed() {
        SaveImage image = imageOf("state = { setmetatable({}, save.register('Alien', {})) }");
        assertEquals("the save needs a table registered as \"Alien\"", refusalThatChangesNothing(image.toBytes()));
    }

    /** The first fails the estimate, and the others only once they are built and measured. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "state = {} for i = 1, 1e5 do state[i] = {} end",
                "state = {} for i = 1, 1e5 do state[-i] = i end",
                "state = ('x'):rep(2^20 - 100)"
            })
    void aSaveThatWouldPassTheMemoryLimitIsRefused(String code) {
        world.state.meter.limitMemory(1 << 20);
        SaveImage image = imageOf(code);
        String message = "the save needs more than the 1048576 bytes of memory that it may have";
        assertEquals(message, refusalThatChangesNothing(image.toBytes()));
        assertEquals(message, refusal(() -> world.saves.read(image)));
        assertEquals("3", world.eval("collectgarbage() and state[3]"));
    }

    @Test
    void theStateThatIsReplacedDoesNotCountAgainstTheLimit() {
        world.state.meter.limitMemory(1 << 20);
        world.run("state = { ('a'):rep(700000) }");
        world.saves.restoreGlobal(imageOf("state = { ('b'):rep(700000) }"));
        assertEquals("b", world.eval("state[1]:sub(-1)"));
    }

    @Test
    void tooMuchIsNeitherWrittenNorRead(@TempDir Path folder) throws IOException {
        String message = "the save is larger than 64 MB";
        assertEquals(message, refusal(() -> imageOf("state = { ('a'):rep(2^25), ('b'):rep(2^25) }")));
        Path file = folder.resolve("huge.sav");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(SaveImage.MOST_BYTES + 1L);
        }
        assertEquals(message, refusal(() -> SaveFiles.read(file)));
    }

    @Test
    void aReaderNeverSeesHalfAFile(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("game.sav");
        List<SaveImage> images = List.of(imageOf("state = ('a'):rep(300000)"), new SaveImage(good));
        List<Long> checksums = images.stream().map(SaveImage::checksum).toList();
        SaveFiles.write(images.get(0).toBytes(), file);
        CompletableFuture<Void> written = new CompletableFuture<>();
        CompletableFuture<Void> reader = CompletableFuture.runAsync(() -> {
            while (!written.isDone()) {
                assertTrue(checksums.contains(
                        assertDoesNotThrow(() -> SaveFiles.read(file)).checksum()));
            }
        });
        try {
            for (int i = 0; i < 30; i++) {
                SaveFiles.write(images.get(i % 2).toBytes(), file);
            }
        } finally {
            written.complete(null);
        }
        reader.join();
        assertArrayEquals(good, Files.readAllBytes(file));
    }

    @Test
    void aFailedWriteLeavesNothingBehind(@TempDir Path folder) throws IOException {
        Path occupied =
                Files.createDirectories(folder.resolve("game.sav/inside")).getParent();
        assertThrows(IOException.class, () -> SaveFiles.write(good, occupied));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(occupied), files.toList());
        }
    }
}
