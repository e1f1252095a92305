package org.karush.verification.local;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.ad.batch.Pattern;
import org.karush.verification.evidence.Factorisation;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.SymmetricMatrix;
import org.karush.verification.firstorder.Balance;

/**
 * The equilibrated matrix [H + shift I, Aᵀ; A, −δI], over the conditions that are held and the variables left free.
 *
 * <p>It has one negative eigenvalue for each row just when H + shift I + AᵀA/δ is positive definite, and that implies
 * the same of H + shift I on the null space of A, whatever the rank of A. So one sparse factorisation decides
 * curvature, and no basis of the null space is formed.
 */
final class KktSystem {
    private static final double DELTA = 1e-12;

    /** A row whose free part is this small beside its unit does not constrain the free variables. */
    private static final double NEGLIGIBLE = 1e-8;

    /**
     * Equilibration may magnify a variable only so far beyond the unit in which the terms of its slope change by 1,
     * lest it turn their rounding error into curvature.
     */
    private static final double MOST_MAGNIFICATION = 10;

    final boolean[] held;

    private final Point point;
    private final Derivatives derivatives;

    /** Each held row's and free variable's place in the matrix, or -1, and its scale. */
    private final int[] places;

    private final double[] scales;
    private final double[] largestScales;
    private final int freeCount;
    private final int size;
    private final SymmetricMatrix matrix;
    private final @Nullable Factorisation factors;
    private boolean exhausted;
    private double @Nullable [] damping;

    KktSystem(Inquiry inquiry, Derivatives derivatives, Balance balance, boolean[] held) {
        this.derivatives = derivatives;
        this.held = held;
        point = balance.point;
        places = new int[point.conditions];
        scales = new double[point.conditions];
        largestScales = new double[point.variables];
        double root = Math.sqrt(typicalWorth(balance));
        int count = 0;
        for (int j = 0; j < point.variables; j++) {
            int k = point.rows + j;
            largestScales[j] = MOST_MAGNIFICATION * Math.sqrt(point.size(j)) / Math.sqrt(balance.terms(j));
            places[k] = held[k] ? -1 : count++;
            scales[k] = held[k] ? 0 : Math.min(point.size(j) / root, largestScales[j]);
        }
        freeCount = count;
        for (int i = 0; i < point.rows; i++) {
            double freePart = 0;
            double largest = 0;
            for (int p = point.starts[i]; p < point.starts[i + 1]; p++) {
                int j = point.columns[p];
                freePart = Math.max(freePart, held[point.rows + j] ? 0 : Math.abs(point.slopes[p]) * point.size(j));
                largest = Math.max(largest, Math.abs(point.slopes[p]) * scales[point.rows + j]);
            }
            boolean constrains =
                    held[i] && freePart > NEGLIGIBLE * point.scales().unit(i);
            places[i] = constrains ? count++ : -1;
            scales[i] = constrains ? 1 / largest : 0;
        }
        size = count;
        equilibrate();
        matrix = new SymmetricMatrix(size + derivatives.jacobian.length + derivatives.hessian.length);
        factors = size == 0 ? null : assemble(0).analyse(size, freeCount, places, inquiry);
    }

    /**
     * Factors with the derivatives as they now are; returns whether H + shift I is shown positive on the null space.
     */
    boolean isPositive(double shift) {
        if (size == 0) {
            return true;
        }
        Outcome outcome = factors == null ? Outcome.UNDECIDED : factors.hasInertia(assemble(shift), size - freeCount);
        exhausted |= outcome == Outcome.UNDECIDED;
        return outcome == Outcome.HOLDS;
    }

    /** As {@link #isPositive}, which must have been true, after the derivatives have changed a little. */
    boolean isStillPositive(double shift) {
        return (factors != null && factors.isNear(assemble(shift))) || isPositive(shift);
    }

    /** Adds to the diagonal of H from now on, in the problem's own units. */
    void damp(double[] diagonal) {
        damping = diagonal;
    }

    /** Whether a factorisation was refused for its cost. */
    boolean isExhausted() {
        return exhausted;
    }

