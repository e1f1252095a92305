package org.karush.verification.evidence;

import org.karush.linalg.SparseLdl;

/**
 * Inertia that can be trusted, at a cost charged to the inquiry's allowance.
 *
 * <p>Stable pivoting can fill a large sparse factor without limit, so a large matrix K is first factored with a weak
 * threshold. Factors F have the inertia of K if I − F⁻¹K is a contraction, which two steps of the power method test.
 */
public final class Factorisation {
    private static final int SMALL = 1000;
    private static final double STABLE_THRESHOLD = 1e-2;
    private static final double[] THRESHOLDS = {1e-8, 1e-6, 1e-4};
    private static final long MOST_ENTRIES = 60_000_000;

    /** What an entry of the factor costs in the few solves that follow a factorisation. */
    private static final double SOLVES = 100;

    private final Inquiry inquiry;
    private final int size;
    private final SparseLdl ldl;
    private final double plannedFlops;
    private int level;
    private boolean complete;

    Factorisation(Inquiry inquiry, int size, SparseLdl ldl) {
        this.inquiry = inquiry;
        this.size = size;
        this.ldl = ldl;
        plannedFlops = ldl.flops();
    }

    /**
     * Factors a well scaled matrix of the pattern that was analysed. Holds if it is nonsingular with this many negative
     * eigenvalues, fails if that could not be confirmed, and is undecided if the work is not allowed.
     */
    public Outcome hasInertia(SymmetricMatrix matrix, int negativeCount) {
        while (true) {
            if (ldl.factorEntries() > MOST_ENTRIES || !inquiry.afford(ldl.flops()) || !affordsSolve()) {
                return Outcome.UNDECIDED;
            }
            ldl.pivotThreshold(size <= SMALL ? STABLE_THRESHOLD : THRESHOLDS[level]);
            complete = ldl.factor(matrix.values(), negativeCount);
            if (!complete) {
                complete = ldl.negativeCount() <= negativeCount;
                return Outcome.FAILS;
            }
            // With no negative pivot this is Cholesky's method, which is stable whatever the threshold.
            if (negativeCount == 0 || contraction(matrix) < 0.5) {
                return Outcome.HOLDS;
            }
            if (size <= SMALL || level + 1 == THRESHOLDS.length || ldl.flops() > 10 * plannedFlops) {
                return Outcome.FAILS;
            }
            level++;
        }
    }

    /**
     * Whether a large matrix is so near the one last factored that it has the same inertia. That takes two solves. The
     * test is strict, lest many small changes hide from the power method the one that matters.
     */
    public boolean isNear(SymmetricMatrix matrix) {
        return size > SMALL && complete && affordsSolve() && contraction(matrix) < 1e-3;
    }

    /** Whether the last factorisation ran to its end, which it does unless it meets too many negative pivots. */
    public boolean isComplete() {
        return complete;
    }

    /** Takes the cost of a refined solve from the allowance, or returns false. */
    public boolean affordsSolve() {
        return inquiry.afford(SOLVES * ldl.factorEntries());
    }

    /** Overwrites a vector with the solution. The last factorisation must be {@linkplain #isComplete complete}. */
    public void solve(double[] vector) {
        ldl.solveRefined(vector, vector);
    }

    private double contraction(SymmetricMatrix matrix) {
        double[] error = Vectors.generic(size);
        for (int step = 0; step < 2; step++) {
            error = Vectors.normalized(error);
            double[] recovered = matrix.times(error);
            ldl.solve(recovered);
            for (int i = 0; i < size; i++) {
                error[i] -= recovered[i];
            }
        }
        return Vectors.largest(error);
    }
}
