package org.karush.core.internal;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.karush.core.InvalidInputException;

/** The one place where input files are opened, unpacked and held to a size limit. */
public final class InputFiles {
    private static final int MEBIBYTE = 1 << 20;

    private InputFiles() {}

    /** Returns the file's content as {@link PlainText#normalize clean UTF-8}. */
    public static byte[] text(Path file) {
        return PlainText.normalize(bytes(file));
    }

    /** Returns the file's content, unpacked if it is gzipped. */
    public static byte[] bytes(Path file) {
        try {
            byte[] content = readStored(file);
            if (content.length < 2 || content[0] != 0x1f || content[1] != (byte) 0x8b) {
                return content;
            }
            try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(content), 1 << 16)) {
                return readWithinLimit(file, unpacked);
            }
        } catch (NoSuchFileException e) {
            throw refusal(file, "no such file");
        } catch (AccessDeniedException e) {
            throw refusal(file, "no permission to read the file");
        } catch (EOFException | ZipException e) {
            throw refusal(file, "the gzip data is damaged or cut short");
        } catch (IOException e) {
            throw refusal(file, "cannot be read: " + e.getMessage());
        }
    }

    /** Returns the ending that decides the format, in lower case and without the dot or a final ".gz". */
    public static String ending(Path file) {
        String name = withoutGz(file);
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** Returns the file's name without its folder, its {@link #ending} or a final ".gz". */
    public static String stem(Path file) {
        String name = withoutGz(file);
        int dot = name.lastIndexOf('.');
        return dot < 0 ? name : name.substring(0, dot);
    }

    private static String withoutGz(Path file) {
        String name = String.valueOf(file.getFileName());
        int end = name.length() - ".gz".length();
        return name.regionMatches(true, end, ".gz", 0, 3) ? name.substring(0, end) : name;
    }

    private static byte[] readStored(Path file) throws IOException {
        try (InputStream stream = open(file)) {
            int size = stream.available();
            if (size > sizeLimit()) {
                throw tooLarge(file);
            }
            byte[] content = new byte[size];
            int count = fill(content, stream);
            int next = stream.read();
            if (next < 0) {
                return count == size ? content : Arrays.copyOf(content, count);
            }
            // A pipe knows only of what has arrived so far.
            byte[] head = Arrays.copyOf(content, count + 1);
            head[count] = (byte) next;
            return readWithinLimit(file, new SequenceInputStream(new ByteArrayInputStream(head), stream));
        }
    }

    /** Reads in pieces, since the JVM would otherwise take native memory for a copy of the whole. */
    private static int fill(byte[] content, InputStream stream) throws IOException {
        int count = 0;
        for (int read = 0; read >= 0 && count < content.length; count += Math.max(0, read)) {
            read = stream.read(content, count, Math.min(content.length - count, 1 << 16));
        }
        return count;
    }

    /** Tries java.io first: java.nio takes about as long to fetch a small model as the reader takes to parse it. */
    private static InputStream open(Path file) throws IOException {
        if (file.getFileSystem().equals(FileSystems.getDefault())) {
            try {
                return new FileInputStream(file.toString());
            } catch (FileNotFoundException e) {
                return openByProvider(file); // Its exceptions tell the causes apart.
            }
        }
        return openByProvider(file);
    }

    private static InputStream openByProvider(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw refusal(file, "this is a folder, not a file");
        }
        return Files.newInputStream(file);
    }

    private static byte[] readWithinLimit(Path file, InputStream stream) throws IOException {
        byte[] content = stream.readNBytes(sizeLimit());
        if (stream.read() >= 0) {
            throw tooLarge(file);
        }
        return content;
    }

    /** A model takes several times its text's size in memory, so a larger file could only exhaust the heap. */
    private static int sizeLimit() {
        return (int) Math.min(1024L * MEBIBYTE, Runtime.getRuntime().maxMemory() / 6);
    }

    private static InvalidInputException tooLarge(Path file) {
        return refusal(
                file,
                "the content is over " + sizeLimit() / MEBIBYTE
                        + " MiB; the limit is a sixth of the Java heap, and at most 1 GiB");
    }

    private static InvalidInputException refusal(Path file, String reason) {
        return new InvalidInputException(file.toString(), 0, reason);
    }
}
