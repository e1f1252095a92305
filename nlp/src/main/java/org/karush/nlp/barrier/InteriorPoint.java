package org.karush.nlp.barrier;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.solver.BestPoint;
import org.karush.nlp.solver.Monitor;
import org.karush.nlp.solver.Outcome;
import org.karush.nlp.solver.SmoothProblem;
import org.karush.nlp.solver.StoppingTest;
import org.karush.nlp.solver.Vectors;

/**
 * One attempt by the primal-dual interior-point method of Wächter and Biegler (On the implementation of an
 * interior-point filter line-search algorithm for large-scale nonlinear programming, 2006).
 *
 * <p>The iterates live in the scaled {@link StandardForm}, but only the {@link StoppingTest} on the user's own problem
 * ends the attempt, and the barrier parameter goes as low as that test requires.
 */
final class InteriorPoint {
    /** Once the contract is met, so many iterations without halving the error show that rounding allows no better. */
    private static final int PATIENCE = 5;

    private final StandardForm form;
    private final SmoothProblem original;
    private final KktMatrix matrix;
    private final StoppingTest test;
    private final Monitor monitor;
    private final double tolerance;
    private final int lastIteration;
    private final boolean feasibleFirst;

    private final NewtonSystem newton;
    private final Residuals residuals;
    private final SearchDirection direction;
    private final LineSearch lineSearch;
    private final BestPoint best;
    private final Divergence divergence;
    private @Nullable Restoration restoration;

    private Iterate point;
    private Iterate trial;
    private double leastError = Double.POSITIVE_INFINITY;
    private int sinceProgress;
    private int tinySteps;
    private int rescues;

    /** Prepares to start where the problem was last differentiated. */
    InteriorPoint(Workspace shared, Tactics tactics, double @Nullable [] multipliers) {
        matrix = shared.matrix;
        test = shared.test;
        monitor = shared.monitor;
        tolerance = shared.tolerance;
        shared.scaled.rescale(test.units, tactics.steepest());
        form = new StandardForm(shared.scaled, Tune.get("relax", 0.1) * tolerance, tactics.elasticPrice());
        original = form.problem.original;
        lastIteration = monitor.iterations() + Math.min(tactics.iterations(), monitor.iterationsLeft());
        feasibleFirst = tactics.feasibleFirst();
        newton = new NewtonSystem(form, matrix);
        residuals = new Residuals(form);
        best = new BestPoint(original);
        divergence = shared.divergence;
        point = Initialisation.start(form, newton, tactics, multipliers);
        trial = new Iterate(form);
        direction = new SearchDirection(form, newton, tactics.adaptive(), tactics.barrierParameter());
        lineSearch = new LineSearch(form, newton, direction, point);
    }

    Outcome run() {
        if (feasibleFirst && point.infeasibility > tolerance) {
            Outcome end = restore(Math.max(tolerance, 1e-14 * point.infeasibility));
            if (end != null) {
                return end;
            }
        }
        while (true) {
            residuals.measure(point, 1);
            observe("barrier", form.problem.originalMultipliers(point.y), lineSearch.stepLength);
            Outcome end = stoppingOutcome();
            if (end != null) {
                return end;
            }
            monitor.countIterations(1);
            if (newton.factor(point, direction.barrierParameter) && findNextPoint()) {
                advance();
            } else if (best.meetsContract() || residuals.primal <= 1e-2 * tolerance || !revisit()) {
                return best.outcome(Status.STALLED);
            } else {
                lineSearch.forbid(point);
                end = restore(RED * point.infeasibility);
                if (end != null) {
                    return end;
                }
            }
        }
    }

    /** Returns a nearby point that is lower to second order, if the attempt ended at a saddle or a maximum. */
    double @Nullable [] escapeRoute() {
        boolean maybeSaddle = newton.primalShift > 0 || lineSearch.stepLength == 0;
        return maybeSaddle && revisit() ? new NegativeCurvature(form, newton).leave(point, trial) : null;
    }

    private void observe(String phase, double[] multipliers, double stepLength) {
        test.measure(multipliers);
        best.offer(test, multipliers);
        double barrierParameter = form.boundCount == 0 ? 0 : direction.barrierParameter / form.problem.objectiveScale;
        monitor.report(phase, original, test, stepLength, barrierParameter);
        if (Tune.LOG) {
            System.out.printf(
                    "%4d%s f=%.10e pr=%.1e du=%.1e mu=%.1e avg=%.1e dw=%.1e |d|=%.1e"
                            + " a=%.1e ad=%.1e ls=%d viol=%.1e stat=%.1e err=%.1e |y|=%.1e |x|=%.1e%n",
                    monitor.iterations(),
                    phase.charAt(0) == 'r' ? "r" : direction.isFree() ? "F" : " ",
                    original.objective(),
                    Vectors.maxNorm(point.residuals),
                    residuals.dual,
                    direction.barrierParameter,
                    point.averageComplementarity(),
                    newton.primalShift,
                    Vectors.maxNorm(direction.step.v),
                    stepLength,
                    direction.step.dualLength(0.99),
                    lineSearch.backtracks,
                    test.violation,
                    test.stationarity,
                    test.error,
                    Vectors.maxNorm(point.y),
                    Vectors.maxNorm(original.x));
        }
    }

