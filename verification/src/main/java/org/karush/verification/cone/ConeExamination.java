package org.karush.verification.cone;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.NumberText;
import org.karush.linalg.SparseMatrix;
import org.karush.nlp.cone.ConeSolution;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.ConeProblem;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Offer;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.evidence.Settings;
import org.karush.verification.evidence.Vectors;

/**
 * Judges a claim about a cone program with rows Ax + b and costs c, by weak duality alone: for y in the dual cones and
 * a feasible x, ⟨y, Ax + b⟩ ≥ 0. So A*y = c makes −⟨b, y⟩ a bound on the objective, and A*y = 0 with ⟨b, y⟩ &lt; 0
 * leaves no feasible x.
 *
 * <p>Why it is sound: every error is a share of the terms that should cancel, with each cone first brought to unit size
 * by a scaling that leaves it the same cone. So the verdict is exact for a program whose entries differ by the
 * tolerance, whatever the units. A curved cone allows no more, since a vector on its edge cannot be rounded onto it;
 * what its linear rows alone can refute is left to {@link LinearRows}.
 */
public final class ConeExamination {
    /** A sum that cancels to less than this share of its terms has no sign to rely on. */
    private static final double LEAST_MARGIN = 1e-11;

    /** Constants below this share of a cone's terms are lost in the tolerance on their rounding. */
    private static final double SWAMPED = 1e-10;

    /** The terms of duals count only up to this many times the objective's size, since they may cancel each other. */
    private static final double MOST_CANCELLATION = 1e3;

    /** A variable with no cost is stationary anyway if its slope is worth this many tolerances of the objective. */
    private static final double WORTHLESS = 1e-3;

    private final ConeProblem problem;
    private final SparseMatrix matrix;
    private final List<Block> conditions;
    private final Findings findings;
    private final ConeScales scales;

    private ConeExamination(ConeProblem problem, Settings options) {
        this.problem = problem;
        matrix = problem.matrix;
        conditions = Membership.conditions(problem);
        findings = new Findings(options.tolerance());
        scales = new ConeScales(problem, conditions);
    }

    /** Returns what a solution claims. */
    public static Offer claim(ConeSolution solution) {
        double[] ray = solution.status() == Status.UNBOUNDED ? solution.ray() : null;
        return new Offer(solution.status(), solution.values(), solution.duals(), ray);
    }

    /** Returns the strongest verdict that the claim's own vectors support. */
    public static Conclusion of(ConeProblem problem, Offer claim, Settings options) {
        double[] x = fitted(claim.point(), problem.variableCount(), "point");
        double[] duals = fitted(claim.duals(), problem.rowCount(), "duals");
        double[] ray = fitted(claim.ray(), problem.variableCount(), "ray");
        ConeExamination examination = new ConeExamination(problem, options);
        return claim.status() == Status.INFEASIBLE
                ? examination.judgeInfeasibility(duals)
                : examination.judgePoint(x, duals, ray);
    }

    private Conclusion judgePoint(double @Nullable [] x, double @Nullable [] duals, double @Nullable [] ray) {
        if (x == null) {
            return findings.conclude(Ruling.REJECTED, "the claim has no point");
        }
        findings.objective(problem.objective(x));
        double[] rows = problem.rowsAt(x);
        double[] sizes = scales.variableSizes(x);
        double[] rowSizes = scales.rowSizes(x, sizes);
        if (!isFeasible(rows, rowSizes)) {
            return findings.conclude(
                    Ruling.REJECTED, "the point is not shown to be feasible: " + findings.lastDetail());
        }
        if (ray != null && isRay(ray)) {
            findings.evidence("ray", named(problem.variableNames, ray));
            return findings.conclude(
                    Ruling.UNBOUNDED, "the point is feasible, and along the ray it stays so and improves for ever");
        }
        if (ray == null && duals != null && isOptimal(x, sizes, rowSizes, Vectors.times(problem.sense.sign(), duals))) {
            return findings.conclude(
                    Ruling.GLOBAL_OPTIMUM, "the point and the duals are in their cones, with no gap between them");
        }
        String reason = findings.hasFailure() ? findings.firstFailure() : "the claim has no duals";
        return findings.conclude(Ruling.FEASIBLE, "the point is feasible, but " + reason);
    }

