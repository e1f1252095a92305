package org.karush.nlp.problem;

/**
 * What a global search established besides its point.
 *
 * @param bound no feasible point has a better objective; infinite if nothing is known, or if no point is feasible
 * @param gap the relative distance of the objective from that bound
 * @param gapAllowed the gap that was asked for
 * @param proof the tree for the verifier to replay, which is empty if there is no bound; not to be modified
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Search(double bound, double gap, double gapAllowed, byte[] proof) {
    public static final double USUAL_GAP = 1e-4;

    /** Returns a gap that a user asks for, or refuses it. */
    public static double requireGap(double value) {
        if (!(value > 0 && value < 1)) {
            throw new IllegalArgumentException("the gap must lie between 0 and 1, not " + value);
        }
        return value;
    }
}
