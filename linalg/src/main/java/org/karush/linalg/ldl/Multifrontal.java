package org.karush.linalg.ldl;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.linalg.dense.Kernel;

/** Factors matrices of one pattern as S A S = L D Lᵀ (Duff and Reid 1983), and solves with the result. */
public final class Multifrontal {
    /** A zero pivot is in doubt if terms this large cancelled in it, as weak pivots before it may be the cause. */
    private static final double DOUBTFUL_CANCELLATION = 1e3;

    private static final double CAREFUL_THRESHOLD = 0.01;
    private static final int MOST_AUDITS = 3;

    public final Plan plan;
    final ScaledMatrix matrix;
    final Factors factors;
    final Substitution substitution;
    final Residual residual;
    private final Elimination elimination;
    private final double[] permuted;
    private @Nullable PivotAudit audit;
    private int negativeCount;
    private int zeroCount;
    private boolean hasTinyPivot;
    private boolean complete;
    private boolean usable;

    /** Makes room for the factors. Without a given kernel, the fastest is used. */
    public Multifrontal(Plan plan, int threads, @Nullable Kernel kernel) {
        this.plan = plan;
        Crew crew = new Crew(plan, threads);
        matrix = new ScaledMatrix(plan, crew);
        factors = new Factors(plan);
        elimination = new Elimination(matrix, factors, crew, kernel);
        substitution = new Substitution(factors, matrix.scales, crew);
        residual = new Residual(plan, matrix, crew);
        permuted = new double[plan.size];
    }

    /** Factors new values, but gives up if there are more negative eigenvalues than {@code mostNegative}. */
    public void factor(double[] values, double threshold, int mostNegative) {
        usable = matrix.load(values);
        try {
            if (usable) {
                factorLoaded(threshold, mostNegative);
            }
        } catch (Deadline.Passed overdue) {
            usable = false;
        }
        if (!usable) {
            negativeCount = 0;
            zeroCount = plan.size;
            complete = true;
        }
    }

    /** Sets when to give up a factorisation. */
    public void abandonAt(Deadline deadline) {
        factors.pivots.deadline = deadline;
    }

    private void factorLoaded(double threshold, int mostNegative) {
        eliminateAndAudit(threshold, mostNegative);
        if (zeroCount > 0) {
            double cancellation = 0;
            for (Segment segment : factors.segments) {
                cancellation = Math.max(cancellation, segment.largestCancellation);
            }
            if (matrix.rebalance() || (cancellation > DOUBTFUL_CANCELLATION && threshold < CAREFUL_THRESHOLD)) {
                eliminateAndAudit(Math.max(threshold, CAREFUL_THRESHOLD), mostNegative);
            }
        }
    }

    private void eliminateAndAudit(double threshold, int mostNegative) {
        factors.pivots.forgetNoise();
        eliminate(threshold, mostNegative);
        for (int round = 0; round < MOST_AUDITS && hasTinyPivot; round++) {
            if (audit == null) {
                audit = new PivotAudit(this);
            }
            if (!audit.findFalsePivots()) {
                return;
            }
            eliminate(threshold, mostNegative);
        }
    }

    private void eliminate(double threshold, int mostNegative) {
        complete = false;
        complete = elimination.factor(threshold, mostNegative);
        negativeCount = complete ? 0 : mostNegative + 1;
        zeroCount = 0;
        hasTinyPivot = false;
        for (int s = 0; complete && s < factors.segments.length; s++) {
            negativeCount += factors.segments[s].negativeCount;
            zeroCount += factors.segments[s].zeroCount;
            hasTinyPivot |= factors.segments[s].hasTinyPivot;
        }
    }

    /** Returns the number of negative eigenvalues, or one more than were allowed. */
    public int negativeCount() {
        return negativeCount;
    }

    /** Returns the number of zero pivots. */
    public int zeroCount() {
        return zeroCount;
    }

    /** Returns the number of entries in L and D. */
    public long entryCount() {
        return factors.entryCount();
    }

    /** Returns the floating-point operations of a factorisation. */
    public double flops() {
        return factors.flops(0);
    }

    /** Overwrites a right-hand side with the solution. */
    public void solve(double[] vector) {
        int[] rows = plan.tree.rowOfVariable;
        for (int v = 0; v < rows.length; v++) {
            permuted[v] = vector[rows[v]];
        }
        solvePermuted(permuted, permuted);
        for (int v = 0; v < rows.length; v++) {
            vector[rows[v]] = permuted[v];
        }
    }

    /** Solves in the plan's numbering. The two arrays may be the same. */
    void solvePermuted(double[] rhs, double[] solution) {
        requireFactors();
        if (usable) {
            substitution.forward(rhs);
            substitution.backward(solution);
        } else {
            Arrays.fill(solution, 0);
        }
    }

    private void requireFactors() {
        if (!complete) {
            throw new IllegalStateException("there is no complete factorisation to solve with");
        }
    }
}
