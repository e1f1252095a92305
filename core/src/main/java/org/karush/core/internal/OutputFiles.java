package org.karush.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole and then renames it, so that a failure leaves what was there before. */
public final class OutputFiles {
    /** Produces a file's text. */
    @FunctionalInterface
    public interface Content {
        /** Writes all of the text. */
        void writeTo(Writer out) throws IOException;
    }

    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    private OutputFiles() {}

    /** Replaces {@code file} with the content, in UTF-8. A symbolic link stays one, and the file keeps its mode. */
    public static void write(Path file, Content content) throws IOException {
        Path target = target(file);
        Path draft = target.resolveSibling(
                ".karush-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            try (Writer out = Files.newBufferedWriter(draft, UTF_8, CREATE_NEW)) {
                copyMode(target, draft); // Before there is anything to read in it.
                content.writeTo(out);
            } catch (NoSuchFileException e) {
                throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
            }
            Files.move(draft, target, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Returns the file that writing to a path changes: the end of its symbolic links, which need not exist. */
    public static Path target(Path file) throws IOException {
        Path target = file;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(file.toString(), null, "its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static void copyMode(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(from, PosixFileAttributeView.class);
        if (view != null && Files.exists(from)) {
            Set<PosixFilePermission> mode = view.readAttributes().permissions();
            // A file system without modes shows the same one on every file, and refuses to set it.
            if (!mode.equals(Files.getPosixFilePermissions(to))) {
                Files.setPosixFilePermissions(to, mode);
            }
        }
    }
}
