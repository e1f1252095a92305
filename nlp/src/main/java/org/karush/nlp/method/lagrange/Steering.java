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

    private static final double FAIR_SHARE = 0.1;
    private static final double GROWTH = 10;

    private final PenaltyModel model;
    private final double leastPenalty;
    private int reductionsLeft = 30;
    private int timesTooHigh;

    Steering(PenaltyModel model, double objectiveUnit, double boldness) {
        this.model = model;
        leastPenalty = 1e-6 * objectiveUnit;
        model.penalty = boldness * Math.max(objectiveUnit, Vectors.maxNorm(model.problem.gradient));
    }

    /** Solves the linear program, as often as it takes to find a penalty that is high enough. */
    Result steer(LinearStep linear, double radius, boolean clearlyInfeasible) {
        linear.load(radius);
        if (!linear.solve(1)) {
            return Result.FAILED;
        }
        if (!linear.isFeasible) {
            double reached = model.linearViolation(linear.step);
            if (!linear.solve(0)) {
                return Result.FAILED;
            }
            boolean canBeFeasible = linear.isFeasible;
            double possible = model.violation - model.linearViolation(linear.step);
            if (clearlyInfeasible && possible <= 1e-8 * Math.min(radius, model.violation)) {
                return Result.NO_WAY_TO_FEASIBILITY;
            }
            boolean enough = !canBeFeasible && model.violation - reached >= FAIR_SHARE * possible;
            int raises = 0;
            do {
                model.penalty *= enough || !canRise() ? 1 : GROWTH;
                if (!linear.solve(1)) {
                    return Result.FAILED;
                }
                double progress = model.violation - model.linearViolation(linear.step);
                enough |= canBeFeasible ? linear.isFeasible : progress >= FAIR_SHARE * possible;
            } while (!enough && ++raises < 4);
        }
        double progress = model.violation - model.linearViolation(linear.step);
        double cost = Vectors.dot(model.problem.gradient, linear.step);
        if (progress > 1e-12 * radius && cost > 0.5 * model.penalty * progress && canRise()) {
            model.penalty *= 2;
        }
        return Result.SOLVED;
    }

    /** Keeps the penalty above trustworthy multipliers, and not too far above them. */
    void follow(double[] y) {
        double needed = model.penaltyFor(y);
        if (model.penalty < 1.5 * needed) {
            model.penalty = 2 * needed;
        }
        timesTooHigh = model.penalty > 30 * Math.max(needed, leastPenalty) ? timesTooHigh + 1 : 0;
        if (timesTooHigh >= 2 && reductionsLeft > 0 && needed > 0) {
            model.penalty = Math.max(Math.max(3 * needed, leastPenalty), model.penalty / 1000);
            reductionsLeft--;
            timesTooHigh = 0;
        }
    }

    private boolean canRise() {
        return model.penalty < 1e14 * Math.max(leastPenalty, Vectors.maxNorm(model.problem.gradient));
    }
}
