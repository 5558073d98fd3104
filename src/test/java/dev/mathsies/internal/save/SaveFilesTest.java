package dev.mathsies.internal.save;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.Mod;
import dev.mathsies.host.Save;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SaveFilesTest {
    private final Save save = Mod.builder("m").script("state = {1}").load().save();

    @TempDir
    Path folder;

    private static Set<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.collect(Collectors.toSet());
        }
    }

    private FileSystem zip() throws IOException {
        return FileSystems.newFileSystem(folder.resolve("world.zip"), Map.of("create", "true"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rw-rw-rw-", "r--r-----"})
    @DisabledOnOs(OS.WINDOWS)
    void replacingKeepsPermissions(String permissions) throws IOException {
        Path file = Files.writeString(folder.resolve("a.sav"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permissions));
        save.write(file);
        assertEquals(permissions, PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
        assertArrayEquals(save.toBytes(), Files.readAllBytes(file));
    }

    @Test
    void aSaveInAZipIsReplaced() throws IOException {
        try (FileSystem zip = zip()) {
            Path file = Files.writeString(zip.getPath("/a.sav"), "old");
            save.write(file);
            assertEquals(save.checksum(), Save.read(file).checksum());
            assertEquals(Set.of(file), filesIn(file.getParent()));
        }
    }

    /** No move between two file systems is atomic. */
    @Test
    void aMoveNeedNotBeAtomic() throws IOException {
        try (FileSystem zip = zip()) {
            Path file = Files.writeString(zip.getPath("/a.sav"), "old");
            SaveFiles.move(Files.writeString(folder.resolve("draft"), "new"), file);
            assertEquals("new", Files.readString(file));
        }
    }

    @Test
    void aFolderIsNotReplaced() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("a.sav"));
        assertThrows(IOException.class, () -> save.write(inner));
        assertTrue(Files.isDirectory(inner));
        assertEquals(Set.of(inner), filesIn(folder));
    }

    private static Path longAgo(Path file, byte[] content) throws IOException {
        return Files.setLastModifiedTime(Files.write(file, content), FileTime.fromMillis(0));
    }

    @Test
    void leftoversAreClearedAndNothingElse() throws IOException {
        Path file = folder.resolve("a.sav");
        Drafts others = new Drafts(folder.resolve("b.sav"));
        Files.createFile(new Drafts(file).next());
        longAgo(others.next(), new byte[0]);
        longAgo(folder.resolve("." + UUID.randomUUID() + ".tmp"), save.toBytes());
        Path beingWritten = Files.createFile(others.next());
        Path foreign = longAgo(folder.resolve("." + UUID.randomUUID() + ".tmp"), new byte[20]);
        Path backup = longAgo(folder.resolve(".backup.tmp"), save.toBytes());
        save.write(file);
        assertEquals(Set.of(file, beingWritten, foreign, backup), filesIn(folder));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void writersOfOneFileAllSucceed() throws Exception {
        Path file = folder.resolve("a.sav");
        Callable<Long> writer = () -> {
            save.write(file);
            return Save.read(file).checksum();
        };
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            for (Future<Long> result : threads.invokeAll(Collections.nCopies(40, writer))) {
                assertEquals(save.checksum(), result.get());
            }
        } finally {
            threads.shutdown();
        }
        assertEquals(Set.of(file), filesIn(folder));
    }

    @Test
    void anInterruptedThreadSavesAndStaysInterrupted() throws IOException {
        Path file = folder.resolve("a.sav");
        Thread.currentThread().interrupt();
        try {
            save.write(file);
            assertEquals(save.checksum(), Save.read(file).checksum());
            assertTrue(Thread.currentThread().isInterrupted());
        } finally {
            Thread.interrupted();
        }
    }
}
