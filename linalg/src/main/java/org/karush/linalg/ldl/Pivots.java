package org.karush.linalg.ldl;

import java.util.Arrays;
import org.karush.core.internal.Deadline;

/**
 * The block diagonal D, held as its inverse, and the tests that admit a block to it.
 *
 * <p>A pivot's growth bounds its multipliers. One with little growth is taken at once; otherwise the best at hand is
 * taken if its growth is at most the inverse of the threshold (Duff and Reid 1983), and else the row is delayed.
 *
 * <p>Size alone does not make a pivot zero: a barrier method's matrices have true pivots of 1e-20. What marks a
 * dependent row is cancellation. So each variable carries the sum of the magnitudes of all that went into its diagonal,
 * and a value within rounding error of that sum is noise.
 */
final class Pivots {
    /** Growth that is not worth a search for a better pivot. */
    private static final double MODEST_GROWTH = 100;
    /** The relative error that a computed entry is taken to have. */
    private static final double NOISE = 64 * Math.ulp(1.0);
    /** A diagonal this small is taken to be the square of a noisy entry, though nothing cancelled in it. */
    private static final double SQUARED_NOISE = 1e-25;
    /** A pivot this far below its terms, or below 1, could be noise from other rows: see {@link PivotAudit}. */
    private static final double TINY = 1e-11;
    /** So many delayed rows cost next to nothing to carry. */
    private static final int HARMLESS_DELAYS = 16;

    /** For each variable and stand-in, the summed magnitudes of the terms of its diagonal. */
    final double[] magnitudes;

    final double[] inverseDiagonal;
    final double[] inverseCoupling;
    /** The other variable of a 2×2 block, or else the variable itself. */
    final int[] partners;

    /** What an audit has added to the magnitudes. */
    private double[] surcharges = new double[0];

    private boolean surcharged;
    /** Asked in large fronts, by any thread, whether to give up the factorisation. */
    Deadline deadline = Deadline.never();

    double growthLimit;
    double modestGrowth;

    Pivots(Plan plan) {
        magnitudes = plan.standIns.newVector();
        inverseDiagonal = new double[plan.size];
        inverseCoupling = new double[plan.size];
        partners = new int[plan.size];
    }

    void threshold(double threshold) {
        growthLimit = 1 / threshold;
        modestGrowth = Math.min(MODEST_GROWTH, growthLimit);
    }

    /**
     * Returns the most growth for a front that has inherited some delayed rows. Each row of the border can become the
     * partner of only one. Along a chain the others would pile up, and be carried through every front to the root. So
     * the more of those there are, the weaker a pivot may be, and refinement makes up for it.
     */
    double growthLimit(int inherited, int border) {
        int surplus = inherited - border - HARMLESS_DELAYS;
        return surplus <= 0 || border == 0
                ? growthLimit
                : Math.min(Double.MAX_VALUE, growthLimit * Math.pow(2, surplus));
    }

    /** Starts the magnitudes of a range of variables. */
    void start(ScaledMatrix matrix, int from, int to) {
        for (int v = from; v < to; v++) {
            magnitudes[v] = Math.abs(matrix.scaledDiagonal(v));
        }
        for (int v = from; surcharged && v < to; v++) {
            magnitudes[v] += surcharges[v];
        }
    }

    /** Makes the next factorisations take values up to a given size as noise in a variable's row. */
    void expectNoise(int variable, double size) {
        if (surcharges.length == 0) {
            surcharges = new double[partners.length];
        }
        surcharges[variable] += size / NOISE;
        surcharged = true;
    }

    void forgetNoise() {
        if (surcharged) {
            Arrays.fill(surcharges, 0);
            surcharged = false;
        }
    }

    double inverseSize(int variable) {
        return Math.abs(inverseDiagonal[variable]) + Math.abs(inverseCoupling[variable]);
    }

    boolean isTiny(int variable) {
        return inverseSize(variable) * (1 + magnitudes[variable]) > 1 / TINY;
    }

    boolean anyTiny(int from, int to) {
        for (int v = from; v < to; v++) {
            if (isTiny(v)) {
                return true;
            }
        }
        return false;
    }

    /** Sets a range of {@code result} to that of D⁻¹ y. */
    void divide(double[] y, double[] result, int from, int to) {
        for (int v = from; v < to; v++) {
            result[v] = inverseDiagonal[v] * y[v] + inverseCoupling[v] * y[partners[v]];
        }
    }

    /** Returns the size below which a variable's diagonal means nothing. */
    double noise(int variable) {
        return NOISE * magnitudes[variable] + SQUARED_NOISE;
    }

    /** Returns whether a row, whose off-diagonal entries are at most {@code rest}, holds only noise. */
    boolean isNull(int variable, double diagonal, double rest) {
        return Math.abs(diagonal) <= noise(variable) && rest <= NOISE * (1 + magnitudes[variable]);
    }

    /** Returns the growth of a 1×1 pivot, infinite or NaN if it is unusable. */
    double growth(int variable, double diagonal, double rest) {
        double size = Math.abs(diagonal);
        return size > noise(variable) ? rest / size : Double.POSITIVE_INFINITY;
    }

    /** Returns the growth of the pivot [a b; b c], whose rows are otherwise at most {@code restA} and {@code restC}. */
    double growth(int first, int second, double a, double b, double c, double restA, double restC) {
        double determinant = Math.abs(a * c - b * b);
        double sizeA = Math.abs(a);
        double sizeB = Math.abs(b);
        double sizeC = Math.abs(c);
        double noiseB = NOISE * (1 + Math.sqrt(magnitudes[first] * magnitudes[second]));
        if (!(determinant > noise(first) * sizeC + noise(second) * sizeA + noiseB * sizeB)) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(sizeC * restA + sizeB * restC, sizeB * restA + sizeA * restC) / determinant;
    }

    void set(int variable, double inverse) {
        inverseDiagonal[variable] = inverse;
        inverseCoupling[variable] = 0;
        partners[variable] = variable;
    }

    /** Records the pivot [a b; b c] and returns its number of negative eigenvalues. */
    int set(int first, int second, double a, double b, double c) {
        double reciprocal = 1 / (a * c - b * b);
        inverseDiagonal[first] = c * reciprocal;
        inverseDiagonal[second] = a * reciprocal;
        inverseCoupling[first] = -b * reciprocal;
        inverseCoupling[second] = -b * reciprocal;
        partners[first] = second;
        partners[second] = first;
        return reciprocal < 0 ? 1 : a < 0 ? 2 : 0;
    }
}
