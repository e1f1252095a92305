package org.karush.linalg.ldl;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.linalg.dense.Kernel;

/** Factors matrices of one pattern as S A S = L D Lᵀ (Duff and Reid 1983), and solves with the result. */
public final class Multifrontal {
    /** A zero pivot is in doubt if terms this large cancelled in it, as weak pivots before it may be the cause. */
    private static final double DOUBTFUL_CANCELLATION = 1e3;

    private static final double CAREFUL_THRESHOLD = 0.01;
    private static final int MOST_AUDITS = 3;
    private static final double LEAST_SHARED_COST = Integer.getInteger("lsc", 250_000);
    private static final int MOST_THREADS = 16;

    final Plan plan;
    final ScaledMatrix matrix;
    final Factors factors;
    private final Elimination elimination;
    private final Substitution substitution;
    private final double[] forward;
    private final double[] backward;
    private @Nullable PivotAudit audit;
    private int negativeCount;
    private int zeroCount;
    private boolean complete;
    private boolean finite;

    /** Makes room for the factors. Without a given kernel, the fastest is used. */
    public Multifrontal(Plan plan, int threads, @Nullable Kernel kernel) {
        this.plan = plan;
        matrix = new ScaledMatrix(plan);
        factors = new Factors(plan);
        Crew crew = new Crew(plan, plan.tree.cost() < LEAST_SHARED_COST ? 1 : Math.min(threads, MOST_THREADS));
        elimination = new Elimination(matrix, factors, crew, kernel);
        substitution = new Substitution(factors, crew);
        forward = new double[plan.extendedSize()];
        backward = new double[plan.extendedSize()];
    }

    /** Factors new values, but gives up if there are more negative eigenvalues than {@code mostNegative}. */
    public void factor(double[] values, double threshold, int mostNegative) {
        finite = matrix.load(values);
        if (!finite) {
            negativeCount = 0;
            zeroCount = plan.size;
            complete = true;
            return;
        }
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
        for (int round = 0; round < MOST_AUDITS && complete && factors.pivots.anyTiny(); round++) {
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
        for (int s = 0; complete && s < factors.segments.length; s++) {
            negativeCount += factors.segments[s].negativeCount;
            zeroCount += factors.segments[s].zeroCount;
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
            backward[v] = vector[rows[v]];
        }
        solvePermuted(backward, backward);
        for (int v = 0; v < rows.length; v++) {
            vector[rows[v]] = backward[v];
        }
    }

    /** Solves in the plan's numbering. The two arrays may be the same. */
    void solvePermuted(double[] rhs, double[] solution) {
        requireFactors();
        int size = plan.size;
        if (!finite) {
            Arrays.fill(solution, 0, size, 0);
            return;
        }
        double[] scales = matrix.scales;
        for (int v = 0; v < size; v++) {
            forward[v] = rhs[v] * scales[v];
        }
        forward(forward);
        factors.pivots.divide(forward, backward, 0, size);
        backward(backward);
        for (int v = 0; v < size; v++) {
            solution[v] = backward[v] * scales[v];
        }
    }

    void forward(double[] vector) {
        substitution.forward(vector);
    }

    void backward(double[] vector) {
        substitution.backward(vector);
    }

    private void requireFactors() {
        if (!complete) {
            throw new IllegalStateException("there is no complete factorisation to solve with");
        }
    }
}
