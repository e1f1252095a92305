package org.karush.nlp.problem;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;

/**
 * What a solver claims about a {@link Problem}, in the model's own sense and units: ∇f = Jᵀ duals + boundDuals.
 *
 * <p>With {@link Status#LOCALLY_INFEASIBLE} or {@link Status#INFEASIBLE} the duals instead weigh the rows in conflict,
 * whatever the sense: positive where a body falls short of its lower bound, negative where it exceeds the upper, with 0
 * = Jᵀ duals + boundDuals. With {@link Status#NO_MULTIPLIERS} they are the last estimates, which are huge.
 */
public final class Answer {
    public final Status status;

    /** A sentence on why the solver stopped; empty where the status says all. */
    public final String message;

    public final double objective;
    public final double[] x;
    public final double[] bodies;
    public final double[] duals;
    public final double[] boundDuals;

    /** With {@link Status#UNBOUNDED}, a direction from x in which the objective keeps improving. */
    public final double @Nullable [] ray;

    /** The smooth problem that was solved in place of one with kinks, if any was. */
    public final @Nullable SmoothForm smoothForm;

    public Answer(
            Status status,
            String message,
            double objective,
            double[] x,
            double[] bodies,
            double[] duals,
            double[] boundDuals,
            double @Nullable [] ray) {
        this.status = status;
        this.message = message;
        this.objective = objective;
        this.x = x;
        this.bodies = bodies;
        this.duals = duals;
        this.boundDuals = boundDuals;
        this.ray = ray;
        smoothForm = null;
    }

    private Answer(Answer other, Status status, @Nullable SmoothForm smoothForm) {
        this.status = status;
        this.smoothForm = smoothForm;
        message = status == other.status ? other.message : "";
        objective = other.objective;
        x = other.x;
        bodies = other.bodies;
        duals = other.duals;
        boundDuals = other.boundDuals;
        ray = status == other.status ? other.ray : null;
    }

    public Answer withStatus(Status newStatus) {
        return new Answer(this, newStatus, smoothForm);
    }

    /** Returns this answer as the image of one to a restated problem, which may itself be such an image. */
    public Answer foundAs(Problem restated, Answer found) {
        return new Answer(this, status, found.smoothForm != null ? found.smoothForm : new SmoothForm(restated, found));
    }
}
