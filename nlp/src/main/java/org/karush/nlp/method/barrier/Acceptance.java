package org.karush.nlp.method.barrier;

import org.karush.nlp.numeric.Vectors;

/** Decides whether a trial point is good enough: the filter method of Wächter and Biegler (2006), section 2.3. */
final class Acceptance {
    /** γθ in equation 18. */
    private static final double FEASIBILITY_MARGIN = 1e-5;

    /** γφ in equation 18. */
    private static final double OBJECTIVE_MARGIN = 1e-8;

    /** ηφ in equation 20. */
    private static final double ARMIJO = 1e-8;

    /** The relative rounding error that a long sum with cancellation may have. */
    private static final double NOISE = 1e-9;

    /** θmax in equation 21, as a multiple of the first infeasibility. */
    private static final double INFEASIBILITY_CEILING = 1e4;

    /** θmin in section 2.3, likewise. */
    private static final double SMALL_INFEASIBILITY = 1e-4;

    /** sφ in equation 19. */
    private static final double SLOPE_EXPONENT = 2.3;

    /** sθ in equation 19. */
    private static final double INFEASIBILITY_EXPONENT = 1.1;

    /** γα in equation 23. */
    private static final double LENGTH_SAFETY = 0.05;

    /** A rise of this share of the objective is put down to rounding (section 3.10). */
    private static final double ROUNDING = 10 * Vectors.EPSILON;

    /** No gain in feasibility is worth a rise of this multiple of the objective. */
    private static final double LARGEST_RISE = 1e5;

    /** The size that a small objective counts as, for that purpose. */
    private static final double LEAST_LEVEL = 10;

    /** A step that multiplies the infeasibility by more than this must lower the Lagrangian. */
    private static final double LEAP = 100;

    /** Below this the objective must fall by Armijo's rule, where the step promises that. */
    final double smallInfeasibility;

    private final double largestInfeasibility;
    private final Filter filter = new Filter();

    // The search in hand.
    private double barrierParameter;
    private double level;
    private double infeasibility;
    private double slope;
    private Iterate from;

    Acceptance(Iterate start) {
        from = start;
        largestInfeasibility = INFEASIBILITY_CEILING * Math.max(1, start.infeasibility);
        smallInfeasibility = SMALL_INFEASIBILITY * Math.max(1, start.infeasibility);
    }

    /** Begins a search from a point, along a direction in which the barrier objective has this slope. */
    void begin(Iterate point, double newBarrierParameter, double newSlope) {
        if (barrierParameter != newBarrierParameter && point.z.length > 0) {
            filter.clear();
        }
        barrierParameter = newBarrierParameter;
        level = point.barrierObjective(barrierParameter);
        infeasibility = point.infeasibility;
        slope = newSlope;
        from = point;
    }

    /** Returns by how much the barrier objective at a trial point exceeds that at the start of the search. */
    double change(Iterate trial) {
        return trial.barrierObjective(barrierParameter) - level;
    }

    boolean accepts(Iterate trial, double length) {
        double change = change(trial) - ROUNDING * Math.abs(level);
        if (!(trial.infeasibility <= largestInfeasibility)
                || !(change < LARGEST_RISE * Math.max(LEAST_LEVEL, Math.abs(level)))) {
            return false;
        }
        boolean objectiveDecides = infeasibility <= smallInfeasibility && promisesDescent(length);
        boolean improves = objectiveDecides
                ? change <= ARMIJO * length * slope
                : trial.infeasibility < (1 - FEASIBILITY_MARGIN) * infeasibility
                        || change <= -OBJECTIVE_MARGIN * infeasibility;
        return improves && passesFilter(trial) && !isBought(trial, change);
    }

    /**
     * Whether a step leaps far off the rows for a fall that their multipliers would more than charge for. The filter
     * would take it, as the objective is lower, and the way back can be long. A Hessian that is nearly singular, as
     * from a symmetry, proposes such steps close to a solution.
     */
    private boolean isBought(Iterate trial, double change) {
        if (trial.infeasibility <= LEAP * Math.max(infeasibility, smallInfeasibility)) {
            return false;
        }
        double paid = 0;
        for (int i = 0; i < from.y.length; i++) {
            paid -= from.y[i] * (trial.residuals[i] - from.residuals[i]);
        }
        return change + paid > 0;
    }

    /** Whether a change in the barrier objective is a fall that rounding cannot explain. */
    boolean isClearFall(double change) {
        return change < -NOISE * Math.abs(level);
    }

    /** Whether both the promised and the actual change are too small to tell from rounding. */
    boolean cannotJudge(Iterate trial, double length) {
        double noise = NOISE * Math.max(1, Math.abs(level));
        return Math.abs(length * slope) <= noise
                && Math.abs(change(trial)) <= noise
                && trial.infeasibility <= Math.max(2 * infeasibility, NOISE);
    }

    /** Ends the search at an accepted point. */
    void end(Iterate trial, double length) {
        if (infeasibility > 0 && !(change(trial) <= ARMIJO * length * slope && promisesDescent(length))) {
            forbidStart();
        }
    }

    /** Equation 23: below this, the linear models promise no acceptable point. */
    double shortestLength() {
        double forObjective = slope < 0 ? OBJECTIVE_MARGIN * infeasibility / -slope : 1;
        return LENGTH_SAFETY * Math.min(FEASIBILITY_MARGIN, forObjective);
    }

    /** Bars from now on the neighbourhood of the point where the last search began. */
    void forbidStart() {
        filter.add((1 - FEASIBILITY_MARGIN) * infeasibility, level - OBJECTIVE_MARGIN * infeasibility);
    }

    boolean passesFilter(Iterate point) {
        return filter.accepts(point.infeasibility, point.barrierObjective(barrierParameter));
    }

    void forget() {
        filter.clear();
    }

    /** The switching condition, equation 19. */
    private boolean promisesDescent(double length) {
        return slope < 0
                && (infeasibility == 0
                        || length * Math.pow(-slope, SLOPE_EXPONENT) > Math.pow(infeasibility, INFEASIBILITY_EXPONENT));
    }
}