    private boolean isFeasible(double[] rows, double[] rowSizes) {
        Residual violation = new Residual(findings);
        String doubtful = null;
        for (Block condition : conditions) {
            double outside = Membership.outside(condition, rows, rowSizes);
            violation.offer(condition.name(), outside);
            double constants = 0;
            for (int i = condition.start(); i < condition.end(); i++) {
                constants = Math.max(constants, ConeScales.finite(Math.abs(problem.offsets[i]) / rowSizes[i]));
            }
            if (constants > 0
                    && constants < (condition.cone().isLinear() ? Math.ulp(1.0) : SWAMPED)
                    && outside > -LEAST_MARGIN) {
                doubtful = condition.name();
            }
        }
        if (!violation.report("feasibility", "constraint")) {
            return false;
        }
        if (doubtful != null) {
            String detail =
                    "the terms of constraint '" + doubtful + "' are so large that rounding could hide a violation";
            return findings.add("feasibility", Outcome.UNDECIDED, Double.NaN, List.of(doubtful), detail);
        }
        return !new LinearRows(problem, conditions).conflict(rows, rowSizes)
                || findings.add(
                        "feasibility", Outcome.FAILS, "the violations are slight, but the linear constraints conflict");
    }

    /** Makes every check, whichever fail. The duals y are those of minimising. */
    private boolean isOptimal(double[] x, double[] sizes, double[] rowSizes, double[] y) {
        double size = scales.objectiveSize(x, sizes);
        double[] dualSizes = scales.dualSizes(y, rowSizes, size);
        Residual signs = new Residual(findings);
        for (Block condition : conditions) {
            signs.offer(condition.name(), Membership.outsideDual(condition, y, dualSizes));
        }
        signs.report("dual-signs", "constraint");
        double[] weighted = weighted(y);
        int sign = problem.sense.sign();
        double[] own = scales.congruent(Arrays.stream(y).map(Math::abs).toArray());
        double[] terms = scales.columnTerms(own);
        Residual stationarity = new Residual(findings);
        for (int j = 0; j < x.length; j++) {
            double residual = Math.abs(sign * problem.costs[j] - matrix.dotColumn(j, weighted)) + Math.ulp(terms[j]);
            double floor = problem.costs[j] != 0 ? 0 : Math.max(leastTerm(j, dualSizes), WORTHLESS * size / sizes[j]);
            double unit = Math.abs(problem.costs[j])
                    + Math.min(Math.max(terms[j], floor), MOST_CANCELLATION * size / sizes[j]);
            stationarity.offer(problem.variableNames.get(j), residual / unit);
        }
        stationarity.report("stationarity", "variable");
        // These two differ by the dual residual times x, so a far point cannot hide behind a small residual.
        relative("complementarity", Math.abs(Vectors.dot(problem.rowsAt(x), weighted)) / size);
        relative(
                "duality-gap",
                Math.abs(sign * Vectors.dot(problem.costs, x) + Vectors.dot(problem.offsets, weighted)) / size);
        return !findings.hasFailure();
    }

    private double leastTerm(int j, double[] dualSizes) {
        double least = Double.POSITIVE_INFINITY;
        for (int p = matrix.start(j); p < matrix.end(j); p++) {
            double term = Math.abs(matrix.value(p)) * dualSizes[matrix.row(p)];
            least = term > 0 ? Math.min(least, term) : least;
        }
        return least;
    }

