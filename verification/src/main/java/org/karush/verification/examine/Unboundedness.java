package org.karush.verification.examine;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.core.internal.NumberText;
import org.karush.core.internal.Triplets;
import org.karush.linalg.SparseMatrix;
import org.karush.nlp.problem.Problem;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.exact.Polynomials;
import org.karush.verification.exact.Rational;
import org.karush.verification.local.Directions;

/**
 * Follows the whole of a ray from a feasible point, since no number of samples shows a limit to be absent. An affine
 * function is judged by its slope, a polynomial by its exact leading coefficient, and any other by enclosing its value
 * and slope over the ray.
 *
 * <p>Why it is sound: each of these covers every point of the ray. A slope counts as zero only if it is the rounding of
 * its own terms, since two rows that are nearly parallel do meet. A ray that is less exact is only a hint at one.
 */
final class Unboundedness {
    private static final String NAME = "ray";
    private static final int MOST_NODES = 200_000;

    /** The share of its terms below which a slope is rounding. */
    private static final double CANCELLED = 1e-14;

    /** By this many tolerances an entry of the ray may change to cancel the slopes exactly. */
    private static final double SHARPENING = 100;

    private final Inquiry inquiry;
    private final Point point;
    private final Problem problem;
    private final double[] ray;
    private @Nullable Polynomials polynomials;
    private @Nullable IntervalInterpreter ranges;
    private Interval[] slopes = {};

    private Unboundedness(Inquiry inquiry, double[] ray) {
        this.inquiry = inquiry;
        this.ray = ray;
        point = inquiry.point;
        problem = inquiry.problem;
    }

    /**
     * Records the check, and returns a ray that passes, or null. The ray is tried as it is, and then without its small
     * entries, of which a linear problem's is allowed few if it is meant to be exact.
     */
    static double @Nullable [] confirm(Inquiry inquiry, double[] direction, boolean exact) {
        double[] unit = Vectors.normalized(direction);
        boolean linear = inquiry.degrees.isLinearProgram();
        for (double negligible : linear && exact ? new double[] {0, 1e-11} : new double[] {0, 1e-9, 1e-4}) {
            double[] ray = unit.clone();
            for (int j = 0; j < ray.length; j++) {
                ray[j] = Math.abs(ray[j]) < negligible ? 0 : ray[j];
            }
            if (!new Unboundedness(inquiry, ray).holds()) {
                ray = sharpened(inquiry, ray);
                if (ray == null || !new Unboundedness(inquiry, ray).holds()) {
                    continue;
                }
            }
            inquiry.findings.evidence(NAME, inquiry.problem.variableNames, ray);
            return ray;
        }
        return null;
    }

    /** Returns a ray near this one that keeps the affine rows to rounding, or null. */
    private static double @Nullable [] sharpened(Inquiry inquiry, double[] ray) {
        Point point = inquiry.point;
        Triplets entries = new Triplets();
        for (int i = 0; i < point.rows; i++) {
            for (int p = point.starts[i]; p < point.starts[i + 1] && inquiry.degrees.isAffine(i); p++) {
                entries.add(point.columns[p], i, point.slopes[p]);
            }
        }
        return !Double.isFinite(Vectors.largest(ray))
                ? null
                : Directions.sharpened(
                        ray,
                        Math.min(0.5, SHARPENING * inquiry.tolerance),
                        SparseMatrix.fromTriplets(point.variables, point.rows, entries),
                        i -> Double.isInfinite(point.upper[i]),
                        i -> Double.isInfinite(point.lower[i]));
    }

