package org.karush.verification.evidence;

/** How a check came out. The API has an enum with the same names. */
public enum Outcome {
    HOLDS,
    FAILS,
    UNDECIDED
}
