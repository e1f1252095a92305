package org.karush.verification;

import java.util.Locale;

/** The arithmetic on which a verdict rests. */
public enum Assurance {
    /** Floating point: the verdict holds within the certificate's tolerance. */
    TOLERANCE,
    /** Outward-rounded intervals: the verdict is proved. */
    INTERVAL,
    /** Rational numbers: the verdict is proved. */
    EXACT;

    /** Returns the name used in reports and JSON, such as {@code interval}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
