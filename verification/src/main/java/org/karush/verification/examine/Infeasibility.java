package org.karush.verification.examine;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.core.internal.IntList;
import org.karush.core.internal.NumberText;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;
import org.karush.verification.convex.Convexity;
import org.karush.verification.evidence.Arithmetic;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.evidence.Worst;
import org.karush.verification.exact.LinearProof;
import org.karush.verification.local.Directions;
import org.karush.verification.scale.Residue;

/**
 * Evidence that constraints cannot be met: bounds that cross, a {@link Farkas} vector, or a row whose interval range
 * misses its bounds. If a weighted violation of nonlinear rows is only stationary, the point is locally infeasible,
 * which rules nothing out elsewhere.
 */
final class Infeasibility {

    private static final String STATIONARITY = "violation-stationarity";

    /** Bounds that cross by no more than this share may be one number, computed in two ways. */
    private static final double ROUNDING = 1e-14;

    private final Inquiry inquiry;
    private final Point point;
    private final Findings findings;
    private final boolean rigorous;
    private final boolean linear;
    private final Farkas farkas;

    Infeasibility(Inquiry inquiry, boolean rigorous) {
        this.inquiry = inquiry;
        this.rigorous = rigorous;
        point = inquiry.point;
        findings = inquiry.findings;
        linear = inquiry.degrees.hasAffineRows();
        farkas = new Farkas(inquiry);
    }

    /** Concludes, and otherwise returns null, if the two bounds of a variable or constraint contradict each other. */
    static @Nullable Conclusion ofEmptyBounds(Problem problem, Findings findings) {
        int variable = firstEmpty(problem.variableBounds);
        int row = firstEmpty(problem.constraintBounds);
        if (variable < 0 && row < 0) {
            return null;
        }
        String name = variable >= 0 ? problem.variableNames.get(variable) : problem.constraintNames.get(row);
        String detail = "no number lies between the bounds of '" + name + "'";
        findings.add("conflict", Outcome.HOLDS, Double.NaN, List.of(name), detail);
        Bounds bounds = variable >= 0 ? problem.variableBounds : problem.constraintBounds;
        int index = variable >= 0 ? variable : row;
        boolean rounded = Residue.isLikely(bounds.lower[index] - bounds.upper[index]);
        return findings.conclude(Ruling.INFEASIBLE, rounded ? Arithmetic.TOLERANCE : Arithmetic.EXACT, detail);
    }

    private static int firstEmpty(Bounds bounds) {
        for (int i = 0; i < bounds.lower.length; i++) {
            double lower = bounds.lower[i];
            double upper = bounds.upper[i];
            if (lower == Double.POSITIVE_INFINITY
                    || upper == Double.NEGATIVE_INFINITY
                    || lower - upper > ROUNDING * Math.abs(lower)) {
                return i;
            }
        }
        return -1;
    }

    /** Judges weights that are claimed to prove a linear problem infeasible. No others are put in their place. */
    Conclusion ofFarkasVector(double[] weights) {
        double[] worths = new double[point.rows];
        Arrays.setAll(worths, i -> weights[i] * Combination.influence(point, i));
        double[] unit = Vectors.normalized(worths);
        Worst wrongSign = new Worst();
        for (int i = 0; i < unit.length; i++) {
            wrongSign.offer(i, Double.isFinite(point.bound(i, unit[i])) ? 0 : Math.abs(unit[i]));
        }
        Conclusion proof = wrongSign.report("dual-signs", point, findings) ? ofContradiction(weights) : null;
        return proof != null ? proof : findings.conclude(Ruling.REJECTED, findings.firstFailure());
    }

