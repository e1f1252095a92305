package org.karush.nlp.format.nl;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.karush.core.InvalidInputException;

/** Reads the fields of a binary file, in either byte order. */
final class BinaryInput extends NlInput {
    private final boolean bigEndian;

    BinaryInput(String source, byte[] bytes, int position, boolean bigEndian) {
        super(source, bytes, position);
        this.bigEndian = bigEndian;
    }

    @Override
    int key() {
        return position < bytes.length ? bytes[position++] & 0xff : END;
    }

    @Override
    int integer() {
        int value = littleEndian(take(4));
        return bigEndian ? Integer.reverseBytes(value) : value;
    }

    @Override
    int shortInteger() {
        int at = take(2);
        short value = (short) ((bytes[at] & 0xff) | bytes[at + 1] << 8);
        return bigEndian ? Short.reverseBytes(value) : value;
    }

    @Override
    double realOrNaN() {
        int at = take(8);
        long bits = (littleEndian(at) & 0xffffffffL) | (long) littleEndian(at + 4) << 32;
        return Double.longBitsToDouble(bigEndian ? Long.reverseBytes(bits) : bits);
    }

    @Override
    double real() {
        double value = realOrNaN();
        if (Double.isNaN(value)) {
            throw fault("expected a number, found NaN");
        }
        return value;
    }

    @Override
    String name() {
        int length = count();
        return new String(bytes, take(length), Math.min(length, 80), UTF_8);
    }

    @Override
    void endRecord() {}

    @Override
    public InvalidInputException fault(String reason) {
        return new InvalidInputException(source, 0, "at byte " + position + ": " + reason);
    }

    /** Moves past so many bytes, and returns where they start. */
    private int take(int length) {
        if (length > bytes.length - position) {
            throw cutShort();
        }
        position += length;
        return position - length;
    }

    private int littleEndian(int at) {
        return (bytes[at] & 0xff) | (bytes[at + 1] & 0xff) << 8 | (bytes[at + 2] & 0xff) << 16 | bytes[at + 3] << 24;
    }
}
