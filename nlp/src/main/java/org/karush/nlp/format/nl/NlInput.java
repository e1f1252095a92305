package org.karush.nlp.format.nl;

import org.karush.core.InvalidInputException;
import org.karush.core.internal.ByteScanner;

/** A cursor over the fields of a .nl or .sol file, which are the same in its text and binary forms. */
abstract sealed class NlInput extends ByteScanner permits TextInput, BinaryInput {
    /** What {@link #key} returns when nothing is left. */
    static final int END = -1;

    private static final Syntax SYNTAX = new Syntax(" \t", "\n\r#");

    NlInput(String source, byte[] bytes, int position) {
        super(source, bytes, SYNTAX);
        this.position = position;
    }

    /** Reads the character that opens a segment, a node or a bound. */
    abstract int key();

    abstract int integer();

    /** Reads the integer that follows the key {@code s}. */
    abstract int shortInteger();

    /** Reads a number, which may be infinite but is never NaN. */
    abstract double real();

    /** Reads a number from a solver's answer, where it may be NaN. */
    abstract double realOrNaN();

    abstract String name();

    /** Moves past the end of a record, where nothing but a comment may remain. */
    abstract void endRecord();

    /** Reads the number, from 0, of one of {@code count} things of a kind. */
    final int index(int count, String kind) {
        int index = integer();
        if (index < 0 || index >= count) {
            throw fault("there is no " + kind + " " + index + "; the header declares " + count + ", numbered from 0");
        }
        return index;
    }

    /** Reads how many items follow. Each takes a byte at least, which bounds what a false count can allocate. */
    final int count() {
        int count = integer();
        if (count < 0 || count > bytes.length - position) {
            throw fault("a count of " + count + " does not fit the rest of the file; is it cut short?");
        }
        return count;
    }

    final double finite(String role) {
        double value = real();
        if (Double.isInfinite(value)) {
            throw fault(role + " is infinite");
        }
        return value;
    }

    final InvalidInputException unexpected(int key, String wanted) {
        if (key == END) {
            return cutShort();
        }
        String found = key > ' ' && key < 127 ? "'" + (char) key + "'" : "the byte " + key;
        return fault("expected " + wanted + ", found " + found);
    }

    final InvalidInputException cutShort() {
        return fault("the file ends too early; is it cut short?");
    }
}
