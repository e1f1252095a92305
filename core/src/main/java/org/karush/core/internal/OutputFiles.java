package org.karush.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole and then renames it, so that a failure leaves what was there before. */
public final class OutputFiles {
    /** Produces a file's text. */
    @FunctionalInterface
    public interface Content {
        /** Writes all of the text. */
        void writeTo(Writer out) throws IOException;
    }

    private OutputFiles() {}

    /** Replaces {@code file} with the content, in UTF-8. */
    public static void write(Path file, Content content) throws IOException {
        String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path draft = file.resolveSibling("." + file.getFileName() + "." + tag + ".tmp");
        try {
            try (Writer out = Files.newBufferedWriter(draft, UTF_8, CREATE_NEW)) {
                content.writeTo(out);
            } catch (NoSuchFileException e) {
                throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
            }
            Files.move(draft, file, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
