package org.karush.verification.evidence;

/** What a ruling rests on. The API's {@code Arithmetic} has the same names. */
public enum Arithmetic {
    TOLERANCE,
    INTERVAL,
    EXACT
}
