package org.karush.nlp.method.fit;

import java.util.Arrays;
import java.util.List;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.batch.Evaluator;
import org.karush.ad.batch.Pattern;
import org.karush.ad.batch.RepeatedFunctions;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Routine;
import org.karush.core.internal.Deadline;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.problem.Problem;

/**
 * The residuals of a fit at one point at a time, in the user's units: {@link #misfitAt}, then {@link #differentiate}.
 *
 * <p>Near that point the misfit is modelled as F + 2gᵀd + dᵀJᵀWJd. For a robust loss, W holds the weights of
 * iteratively reweighted least squares, whose model lies above the loss and so is safe far from the optimum.
 */
final class Residuals {
    /** A sum of many terms, each from a few operations, is wrong by about this share. */
    private static final double SUM_ROUNDING = 1e-14;

    /** From so many residuals on, it pays to look for one formula that they repeat. */
    private static final int MANY = 500;

    /** A sum of squares above this has lost nothing to underflow. */
    private static final double SAFE = 0x1p-900;

    final int variableCount;
    final Pattern pattern;
    final double[] values;

    // These belong to the point last differentiated.
    final double[] jacobian;
    final double[] rowWeights;

    /** g, which is half the gradient. */
    final double[] slope;

    final Evaluator functions;

    private final double[] point;
    private final double[] factors;
    private final boolean[] undefined;
    private SumOfSquares terms;
    private double misfit;
    private boolean callsRoutines;
    private boolean evaluated;
    private boolean differentiated;
    private double floor;
    private double noise;

    Residuals(Problem problem, SumOfSquares terms, Deadline deadline) {
        this.terms = terms;
        variableCount = problem.variableCount();
        Evaluator repeated = terms.count() < MANY
                ? null
                : RepeatedFunctions.of(problem.graph, terms.residuals, variableCount, problem.parameters, deadline);
        functions = repeated != null
                ? repeated
                : new CompiledFunctions(problem.graph, terms.residuals, variableCount, problem.parameters, deadline);
        pattern = functions.jacobianPattern();
        values = new double[terms.count()];
        rowWeights = new double[terms.count()];
        jacobian = new double[pattern.entryCount()];
        slope = new double[variableCount];
        factors = new double[variableCount];
        point = new double[variableCount];
        undefined = new boolean[variableCount];
    }

    SumOfSquares terms() {
        return terms;
    }

    /** Starts a search for an optimum, and returns the users' routines that the residuals call. */
    List<Routine> beginSearch(Graph graph) {
        List<Routine> routines = functions.beginSearch(graph);
        callsRoutines = !routines.isEmpty();
        evaluated = false;
        return routines;
    }

    boolean callsRoutines() {
        return callsRoutines;
    }

    /** Takes in the terms as they stand at new parameters. They must have the same residuals. */
    void reweigh(SumOfSquares newTerms) {
        terms = newTerms;
        evaluated = false;
    }

    void setParameters(double[] parameters) {
        functions.setParameters(parameters);
        evaluated = false;
    }

    /** Moves to a point, and returns the misfit there, or infinity if that is undefined. */
    double misfitAt(double[] x) {
        if (evaluated && Arrays.equals(x, point)) {
            return misfit;
        }
        Vectors.copy(x, point);
        functions.evaluate(point, values, -1);
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            total += terms.weights[i] * terms.losses[i].value(values[i], terms.lossScales[i]);
        }
        misfit = Double.isNaN(total) ? Double.POSITIVE_INFINITY : total;
        evaluated = true;
        differentiated = false;
        return misfit;
    }

    /** Takes the derivatives. One that is not finite counts as 0. */
    void differentiate() {
        if (differentiated) {
            return;
        }
        functions.jacobian(jacobian);
        Arrays.fill(undefined, false);
        Arrays.fill(slope, 0);
        double squares = 0;
        double products = 0;
        for (int i = 0; i < values.length; i++) {
            double weight = terms.weights[i] * terms.losses[i].weight(values[i], terms.lossScales[i]);
            double pull = weight * values[i];
            double size = Math.abs(values[i]);
            for (int k = pattern.start[i]; k < pattern.start[i + 1]; k++) {
                if (!(Math.abs(jacobian[k]) <= Double.MAX_VALUE)) {
                    undefined[pattern.columns[k]] = true;
                    jacobian[k] = 0;
                }
                slope[pattern.columns[k]] += pull * jacobian[k];
                size += Math.abs(jacobian[k] * point[pattern.columns[k]]);
            }
            double rounding = Vectors.EPSILON * size;
            squares += weight * rounding * rounding;
            products += Math.abs(pull) * rounding;
            rowWeights[i] = weight;
        }
        floor = squares;
        noise = squares + 2 * products + SUM_ROUNDING * misfit;
        differentiated = true;
    }

    /** Whether all the derivatives by a variable were finite. */
    boolean hasSlope(int variable) {
        return !undefined[variable] && Double.isFinite(slope[variable]);
    }

    /** Returns the misfit that rounding in the residuals would give a perfect fit. */
    double floor() {
        return floor;
    }

    /** Returns the change in the misfit that may be due to rounding. */
    double noise() {
        return noise;
    }

    /** Gives JᵀWr with the derivatives of the point last differentiated, and the residuals of the present one. */
    void pullBack(double[] result) {
        Arrays.fill(result, 0);
        for (int i = 0; i < values.length; i++) {
            double pull = rowWeights[i] * values[i];
            for (int k = pattern.start[i]; k < pattern.start[i + 1]; k++) {
                result[pattern.columns[k]] += pull * jacobian[k];
            }
        }
    }

    /** Gives the length of each column of √W J, even where its square is beyond the range of doubles. */
    void columnNorms(double[] norms) {
        Arrays.fill(factors, 1);
        sumSquares(norms);
        if (Arrays.stream(norms).anyMatch(sum -> !(sum > SAFE && sum < 1 / SAFE))) {
            Arrays.fill(factors, Double.MIN_NORMAL);
            for (int k = 0; k < jacobian.length; k++) {
                factors[pattern.columns[k]] = Vectors.larger(factors[pattern.columns[k]], Math.abs(jacobian[k]));
            }
            Arrays.setAll(factors, j -> 1 / factors[j]);
            sumSquares(norms);
        }
        Arrays.setAll(norms, j -> Math.sqrt(norms[j]) / factors[j]);
    }

    private void sumSquares(double[] sums) {
        Arrays.fill(sums, 0);
        for (int i = 0; i < values.length; i++) {
            for (int k = pattern.start[i]; k < pattern.start[i + 1]; k++) {
                double entry = jacobian[k] * factors[pattern.columns[k]];
                sums[pattern.columns[k]] += rowWeights[i] * entry * entry;
            }
        }
    }
}
