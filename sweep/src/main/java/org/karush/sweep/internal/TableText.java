package org.karush.sweep.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.karush.core.InvalidInputException;

/** The text of a table of any size, which can be read more than once. It is unpacked and decoded as it streams. */
public final class TableText {
    /** Opens the stored bytes anew. */
    @FunctionalInterface
    public interface Source {
        InputStream open() throws IOException;
    }

    final String name;
    private final Source source;
    private final Charset charset;
    private long strays;

    /** Finds the encoding: UTF-16 if the first bytes show it, else UTF-8 if it mostly is, else Windows-1252. */
    public TableText(String name, Source source) {
        this.name = name;
        this.source = source;
        try {
            charset = detect();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Reads a local file, through streams that an interrupt does not close. */
    public static TableText of(Path file) {
        if (!Files.isRegularFile(file)) {
            String reason = Files.isDirectory(file)
                    ? "this is a folder, not a file"
                    : Files.exists(file)
                            ? "the cases are read more than once, so must be in an ordinary file"
                            : "no such file";
            throw new InvalidInputException(file.toString(), 0, reason);
        }
        return new TableText(file.toString(), () -> new FileInputStream(file.toFile()));
    }

    /** Returns a sentence on the encoding, if some characters may have come out wrong. */
    @Nullable
    String notice() {
        if (strays == 0) {
            return null;
        }
        return charset.equals(UTF_8)
                ? "some bytes are not UTF-8, and are read as U+FFFD"
                : "the text is not UTF-8, and is read as Windows-1252; if it is not that, save it as UTF-8";
    }

    /** Opens the text without its byte-order mark, and with some more after it. */
    Reader open(String trailer) throws IOException {
        InputStream bytes = new SequenceInputStream(unpacked(), new ByteArrayInputStream(trailer.getBytes(charset)));
        BufferedReader text = new BufferedReader(new InputStreamReader(bytes, charset));
        text.mark(1);
        if (text.read() != '\ufeff') {
            text.reset();
        }
        return text;
    }

    InvalidInputException unreadable(IOException failure) {
        boolean damaged = failure instanceof EOFException || failure instanceof ZipException;
        return refusal(damaged ? "the gzip data is damaged or cut short" : "cannot be read: " + failure.getMessage());
    }

    private Charset detect() throws IOException {
        String head;
        try (InputStream bytes = unpacked()) {
            head = new String(bytes.readNBytes(4), ISO_8859_1);
        }
        if (head.equals("PK\3\4") || head.equals("\320\317\021\340")) {
            throw refusal("this is a workbook; save the sheet as CSV");
        }
        if (head.equals("\377\376\0\0") || head.startsWith("\0\0") || head.endsWith("\0\0\0")) {
            throw refusal("this is UTF-32, or not text; save the sheet as CSV in UTF-8");
        }
        if (head.startsWith("\377\376") || head.indexOf(0) == 1) {
            return UTF_16LE;
        }
        if (head.startsWith("\376\377") || head.indexOf(0) == 0) {
            return UTF_16BE;
        }
        return isMostlyUtf8() ? UTF_8 : Charset.forName("windows-1252");
    }

    /** Text in a code page is seldom valid UTF-8 by chance, so a few bad bytes among good characters are strays. */
    private boolean isMostlyUtf8() throws IOException {
        long good = 0;
        char[] buffer = new char[8192];
        try (Reader text = new InputStreamReader(unpacked(), UTF_8)) {
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    strays += buffer[i] == '\ufffd' ? 1 : 0;
                    good += buffer[i] >= 0x80 && buffer[i] != '\ufffd' ? 1 : 0;
                }
            }
        }
        return good >= 2 * strays;
    }

    private InputStream unpacked() throws IOException {
        InputStream stored = new BufferedInputStream(source.open(), 1 << 16);
        try {
            stored.mark(2);
            boolean packed = stored.read() == 0x1f && stored.read() == 0x8b;
            stored.reset();
            return packed ? new GZIPInputStream(stored) : stored;
        } catch (IOException e) {
            stored.close();
            throw e;
        }
    }

    private InvalidInputException refusal(String reason) {
        return new InvalidInputException(name, 0, reason);
    }
}
