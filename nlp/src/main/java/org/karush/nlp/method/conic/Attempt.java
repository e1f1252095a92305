package org.karush.nlp.method.conic;

import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.Tolerance;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.problem.IterationRecord;

/**
 * One run of the method: follows the central path until an iterate is an optimum or a certificate that there is none.
 *
 * <p>Off the central path, a point with gap μ can be √μ from the solution along the curved side of a cone; on the path
 * it is about μ from it. So a run ends with a few steps that only centre.
 */
final class Attempt {
    /** Why the iterations ended. */
    enum Ending {
        /** The point meets the tolerance, and is centred. */
        CONVERGED,
        /** The point is an accurate proof that there is no optimum. */
        CERTIFIED,
        /** Rounding allows no more progress. The best point may still keep the promise, or serve as a proof. */
        EXHAUSTED,
        /** A limit was reached, or the solve was cancelled. */
        INTERRUPTED
    }

    /**
     * The answer, its error as an optimum, whether any iterate met the constraints, and the last iterate in the
     * problem's own variables.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Result(ConeAnswer answer, double error, boolean feasible, double[] lastPoint) {}

    /** The error aimed for in a certificate, and the largest accepted once progress ends. */
    private static final double CERTIFICATE_TARGET = 1e-12;

    private static final double CERTIFICATE_ERROR = 1e-8;

    /** The share of the distance that a certificate clears within which it is trusted against a point. */
    private static final double WITHIN_REACH = 1e-2;

    private static final double CENTRED = 1e-2;
    private static final int MOST_CENTRING_STEPS = 4;

    /** The iterations allowed without progress towards any end. */
    private static final int PATIENCE = 7;

    private static final double SMALLEST_BARRIER = 1e-32;

    private final StandardForm form;
    private final Pinned pinned;
    private final Settings settings;
    private final Monitor monitor;
    private final @Nullable Predicate<IterationRecord> listener;
    private final String phase;
    private final double tolerance;
    private final Candidate optimum;
    private final Candidate farkas;
    private final Candidate ray;

    private boolean feasible;
    private double barrierMilestone = Double.POSITIVE_INFINITY;

    Attempt(StandardForm form, Pinned pinned, String phase, Settings settings, Monitor monitor) {
        this.form = form;
        this.pinned = pinned;
        this.settings = settings;
        this.monitor = monitor;
        listener = settings.listener();
        this.phase = phase;
        tolerance = Math.min(settings.tolerance(), Tolerance.PROMISED);
        optimum = new Candidate(form);
        farkas = new Candidate(form);
        ray = new Candidate(form);
    }

    Result run() {
        try {
            PathFollower path = new PathFollower(form, settings.threads(), monitor.deadline());
            Ending ending = follow(path);
            return new Result(conclude(ending), optimum.error, feasible, form.ownPoint(path.point.x, path.point.tau));
        } catch (Deadline.Passed passed) {
            return new Result(conclude(Ending.INTERRUPTED), optimum.error, feasible, new double[form.variables]);
        }
    }

    private Ending follow(PathFollower path) {
        Iterate point = path.point;
        double stepLength = 0;
        int centringSteps = 0;
        // The errors assume a point inside the cones, so one that rounding has put outside is never measured.
        for (int idle = 0; idle < PATIENCE && path.rescale(); idle++) {
            Errors errors = Errors.of(form, point);
            double error = rank(errors);
            idle = recordProgress(point, error, errors) ? 0 : idle;
            if (!report(point, errors, stepLength)) {
                monitor.deadline().cancel();
            }
            if (monitor.limitReached() != null) {
                return Ending.INTERRUPTED;
            }
            if (Math.min(farkas.error, ray.error) <= CERTIFICATE_TARGET) {
                return Ending.CERTIFIED;
            }
            boolean converged = error <= tolerance * tolerance;
            if (converged && (centringSteps++ == MOST_CENTRING_STEPS || path.eccentricity() <= CENTRED)) {
                return Ending.CONVERGED;
            }
            stepLength = converged ? path.centre() : path.predictAndCorrect();
            if (stepLength == 0) {
                break;
            }
            monitor.countIterations(1);
        }
        // A factorisation that was given up looks like a step that failed.
        return monitor.deadline().hasPassed() ? Ending.INTERRUPTED : Ending.EXHAUSTED;
    }

