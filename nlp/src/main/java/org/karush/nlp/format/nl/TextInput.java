package org.karush.nlp.format.nl;

/** Reads fields from text with one record to a line. */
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
        if (end == start || end - start > 9 || isInField(end)) {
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
        if (skipBlanks() == bytes.length) {
            throw cutShort();
        }
        return number();
    }

    @Override
    double realOrNaN() {
        int start = skipField();
        boolean endsLikeNaN = position - start >= 3 && (bytes[position - 1] | ' ') == 'n';
        if (endsLikeNaN && text(start, position).matches("(?i)[-+]?nan")) {
            return Double.NaN;
        }
        position = start;
        return real();
    }

    @Override
    String name() {
        return word(80);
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

    private static boolean isSpace(int c) {
        return c == ' ' || c == '\t' || c == '\n' || c == '\r';
    }
}
