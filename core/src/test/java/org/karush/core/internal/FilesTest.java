package org.karush.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.core.InvalidInputException;

class FilesTest {
    /** More than a pipe holds at once. */
    private static final byte[] LONG = "0123456789\n".repeat(200_000).getBytes(UTF_8);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM"})
    void everyEncodingGivesTheSameText(String charset) throws IOException {
        Path file = Files.write(folder.resolve("a"), "x\u00a0≤ −1\r\né\r".getBytes(charset));
        assertEquals("x <= -1\né\n", new String(InputFiles.text(file), UTF_8));
    }

    @Test
    void invalidUtf8IsWindows1252() throws IOException {
        assertEquals("# 5 €", PlainText.decode("# 5 €".getBytes("windows-1252")));
    }

    @Test
    void unpacksGzipAndNoticesWhenItIsCutShort() throws IOException {
        Path file = folder.resolve("A.b.NL.GZ");
        try (var out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("content".getBytes(UTF_8));
        }
        assertEquals("content", new String(InputFiles.bytes(file), UTF_8));
        assertEquals("nl", InputFiles.ending(file));
        assertEquals("A.b", InputFiles.stem(file));

        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 14));
        var error = assertThrows(InvalidInputException.class, () -> InputFiles.bytes(file));
        assertEquals(file + ": the gzip data is damaged or cut short", error.getMessage());
    }

    @Test
    void saysWhyAFileCannotBeOpened() {
        var error = assertThrows(InvalidInputException.class, () -> InputFiles.bytes(folder));
        assertEquals(folder + ": this is a folder, not a file", error.getMessage());
        error = assertThrows(InvalidInputException.class, () -> InputFiles.bytes(folder.resolve("absent")));
        assertEquals(folder.resolve("absent") + ": no such file", error.getMessage());
    }

    @Test
    void readsFromWithinAnArchive() throws IOException {
        try (var zip = FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
            Path file = Files.write(zip.getPath("m.nl"), LONG);
            assertArrayEquals(LONG, InputFiles.bytes(file));
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no mkfifo.")
    void readsAPipeToItsEnd() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
        FutureTask<Path> writer = new FutureTask<>(() -> Files.write(pipe, LONG));
        new Thread(writer).start();
        assertArrayEquals(LONG, InputFiles.bytes(pipe));
        writer.get();
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = folder.resolve("answer");
        OutputFiles.write(file, out -> out.write("old"));
        OutputFiles.Content failing = out -> {
            out.write("new");
            throw new IOException("disk full");
        };
        assertThrows(IOException.class, () -> OutputFiles.write(file, failing));
        assertEquals("old", Files.readString(file));
        assertEquals(1, folder.toFile().list().length);
    }
}