    private boolean holds() {
        Findings findings = inquiry.findings;
        if (!(Vectors.largest(ray) > 0)) {
            return findings.add(NAME, Outcome.FAILS, "the ray is zero or undefined");
        }
        for (int k = point.conditions - 1; k >= 0; k--) {
            if (!staysFeasible(k)) {
                boolean affine = inquiry.degrees.isAffine(k);
                String what = (k < point.rows ? "constraint '" : "a bound of '") + point.name(k) + "'";
                return findings.add(
                        NAME,
                        affine ? Outcome.FAILS : Outcome.UNDECIDED,
                        point.rate(k, ray),
                        List.of(point.name(k)),
                        affine
                                ? "the ray crosses " + what + " at a rate of " + NumberText.brief(point.rate(k, ray))
                                : "the ray is not shown to keep " + what);
            }
        }
        if (!improvesForEver()) {
            Outcome outcome = inquiry.degrees.ofObjective() <= 1 ? Outcome.FAILS : Outcome.UNDECIDED;
            return findings.add(NAME, outcome, "the objective is not shown to improve without limit along the ray");
        }
        return findings.add(NAME, Outcome.HOLDS, "far along the ray, points are feasible and improve without limit");
    }

    private boolean staysFeasible(int k) {
        if (inquiry.degrees.isAffine(k)) {
            double terms = 0;
            for (int p = point.starts[k]; p < point.starts[k + 1]; p++) {
                terms += Math.abs(point.slopes[p] * ray[point.columns[p]]);
            }
            double rate = point.rate(k, ray);
            return Math.abs(rate) <= CANCELLED * terms || Double.isInfinite(point.bound(k, -rate));
        }
        int node = problem.functions[k];
        Rational[] polynomial = polynomial(node);
        if (polynomial != null) {
            int trend = polynomial[polynomial.length - 1].signum();
            return polynomial.length == 1 || Double.isInfinite(point.bound(k, -trend));
        }
        IntervalInterpreter along = ranges();
        if (along == null || !along.isDefined(node)) {
            return false;
        }
        Interval range = along.range(node);
        boolean smooth = along.isSmooth(node);
        double slack = Math.max(0, -Math.min(point.room(k, 1), point.room(k, -1))); // No worse than at the point.
        return (range.lower() >= point.lower[k] - slack || (smooth && slopes[k].lower() >= 0))
                && (range.upper() <= point.upper[k] + slack || (smooth && slopes[k].upper() <= 0));
    }

    private boolean improvesForEver() {
        int sign = problem.sense.sign();
        if (inquiry.degrees.ofObjective() <= 1) {
            double[] sizes = point.scales().slopeSizes(point.weights(1, new double[point.rows]));
            double terms = 0;
            for (int j = 0; j < ray.length; j++) {
                terms += Math.max(sizes[j], Math.abs(point.gradient[j])) * Math.abs(ray[j]);
            }
            return Vectors.dot(point.gradient, ray) < -CANCELLED * terms;
        }
        int node = problem.functions[point.rows];
        Rational[] polynomial = polynomial(node);
        if (polynomial != null) {
            return polynomial.length > 1 && sign * polynomial[polynomial.length - 1].signum() < 0;
        }
        IntervalInterpreter along = ranges();
        return along != null
                && along.isSmooth(node)
                && slopes[point.rows].times(sign).upper() < 0;
    }

    private Rational @Nullable [] polynomial(int node) {
        if (polynomials == null && inquiry.degrees.nodes.length <= MOST_NODES) {
            polynomials = new Polynomials(problem, inquiry.degrees.nodes, point.x, ray);
        }
        return polynomials == null ? null : polynomials.of(node);
    }

    private @Nullable IntervalInterpreter ranges() {
        if (ranges == null && inquiry.degrees.nodes.length <= MOST_NODES) {
            Interval[] box = new Interval[ray.length];
            Interval onwards = new Interval(0, Double.POSITIVE_INFINITY);
            Arrays.setAll(box, j -> Interval.of(point.x[j]).plus(onwards.times(ray[j])));
            ranges = new IntervalInterpreter(problem.graph, problem.functions, box, problem.parameters);
            slopes = ranges.directional(ray);
        }
        return ranges;
    }
}
