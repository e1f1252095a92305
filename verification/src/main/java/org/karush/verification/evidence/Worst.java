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

    /** Returns the same condition with another measure of its error. */
    public Worst withError(double other) {
        Worst same = new Worst();
        same.offer(condition, other);
        return same;
    }

    /** Returns what had the largest error, or -1 if nothing had any. */
    public int index() {
        return condition;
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
