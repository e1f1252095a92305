package org.karush.nlp.method.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.problem.Problem;

/** Chooses where the attempts at a fit begin. Of many residuals it uses only a sample. */
final class Starts {
    /** A start is wild if its misfit is this multiple of that with no amplitudes at all. */
    private static final double WILD = 1e8;

    /** A sample is fair if each variable has its due share of effect on it, within this factor. */
    private static final double FAIR = 2;

    private final Problem model;
    private final Residuals all;
    private final Residuals sample;
    private final Roles roles;
    private final Deadline deadline;
    private final boolean guessed;
    private double @Nullable [] surveyed;

    Starts(Problem model, Residuals all, Deadline deadline) {
        this.model = model;
        this.all = all;
        this.deadline = deadline;
        SumOfSquares terms = all.terms().sample(model.variableCount());
        // One run of a user's routine gives all its outputs, so a sample would save nothing.
        boolean whole = terms.count() == all.values.length || all.callsRoutines();
        sample = whole ? all : new Residuals(model, terms, Deadline.never());
        roles = new Roles(model, sample.terms().residuals);
        guessed = roles.nonlinear.length == 0 || all.callsRoutines() || isWorthTrying();
    }

    /** Returns the model's start, or the fit of a sample from there; or if that is hopeless, a surveyed one. */
    double[] first() {
        if (!guessed) {
            return surveyed();
        }
        double[] rough = sample.values.length < all.values.length ? survey().descend(model.startInsideBounds()) : null;
        return rough != null && isFairAt(rough) ? rough : model.start;
    }

    double[] second() {
        return guessed ? surveyed() : model.start;
    }

    /** Whether a start of all zeros and ones has led to an optimum that leaves much of the data unexplained. */
    boolean isDisappointing(double[] optimum) {
        return isPlaceholder() && sample.misfitAt(optimum) > Survey.PLAUSIBLE * bareMisfit(optimum);
    }

    /**
     * Whether a survey costs too much to settle a mere doubt. It takes thousands of runs of a user's routine, and with
     * many rates it can only move them all together, and walk again.
     */
    boolean isSurveyDear() {
        return all.callsRoutines() || roles.nonlinear.length > Scan.MOST_ALONE;
    }

    boolean hasSurveyed() {
        return surveyed != null;
    }

    double[] surveyed() {
        if (surveyed == null) {
            surveyed = survey().from(model.startInsideBounds());
        }
        return surveyed;
    }

    private Survey survey() {
        return new Survey(model, sample, roles, deadline);
    }

    /**
     * A start is not if it is undefined, or far worse than no model. Nor is a placeholder, where steps are dear beside
     * a survey.
     */
    private boolean isWorthTrying() {
        double[] x = model.startInsideBounds();
        double bare = bareMisfit(x);
        return (sample.misfitAt(x) < WILD * bare || bare == 0)
                && !(isPlaceholder() && sample.values.length < all.values.length);
    }

    private boolean isPlaceholder() {
        return roles.nonlinear.length > 0 && Arrays.stream(model.start).allMatch(value -> value == 0 || value == 1);
    }

    /** Returns the sample's misfit with no amplitudes. */
    private double bareMisfit(double[] x) {
        double[] cleared = x.clone();
        Arrays.setAll(
                cleared,
                j -> roles.linear[j]
                        ? Vectors.clamp(0, model.variableBounds.lower[j], model.variableBounds.upper[j])
                        : x[j]);
        return sample.misfitAt(cleared);
    }

    /** A sample can miss a narrow peak, and its fit then says nothing of that peak's variables. */
    private boolean isFairAt(double[] x) {
        double[] inSample = meanEffects(sample, x);
        double[] inAll = meanEffects(all, x);
        for (int j = 0; j < x.length; j++) {
            if (!(inSample[j] <= FAIR * inAll[j] && inAll[j] <= FAIR * inSample[j])) {
                return false;
            }
        }
        return all.misfitAt(x) < Double.POSITIVE_INFINITY;
    }

    private static double[] meanEffects(Residuals residuals, double[] x) {
        double[] effects = new double[x.length];
        residuals.misfitAt(x);
        residuals.differentiate();
        residuals.columnNorms(effects);
        Arrays.setAll(effects, j -> effects[j] / Math.sqrt(residuals.values.length));
        return effects;
    }
}
