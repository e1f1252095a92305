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
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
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

    /** Finds the encoding: UTF-16 if the first bytes show it, else UTF-8 if valid throughout, else Windows-1252. */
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

    /** Whether the encoding is a guess, as nothing in a file names a legacy code page. */
    boolean isGuessed() {
        return !charset.name().startsWith("UTF");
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
        Charset marked = head.startsWith("\377\376") || head.indexOf(0) == 1
                ? UTF_16LE
                : head.startsWith("\376\377") || head.indexOf(0) == 0 ? UTF_16BE : UTF_8;
        try (Reader text = new InputStreamReader(unpacked(), marked.newDecoder())) {
            text.transferTo(Writer.nullWriter());
            return marked;
        } catch (CharacterCodingException e) {
            if (!marked.equals(UTF_8) || head.startsWith("\357\273\277")) {
                throw refusal("the text begins as " + marked + ", but is damaged or cut short");
            }
            return Charset.forName("windows-1252");
        }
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
