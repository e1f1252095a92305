package org.karush.nlp.method.fit;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.nlp.problem.Problem;

/**
 * Looks for a start, when the user's says little or has led nowhere. It does what a person would: solves for the
 * amplitudes, {@linkplain Scan tries the rates over many powers of ten}, and follows the best guesses downhill.
 */
final class Survey {
    private static final int ROUNDS = 3;
    private static final int GUESSES = 4;
    private static final int STEPS = 60;

    /** The walks need only show which guess is best. */
    private static final double ROUGHLY = 1e-4;

    /** A point replaces the best so far if it has less than this share of its misfit. */
    static final double BETTER = 0.99;

    /**
     * Shares of the misfit of having no amplitudes. A well-determined minimum with less than the first is kept unless a
     * scan finds a lower point outright, and one with less than the second is kept without a scan.
     */
    static final double PLAUSIBLE = 1e-2;

    private static final double EXPLAINED = 1e-5;

    private final Residuals residuals;
    private final Curvature curvature;
    private final Projection projection;
    private final Scan scan;
    private final double[] lower;
    private final double[] upper;
    private final Deadline deadline;

    private double[] best = {};
    private double least = Double.POSITIVE_INFINITY;
    private boolean plausible;
    private boolean explained;

    Survey(Problem problem, Residuals residuals, Roles roles, Deadline deadline) {
        this.residuals = residuals;
        this.deadline = deadline;
        lower = problem.variableBounds.lower;
        upper = problem.variableBounds.upper;
        curvature = Curvature.gaussNewton(residuals, 1, deadline);
        projection =
                new Projection(residuals, Curvature.gaussNewton(residuals, 1, deadline), roles.linear, lower, upper);
        scan = new Scan(projection, roles.nonlinear, lower, upper, deadline);
    }

    /** Returns the best point found, which is the start itself if the fit is defined nowhere else. */
    double[] from(double[] start) {
        best = start;
        double[] solved = start.clone();
        projection.solve(solved);
        follow(solved, true);
        if (!plausible) {
            follow(start, false);
        }
        if (!plausible) {
            followGuesses(start, Double.POSITIVE_INFINITY);
        }
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS && least < before; round++) {
            before = least;
            followGuesses(best, plausible ? BETTER * least : Double.POSITIVE_INFINITY);
        }
        return best;
    }

    /** Returns where plain steps lead from a start, or null unless that is a well-determined minimum. */
    double @Nullable [] descend(double[] start) {
        Walk walk = walk(start, false);
        return walk != null && isDetermined(walk) ? walk.at.x : null;
    }

    /** Follows the best guesses of a scan, of those with a misfit below a limit. */
    private void followGuesses(double[] centre, double limit) {
        List<double[]> guesses = explained ? List.of() : scan.around(centre);
        guesses.stream()
                .sorted(Comparator.comparingDouble(residuals::misfitAt))
                .limit(GUESSES)
                .filter(guess -> !explained && residuals.misfitAt(guess) < limit)
                .forEachOrdered(guess -> follow(guess, true));
    }

    private @Nullable Walk walk(double[] guess, boolean projecting) {
        Walk walk = new Walk(residuals, curvature, new Iterate(residuals, lower, upper), null);
        if (!walk.moveTo(guess)) {
            return null;
        }
        if (projecting) {
            walk.project(projection);
        }
        int steps = 0;
        while (steps < STEPS && !deadline.hasPassed() && !walk.isSettled(ROUGHLY) && walk.advance()) {
            steps++;
        }
        return walk;
    }

    private boolean isDetermined(Walk walk) {
        return walk.isSettled(ROUGHLY) && !walk.plateau(walk.at.x, deadline).hasSuspects();
    }

    private void follow(double[] guess, boolean projecting) {
        Walk walk = walk(guess, projecting);
        if (walk != null && walk.at.misfit < BETTER * least) {
            least = walk.at.misfit;
            best = walk.at.x.clone();
            double share = least / projection.clear(best.clone());
            plausible = share <= PLAUSIBLE && isDetermined(walk);
            explained = least <= walk.at.noise || (plausible && share <= EXPLAINED);
        }
    }
}
