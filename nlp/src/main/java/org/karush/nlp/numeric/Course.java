package org.karush.nlp.numeric;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.Tolerance;

/**
 * Follows the iterates of one attempt, by any method: measures them, keeps the best, and says when to stop.
 *
 * <p>An attempt aims at the tolerance, which is usually tighter than the promise. A point that only keeps the promise
 * is a <em>claim</em>. It stands if the method can then do no better, and falls if the method goes on to a point that
 * is lower than any near a minimum could be.
 */
public final class Course {
    /** After a claim, so many iterations that do not halve the error show that rounding allows no better. */
    private static final int PATIENCE = 5;

    /** The same, while the {@link Yardstick} still finds fault with the point. */
    private static final int LONG_PATIENCE = 30;

    /** Near a regular solution Newton's method cuts the error by more than this factor in a step. */
    private static final double FAST = 30;

    /** A method's own error of this size shows that a point is no optimum, unless the scales are far off. */
    private static final double FAR_FROM_OPTIMAL = 1e-6;

    /**
     * In case they are, the first iterate and one in so many are measured all the same. {@link Headway} reviews only
     * such ones.
     */
    private static final int FULL_MEASURE = 8;

    private static final double NO_BOUND = Double.NEGATIVE_INFINITY;

    /** Beside multipliers of this multiple of the gradient, the objective is lost in rounding. */
    private static final double OUTGROWN = 1e12;

    private final SmoothProblem problem;
    private final Monitor monitor;
    private final double tolerance;
    private final boolean listened;
    private final Accuracy accuracy;
    private final BestPoint best;
    private final Headway headway;
    private final Excursion excursion;
    private @Nullable Outcome firstFeasible;
    private double leastError = Double.POSITIVE_INFINITY;

    private double lastObjective = Double.NaN;
    private double lastFall;
    private @Nullable Errors latest;
    private int iterates;
    private boolean glanced;
    private double lastOwnError;
    private boolean fast;
    private int idle;

    /** The objective below which the claim falls, and the iterations for which it has stood. */
    private double claimedBound;

    private int claimAge;

    private boolean claimsFell;

    /** Starts where the problem was last differentiated. */
    public Course(SmoothProblem problem, Settings settings, Monitor monitor, Patience patience) {
        this.problem = problem;
        this.monitor = monitor;
        listened = settings.listener() != null;
        tolerance = Math.min(settings.tolerance(), Errors.ACCEPTABLE);
        accuracy = new Accuracy(problem, tolerance);
        best = new BestPoint(problem);
        headway = new Headway(accuracy, patience);
        excursion = new Excursion(problem);
    }

    public double tolerance() {
        return tolerance;
    }

    public Accuracy accuracy() {
        return accuracy;
    }

    public Excursion excursion() {
        return excursion;
    }

    /** Measures the problem's current point with these multipliers, and keeps it if it is the best. */
    public Errors offer(double[] y, Foresight foresight) {
        return keep(accuracy.measure(y, foresight));
    }

    private Errors keep(Errors errors) {
        if (best.isOptimal() && errors.isFeasible() && problem.objective() + errors.gap() < claimedBound) {
            best.forget();
            claimsFell = true;
        }
        boolean claims = errors.isOptimal() && !best.isOptimal();
        if (claims) {
            claimedBound = problem.objective() - accuracy.possibleGain(errors);
            claimAge = 0;
        }
        if (claims || errors.total() < leastError / 2) {
            leastError = errors.total();
            idle = 0;
        }
        best.offer(errors, accuracy.multipliers());
        excursion.observe();
        if (firstFeasible == null && errors.isFeasible() && !excursion.wentFar()) {
            firstFeasible = best.outcome(Ending.RAN_OFF, Status.STALLED, NO_BOUND);
        }
        return errors;
    }

    /** As {@link #offer}, for a new iterate, of which it tells the listener. */
    public Errors observe(double[] y, Foresight foresight, String phase, double stepLength, double barrierParameter) {
        return observe(y, 0, foresight, phase, stepLength, barrierParameter);
    }