    private @Nullable Outcome stoppingOutcome() {
        sinceProgress = test.error < leastError / 2 ? 0 : sinceProgress + 1;
        leastError = sinceProgress == 0 ? test.error : leastError;
        Status limit = monitor.limitReached();
        if (limit != null) {
            return best.outcome(limit);
        }
        boolean elasticSolved =
                form.size > form.variableCount + form.slackCount && residuals.error(0) <= 1e-7 && test.violation > 1e-4;
        if (test.error <= tolerance
                || (best.meetsContract() && sinceProgress >= PATIENCE)
                || monitor.iterations() >= lastIteration
                || elasticSolved
                || tinySteps > 12) {
            return best.outcome(Status.STALLED);
        }
        if (test.violation <= tolerance && sinceProgress >= PATIENCE && hasOutgrownTheObjective()) {
            double[] multipliers = form.problem.originalMultipliers(point.y).clone();
            return new Outcome(
                    Status.NO_MULTIPLIERS, original.x.clone(), multipliers, original.objective(), test.violation, null);
        }
        return divergence.hasRunOff() ? divergence.judgeRunOff(best.outcome(Status.STALLED)) : null;
    }

    /** Whether the multipliers balance each other so nearly that the objective's share is lost: Fritz John's case. */
    private boolean hasOutgrownTheObjective() {
        double largest = Vectors.maxNorm(point.y);
        return largest > 1e12 * Math.max(1, Vectors.maxNorm(form.problem.gradient)) && residuals.error(0) <= 1e-8;
    }

    /** Leaves the next iterate in {@code trial}, trying ever more cautious steps; false if none is acceptable. */
    private boolean findNextPoint() {
        double floor = barrierFloor();
        direction.compute(point, residuals, floor);
        double size = direction.step.relativeSize(point);
        if (!Double.isFinite(size)) {
            return false;
        }
        if (size < 10 * Vectors.EPSILON && residuals.primal < 1e-4) {
            tinySteps++;
            direction.giveUpOnParameter();
            return lineSearch.takeOnTrust(point, trial);
        }
        if (lineSearch.search(point, residuals, trial)) {
            if (lineSearch.stepLength * size < 10 * Vectors.EPSILON) {
                tinySteps++;
                direction.giveUpOnParameter();
            } else {
                tinySteps = 0;
            }
            return true;
        }
        if (direction.hold(point, floor)) {
            if (!revisit()) {
                return false;
            }
            direction.aimAtCentre(point, residuals);
            if (lineSearch.search(point, residuals, trial)) {
                return true;
            }
        }
        if (lineSearch.reduceError(point, residuals, trial)) {
            return true;
        }
        // Restoration has nothing to offer a point that is feasible already.
        if (test.violation <= StoppingTest.CONTRACT && residuals.primal <= StoppingTest.CONTRACT && rescues++ < 30) {
            lineSearch.forget();
            direction.giveUpOnParameter();
            for (int round = 0; round < 3 && revisit() && newton.stiffen(); round++) {
                direction.aimAtCentre(point, residuals);
                if (lineSearch.search(point, residuals, trial)) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Reduces the infeasibility until the filter accepts the point; returns null then, or else how the attempt ends.
     */
    private @Nullable Outcome restore(double wanted) {
        if (restoration == null) {
            restoration = new Restoration(form, matrix);
        }
        restoration.begin(point);
        do {
            Restoration.Result result = restoration.step(point, trial);
            if (result != Restoration.Result.MOVED) {
                boolean stationary = result == Restoration.Result.STATIONARY && revisit();
                return stationary && test.violation > 100 * StoppingTest.CONTRACT
                        ? conflict()
                        : best.outcome(Status.STALLED);
            }
            advance();
            observe("restoration", form.problem.originalMultipliers(point.y), restoration.stepLength);
            Status limit = monitor.limitReached();
            if (limit != null || monitor.iterations() >= lastIteration) {
                return best.outcome(limit == null ? Status.STALLED : limit);
            }
            monitor.countIterations(1);
        } while (point.infeasibility > wanted || !(lineSearch.allows(point) || point.infeasibility < 1e-4 * wanted));
        for (int b = 0; b < form.boundCount; b++) {
            point.z[b] = Math.min(direction.barrierParameter / point.gaps[b], ZMAX);
        }
        if (!lineSearch.allows(point)) {
            lineSearch.forget();
        }
        Initialisation.estimateMultipliers(form, newton, point);
        return null;
    }

    private static final double RED = Tune.get("red", 0.5);
    private static final double ZMAX = Tune.get("zmax", 1e3);

    private Outcome conflict() {
        double[] weights = form.problem.originalMultipliers(point.y).clone();
        double largest = Vectors.maxNorm(weights);
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= largest;
        }
        return new Outcome(
                Status.LOCALLY_INFEASIBLE, original.x.clone(), weights, original.objective(), test.violation, null);
    }

    /** The barrier parameter at which complementarity and the duality gap are safely within the tolerance. */
    private double barrierFloor() {
        double perBound = StoppingTest.GAP_ALLOWANCE * test.objectiveScale / Math.max(1, form.boundCount);
        return 0.1 * tolerance * form.problem.objectiveScale * Math.min(test.gradientScale, perBound);
    }

    /** Brings the problem back to the current point, from wherever trials have left it. */
    private boolean revisit() {
        return form.evaluate(point) && form.problem.differentiate();
    }

    private void advance() {
        Iterate previous = point;
        point = trial;
        trial = previous;
    }
}
