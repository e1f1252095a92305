package org.karush.verification.examine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.core.internal.IntList;
import org.karush.core.internal.NumberText;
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

/**
 * Evidence that constraints cannot be met. With weights w, Σ w (bound − value) is at most 0 at every feasible point. If
 * it is convex and its tangent plane stays above 0 within the variable bounds, there is no such point; for linear
 * constraints that is Farkas's lemma. If it is only stationary, the point is locally infeasible.
 */
final class Infeasibility {
    private static final String FARKAS = "farkas";
    private static final String STATIONARITY = "violation-stationarity";
    private static final double ROUNDING = 1e-13;

    /** The weights are tried whole, and then without the small ones that an interior-point method leaves. */
    private static final double[] NEGLIGIBLE = {0, 1e-11, 1e-7};

    private final Inquiry inquiry;
    private final Point point;
    private final Findings findings;
    private final boolean rigorous;
    private final boolean linear;
    private @Nullable Convexity convexity;

    Infeasibility(Inquiry inquiry, boolean rigorous) {
        this.inquiry = inquiry;
        this.rigorous = rigorous;
        point = inquiry.point;
        findings = inquiry.findings;
        linear = inquiry.degrees.hasAffineRows();
    }

    /** Concludes, and otherwise returns null, if the two bounds of a variable or constraint contradict each other. */
    static @Nullable Conclusion ofEmptyBounds(Problem problem, Findings findings) {
        int variable = problem.variableBounds.firstEmpty();
        int row = problem.constraintBounds.firstEmpty();
        if (variable < 0 && row < 0) {
            return null;
        }
        String name = variable >= 0 ? problem.variableNames.get(variable) : problem.constraintNames.get(row);
        String detail = "no number lies between the bounds of '" + name + "'";
        findings.add("conflict", Outcome.HOLDS, Double.NaN, List.of(name), detail);
        return findings.conclude(Ruling.INFEASIBLE, Arithmetic.EXACT, detail);
    }

    /** Judges weights that are claimed to prove a linear problem infeasible. Nothing is put in their place. */
    Conclusion ofFarkasVector(double[] weights) {
        double[] unit = Vectors.normalized(weights);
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
        for (int source = claimed == null ? 1 : 0; source < 3; source++) {
            double[] weights = source == 0 ? claimed : source == 1 ? violations() : Directions.leastViolation(inquiry);
            Conclusion proof = weights == null ? null : ofContradiction(weights);
            if (proof != null) {
                return proof;
            }
            if (weights != null && stationary == null && pointIsClaimed) {
                Combination sum = new Combination(point, weights, 0);
                stationary = isStationary(sum) ? sum : null;
            }
            if (stationary != null && !linear) {
                break;
            }
        }
        Conclusion outOfRange = ofRanges();
        if (outOfRange != null) {
            return outOfRange;
        }
        if (stationary == null) {
            if (claimed == null && pointIsClaimed) {
                findings.remove(FARKAS); // Nobody claimed this, so its failure would only distract.
                findings.remove(STATIONARITY);
            }
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        findings.remove(FARKAS);
        findings.evidence("weights", inquiry.problem.constraintNames, stationary.weights);
        return findings.conclude(
                Ruling.LOCALLY_INFEASIBLE,
                "the violation of " + reportConflict(stationary)
                        + " is stationary; a feasible point may lie elsewhere");
    }

    private @Nullable Conclusion ofContradiction(double[] weights) {
        for (double negligible : NEGLIGIBLE) {
            Combination sum = new Combination(point, weights, negligible);
            if (contradicts(sum) && (linear || convexity().isConvex(point.weights(0, sum.weights)))) {
                if (!linear) {
                    findings.add("convexity", Outcome.HOLDS, "the weighted violation is convex");
                }
                findings.remove(STATIONARITY);
                findings.evidence(FARKAS, inquiry.problem.constraintNames, sum.weights);
                String reason = "no point meets " + reportConflict(sum);
                boolean exact = rigorous && linear && new LinearProof(inquiry).provesInfeasible(sum.weights);
                return findings.conclude(Ruling.INFEASIBLE, exact ? Arithmetic.EXACT : Arithmetic.TOLERANCE, reason);
            }
        }
        if (!linear) {
            findings.remove(FARKAS);
        }
        return null;
    }

    /** Records whether the tangent plane of the weighted violation is positive throughout the variable bounds. */
    private boolean contradicts(Combination sum) {
        if (sum.isVoid()) {
            return findings.add(FARKAS, Outcome.FAILS, "no constraint has a weight of the right sign");
        }
        double cancelled = inquiry.tolerance * (linear ? 1e-2 : 1);
        double noise = ROUNDING * Vectors.largest(sum.terms);
        double margin = 0;
        double doubt = 0;
        for (int k = 0; k < point.conditions; k++) {
            double weight = sum.weights[k];
            int j = k - point.rows;
            double bound = point.bound(k, weight);
            double share = weight == 0 ? 0 : weight * (bound - point.values[k]);
            boolean cancels = j >= 0 && Math.abs(weight) <= cancelled * (sum.terms[j] + sum.curvature[j]) + noise;
            if (cancels && -share > Math.abs(weight) * point.size(j)) {
                doubt += Math.abs(weight) * point.size(j);
            } else if (!Double.isFinite(share)) {
                String detail = "the weighted constraints leave " + NumberText.brief(-weight) + " times variable '"
                        + point.name(k) + "', which has no bound on that side";
                return findings.add(FARKAS, Outcome.FAILS, Math.abs(weight), List.of(point.name(k)), detail);
            } else if (weight != 0) {
                margin += share;
                doubt += ROUNDING * Math.abs(weight) * (Math.abs(bound) + Math.abs(point.values[k]));
            }
        }
        boolean holds = margin > 10 * doubt;
        String detail = holds
                ? "the weighted constraints fall short by at least " + NumberText.brief(margin) + " everywhere"
                : "the weighted constraints can be met, with a margin of " + NumberText.brief(-margin);
        return findings.add(FARKAS, holds ? Outcome.HOLDS : Outcome.FAILS, margin, List.of(), detail);
    }

    /** Records whether the point, within its bounds, is stationary for a sum that weighs every violated row. */
    private boolean isStationary(Combination sum) {
        Worst worst = sum.imbalance(Math.max(Vectors.largest(sum.terms), Vectors.largest(sum.curvature)));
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
            if ((range.upper() < point.lower[i] || range.lower() > point.upper[i])
                    && point.violation(i, nearest) > inquiry.tolerance) {
                String detail = "constraint '" + point.name(i) + "' comes no nearer to its bounds than "
                        + NumberText.brief(nearest);
                findings.remove(FARKAS);
                findings.add("conflict", Outcome.HOLDS, Double.NaN, List.of(point.name(i)), detail);
                return findings.conclude(Ruling.INFEASIBLE, Arithmetic.INTERVAL, detail);
            }
        }
        return null;
    }

    private double[] violations() {
        double[] violations = new double[point.rows];
        for (int i = 0; i < point.rows; i++) {
            violations[i] = Math.max(point.lower[i], Math.min(point.upper[i], point.values[i])) - point.values[i];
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

    private Convexity convexity() {
        if (convexity == null) {
            convexity = new Convexity(inquiry);
        }
        return convexity;
    }
}
