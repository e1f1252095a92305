package org.karush.nlp.method.barrier;

import java.util.Arrays;
import org.karush.ad.batch.Pattern;
import org.karush.linalg.SparseLdl;
import org.karush.nlp.numeric.Vectors;

/**
 * A damped limited-memory BFGS model of the Lagrangian's Hessian, as σI + Σ (bbᵀ − aaᵀ) (Nocedal and Wright, Numerical
 * Optimization, 2006, procedures 7.6 and 18.2).
 *
 * <p>Only σI enters the sparse KKT matrix. The rank-one terms are applied to each solution by the Sherman-Morrison
 * formula, each b before its a, so that every matrix on the way has the inertia of a minimum.
 */
final class LimitedMemory {
    private static final int PAIRS = 10;

    /** Equation 18.15: a pair must keep this share of the curvature that the model had. */
    private static final double DAMPING = 0.2;

    private static final double DAMPED_SHARE = 0.8;

    /** Limits on σ, which keep the KKT matrix regular. */
    private static final double LEAST_SCALE = 1e-8;

    private static final double LARGEST_SCALE = 1e8;

    /** Over a shorter relative move, the change in the gradient is mostly rounding. */
    private static final double LEAST_MOVE = 100 * Vectors.EPSILON;

    /** σ. */
    double scale = 1;

    private final ReducedProblem problem;
    private final int n;
    private final double[][] moves;
    private final double[][] gradientChanges;

    /** The vectors b and a in turn, their images under the inverse of the matrix so far, and the formula's divisors. */
    private final double[][] terms;

    private final double[][] images;
    private final double[] divisors = new double[2 * PAIRS];

    private final double[] lastX;
    private final double[] lastGradient;
    private final double[] lastJacobian;
    private final double[] move;
    private final double[] change;
    private final double[] product;
    private int count;
    private boolean started;

    LimitedMemory(ReducedProblem problem) {
        this.problem = problem;
        n = problem.variables.length;
        moves = new double[PAIRS][n];
        gradientChanges = new double[PAIRS][n];
        terms = new double[2 * PAIRS][n];
        images = new double[2 * PAIRS][n + problem.rows.length];
        lastX = new double[n];
        lastGradient = new double[n];
        lastJacobian = new double[problem.jacobian.length];
        move = new double[n];
        change = new double[n];
        product = new double[n];
    }

    void forget() {
        count = 0;
        scale = 1;
        started = false;
    }

    /** Learns from the move to the problem's current point, with the multipliers there. */
    void update(double[] y) {
        for (int j = 0; j < n; j++) {
            double x = problem.original.x[problem.variables[j]];
            move[j] = x - lastX[j];
            change[j] = problem.gradient[j] - lastGradient[j];
            lastX[j] = x;
        }
        Pattern pattern = problem.jacobianPattern;
        for (int i = 0; i < y.length; i++) {
            for (int k = pattern.start[i]; k < pattern.start[i + 1]; k++) {
                change[pattern.columns[k]] -= y[i] * (problem.jacobian[k] - lastJacobian[k]);
            }
        }
        Vectors.copy(problem.gradient, lastGradient);
        Vectors.copy(problem.jacobian, lastJacobian);
        if (started && Vectors.maxNorm(move) > LEAST_MOVE * Vectors.maxNorm(lastX)) {
            remember();
        }
        started = true;
    }

    /** Prepares to {@link #correct} solutions from these factors. */
    void prepare(SparseLdl factors) {
        for (int k = 0; k < 2 * count; k++) {
            System.arraycopy(terms[k], 0, images[k], 0, n);
            Arrays.fill(images[k], n, images[k].length, 0);
            factors.solve(images[k]);
            correct(images[k], k);
            divisors[k] = sign(k) + Vectors.dot(terms[k], images[k]);
        }
    }

    /** Turns a solution with σI for the Hessian into one with the whole model. */
    void correct(double[] solution) {
        correct(solution, 2 * count);
    }

    private void correct(double[] solution, int termCount) {
        for (int k = 0; k < termCount; k++) {
            addMultiple(-Vectors.dot(terms[k], solution) / divisors[k], images[k], solution);
        }
    }

    private void remember() {
        multiply(move, 2 * count);
        double modelled = Vectors.dot(move, product);
        double observed = Vectors.dot(move, change);
        if (!(modelled > 0) || !Double.isFinite(observed)) {
            return;
        }
        if (observed > 0) {
            scale = Vectors.clamp(observed / Vectors.dot(move, move), LEAST_SCALE, LARGEST_SCALE);
        } else {
            scale = Math.max(scale / 2, LEAST_SCALE);
        }
        if (observed < DAMPING * modelled) {
            double share = DAMPED_SHARE * modelled / (modelled - observed);
            for (int j = 0; j < n; j++) {
                change[j] = share * change[j] + (1 - share) * product[j];
            }
        }
        if (count == PAIRS) {
            rotate(moves);
            rotate(gradientChanges);
            count--;
        }
        Vectors.copy(move, moves[count]);
        Vectors.copy(change, gradientChanges[count++]);
        unroll();
    }

    private void unroll() {
        for (int k = 0; k < count; k++) {
            multiply(moves[k], 2 * k);
            double gained = 1 / Math.sqrt(Vectors.dot(moves[k], gradientChanges[k]));
            double lost = 1 / Math.sqrt(Vectors.dot(moves[k], product));
            if (!Double.isFinite(gained * lost)) {
                count = 0; // Rounding has cost the model its convexity.
                return;
            }
            for (int j = 0; j < n; j++) {
                terms[2 * k][j] = gained * gradientChanges[k][j];
                terms[2 * k + 1][j] = lost * product[j];
            }
        }
    }

    /** Leaves in {@code product} the vector times the model with only its first terms. */
    private void multiply(double[] vector, int termCount) {
        for (int j = 0; j < n; j++) {
            product[j] = scale * vector[j];
        }
        for (int k = 0; k < termCount; k++) {
            addMultiple(sign(k) * Vectors.dot(terms[k], vector), terms[k], product);
        }
    }

    private static int sign(int term) {
        return term % 2 == 0 ? 1 : -1;
    }

    private static void addMultiple(double multiple, double[] from, double[] to) {
        for (int j = 0; j < from.length; j++) {
            to[j] += multiple * from[j];
        }
    }

    private static void rotate(double[][] vectors) {
        double[] oldest = vectors[0];
        System.arraycopy(vectors, 1, vectors, 0, PAIRS - 1);
        vectors[PAIRS - 1] = oldest;
    }
}