    /**
     * The same for a method that has its own measure of error, in the scaled problem. While that is large, most
     * iterates get only a glance, which can delay the end but never bring it about.
     */
    public Errors observe(
            double[] y,
            double ownError,
            Foresight foresight,
            String phase,
            double stepLength,
            double barrierParameter) {
        claimAge++;
        boolean far = ++iterates % FULL_MEASURE != 0 && iterates > 1 && ownError > FAR_FROM_OPTIMAL && !hasOptimum();
        idle += far ? 0 : 1;
        Errors errors = far ? keep(accuracy.glance(y)) : offer(y, foresight);
        fast = !far
                && latest != null
                && (glanced ? ownError < lastOwnError / FAST : errors.total() < latest.total() / FAST);
        glanced = far;
        lastOwnError = ownError;
        lastFall = Math.abs(lastObjective - problem.objective());
        lastObjective = problem.objective();
        latest = errors;
        if (listened) {
            monitor.report(phase, problem, accuracy.read(), stepLength, barrierParameter);
        }
        return errors;
    }

    /** Returns why the attempt must end at the iterate just observed, or null if it may go on. */
    public @Nullable Ending ending(Errors errors) {
        if (monitor.limitReached() != null) {
            return Ending.LIMIT;
        }
        if (errors.total() <= tolerance) {
            return Ending.CONVERGED;
        }
        if (excursion.hasRunOff() || (accuracy.isOnAsymptote() && !hasOptimum())) {
            return Ending.RAN_OFF;
        }
        if (hasOptimum() && idle >= (leastError <= Errors.ACCEPTABLE ? PATIENCE : LONG_PATIENCE)) {
            return Ending.NO_PROGRESS;
        }
        if (lacksMultipliers(errors)) {
            return Ending.NO_MULTIPLIERS;
        }
        boolean continues = headway.continuesTo(problem.objective(), errors);
        boolean mayBeOnARay = headway.hasJustReviewed() && excursion.hasPlunged(); // Where the fall is steady too.
        return continues && !mayBeOnARay ? null : Ending.CRAWLING;
    }

    /**
     * Whether the objective has come to rest at a feasible point while the multipliers have outgrown it: Fritz John's
     * case.
     */
    private boolean lacksMultipliers(Errors errors) {
        return idle >= PATIENCE
                && errors.isFeasible()
                && !hasOptimum()
                && lastFall <= Tolerance.PROMISED * accuracy.usualEffect()
                && Vectors.maxNorm(accuracy.multipliers()) > OUTGROWN * Math.max(1, Vectors.maxNorm(problem.gradient))
                && !problem.hasAffineRows();
    }

    /** Whether the last step, if there was any, gained as little as Newton's method does where curvature vanishes. */
    public boolean isSlow() {
        return !fast;
    }

    public boolean hasOptimum() {
        return best.isOptimal();
    }

    /** In a valley one claim after another falls, and the last is no better for having had no time to. */
    private boolean claimStands(Ending ending) {
        return ending == Ending.CONVERGED
                || claimAge >= PATIENCE
                || best.optimality() <= tolerance
                || (ending == Ending.NO_PROGRESS && !claimsFell);
    }

    /** Returns the best point, as optimal if its claim stands and the attempt was not cancelled. */
    public Outcome outcome(Ending ending) {
        if (ending == Ending.NO_MULTIPLIERS && latest != null) {
            return outcomeHere(ending, Status.NO_MULTIPLIERS, accuracy.multipliers(), latest);
        }
        Status limit = ending == Ending.LIMIT ? monitor.limitReached() : null;

        if (best.isOptimal() && claimStands(ending) && limit != Status.CANCELLED) {
            return best.outcome(ending, Status.OPTIMAL, claimedBound);
        }
        return limit != null
                ? best.outcome(ending, limit, NO_BOUND)
                : best.outcome(excursion.wentFar() ? Ending.RAN_OFF : ending, Status.STALLED, NO_BOUND);
    }

    /** Returns the current point and these multipliers, with a status that the method has found for itself. */
    public Outcome outcomeHere(Ending ending, Status status, double[] y, Errors errors) {
        Scales scales = problem.scales();
        double[] multipliers = scales.userMultipliers(y);
        double unit = ending == Ending.CONFLICT ? Vectors.maxNorm(multipliers) : 1;
        for (int i = 0; i < y.length && unit > 0; i++) {
            multipliers[i] /= unit;
        }
        return new Outcome(
                ending,
                status,
                scales.userPoint(problem.x),
                multipliers,
                problem.objective() * scales.objective(),
                errors.violation(),
                errors.total(),
                NO_BOUND,
                null);
    }

    /** Returns the first feasible iterate, unless that was already far out. */
    public @Nullable Outcome firstFeasible() {
        return firstFeasible;
    }
}