    /**
     * Judges a point that violates the constraints, with the claimed weights and then with weights of its own. A point
     * that the claim did not give can prove infeasibility, but is not called locally infeasible.
     */
    Conclusion ofPoint(double @Nullable [] claimed, boolean pointIsClaimed) {
        Combination stationary = null;
        for (int source = claimed == null ? 1 : 0; source < 4; source++) {
            double[] weights =
                    switch (source) {
                        case 0 -> claimed;
                        case 1 -> violations(false);
                        case 2 -> violations(true);
                        default -> Directions.leastViolation(inquiry);
                    };
            Conclusion proof = weights == null ? null : ofContradiction(weights);
            if (proof != null) {
                return proof;
            }
            if (weights != null && stationary == null && pointIsClaimed && !linear) {
                Combination sum = new Combination(point, weights, 0);
                stationary = isStationary(sum) ? sum : null;
            }
            if (stationary != null) {
                break;
            }
        }
        Conclusion outOfRange = ofRanges();
        if (outOfRange != null) {
            return outOfRange;
        }
        if (stationary == null) {
            if (claimed == null && pointIsClaimed) {
                findings.remove(Farkas.NAME); // Nobody claimed this, so its failure would only distract.
                findings.remove(STATIONARITY);
            }
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        findings.remove(Farkas.NAME);
        findings.evidence("weights", inquiry.problem.constraintNames, stationary.weights);
        return findings.conclude(
                Ruling.LOCALLY_INFEASIBLE,
                "the violation of " + reportConflict(stationary)
                        + " is stationary; a feasible point may lie elsewhere");
    }

    private @Nullable Conclusion ofContradiction(double[] weights) {
        Combination sum = farkas.find(weights);
        if (sum == null) {
            if (!linear) {
                findings.remove(Farkas.NAME);
            }
            return null;
        }
        if (!linear) {
            findings.add("convexity", Outcome.HOLDS, "the weighted violation is convex");
        }
        findings.remove(STATIONARITY);
        findings.evidence(Farkas.NAME, inquiry.problem.constraintNames, sum.weights);
        String reason = "no point meets " + reportConflict(sum);
        boolean exact = rigorous && linear && new LinearProof(inquiry).provesInfeasible(sum.weights);
        return findings.conclude(Ruling.INFEASIBLE, exact ? Arithmetic.EXACT : Arithmetic.TOLERANCE, reason);
    }

    /** Records whether the point, within its bounds, is stationary for a sum that weighs every violated row. */
    private boolean isStationary(Combination sum) {
        Worst worst = sum.imbalance(Math.max(sum.worth(sum.terms), sum.worth(sum.curvature)));
        boolean violated = false;
        for (int k = 0; k < point.conditions; k++) {
            double violation = point.violation(k, point.values[k]);
            boolean weighed = k < point.rows && sum.weights[k] * (point.values[k] < point.lower[k] ? 1 : -1) > 0;
            violated |= weighed && violation > inquiry.tolerance;
            worst.offer(k, weighed ? 0 : violation);
        }
        return violated && worst.report(STATIONARITY, point, findings);
    }

    /** Concludes, and otherwise returns null, if some row cannot reach its bounds within those of the variables. */
    private @Nullable Conclusion ofRanges() {
        IntervalInterpreter ranges = Convexity.rangesWithinBounds(inquiry.problem);
        for (int i = 0; i < point.rows; i++) {
            Interval range = ranges.range(inquiry.problem.functions[i]);
            double nearest = range.upper() < point.lower[i] ? range.upper() : range.lower();
            if ((range.upper() < point.lower[i] || range.lower() > point.upper[i]) && isClearOfRounding(i, nearest)) {
                String detail = "constraint '" + point.name(i) + "' comes no nearer to its bounds than "
                        + NumberText.brief(nearest);
                findings.remove(Farkas.NAME);
                findings.add("conflict", Outcome.HOLDS, Double.NaN, List.of(point.name(i)), detail);
                return findings.conclude(Ruling.INFEASIBLE, Arithmetic.INTERVAL, detail);
            }
        }
        return null;
    }

    /** The model's numbers may have been rounded when it was built, so a miss by rounding proves nothing. */
    private boolean isClearOfRounding(int row, double nearest) {
        double miss = Math.max(point.lower[row] - nearest, nearest - point.upper[row]);
        return miss > point.scales().slack(row) + ROUNDING * Math.abs(nearest);
    }

    /** Returns the weights of a sum of squared violations, in the rows' own sizes or else as the model has them. */
    private double[] violations(boolean relative) {
        double[] violations = new double[point.rows];
        for (int i = 0; i < point.rows; i++) {
            violations[i] = Math.max(point.lower[i], Math.min(point.upper[i], point.values[i])) - point.values[i];
            violations[i] = relative
                    ? violations[i] / Combination.influence(point, i) / Combination.influence(point, i)
                    : violations[i];
        }
        return violations;
    }

    private String reportConflict(Combination sum) {
        IntList involved = sum.involved(inquiry.tolerance);
        List<String> names = point.names(involved);
        int rows = 0;
        while (rows < involved.size() && involved.get(rows) < point.rows) {
            rows++;
        }
        String detail = Findings.brief(names.subList(0, rows))
                + (rows < names.size()
                        ? " with the bounds of " + Findings.brief(names.subList(rows, names.size()))
                        : "");
        findings.add("conflict", Outcome.HOLDS, Double.NaN, names, detail);
        return detail;
    }
}
