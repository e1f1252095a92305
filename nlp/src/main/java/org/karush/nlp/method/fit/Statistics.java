package org.karush.nlp.method.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Quantiles;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;

/**
 * The statistics of a fit at a solution. The covariance is s² (JᵀWJ)⁻¹. For a robust loss, s² is corrected as in Huber
 * (Robust Statistics, 1981, section 7.6), which for plain squares changes nothing.
 */
public final class Statistics {
    /** A warning names at most so many variables. */
    private static final int MOST_NAMES = 5;

    /** Finding every standard error takes a solve for each variable, which a warning is worth up to this many. */
    private static final int MOST_SCREENED = 2000;

    /** Rounding with this share of the misfit for its squares can reach the sixth digit of a standard error. */
    private static final double VISIBLE_ROUNDING = 1e-12;

    private final Problem problem;
    private final Answer answer;
    private final Information information;
    private final double[] residuals;
    private final int freedom;

    /** The weight that all the terms share, or else 1. */
    private final double commonWeight;

    /** The estimated variance of a weighted residual. */
    private final double variance;

    private final boolean known;

    private Statistics(Problem problem, Answer answer, Residuals point) {
        this.problem = problem;
        this.answer = answer;
        SumOfSquares terms = point.terms();
        point.differentiate();
        boolean nearRounding = point.floor() > VISIBLE_ROUNDING * point.misfitAt(answer.x);
        double[] fine = nearRounding ? FineResiduals.at(problem, terms.residuals, answer.x) : null;
        double[] values = fine != null ? fine : point.values;
        information = new Information(problem, answer, point);
        freedom = Math.max(0, terms.count() - information.rank());
        boolean alike = Arrays.stream(terms.weights).allMatch(weight -> weight == terms.weights[0]);
        commonWeight = alike ? terms.weights[0] : 1;
        residuals = new double[terms.count()];
        Arrays.setAll(residuals, i -> Math.sqrt(terms.weights[i] / commonWeight) * values[i]);
        variance = freedom > 0 ? variance(terms, values, freedom) : Double.NaN;
        known = false;
    }

    private Statistics(Statistics estimated) {
        problem = estimated.problem;
        answer = estimated.answer;
        information = estimated.information;
        residuals = estimated.residuals;
        freedom = estimated.freedom;
        commonWeight = estimated.commonWeight;
        variance = estimated.variance;
        known = true;
    }

    /** Returns null unless the objective is a sum of squares or robust losses that is defined at the answer. */
    public static @Nullable Statistics of(Problem problem, Answer answer) {
        SumOfSquares terms = SquaresReader.read(problem);
        if (terms == null) {
            return null;
        }
        Residuals point = new Residuals(problem, terms, Deadline.never());
        return point.misfitAt(answer.x) < Double.POSITIVE_INFINITY ? new Statistics(problem, answer, point) : null;
    }

    public Statistics withKnownVariances() {
        return new Statistics(this);
    }

    /** Returns the covariance of two quantities with these gradients. */
    public double covariance(double[] one, double[] other) {
        if (information.isPinned(one) || information.isPinned(other)) {
            return Double.NaN;
        }
        if (!information.determines(one) || !information.determines(other)) {
            return Arrays.equals(one, other) ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        double[] solved = information.inverseTimes(one);
        double total = 0;
        for (int j = 0; j < solved.length; j++) {
            total += other[j] == 0 || solved[j] == 0 ? 0 : other[j] * solved[j];
        }
        return scale() * (Arrays.equals(one, other) ? Math.max(0, total) : total);
    }

    /** Returns the covariances of one variable with all. */
    public double[] covariances(int variable) {
        double[] unit = new double[answer.x.length];
        unit[variable] = 1;
        double[] row = information.inverseTimes(unit);
        Arrays.setAll(row, j -> hasError(variable) && hasError(j) ? scale() * row[j] : Double.NaN);
        row[variable] = information.isUndetermined(variable) ? Double.POSITIVE_INFINITY : Math.max(0, row[variable]);
        return row;
    }

    /** Returns how many standard errors a confidence interval reaches to each side. */
    public double coverageFactor(double level) {
        return known ? Quantiles.normal(level) : freedom > 0 ? Quantiles.student(level, freedom) : Double.NaN;
    }

    public double[] residuals() {
        return residuals.clone();
    }

    public double residualDeviation() {
        return Math.sqrt(variance / commonWeight);
    }

    public int degreesOfFreedom() {
        return freedom;
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (answer.status != Status.OPTIMAL) {
            warnings.add("The fit ended " + answer.status + ", so these numbers are not those of a best fit.");
        }
        if (!known && freedom == 0) {
            warnings.add("There are no more residuals than quantities fitted, so the errors cannot be estimated.");
        } else if (!known && Double.isNaN(variance)) {
            warnings.add("Most residuals lie beyond the scale of the loss, so the errors cannot be estimated. "
                    + "Use a larger scale.");
        }
        warn(
                warnings,
                j -> information.isRestrained(j) && !information.isDiscrete(j),
                "At a bound: %s. No standard error is given for a variable at a "
                        + "bound, and the other errors assume that it stays there.");
        warn(
                warnings,
                information::isUndetermined,
                "The data cannot determine %s: other values fit as well. Fix or "
                        + "remove a variable, or add data that depend on it.");
        warn(
                warnings,
                j -> information.isRestrained(j) && information.isDiscrete(j),
                "Discrete: %s. No standard error is given for such a variable, and the other errors "
                        + "assume that its value is right.");
        warn(warnings, this::isPoorlyDetermined, "Poorly determined: %s. The standard error exceeds the value.");
        return List.copyOf(warnings);
    }

    private void warn(List<String> warnings, IntPredicate concerned, String sentence) {
        int[] found = IntStream.range(0, answer.x.length).filter(concerned).toArray();
        if (found.length > 0) {
            String names = Arrays.stream(found)
                    .limit(MOST_NAMES)
                    .mapToObj(j -> "'" + problem.variableNames.get(j) + "'")
                    .collect(Collectors.joining(", "));
            String rest = found.length > MOST_NAMES ? " and " + (found.length - MOST_NAMES) + " more" : "";
            warnings.add(sentence.replace("%s", names + rest));
        }
    }

    private boolean isPoorlyDetermined(int j) {
        return answer.x.length <= MOST_SCREENED && hasError(j) && Math.sqrt(covariances(j)[j]) > Math.abs(answer.x[j]);
    }

    private boolean hasError(int variable) {
        return !information.isRestrained(variable) && !information.isUndetermined(variable);
    }

    private double scale() {
        return known ? 1 : variance;
    }

    /** Returns K² Σψ² / (freedom × (mean ψ′)²), where ψ = ρ′/2 and K corrects for a small sample. */
    private static double variance(SumOfSquares terms, double[] values, int freedom) {
        double pulls = 0;
        double slopes = 0;
        double slopeSquares = 0;
        for (int i = 0; i < values.length; i++) {
            double pull = values[i] * terms.losses[i].weight(values[i], terms.lossScales[i]);
            double slope = terms.losses[i].curvature(values[i], terms.lossScales[i]);
            pulls += terms.weights[i] * pull * pull;
            slopes += slope;
            slopeSquares += slope * slope;
        }
        int count = values.length;
        double mean = slopes / count;
        double correction = 1 + (count - freedom) * (slopeSquares / count / (mean * mean) - 1) / count;
        // With hardly any residual inside the scale, the slope of the loss is no more than a guess.
        boolean sampled = mean >= 0.5 || slopes > 2 * (count - freedom);
        return sampled ? correction * correction * pulls / freedom / (mean * mean) : Double.NaN;
    }
}
