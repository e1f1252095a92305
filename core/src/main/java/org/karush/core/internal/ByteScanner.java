package org.karush.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.karush.core.InvalidInputException;

/** A cursor over the bytes of a file, which cuts its lines into fields and places an error on its line. */
public class ByteScanner {
    /** Says which bytes of a format stand between its fields, and which end the fields of a line. */
    public static final class Syntax {
        /** Fields are parted by spaces and control characters. */
        public static final Syntax PLAIN = new Syntax(controlCharacters(), "\n");

        private final byte[] roles = new byte[256];

        /** Takes the blanks and the terminators, both in ASCII. A character in both is a terminator. */
        public Syntax(String blanks, String terminators) {
            for (int k = 0; k < blanks.length(); k++) {
                roles[blanks.charAt(k)] = BLANK;
            }
            for (int k = 0; k < terminators.length(); k++) {
                roles[terminators.charAt(k)] = TERMINATOR;
            }
        }

        private static String controlCharacters() {
            StringBuilder characters = new StringBuilder();
            for (char c = 0; c <= ' '; c++) {
                characters.append(c);
            }
            return characters.toString();
        }
    }

    private static final byte FIELD = 0;
    private static final byte BLANK = 1;
    private static final byte TERMINATOR = 2;

    public final String source;
    public final byte[] bytes;
    public int position;

    private final byte[] roles;

    /** Starts at the first byte; {@code source} names the file in errors. */
    public ByteScanner(String source, byte[] bytes, Syntax syntax) {
        this.source = source;
        this.bytes = bytes;
        roles = syntax.roles;
    }

    public final boolean atEnd() {
        return position >= bytes.length;
    }

    /** Returns the unsigned byte at a place, or 0 beyond the end. */
    public final int peek(int at) {
        return at < bytes.length ? bytes[at] & 0xff : 0;
    }

    /** Returns whether there is a byte at a place, and it is part of a field. */
    public final boolean isInField(int at) {
        return at < bytes.length && roles[bytes[at] & 0xff] == FIELD;
    }

    /** Moves past blanks, and returns the new position. */
    public final int skipBlanks() {
        return skip(BLANK);
    }

    /** Moves past blanks, and returns whether another field follows on this line. */
    public final boolean hasField() {
        return isInField(skip(BLANK));
    }

    /** Moves to the end of the next field, and returns where it starts. It is empty if the line has no more. */
    public final int skipField() {
        int start = skip(BLANK);
        skip(FIELD);
        return start;
    }

    /** Moves to the next line feed, or else to the end. */
    public final void skipToLineEnd() {
        int at = position;
        while (at < bytes.length && bytes[at] != '\n') {
            at++;
        }
        position = at;
    }

    /** Reads the next field as text, cut to so many bytes. */
    public final String word(int longest) {
        int start = skipField();
        return text(start, Math.min(position, start + longest));
    }

    /** Reads the next field as a number, which may be infinite. */
    public final double number() {
        int start = skipField();
        return number(start, position);
    }

    /** Returns the number in {@code bytes[from..to)}, which may be infinite, or explains why there is none. */
    public final double number(int from, int to) {
        double value = Decimals.parse(bytes, from, to);
        if (Double.isNaN(value)) {
            throw fault(Decimals.complaint(bytes, from, to));
        }
        return value;
    }

    public final String text(int from, int to) {
        return new String(bytes, from, to - from, UTF_8);
    }

    /** Returns an error on the current line. Lines are counted only now, so reading pays nothing for them. */
    public InvalidInputException fault(String reason) {
        int line = 1;
        for (int at = 0; at < Math.min(position, bytes.length - 1); at++) {
            line += bytes[at] == '\n' ? 1 : 0;
        }
        return new InvalidInputException(source, line, reason);
    }

    private int skip(byte role) {
        byte[] text = bytes;
        int at = position;
        while (at < text.length && roles[text[at] & 0xff] == role) {
            at++;
        }
        position = at;
        return at;
    }
}
