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
 */
public final class ConeExamination {
    /** A sum that cancels to less than this share of its terms has no sign to rely on. */
    private static final double LEAST_MARGIN = 1e-11;

    private final ConeProblem problem;
    private final SparseMatrix matrix;
    private final List<Block> conditions;
    private final Findings findings;

    private ConeExamination(ConeProblem problem, Settings options) {
        this.problem = problem;
        matrix = problem.matrix;
        conditions = Membership.conditions(problem);
        findings = new Findings(options.tolerance());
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
        if (!isFeasible(x, rows)) {
            return findings.conclude(
                    Ruling.REJECTED, "the point is not shown to be feasible: " + findings.lastDetail());
        }
        if (ray != null && isRay(ray)) {
            findings.evidence("ray", named(problem.variableNames, ray));
            return findings.conclude(
                    Ruling.UNBOUNDED, "the point is feasible, and along the ray it stays so and improves for ever");
        }
        if (ray == null && duals != null && isOptimal(x, rows, Vectors.times(problem.sense.sign(), duals))) {
            return findings.conclude(
                    Ruling.GLOBAL_OPTIMUM, "the point and the duals are in their cones, with no gap between them");
        }
        String reason = findings.hasFailure() ? findings.firstFailure() : "the claim has no duals";
        return findings.conclude(Ruling.FEASIBLE, "the point is feasible, but " + reason);
    }

    private boolean isFeasible(double[] x, double[] rows) {
        double[] rounding = new double[rows.length];
        for (int j = 0; j < x.length; j++) {
            for (int p = matrix.start(j); p < matrix.end(j); p++) {
                rounding[matrix.row(p)] = Math.max(rounding[matrix.row(p)], Math.ulp(matrix.value(p) * x[j]));
            }
        }
        Residual violation = new Residual(findings);
        String doubtful = null;
        for (Block condition : conditions) {
            double size = Membership.scale(condition, problem.offsets);
            violation.offer(condition.name(), Membership.outside(condition, rows) / size);
            double allowed = findings.tolerance() * size;
            if (Membership.largest(condition, rounding) > allowed
                    && Membership.outsideAtWorst(condition, rows, rounding) > allowed) {
                doubtful = condition.name();
            }
        }
        boolean met = violation.report("feasibility", "constraint");
        if (!met || doubtful == null) {
            return met;
        }
        String detail = "the terms of constraint '" + doubtful + "' are so large that rounding could hide a violation";
        return findings.add("feasibility", Outcome.UNDECIDED, Double.NaN, List.of(doubtful), detail);
    }

    /** Makes every check, whichever fail. The duals y are those of minimising. */
    private boolean isOptimal(double[] x, double[] rows, double[] y) {
        Residual signs = new Residual(findings);
        for (Block condition : conditions) {
            signs.offer(
                    condition.name(),
                    Membership.outsideDual(condition, y) / Math.max(1, Membership.largest(condition, y)));
        }
        signs.report("dual-signs", "constraint");

        double[] weighted = weighted(y);
        int sign = problem.sense.sign();
        double steepest = Math.max(1, Vectors.largest(problem.costs));
        Residual stationarity = new Residual(findings);
        for (int j = 0; j < x.length; j++) {
            double residual = sign * problem.costs[j] - matrix.dotColumn(j, weighted);
            stationarity.offer(problem.variableNames.get(j), Math.abs(residual) / steepest);
        }
        stationarity.report("stationarity", "variable");

        // These two differ by the dual residual times x, so a far point cannot hide behind a small residual.
        double size = Math.max(1, Math.abs(findings.objective()));
        double bound = problem.constant - sign * Vectors.dot(problem.offsets, weighted);
        relative("complementarity", Math.abs(Vectors.dot(rows, weighted)) / size);
        relative("duality-gap", Math.abs(findings.objective() - bound) / size);
        return !findings.hasFailure();
    }

