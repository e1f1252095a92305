package org.karush.nlp.format.nl;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.karush.core.InvalidInputException;
import org.karush.core.internal.Decimals;

/** Reads fields from text with one record to a line. Lines are counted only when there is an error to place. */
final class TextInput extends NlInput {
    TextInput(String source, byte[] bytes) {
        super(source, bytes, 0);
    }

    @Override
    int key() {
        while (position < bytes.length) {
            int next = bytes[position++] & 0xff;
            if (next == '#') {
                skipLine();
            } else if (next > ' ' || !isSpace(next)) {
                return next;
            }
        }
        return END;
    }

    @Override
    int integer() {
        byte[] text = bytes;
        int start = skipBlanks();
        int end = start;
        int value = 0;
        for (int digit; end < text.length && (digit = text[end] - '0') >= 0 && digit <= 9; end++) {
            value = 10 * value + digit;
        }
        if (end == start || end - start > 9 || (end < text.length && !endsField(text[end]))) {
            return unusualInteger();
        }
        position = end;
        return value;
    }

    @Override
    int shortInteger() {
        return integer();
    }

    @Override
    double real() {
        int start = skipField();
        double value = Decimals.parse(bytes, start, position);
        if (Double.isNaN(value)) {
            throw start == bytes.length ? cutShort() : fault(Decimals.complaint(bytes, start, position));
        }
        return value;
    }

    @Override
    double realOrNaN() {
        int start = skipField();
        boolean endsLikeNaN = position - start >= 3 && (bytes[position - 1] | ' ') == 'n';
        if (endsLikeNaN && new String(bytes, start, position - start, UTF_8).matches("(?i)[-+]?nan")) {
            return Double.NaN;
        }
        position = start;
        return real();
    }

    @Override
    String name() {
        int start = skipField();
        return new String(bytes, start, Math.min(position - start, 80), UTF_8);
    }

    @Override
    void endRecord() {
        if (position + 1 < bytes.length && bytes[position] == '\n' && bytes[position + 1] > ' ') {
            position++;
        } else if (hasField()) {
            throw fault("expected the end of the line, found '" + name() + "'");
        } else {
            skipLine();
        }
    }

    @Override
    InvalidInputException fault(String reason) {
        int line = 1;
        for (int i = 0; i < Math.min(position, bytes.length - 1); i++) {
            line += bytes[i] == '\n' ? 1 : 0;
        }
        return new InvalidInputException(source, line, reason);
    }

    /** Whether another field follows on this line. */
    boolean hasField() {
        return skipBlanks() < bytes.length && !endsField(bytes[position]);
    }

    /** Moves to the next line that is not empty. */
    void skipLine() {
        byte[] text = bytes;
        int end = position;
        while (end < text.length && text[end] != '\n' && text[end] != '\r') {
            end++;
        }
        while (end < text.length && isSpace(text[end])) {
            end++;
        }
        position = end;
    }

    /** Reads an integer that has a sign or ten digits, or else explains what is there instead. */
    private int unusualInteger() {
        if (position == bytes.length) {
            throw cutShort();
        }
        String found = name();
        try {
            return Integer.parseInt(found);
        } catch (NumberFormatException e) {
            throw fault(
                    found.isEmpty()
                            ? "a whole number is missing"
                            : "expected a whole number of at most " + Integer.MAX_VALUE + ", found '" + found + "'");
        }
    }

    /** Moves to the end of the next field, and returns where it starts. */
    private int skipField() {
        byte[] text = bytes;
        int start = skipBlanks();
        int end = start;
        while (end < text.length && !endsField(text[end])) {
            end++;
        }
        position = end;
        return start;
    }

    private int skipBlanks() {
        while (position < bytes.length && isBlank(bytes[position])) {
            position++;
        }
        return position;
    }

    private static boolean isBlank(int c) {
        return c == ' ' || c == '\t';
    }

    private static boolean isSpace(int c) {
        return isBlank(c) || c == '\n' || c == '\r';
    }

    private static boolean endsField(byte c) {
        return c <= '#' && (isSpace(c) || c == '#');
    }
}
