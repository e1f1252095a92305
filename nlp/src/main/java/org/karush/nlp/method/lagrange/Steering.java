package org.karush.nlp.method.lagrange;

import org.karush.nlp.numeric.Vectors;

/**
 * Chooses the penalty so that each linear step makes a fair part of the progress towards feasibility that is possible
 * (Byrd, Nocedal and Waltz, Steering exact penalty methods for nonlinear programming, 2008). A penalty far above the
 * multipliers makes steps short, so it may also fall, though only a limited number of times.
 */
final class Steering {
    /** How a linear program ended. */
    enum Result {
        SOLVED,
        /** No step lowers the violation; the linear step's multipliers are the weights of the rows in conflict. */
        NO_WAY_TO_FEASIBILITY,
        FAILED
    }

    private static final int RAISES = 4;

    /** 1 − ε₂: the objective may take back this share of what the progress is worth. */
    private static final double COST_SHARE = 0.5;

    /** Progress of this share of the radius or the violation is within the linear program's errors. */
    private static final double NO_PROGRESS = 1e-8;

    /** Progress of this share of the radius is rounding. */
    private static final double ANY_PROGRESS = 1e-12;

    /**
     * The range of the penalty, relative to the objective. Beyond it, one part of the merit function is lost in the
     * other.
     */
    private static final double LEAST_PENALTY = 1e-6;

    private static final double LARGEST_PENALTY = 1e14;

    /** The penalty is exact above the multipliers, and is doubled beyond them once it is within this factor. */
    private static final double LEAST_MARGIN = 1.5;

    /**
     * A penalty twice running at this multiple of the multipliers falls to the next, but by no more than the last
     * factor.
     */
    private static final double TOO_HIGH = 30;

    private static final double LOWERED_MARGIN = 3;

    private static final double MOST_FALL = 1000;

    /** Convergence needs a penalty that stops falling. */
    private static final int REDUCTIONS = 30;

    /** ε₁ in the paper: the share of the possible progress that a step must make. */
    private static final double FAIR_SHARE = 0.1;

    /** The penalty rises by this factor, up to {@link #RAISES} times in one iteration. */
    private static final double GROWTH = 10;

    private final PenaltyModel model;

    private int reductionsLeft = REDUCTIONS;
    private int timesTooHigh;

    Steering(PenaltyModel model, double boldness) {
        this.model = model;

        model.setPenalty(boldness * Math.max(1, Vectors.maxNorm(model.problem.gradient)));
    }

    /** Solves the linear program, as often as it takes to find a penalty that is high enough. */
    Result steer(LinearStep linear, double radius, boolean clearlyInfeasible) {
        linear.load(radius);
        if (!linear.solve(1)) {
            return Result.FAILED;
        }
        if (!linear.isFeasible()) {
            double reached = model.linearViolation(linear.step);
            if (!linear.solve(0)) {
                return Result.FAILED;
            }
            boolean canBeFeasible = linear.isFeasible();
            double possible = model.violation() - model.linearViolation(linear.step);
            if (clearlyInfeasible && possible <= NO_PROGRESS * Math.min(radius, model.violation())) {
                return Result.NO_WAY_TO_FEASIBILITY;
            }
            boolean enough = !canBeFeasible && model.violation() - reached >= FAIR_SHARE * possible;
            int raises = 0;
            do {
                model.setPenalty(model.penalty() * (enough || !canRise() ? 1 : GROWTH));
                if (!linear.solve(1)) {
                    return Result.FAILED;
                }
                double progress = model.violation() - model.linearViolation(linear.step);
                enough |= canBeFeasible ? linear.isFeasible() : progress >= FAIR_SHARE * possible;
            } while (!enough && ++raises < RAISES);
        }
        double progress = model.violation() - model.linearViolation(linear.step);
        double cost = Vectors.dot(model.problem.gradient, linear.step);
        if (progress > ANY_PROGRESS * radius && cost > COST_SHARE * model.penalty() * progress && canRise()) {
            model.setPenalty(model.penalty() * 2);
        }
        return Result.SOLVED;
    }

    /** Keeps the penalty above trustworthy multipliers, and not too far above them. */
    void follow(double[] y) {
        double needed = model.penaltyFor(y);
        if (model.penalty() < LEAST_MARGIN * needed) {
            model.setPenalty(2 * needed);
        }
        timesTooHigh = model.penalty() > TOO_HIGH * Math.max(needed, LEAST_PENALTY) ? timesTooHigh + 1 : 0;
        if (timesTooHigh >= 2 && reductionsLeft > 0 && needed > 0) {
            model.setPenalty(Math.max(Math.max(LOWERED_MARGIN * needed, LEAST_PENALTY), model.penalty() / MOST_FALL));
            reductionsLeft--;
            timesTooHigh = 0;
        }
    }

    private boolean canRise() {
        return model.penalty() < LARGEST_PENALTY * Math.max(LEAST_PENALTY, Vectors.maxNorm(model.problem.gradient));
    }
}