    /**
     * Keeps the point where it is the best so far, and returns whether it is a marked advance. Far from a solution the
     * errors may rise for a long while, so until one is in sight a falling μ counts too.
     */
    private boolean recordProgress(Iterate point, double error, Errors errors) {
        feasible |= errors.violation() <= tolerance;
        boolean progress = optimum.offer(point, error);
        progress |= farkas.offer(point, errors.infeasibility());
        progress |= ray.offer(point, errors.unboundedness());
        if (optimum.error > Tolerance.PROMISED && point.barrierParameter < Candidate.MARKED * barrierMilestone) {
            barrierMilestone = point.barrierParameter;
            progress |= barrierMilestone > SMALLEST_BARRIER;
        }
        return progress;
    }

    /**
     * Ranks a point as an optimum. Among those that meet the tolerance, the yardstick decides; and all that meet it by
     * the yardstick too tie, so that the last and best centred is kept.
     */
    private double rank(Errors errors) {
        double error = errors.optimality();
        return error <= tolerance ? tolerance * Vectors.clamp(errors.yardstick(), tolerance, 1) : error;
    }

    private boolean report(Iterate point, Errors errors, double stepLength) {
        if (listener == null) {
            return true;
        }
        double[] x = pinned.complete(form.ownPoint(point.x, point.tau));
        return listener.test(new IterationRecord(
                monitor.iterations(),
                phase,
                form.problem.objective(x),
                errors.violation(),
                errors.stationarity(),
                stepLength,
                point.barrierParameter,
                x));
    }

    /** Returns the best that was found, given why the iterations ended. */
    private ConeAnswer conclude(Ending ending) {
        double[] x = pinned.complete(form.ownPoint(optimum.x, optimum.tau));
        double[] duals = form.hasCosts
                ? form.ownDuals(optimum.z, form.problem.sense.sign() * optimum.tau)
                : new double[form.rows];
        int iterations = monitor.iterations();
        boolean finished = ending != Ending.INTERRUPTED;
        boolean refuted = finished && (rulesOut(farkas, optimum.x) || rulesOut(ray, optimum.z));
        if (optimum.error <= tolerance && !refuted) {
            return new ConeAnswer(Status.OPTIMAL, "", iterations, x, duals, null);
        }
        if (finished && farkas.error <= CERTIFICATE_ERROR) {
            String message = "a weighted sum of the constraints is a contradiction";
            return new ConeAnswer(Status.INFEASIBLE, message, iterations, x, unit(form.ownDuals(farkas.z, 1)), null);
        }
        if (finished && ray.error <= CERTIFICATE_ERROR) {
            String message = "the objective improves without limit along a ray, so the dual program is infeasible";
            return new ConeAnswer(
                    Status.UNBOUNDED, message, iterations, x, new double[form.rows], unit(form.ownPoint(ray.x, 1)));
        }
        if (finished && optimum.error <= Tolerance.PROMISED) {
            return new ConeAnswer(Status.OPTIMAL, "", iterations, x, duals, null);
        }
        if (ending == Ending.INTERRUPTED) {
            Status limit = Objects.requireNonNullElse(monitor.limitReached(), Status.CANCELLED);
            return new ConeAnswer(limit, "", iterations, x, duals, null);
        }
        String message = "no more progress is possible; the program or its dual may have no point strictly inside its"
                + " cones, or the data may differ too much in size";
        return new ConeAnswer(Status.STALLED, message, iterations, x, duals, null);
    }

    /** A slight conflict leaves points within the tolerance, but a certificate may reach far enough to rule one out. */
    private boolean rulesOut(Candidate certificate, double[] part) {
        return certificate.error <= CERTIFICATE_ERROR
                && certificate.error * Vectors.maxNorm(part) < WITHIN_REACH * optimum.tau;
    }

    private static double[] unit(double[] v) {
        Dense.scale(1 / Vectors.maxNorm(v), v);
        return v;
    }
}
