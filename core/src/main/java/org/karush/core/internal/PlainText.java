package org.karush.core.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Turns text as editors and word processors save it into the one form that the parsers read. */
public final class PlainText {
    private PlainText() {}

    /**
     * Returns the text as UTF-8 after {@link #decode} and {@link #normalize(String)}. ASCII with line feeds, the usual
     * case, is returned as it is.
     */
    public static byte[] normalize(byte[] content) {
        return isClean(content) ? content : normalize(decode(content)).getBytes(UTF_8);
    }

    /** Returns the text with line feeds for line ends, and ASCII for typographic spaces, minus signs and relations. */
    public static String normalize(String text) {
        StringBuilder clean = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\r' -> clean.append(text.startsWith("\n", i + 1) ? "" : "\n");
                case '\u00a0', '\u2007', '\u2009', '\u202f' -> clean.append(' ');
                case '−', '–' -> clean.append('-');
                case '≤' -> clean.append("<=");
                case '≥' -> clean.append(">=");
                case '\ufeff', '\u200b', '\u001a' -> {} // Byte-order mark, zero-width space, DOS end of file.
                default -> clean.append(c);
            }
        }
        return clean.toString();
    }

    /** Decodes UTF-16 where a byte-order mark or a zero byte shows it, else UTF-8 if valid, else Windows-1252. */
    public static String decode(byte[] content) {
        if (content.length >= 2) {
            int first = content[0] & 0xff;
            int second = content[1] & 0xff;
            if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
                return new String(content, UTF_16LE);
            }
            if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
                return new String(content, UTF_16BE);
            }
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(content)).toString();
        } catch (CharacterCodingException e) {
            return new String(content, Charset.forName("windows-1252"));
        }
    }

    private static boolean isClean(byte[] content) {
        for (byte b : content) {
            if (b < ' ' && b != '\n' && b != '\t') {
                return false;
            }
        }
        return true;
    }
}
