package org.karush.sweep;

import java.util.Objects;
import org.karush.nlp.Options;
import org.karush.verification.VerifierOptions;

/** How to run a {@link Multistart}. Immutable; each option is explained where the {@link Builder} sets it. */
public final class MultistartOptions {
    private final long seed;
    private final Options solver;
    private final VerifierOptions verifier;
    private final SweepListener listener;

    private MultistartOptions(Builder builder) {
        seed = builder.seed;
        solver = builder.solver;
        verifier = builder.verifier;
        listener = builder.listener;
    }

    /** Returns the options with every default. */
    public static MultistartOptions defaults() {
        return builder().build();
    }

    /** Returns a builder that holds the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** See {@link Builder#seed}. */
    public long seed() {
        return seed;
    }

    /** See {@link Builder#solver}. */
    public Options solver() {
        return solver;
    }

    /** See {@link Builder#verifier}. */
    public VerifierOptions verifier() {
        return verifier;
    }

    /** See {@link Builder#listener}. */
    public SweepListener listener() {
        return listener;
    }

    /** Collects options. */
    public static final class Builder {
        private long seed;
        private Options solver = Options.defaults();
        private VerifierOptions verifier = VerifierOptions.defaults();
        private SweepListener listener = progress -> true;

        private Builder() {}

        /** Sets the number that decides the starts; 0 by default. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /**
         * Sets how to solve. The limits apply to each start on its own, and the number of threads is how many starts
         * are solved at once. A listener in these options is called from all of those threads.
         */
        public Builder solver(Options value) {
            solver = Objects.requireNonNull(value, "solver");
            return this;
        }

        /** Sets who hears of the starts that are done, and may cancel. */
        public Builder listener(SweepListener value) {
            listener = Objects.requireNonNull(value, "listener");
            return this;
        }

        /** Sets how strictly the answer of each start is verified. */
        public Builder verifier(VerifierOptions value) {
            verifier = Objects.requireNonNull(value, "verifier");
            return this;
        }

        /** Returns the options. */
        public MultistartOptions build() {
            return new MultistartOptions(this);
        }
    }
}
