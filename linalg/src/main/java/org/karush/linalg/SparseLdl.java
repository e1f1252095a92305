package org.karush.linalg;

import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.linalg.ldl.Multifrontal;
import org.karush.linalg.ldl.Plan;
import org.karush.linalg.ldl.Refinement;
import org.karush.linalg.ordering.Adoption;
import org.karush.linalg.ordering.EliminationTree;
import org.karush.linalg.ordering.Ordering;
import org.karush.linalg.ordering.SymmetricPattern;

/**
 * The LDLᵀ factorisation of a sparse symmetric matrix that may be indefinite or singular, with its inertia.
 *
 * <p>Analyse a pattern once, then factor and solve any number of times. Results have the same bits for any number of
 * threads. An instance serves one caller at a time and needs no closing.
 */
public final class SparseLdl {
    private static final double FIRST_THRESHOLD = 1e-8;
    private static final double LAST_THRESHOLD = 0.1;
    private static final double THRESHOLD_STEP = 100;

    private final int size;
    private final int tripletCount;
    private final Multifrontal factorisation;
    private @Nullable Refinement refinement;
    private double threshold = FIRST_THRESHOLD;

    private SparseLdl(int size, int tripletCount, Multifrontal factorisation) {
        this.size = size;
        this.tripletCount = tripletCount;
        this.factorisation = factorisation;
    }

    /**
     * Orders a pattern and plans its factorisation. None of the arrays is kept or changed.
     *
     * @param rows with {@code columns}, triplets in either triangle; duplicates are summed and diagonals may be absent
     * @param zeroDiagonal the rows whose diagonal will be zero or tiny; a wrong hint costs only time
     * @param typicalValues one value for each triplet, to guide the choice of partners for those rows
     * @param threads the most threads to use, the caller's included
     */
    public static SparseLdl analyse(
            int size,
            int[] rows,
            int[] columns,
            boolean[] zeroDiagonal,
            double @Nullable [] typicalValues,
            int threads) {
        return analyse(size, rows, columns, zeroDiagonal, typicalValues, threads, Deadline.never());
    }

    /**
     * Analyses within a deadline, or throws {@link Deadline.Passed}. Later factorisations {@link #abandonAt} it too.
     */
    public static SparseLdl analyse(
            int size,
            int[] rows,
            int[] columns,
            boolean[] zeroDiagonal,
            double @Nullable [] typicalValues,
            int threads,
            Deadline deadline) {
        requireLength("columns", columns.length, rows.length);
        requireLength("zeroDiagonal", zeroDiagonal.length, size);
        if (typicalValues != null) {
            requireLength("typicalValues", typicalValues.length, rows.length);
        }
        SymmetricPattern pattern = new SymmetricPattern(size, rows, columns);
        SparseLdl factors =
                planned(pattern, Ordering.of(pattern, zeroDiagonal, typicalValues, deadline), rows, columns, threads);
        factors.abandonAt(deadline);
        return factors;
    }

    /** Plans the factorisation in the order of another, or returns null if that order does not fit this pattern. */
    public static @Nullable SparseLdl inOrder(EliminationOrder hint, int size, int[] rows, int[] columns, int threads) {
        requireLength("columns", columns.length, rows.length);
        SymmetricPattern pattern = new SymmetricPattern(size, rows, columns);
        EliminationTree order = Adoption.of(pattern, hint.tree);
        return order == null ? null : planned(pattern, order, rows, columns, threads);
    }

    private static SparseLdl planned(
            SymmetricPattern pattern, EliminationTree order, int[] rows, int[] columns, int threads) {
        Plan plan = new Plan(pattern, order, rows, columns);
        return new SparseLdl(pattern.size, rows.length, new Multifrontal(plan, Math.max(1, threads), null));
    }

    /** Returns the planned order. */
    public EliminationOrder order() {
        return new EliminationOrder(factorisation.plan.order());
    }

    /** Factors one value for each triplet. If any is not finite, every pivot counts as zero. */
    public void factor(double[] values) {
        factor(values, size);
    }

    /**
     * Factors, and returns whether the matrix is nonsingular with just the expected number of negative eigenvalues. If
     * it has more, the work stops there: {@link #negativeCount} is then one above the expected number,
     * {@link #zeroCount} is 0, and no solve is allowed.
     */
    public boolean factor(double[] values, int expectedNegative) {
        requireLength("values", values.length, tripletCount);
        factorisation.factor(values, threshold, expectedNegative);
        return zeroCount() == 0 && negativeCount() == expectedNegative;
    }

    /**
     * Has later factorisations give up within a large front once a deadline has passed. Every pivot then counts as
     * zero.
     */
    public void abandonAt(Deadline deadline) {
        factorisation.abandonAt(deadline);
    }

    /** Returns the number of positive eigenvalues. */
    public int positiveCount() {
        return size - negativeCount() - zeroCount();
    }

    /** Returns the number of negative eigenvalues. */
    public int negativeCount() {
        return factorisation.negativeCount();
    }

    /** Returns the number of pivots that cancelled to rounding error. A pivot that is merely small is not counted. */
    public int zeroCount() {
        return factorisation.zeroCount();
    }

    /** Overwrites a right-hand side with the solution, without refinement. Components of zero pivots come out 0. */
    public void solve(double[] rhsThenSolution) {
        requireLength("the right-hand side", rhsThenSolution.length, size);
        factorisation.solve(rhsThenSolution);
    }

    /**
     * Solves, and refines until the relative residual is 1e-10 or stops falling. The arrays may be the same.
     *
     * @return the relative residual in the equilibrated system, never NaN
     */
    public double solveRefined(double[] rhs, double[] solution) {
        requireLength("the right-hand side", rhs.length, size);
        requireLength("the solution", solution.length, size);
        if (refinement == null) {
            refinement = new Refinement(factorisation);
        }
        return refinement.solve(rhs, solution);
    }

    /** Makes later factorisations more stable and slower. Returns false if they are already as stable as can be. */
    public boolean raisePivotThreshold() {
        if (threshold >= LAST_THRESHOLD) {
            return false;
        }
        threshold = Math.min(LAST_THRESHOLD, threshold * THRESHOLD_STEP);
        return true;
    }

    /** Sets how small a pivot may be against the rest of its row: above 0 and at most 0.5. It starts at 1e-8. */
    public void pivotThreshold(double u) {
        if (!(u > 0 && u <= 0.5)) {
            throw new IllegalArgumentException("the pivot threshold must be above 0 and at most 0.5, not " + u);
        }
        threshold = u;
    }

    /** Returns the entries of L and D, as last computed or else as planned. A solve costs four flops for each. */
    public long factorEntries() {
        return factorisation.entryCount();
    }

    /** Returns the floating-point operations of a factorisation, as last computed or else as planned. */
    public double flops() {
        return factorisation.flops();
    }

    private static void requireLength(String name, int length, int needed) {
        if (length < needed) {
            throw new IllegalArgumentException(name + " has " + length + " elements, but needs " + needed);
        }
    }
}