    /**
     * Checks weights that claim a contradiction. Rows and then columns are brought to size 1, and the error is such
     * that a feasible point would have to be its inverse times the size of the constants in conflict.
     */
    private Conclusion judgeInfeasibility(double @Nullable [] y) {
        if (y == null) {
            return findings.conclude(Ruling.REJECTED, "the claim has no weights to prove it");
        }
        double[] weighted = weighted(y);
        double[] rowSizes = rowSizes(null);
        double reach = reach(problem.offsets, weighted, rowSizes);
        Residual signs = new Residual(findings);
        for (Block condition : conditions) {
            signs.offer(condition.name(), Membership.outsideDual(condition, y) * rowSizes[condition.start()] * reach);
        }
        double[] columnSizes = columnSizes(rowSizes);
        Residual cancellation = new Residual(findings);
        for (int j = 0; j < columnSizes.length; j++) {
            cancellation.offer(
                    problem.variableNames.get(j), Math.abs(matrix.dotColumn(j, weighted)) / columnSizes[j] * reach);
        }
        if (findings.hasFailure()
                || !signs.report("dual-signs", "constraint")
                || !cancellation.report("farkas", "variable")) {
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        findings.evidence("farkas", named(problem.rowNames(), y));
        return findings.conclude(
                Ruling.INFEASIBLE, "weights in the dual cones add the constraints up to a negative constant");
    }

    /** The mirror image of {@link #judgeInfeasibility}, since a ray proves the dual program infeasible. */
    private boolean isRay(double[] ray) {
        double[] columnSizes = columnSizes(null);
        double[] rowSizes = rowSizes(columnSizes);
        double reach = reach(Vectors.times(problem.sense.sign(), problem.costs), ray, columnSizes);
        double[] change = new double[problem.rowCount()];
        matrix.multiply(ray, change);
        Residual recession = new Residual(findings);
        for (Block condition : conditions) {
            recession.offer(
                    condition.name(), Membership.outside(condition, change) / rowSizes[condition.start()] * reach);
        }
        return !findings.hasFailure() && recession.report("ray", "constraint");
    }

    /**
     * Checks that data · v is negative, and returns the largest scaled datum that helps to make it so, over its size.
     */
    private double reach(double[] data, double[] v, double[] sizes) {
        double sum = 0;
        double terms = 0;
        double largest = 0;
        for (int k = 0; k < v.length; k++) {
            sum += data[k] * v[k];
            terms += Math.abs(data[k] * v[k]);
            largest = data[k] * v[k] < 0 ? Math.max(largest, Math.abs(data[k]) / sizes[k]) : largest;
        }
        Outcome outcome = -sum > LEAST_MARGIN * terms ? Outcome.HOLDS : Outcome.FAILS;
        findings.add("margin", outcome, -sum, List.of(), "the sum that must be negative is " + NumberText.brief(sum));
        return largest / -sum;
    }

    /** Returns for each row the largest coefficient of its condition, or 1, after dividing columns by their sizes. */
    private double[] rowSizes(double @Nullable [] columnSizes) {
        double[] sizes = new double[problem.rowCount()];
        for (int j = 0; j < problem.variableCount(); j++) {
            for (int p = matrix.start(j); p < matrix.end(j); p++) {
                double size = Math.abs(matrix.value(p)) / (columnSizes == null ? 1 : columnSizes[j]);
                sizes[matrix.row(p)] = Math.max(sizes[matrix.row(p)], size);
            }
        }
        for (Block condition : conditions) {
            double size = Membership.largest(condition, sizes);
            Arrays.fill(sizes, condition.start(), condition.end(), size > 0 ? size : 1);
        }
        return sizes;
    }

    /** Returns for each column its largest coefficient, or 1, after dividing rows by their sizes. */
    private double[] columnSizes(double @Nullable [] rowSizes) {
        double[] sizes = new double[problem.variableCount()];
        for (int j = 0; j < sizes.length; j++) {
            double size = 0;
            for (int p = matrix.start(j); p < matrix.end(j); p++) {
                size = Math.max(size, Math.abs(matrix.value(p)) / (rowSizes == null ? 1 : rowSizes[matrix.row(p)]));
            }
            sizes[j] = size > 0 ? size : 1;
        }
        return sizes;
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
