package org.karush.verification;

import org.karush.core.internal.Tolerance;
import org.karush.nlp.problem.Search;
import org.karush.verification.evidence.Settings;

/** How strictly to verify. Options are immutable, and made by a {@link Builder}. */
public final class VerifierOptions {
    private static final VerifierOptions DEFAULTS = builder().build();

    private final double tolerance;
    private final boolean rigorous;
    private final boolean thorough;

    /** NaN unless it was set. */
    private final double gap;

    private VerifierOptions(Builder builder) {
        tolerance = builder.tolerance;
        rigorous = builder.rigorous;
        thorough = builder.thorough;
        gap = builder.gap;
    }

    /** Returns the options with every default. */
    public static VerifierOptions defaults() {
        return DEFAULTS;
    }

    /** Returns a builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** See {@link Builder#tolerance}. */
    public double tolerance() {
        return tolerance;
    }

    /** See {@link Builder#rigorous}. */
    public boolean rigorous() {
        return rigorous;
    }

    /** See {@link Builder#thorough}. */
    public boolean thorough() {
        return thorough;
    }

    /** See {@link Builder#gap}. */
    public double gap() {
        return settings().gap();
    }

    Settings settings() {
        return settings(Search.USUAL_GAP);
    }

    /** Takes the gap to accept if none was set. */
    Settings settings(double usualGap) {
        return new Settings(tolerance, rigorous, thorough, Double.isNaN(gap) ? usualGap : gap);
    }

    /** Collects options, and refuses a bad value at once. */
    public static final class Builder {
        private double tolerance = Tolerance.PROMISED;
        private boolean rigorous;
        private boolean thorough;
        private double gap = Double.NaN;

        private Builder() {}

        /** Sets the largest relative residual that counts as zero. The default is 1e-6. */
        public Builder tolerance(double value) {
            if (!(value > 0 && value < 1)) {
                throw new IllegalArgumentException("the tolerance must lie between 0 and 1, but is " + value);
            }
            tolerance = value;
            return this;
        }

        /**
         * Asks for a proof: in rational arithmetic for a linear problem, and in interval arithmetic for a nonlinear one
         * of up to a few hundred variables. Where none is found, the verdict within the tolerance stands. Off by
         * default.
         */
        public Builder rigorous(boolean value) {
            rigorous = value;
            return this;
        }

        /**
         * Runs the regularity and curvature checks on a problem of any size, and allows a hundred times the work. Off
         * by default, which keeps verifying cheaper than solving and leaves the costliest checks undecided.
         */
        public Builder thorough(boolean value) {
            thorough = value;
            return this;
        }

        /**
         * Sets the widest relative gap at which the tree of a global search makes a point a global optimum. The default
         * is 1e-4, or for a {@code Solution} the gap that it was solved with.
         */
        public Builder gap(double value) {
            gap = Search.requireGap(value);
            return this;
        }

        /** Returns the options. */
        public VerifierOptions build() {
            return new VerifierOptions(this);
        }
    }
}
