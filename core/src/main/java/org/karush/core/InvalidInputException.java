package org.karush.core;

/** A file or formula that cannot be read. The message names the source, the line and the cause. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String source;
    private final int line;

    /**
     * Reports a fault.
     *
     * @param source the file's name, or a word for what else was being read
     * @param line the line of the fault, counted from 1, or 0 if it has none
     * @param reason what is wrong, in words that the author of the input can act on
     */
    public InvalidInputException(String source, int line, String reason) {
        super(source + (line > 0 ? ":" + line : "") + ": " + reason);
        this.source = source;
        this.line = line;
    }

    /** Returns the name of what was being read. */
    public String source() {
        return source;
    }

    /** Returns the line of the fault, counted from 1, or 0 if it has none. */
    public int line() {
        return line;
    }
}
