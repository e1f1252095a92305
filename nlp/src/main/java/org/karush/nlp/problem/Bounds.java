package org.karush.nlp.problem;

/** The lower and upper bounds of all variables, or of all constraints. An absent bound is infinite. */
public final class Bounds {
    private static final int ROUNDING_ULPS = 4;

    /** Not to be modified. */
    public final double[] lower;

    /** Not to be modified. */
    public final double[] upper;

    private final int[] lowerFormulas;
    private final int[] upperFormulas;

    Bounds(double[] lower, double[] upper, int[] lowerFormulas, int[] upperFormulas) {
        this.lower = lower;
        this.upper = upper;
        this.lowerFormulas = lowerFormulas;
        this.upperFormulas = upperFormulas;
    }

    /** Returns other numbers for the same formulas. */
    Bounds with(double[] otherLower, double[] otherUpper) {
        return new Bounds(otherLower, otherUpper, lowerFormulas, upperFormulas);
    }

    /** Returns the node by which a lower bound depends on the parameters, or {@link Quantities#NUMBER}. */
    public int lowerFormula(int index) {
        return index < lowerFormulas.length ? lowerFormulas[index] : Quantities.NUMBER;
    }

    /** Returns the node by which an upper bound depends on the parameters, or {@link Quantities#NUMBER}. */
    public int upperFormula(int index) {
        return index < upperFormulas.length ? upperFormulas[index] : Quantities.NUMBER;
    }

    /**
     * Returns the first entry whose bounds no number meets, or -1. Bounds that cross only by rounding, as 3 · 0.1 and
     * 0.3 do, are equal.
     */
    public int firstEmpty() {
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] > upper[i] + (Double.isFinite(upper[i]) ? ROUNDING_ULPS * Math.ulp(upper[i]) : 0)
                    || (lower[i] == upper[i] && Double.isInfinite(lower[i]))) {
                return i;
            }
        }
        return -1;
    }
}
