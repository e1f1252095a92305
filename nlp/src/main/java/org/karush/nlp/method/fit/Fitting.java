package org.karush.nlp.method.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Attempt;
import org.karush.nlp.numeric.Course;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.problem.Problem;

/** All that the strategy needs for one solve of a curve fit: two starts, the attempts, and the test for a plateau. */
public final class Fitting {
    private static final int MANY = 200;

    private final Problem model;
    private final Residuals residuals;
    private final int threads;
    private final Monitor monitor;

    // Each is made when first needed.
    private @Nullable Curvature curvature;
    private @Nullable Roles roles;
    private @Nullable Starts starts;

    /** The last point at which the data were found to determine every variable. */
    private double[] determined = {};
    /** The last point that was examined for a plateau, and whether it is on one. */
    private double[] examined = {};

    private boolean onPlateau;

    public Fitting(Problem model, Misfit misfit, Settings settings, Monitor monitor) {
        this.model = model;
        this.monitor = monitor;
        residuals = misfit.residuals;
        threads = settings.threads();
    }

    /** Returns the likelier of the model's start and one from a {@link Survey}. */
    public double[] firstStart() {
        return starts().first();
    }

    /** Returns the other. */
    public double[] secondStart() {
        return starts().second();
    }

    /** Prepares an attempt from where the problem was last differentiated. */
    public Attempt attempt(SmoothProblem problem, Course course) {
        Walk walk = new Walk(
                residuals, curvature(), iterate(), () -> SparseCurvature.exact(problem, threads, monitor.deadline()));
        return new LevenbergMarquardt(this, walk, problem, monitor, course);
    }

    /**
     * Whether a point is the well-determined end of a walk over many residuals. Only rounding is left in its slopes,
     * and other methods would spend long on that.
     */
    public boolean isFinal(double[] x) {
        return residuals.values.length > MANY && Arrays.equals(x, determined);
    }

    /** Whether a stationary point, found by any method, lies on a {@link Plateau}. */
    public boolean isPlateau(double[] x) {
        if (Arrays.equals(x, determined)) {
            return false;
        }
        if (Arrays.equals(x, examined)) {
            return onPlateau;
        }
        Walk walk = new Walk(residuals, curvature(), iterate(), null);
        return walk.moveTo(x) && examine(walk.plateau(model.start, monitor.deadline()), x);
    }

    /**
     * Returns a surveyed point that is clearly lower than the optimum at which a walk has ended, if there is reason to
     * look for one: the fit is poor, or the data do not determine it, as when a term has died out.
     */
    double @Nullable [] lowerThan(Walk walk, double[] optimum) {
        Plateau plateau = walk.plateau(model.start, monitor.deadline());
        boolean doubtful = plateau.hasSuspects();
        determined = doubtful ? determined : optimum.clone();
        // A solve from the last optimum has no starts, and keeps to that optimum.
        if (starts == null || starts.hasSurveyed()) {
            return null;
        }
        boolean worthwhile = starts.isSurveyDear() ? examine(plateau, optimum) : doubtful;
        if (!worthwhile && (residuals.callsRoutines() || !starts.isDisappointing(walk.at.x))) {
            return null;
        }
        double[] other = starts.surveyed();
        return residuals.misfitAt(other) < Survey.BETTER * walk.at.misfit ? other : null;
    }

    /** Has a walk solve for the linear variables at each step, if there are some of each kind. */
    void project(Walk walk) {
        if (roles().anyLinear() && roles().nonlinear.length > 0) {
            Curvature own = Curvature.gaussNewton(residuals, threads, monitor.deadline());
            walk.project(new Projection(residuals, own, roles().linear, walk.at.lower, walk.at.upper));
        }
    }

    private boolean examine(Plateau plateau, double[] x) {
        examined = x.clone();
        onPlateau = plateau.isHere(this::roles);
        return onPlateau;
    }

    private Iterate iterate() {
        return new Iterate(residuals, model.variableBounds.lower, model.variableBounds.upper);
    }

    private Starts starts() {
        if (starts == null) {
            starts = new Starts(model, residuals, monitor.deadline());
        }
        return starts;
    }

    private Curvature curvature() {
        if (curvature == null) {
            curvature = Curvature.gaussNewton(residuals, threads, monitor.deadline());
        }
        return curvature;
    }

    private Roles roles() {
        if (roles == null) {
            roles = new Roles(model, residuals.terms().residuals);
        }
        return roles;
    }
}