    /** Whether there is work left for a few solves. */
    boolean affordsSolve() {
        return factors == null || factors.affordsSolve();
    }

    /**
     * Solves with the last factorisation, which must have been positive. Both vectors are numbered by condition, and in
     * the problem's own units; the solution is zero for rows not held and for variables held.
     */
    double[] solve(double[] right) {
        double[] packed = new double[size];
        for (int k = 0; k < places.length; k++) {
            if (places[k] >= 0) {
                packed[places[k]] = scales[k] * right[k];
            }
        }
        if (factors != null) {
            factors.solve(packed);
        }
        double[] solution = new double[places.length];
        for (int k = 0; k < places.length; k++) {
            solution[k] = places[k] < 0 ? 0 : scales[k] * packed[places[k]];
        }
        return solution;
    }

    /** Returns the unit of a free variable in the equilibrated matrix, and 0 for a variable that is held. */
    double unit(int variable) {
        return scales[point.rows + variable];
    }

    private SymmetricMatrix assemble(double shift) {
        matrix.clear();
        for (int k = 0; k < places.length; k++) {
            if (places[k] >= 0) {
                double damped = k < point.rows || damping == null ? 0 : scales[k] * damping[k - point.rows] * scales[k];
                matrix.add(places[k], places[k], k < point.rows ? -DELTA : shift + damped);
            }
        }
        for (int k = 0; k < places.length; k++) {
            int[] columns = pattern(k).columns;
            double[] values = values(k);
            for (int p = pattern(k).start[line(k)], end = end(k); p < end; p++) {
                int other = point.rows + columns[p];
                if (places[other] >= 0) {
                    matrix.add(places[k], places[other], scales[k] * values[p] * scales[other]);
                }
            }
        }
        return matrix;
    }

    /** Returns the median of what a variable's terms are worth over its size, which serves as the objective's unit. */
    private static double typicalWorth(Balance balance) {
        double[] worths = new double[balance.point.variables];
        int count = 0;
        for (int j = 0; j < worths.length; j++) {
            if (balance.terms(j) > Double.MIN_NORMAL && Double.isFinite(balance.terms(j))) {
                worths[count++] = balance.terms(j) * balance.point.size(j);
            }
        }
        Arrays.sort(worths, 0, count);
        return count == 0 ? balance.point.scales().objective().whole() : worths[(count - 1) / 2];
    }

    /** A few passes of Ruiz's iteration, which brings the largest entry of each row towards 1. */
    private void equilibrate() {
        double[] largest = new double[places.length];
        for (int pass = 0; pass < 6; pass++) {
            Arrays.fill(largest, 0);
            for (int k = 0; k < places.length; k++) {
                raiseToEntries(k, largest);
            }
            for (int k = 0; k < places.length; k++) {
                scales[k] /= largest[k] > 0 ? Math.sqrt(largest[k]) : 1;
                if (k >= point.rows) {
                    scales[k] = Math.min(scales[k], largestScales[k - point.rows]);
                }
            }
        }
    }

    private void raiseToEntries(int k, double[] largest) {
        int[] columns = pattern(k).columns;
        double[] values = values(k);
        for (int p = pattern(k).start[line(k)], end = end(k); p < end; p++) {
            int other = point.rows + columns[p];
            double entry = places[other] < 0 ? 0 : Math.abs(scales[k] * values[p] * scales[other]);
            if (!(entry <= largest[k])) {
                largest[k] = entry;
            }
            if (!(entry <= largest[other])) {
                largest[other] = entry;
            }
        }
    }

    /** Returns where the entries of a condition end. One that is not in the matrix has none. */
    private int end(int k) {
        return places[k] < 0 ? 0 : pattern(k).start[line(k) + 1];
    }

    // A row's entries are a line of the Jacobian, and a variable's are a line of the Hessian.

    private Pattern pattern(int k) {
        return k < point.rows ? derivatives.jacobianPattern : derivatives.hessianPattern;
    }

    private double[] values(int k) {
        return k < point.rows ? derivatives.jacobian : derivatives.hessian;
    }

    private int line(int k) {
        return k < point.rows ? k : k - point.rows;
    }
}
