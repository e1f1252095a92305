package org.karush.verification.evidence;

/** The condition with the largest error so far. An undefined error counts as infinite. */
public final class Worst {
    private int condition = -1;
    private double error;

    public void offer(int candidate, double candidateError) {
        double size = Double.isNaN(candidateError) ? Double.POSITIVE_INFINITY : candidateError;
        if (size > error) {
            condition = candidate;
            error = size;
        }
    }

    public double error() {
        return error;
    }

    /** Records the error as a residual, and returns whether it is within the tolerance. */
    public boolean report(String check, Point point, Findings findings) {
        String kind = condition < point.rows ? "constraint" : "variable";
        return findings.residual(check, error, kind, condition < 0 ? "" : point.name(condition));
    }
}
