package org.karush.nlp.numeric;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * What the slopes do near a point, found from first derivatives alone so that it serves every method.
 *
 * <p>A slope that vanishes has no terms to be measured against. It is small if a slight move would change it by much
 * more. A finite move tells that better than the Hessian does: the curvature of x⁴ vanishes with its slope, and that of
 * x log x grows without limit while the slope hardly changes.
 */
final class Neighbourhood {
    /** A slight move is this share of a variable's extent. */
    static final double SLIGHT = 1e-3;

    /** The changes hold while no variable has gone farther than so many slight moves. */
    private static final double RANGE = 10;

    /** One random move may by chance leave a slope alone. Two hardly ever do. */
    private static final int PROBES = 2;

    /** On the way to a bound, this share of the gap is left, since functions are often undefined on the bound. */
    private static final double NEARLY_THERE = 1e-30;

    /** A move of about so many units in the last place, different for neighbouring variables, rounds afresh. */
    private static final int NEXT_DOOR = 3;

    private final SmoothProblem problem;
    private final double[] extents;
    private final double[] centre;
    private final double[] point;
    private double[] entries = {};

    /** How much each entry of the Jacobian changes under a slight move. */
    private double[] changes = {};

    private int probes;

    Neighbourhood(SmoothProblem problem, double[] extents) {
        this.extents = extents;
        this.problem = problem;
        centre = new double[problem.variableCount];
        point = new double[problem.variableCount];
    }

    /** Whether the changes were found near the problem's current point. */
    boolean isCurrent() {
        return probes > 0 && isNear(centre);
    }

    /** Whether every variable is within a few slight moves of another point. */
    boolean isNear(double[] other) {
        for (int j = 0; j < other.length; j++) {
            if (!(Math.abs(problem.x[j] - other[j]) <= RANGE * slightMove(j))) {
                return false;
            }
        }
        return true;
    }

    /** Finds the changes at the current point. */
    void explore() {
        probes = 0;
        Vectors.copy(problem.x, centre);
        if (changes.length == 0) {
            changes = new double[problem.jacobian.length];
            entries = new double[changes.length];
        }
        Arrays.fill(changes, 0);
        exploreFurther();
    }

    /** Tries another move from about the same point, and returns false if enough have been tried. */
    boolean exploreFurther() {
        if (probes == PROBES) {
            return false;
        }
        probes++;
        // Near the edge of a function's domain, only a shorter move may be defined.
        for (double share = 1; share >= SLIGHT * SLIGHT * SLIGHT; share *= SLIGHT) {
            scatter(share);
            if (problem.probe(point, entries)) {
                for (int k = 0; k < changes.length; k++) {
                    changes[k] = Math.max(changes[k], Math.abs(entries[k] - problem.jacobian[k]));
                }
                break;
            }
        }
        return true;
    }

    /** Returns how much a slight move changes an entry of the Jacobian, or 0 if that has never been explored. */
    double change(int entry) {
        return probes > 0 ? changes[entry] : 0;
    }

    /** Gives for each variable how much a slight move changes the terms of its entry of ∇f − Jᵀy. */
    void slopeChanges(double[] y, double[] result) {
        Arrays.fill(result, 0);
        int[] start = problem.jacobianPattern.start;
        int[] columns = problem.jacobianPattern.columns;
        for (int i = 0; i <= y.length && probes > 0; i++) {
            if (!problem.isAffine(i)) {
                double weight = i < y.length ? Math.abs(y[i]) : 1;
                for (int k = start[i]; k < start[i + 1]; k++) {
                    result[columns[k]] += weight * changes[k];
                }
            }
        }
    }

    /**
     * Gives ∇f − Jᵀy as it would be with some variables at the bounds that their prices press them to. Returns false if
     * it is undefined there.
     */
    boolean pricesAtBounds(IntPredicate moved, double[] prices, double[] y, double[] result) {
        for (int j = 0; j < point.length; j++) {
            double bound = prices[j] > 0 ? problem.lower[j] : problem.upper[j];
            double gap = problem.x[j] - bound;
            double left = Math.max(NEARLY_THERE * Math.abs(gap), Vectors.EPSILON * Math.abs(bound));
            point[j] = moved.test(j) && left < Math.abs(gap) ? bound + Math.copySign(left, gap) : problem.x[j];
        }
        return pricesAtPoint(y, result);
    }

    /**
     * Gives ∇f − Jᵀy a few units in the last place away, where it can differ only by rounding. Returns false if it is
     * undefined.
     */
    boolean pricesNextDoor(double[] y, double[] result) {
        for (int j = 0; j < point.length; j++) {
            double x = problem.x[j];
            double next = x + (NEXT_DOOR + j % NEXT_DOOR) * Math.ulp(x);
            point[j] = next < problem.upper[j] && x > problem.lower[j] && x != 0 ? next : x;
        }
        return pricesAtPoint(y, result);
    }

    private boolean pricesAtPoint(double[] y, double[] result) {
        if (!problem.probe(point, entries)) {
            return false;
        }
        Arrays.fill(result, 0);
        int[] start = problem.jacobianPattern.start;
        for (int i = 0; i <= y.length; i++) {
            double weight = i < y.length ? -y[i] : 1;
            for (int k = start[i]; k < start[i + 1]; k++) {
                result[problem.jacobianPattern.columns[k]] += weight * entries[k];
            }
        }
        return true;
    }

    private void scatter(double share) {
        SplittableRandom random = new SplittableRandom(probes);
        for (int j = 0; j < point.length; j++) {
            double x = problem.x[j];
            double draw = random.nextDouble() - 0.5;
            double move = share * slightMove(j) * (draw + Math.copySign(0.5, draw));
            boolean fits = x + move > problem.lower[j] && x + move < problem.upper[j];
            point[j] = Vectors.clamp(fits ? x + move : x - move, problem.lower[j], problem.upper[j]);
        }
    }

    private double slightMove(int j) {
        return SLIGHT * extents[j];
    }
}
