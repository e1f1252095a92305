package org.karush.nlp;

import java.util.List;
import java.util.Optional;
import org.karush.ad.Expr;
import org.karush.ad.graph.Interpreter;
import org.karush.nlp.method.fit.Statistics;

/**
 * How well the data determine the variables of a fit: standard errors, covariances and confidence intervals.
 *
 * <p>They are those of the model linearised at the solution, for independent errors in the data. The size of those
 * errors is estimated from the residuals. Variables that rest on bounds, and constraints that are active, are taken to
 * stay so. Read the {@link #warnings} first. Any thread may use an instance.
 */
public final class Estimates {
    private final Solution solution;
    private final Statistics statistics;

    private Estimates(Solution solution, Statistics statistics) {
        this.solution = solution;
        this.statistics = statistics;
    }

    /**
     * Returns the estimates of a solution whose objective is a {@link Fit}, or any other weighted sum of squares.
     *
     * @throws IllegalArgumentException if it is not, or is undefined at the solution
     */
    public static Estimates of(Solution solution) {
        return ifFit(solution)
                .orElseThrow(() -> new IllegalArgumentException("the objective of '" + solution.problem.name
                        + "' is not a sum of squares that is defined at the solution, so it has no standard errors"));
    }

    /** As {@link #of}, but empty where that would throw. */
    public static Optional<Estimates> ifFit(Solution solution) {
        return Optional.ofNullable(Statistics.of(solution.problem, solution.answer))
                .map(statistics -> new Estimates(solution, statistics));
    }

    /**
     * Returns the estimates for weights that are exactly 1/σ². The size of the errors in the data is then known, and is
     * not estimated from the residuals.
     */
    public Estimates withKnownVariances() {
        return new Estimates(solution, statistics.withKnownVariances());
    }

    /**
     * Returns the standard error of a variable, or of any expression in the variables. It is infinite if the data
     * cannot determine it, and NaN for a variable that rests on a bound.
     */
    public double standardError(Expr quantity) {
        return Math.sqrt(covariance(quantity, quantity));
    }

    /** Returns the covariance of two variables or expressions. It is NaN if either has no finite standard error. */
    public double covariance(Expr one, Expr other) {
        return statistics.covariance(gradient(one), gradient(other));
    }

    /**
     * Returns the correlation of two variables or expressions, between −1 and 1, or NaN as {@link #covariance} does.
     */
    public double correlation(Expr one, Expr other) {
        return correlation(covariance(one, other), standardError(one), standardError(other));
    }

    /** Returns the standard errors of all the variables, in the model's order. */
    public double[] standardErrors() {
        double[] errors = new double[solution.answer.x.length];
        for (int j = 0; j < errors.length; j++) {
            errors[j] = Math.sqrt(statistics.covariances(j)[j]);
        }
        return errors;
    }

    /** Returns the covariances of all the variables, in the model's order. */
    public double[][] covariances() {
        double[][] matrix = new double[solution.answer.x.length][];
        for (int j = 0; j < matrix.length; j++) {
            matrix[j] = statistics.covariances(j);
            for (int k = 0; k < j; k++) {
                matrix[j][k] = matrix[k][j]; // They could differ by rounding.
            }
        }
        return matrix;
    }

    /** Returns the correlations of all the variables, in the model's order. */
    public double[][] correlations() {
        double[][] matrix = covariances();
        double[] errors = new double[matrix.length];
        for (int j = 0; j < matrix.length; j++) {
            errors[j] = Math.sqrt(matrix[j][j]);
        }
        for (int j = 0; j < matrix.length; j++) {
            for (int k = 0; k < matrix.length; k++) {
                matrix[j][k] = correlation(matrix[j][k], errors[j], errors[k]);
            }
        }
        return matrix;
    }

    /**
     * Returns the lower and upper end of a confidence interval, by Student's t. It takes no account of bounds.
     *
     * @param level such as 0.95
     */
    public double[] confidenceInterval(Expr quantity, double level) {
        if (!(level > 0 && level < 1)) {
            throw new IllegalArgumentException("a confidence level lies between 0 and 1, as 0.95 does, not " + level);
        }
        double margin = statistics.coverageFactor(level) * standardError(quantity);
        double value = solution.value(quantity);
        return new double[] {value - margin, value + margin};
    }

    /**
     * Returns each residual times the root of its weight, in the order written. A factor that all the squares share,
     * such as a half, is no weight.
     */
    public double[] residuals() {
        return statistics.residuals();
    }

    /** Returns the estimated standard deviation of those residuals, or NaN if there is no degree of freedom. */
    public double residualDeviation() {
        return statistics.residualDeviation();
    }

    /** Returns the number of residuals, less the number of independent quantities that were fitted to them. */
    public int degreesOfFreedom() {
        return statistics.degreesOfFreedom();
    }

    /** Returns a sentence for each reason not to take the numbers as they stand. */
    public List<String> warnings() {
        return statistics.warnings();
    }

    private static double correlation(double covariance, double one, double other) {
        return Math.max(-1, Math.min(1, covariance / one / other));
    }

    private double[] gradient(Expr quantity) {
        double[] gradient = new double[solution.answer.x.length];
        if (quantity instanceof Variable variable) {
            gradient[solution.indexOf(variable)] = 1;
            return gradient;
        }
        Interpreter interpreter = solution.interpreterOf(quantity);
        if (interpreter != null) {
            interpreter.evaluate(solution.answer.x, solution.problem.parameters);
            interpreter.sparseGradient(0, (j, slope) -> gradient[j] = slope);
        }
        return gradient;
    }
}
