package org.karush.sweep;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.Options;
import org.karush.verification.VerifierOptions;

/** How to run a {@link Sweep}. Immutable; each option is explained where the {@link Builder} sets it. */
public final class SweepOptions {
    private final Options solver;
    private final VerifierOptions verifier;
    private final boolean resume;
    private final @Nullable Character decimalMark;
    private final SweepListener listener;

    private SweepOptions(Builder builder) {
        solver = builder.solver;
        verifier = builder.verifier;
        resume = builder.resume;
        decimalMark = builder.decimalMark;
        listener = builder.listener;
    }

    /** Returns the options with every default. */
    public static SweepOptions defaults() {
        return builder().build();
    }

    /** Returns a builder that holds the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** See {@link Builder#solver}. */
    public Options solver() {
        return solver;
    }

    /** See {@link Builder#resume}. */
    public boolean resume() {
        return resume;
    }

    /** See {@link Builder#decimalMark}. */
    public Optional<Character> decimalMark() {
        return Optional.ofNullable(decimalMark);
    }

    /** See {@link Builder#verifier}. */
    public VerifierOptions verifier() {
        return verifier;
    }

    /** See {@link Builder#listener}. */
    public SweepListener listener() {
        return listener;
    }

    /** Collects options, and refuses a bad value at once. */
    public static final class Builder {
        private Options solver = Options.defaults();
        private VerifierOptions verifier = VerifierOptions.defaults();
        private boolean resume;
        private @Nullable Character decimalMark;
        private SweepListener listener = progress -> true;

        private Builder() {}

        /**
         * Sets how to solve. The limits apply to each case on its own, and the number of threads is how many cases are
         * solved at once. A listener in these options is called from all of those threads.
         */
        public Builder solver(Options value) {
            solver = Objects.requireNonNull(value, "solver");
            return this;
        }

        /** Sets whether to go on from the rows that a file of results already has; by default it is replaced. */
        public Builder resume(boolean value) {
            resume = value;
            return this;
        }

        /**
         * Sets the decimal mark in a file of cases, {@code '.'} or {@code ','}. By default it is found from the table,
         * which is refused if that leaves a number such as 1.234 in doubt.
         */
        public Builder decimalMark(char value) {
            if (value != '.' && value != ',') {
                throw new IllegalArgumentException("the decimal mark must be '.' or ',', not '" + value + "'");
            }
            decimalMark = value;
            return this;
        }

        /** Sets who hears of progress and notices, and may cancel. Interrupting the calling thread cancels too. */
        public Builder listener(SweepListener value) {
            listener = Objects.requireNonNull(value, "listener");
            return this;
        }

        /** Sets how strictly the answer of each case is verified. */
        public Builder verifier(VerifierOptions value) {
            verifier = Objects.requireNonNull(value, "verifier");
            return this;
        }

        /** Returns the options. */
        public SweepOptions build() {
            return new SweepOptions(this);
        }
    }
}
