package org.karush.nlp.format.ampl;

/** What is wrong with the input, and where. {@link Sources#explain} turns it into the error that a user sees. */
final class Fault extends RuntimeException {
    /** The place of a fault that belongs to no line. */
    static final int NOWHERE = -1;

    private static final long serialVersionUID = 1;

    final int at;
    final String reason;

    Fault(int at, String reason) {
        super(reason, null, false, false);
        this.at = at;
        this.reason = reason;
    }

    /** Refuses a part of AMPL that lies outside the language; {@code what} is a plural. */
    static Fault unsupported(int at, String what) {
        return new Fault(at, what + " are not supported");
    }

    /** Adds which instance of a declaration was being worked out. */
    Fault within(String instance) {
        return new Fault(at, reason + " (in " + instance + ")");
    }
}