    /**
     * Checks weights that claim a contradiction. An error is measured against its own terms, or against what would undo
     * the contradiction at the farthest point that the constants suggest, if that is more.
     */
    private Conclusion judgeInfeasibility(double @Nullable [] y) {
        if (y == null) {
            return findings.conclude(Ruling.REJECTED, "the claim has no weights to prove it");
        }
        double[] weighted = weighted(y);
        double margin = margin(problem.offsets, weighted);
        double[] reach = scales.reachOfVariables();
        double[] rowReach = scales.rowTerms(reach);
        double[] sizes = new double[y.length];
        Arrays.setAll(
                sizes,
                i -> Math.max(
                        Math.abs(y[i]), ConeScales.finite(margin / (rowReach[i] + Math.abs(problem.offsets[i])))));
        double[] congruent = scales.congruent(sizes);
        Residual signs = new Residual(findings);
        for (Block condition : conditions) {
            signs.offer(condition.name(), Membership.outsideDual(condition, y, congruent));
        }
        double[] terms = scales.columnTerms(
                scales.congruent(Arrays.stream(y).map(Math::abs).toArray()));
        Residual cancellation = new Residual(findings);
        for (int j = 0; j < terms.length; j++) {
            double residual = Math.abs(matrix.dotColumn(j, weighted));
            cancellation.offer(
                    problem.variableNames.get(j), residual == 0 ? 0 : residual / Math.max(terms[j], margin / reach[j]));
        }
        if (findings.hasFailure()
                || !signs.report("dual-signs", "constraint")
                || !cancellation.report("farkas", "variable")) {
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        if (new LinearRows(problem, conditions).areAllAndFeasible()) {
            findings.add("farkas", Outcome.FAILS, "the weights nearly cancel, but no weights do so exactly");
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        findings.evidence("farkas", named(problem.rowNames(), y));
        return findings.conclude(
                Ruling.INFEASIBLE, "weights in the dual cones add the constraints up to a negative constant");
    }

    /** The mirror image of {@link #judgeInfeasibility}, since a ray proves the dual program infeasible. */
    private boolean isRay(double[] ray) {
        double margin = margin(Vectors.times(problem.sense.sign(), problem.costs), ray);
        double[] reach = scales.reachOfDuals();
        double[] sizes = scales.rowTerms(ray);
        Arrays.setAll(sizes, i -> Math.max(sizes[i], margin / reach[i]));
        double[] congruent = scales.congruent(sizes);
        double[] change = new double[problem.rowCount()];
        matrix.multiply(ray, change);
        Residual recession = new Residual(findings);
        for (Block condition : conditions) {
            recession.offer(condition.name(), Membership.outside(condition, change, congruent));
        }
        return !findings.hasFailure()
                && recession.report("ray", "constraint")
                && (!new LinearRows(problem, conditions).boundTheObjective()
                        || findings.add(
                                "ray",
                                Outcome.FAILS,
                                "the ray nearly keeps the linear constraints, but no improving ray does so exactly"));
    }

    /** Checks that data · v is negative, and returns its size. */
    private double margin(double[] data, double[] v) {
        double sum = 0;
        double terms = 0;
        for (int k = 0; k < v.length; k++) {
            sum += data[k] * v[k];
            terms += Math.abs(data[k] * v[k]);
        }
        Outcome outcome = -sum > LEAST_MARGIN * terms ? Outcome.HOLDS : Outcome.FAILS;
        findings.add("margin", outcome, -sum, List.of(), "the sum that must be negative is " + NumberText.brief(sum));
        return -sum;
    }

    private void relative(String check, double value) {
        Outcome outcome = value <= findings.tolerance() ? Outcome.HOLDS : Outcome.FAILS;
        findings.add(check, outcome, value, List.of(), "relative gap " + NumberText.brief(value));
    }

    private double[] weighted(double[] y) {
        double[] weighted = new double[y.length];
        Arrays.setAll(weighted, i -> problem.weights[i] * y[i]);
        return weighted;
    }

    private static Map<String, Double> named(List<String> names, double[] values) {
        Map<String, Double> vector = new LinkedHashMap<>();
        for (int k = 0; k < values.length; k++) {
            if (values[k] != 0) {
                vector.put(names.get(k), values[k]);
            }
        }
        return vector;
    }

    private static double @Nullable [] fitted(double @Nullable [] vector, int length, String name) {
        if (vector != null && vector.length != length) {
            throw new IllegalArgumentException(
                    "the claim has " + vector.length + " numbers in its " + name + ", but the program needs " + length);
        }
        return vector;
    }
}
