package org.karush.core.internal;

/** The accuracy that Karush promises. */
public final class Tolerance {
    /** The largest relative error behind the status {@code optimal}, and the verifier's default tolerance. */
    public static final double PROMISED = 1e-6;

    private Tolerance() {}
}
