package org.karush.nlp.numeric;

/**
 * Tells whether a long attempt is still getting somewhere, each time that its iterations have doubled. It is if the
 * objective has fallen at least as far as in the stretch before, as it does along a long valley, or if the violation or
 * the error has fallen well.
 */
final class Headway {
    /** Nearly every attempt that succeeds takes fewer iterations. */
    private static final int FIRST_REVIEW = 512;

    private static final double VIOLATION_FALL = 0.5;
    private static final double ERROR_FALL = 0.1;

    /** A fall counts from this share of a usual variable's effect on the objective. */
    private static final double LEAST_FALL = 1e-3;

    /** With nothing else left to try, any fall beyond rounding counts, if it is this share of the one before. */
    private static final double PATIENT_SHARE = 0.1;

    /** The objective, and the least violation and error so far. */
    private record Marks(double objective, double violation, double error) {}

    private final Accuracy accuracy;
    private final Patience patience;
    private double leastViolation = Double.POSITIVE_INFINITY;
    private double leastError = Double.POSITIVE_INFINITY;
    private Marks earlier = new Marks(Double.NaN, Double.NaN, Double.NaN);
    private Marks latest = earlier;
    private int iterations;

    Headway(Accuracy accuracy, Patience patience) {
        this.accuracy = accuracy;
        this.patience = patience;
    }

    /** Whether the last iterate was reviewed. */
    boolean hasJustReviewed() {
        return iterations >= FIRST_REVIEW && Integer.bitCount(iterations) == 1;
    }

    /** Takes note of the iterate just measured, and returns false if the attempt has slowed to a crawl. */
    boolean continuesTo(double objective, Errors errors) {
        leastViolation = Math.min(leastViolation, errors.violation());
        leastError = Math.min(leastError, errors.total());
        if (Integer.bitCount(++iterations) != 1) {
            return true;
        }
        Marks now = new Marks(objective, leastViolation, leastError);
        boolean headway = iterations < FIRST_REVIEW
                || hasFallen(latest.objective - now.objective, Math.abs(earlier.objective - latest.objective), errors)
                || (now.violation < VIOLATION_FALL * latest.violation && latest.violation > Errors.ACCEPTABLE)
                || now.error < ERROR_FALL * latest.error;
        earlier = latest;
        latest = now;
        return headway;
    }

    private boolean hasFallen(double fall, double fallBefore, Errors errors) {
        return switch (patience) {
            case SHORT -> false;
            case USUAL -> fall > LEAST_FALL * accuracy.usualEffect() && fall >= fallBefore;
            case LONG -> fall > accuracy.possibleGain(errors) && fall >= PATIENT_SHARE * fallBefore;
        };
    }
}
