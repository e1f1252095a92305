package org.karush.nlp;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Handle;
import org.karush.core.internal.Handles;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.problem.Search;

/** How to solve a model. Immutable; each option is explained where the {@link Builder} sets it. */
@SuppressWarnings("exports") // The superclass holds state that only Karush's own modules may see.
public final class Options extends Handle<Settings> {

    private final Method method;
    private final double tolerance;
    private final double gap;
    private final int iterationLimit;
    private final @Nullable Duration timeLimit;
    private final int threads;
    private final boolean limitedMemoryHessian;
    private final boolean singleAttempt;
    private final @Nullable Supplier<? extends Direction> direction;
    private final @Nullable StepRule stepRule;
    private final @Nullable Listener listener;

    private Options(Builder builder) {
        super(builder.settings());
        method = builder.method;
        tolerance = builder.tolerance;
        gap = builder.gap;
        iterationLimit = builder.iterationLimit;
        timeLimit = builder.timeLimit;
        threads = builder.threads;
        limitedMemoryHessian = builder.limitedMemoryHessian;
        singleAttempt = builder.singleAttempt;
        direction = builder.direction;
        stepRule = builder.stepRule;
        listener = builder.listener;
    }

    /** Returns the options that {@link Model#solve()} uses. */
    public static Options defaults() {
        return builder().build();
    }

    /** Returns a builder that holds the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder that holds these options. */
    public Builder toBuilder() {
        Builder builder = new Builder();
        builder.method = method;
        builder.tolerance = tolerance;
        builder.gap = gap;
        builder.iterationLimit = iterationLimit;
        builder.timeLimit = timeLimit;
        builder.threads = threads;
        builder.limitedMemoryHessian = limitedMemoryHessian;
        builder.singleAttempt = singleAttempt;
        builder.direction = direction;
        builder.stepRule = stepRule;
        builder.listener = listener;
        return builder;
    }

    /** See {@link Builder#method}. */
    public Method method() {
        return method;
    }

    /** See {@link Builder#tolerance}. */
    public double tolerance() {
        return tolerance;
    }

    /** See {@link Builder#gap}. */
    public double gap() {
        return gap;
    }

    /** See {@link Builder#iterationLimit}. */
    public int iterationLimit() {
        return settings().iterationsAllowed();
    }

    /** See {@link Builder#timeLimit}. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    /** See {@link Builder#threads}. */
    public int threads() {
        return threads;
    }

    /** See {@link Builder#limitedMemoryHessian}. */
    public boolean limitedMemoryHessian() {
        return limitedMemoryHessian;
    }

    /** See {@link Builder#singleAttempt}. */
    public boolean singleAttempt() {
        return singleAttempt;
    }

    /** See {@link Builder#direction}. */
    public Optional<Supplier<? extends Direction>> direction() {
        return Optional.ofNullable(direction);
    }

    /** See {@link Builder#stepRule}. */
    public Optional<StepRule> stepRule() {
        return Optional.ofNullable(stepRule);
    }

    Settings settings() {
        return Handles.state(this);
    }

    /** See {@link Builder#listener}. */
    public Optional<Listener> listener() {
        return Optional.ofNullable(listener);
    }

    /** Collects options, and refuses a value that makes no sense as soon as it is given. */
    public static final class Builder {
        private Method method = Method.AUTO;
        private double tolerance = 1e-8;
        private double gap = Search.USUAL_GAP;
        private int iterationLimit = Settings.NO_ITERATION_LIMIT;
        private @Nullable Duration timeLimit;
        private int threads;
        private boolean limitedMemoryHessian;
        private boolean singleAttempt;
        private @Nullable Supplier<? extends Direction> direction;
        private @Nullable StepRule stepRule;
        private @Nullable Listener listener;

        private Builder() {}

        /** Sets the algorithm; {@link Method#AUTO} by default. */
        public Builder method(Method value) {
            method = Objects.requireNonNull(value, "method");
            return this;
        }

        /**
         * Sets the relative error in feasibility and optimality, each condition against its own terms, that the solver
         * aims for; 1e-8 by default. Whatever is set, the status {@code optimal} means an error of at most 1e-6: a
         * looser value does not weaken it, and where rounding puts a tighter one out of reach the solver stops at the
         * best that it can do.
         */
        public Builder tolerance(double value) {
            if (!(value > 0 && value < 1)) {
                throw new IllegalArgumentException("the tolerance must lie between 0 and 1, not " + value);
            }
            tolerance = value;
            return this;
        }

        /**
         * Sets how much better than its answer {@link Method#GLOBAL} leaves it possible for the optimum to be, as a
         * share of the objective without its constant; 1e-4 by default. A linear model is solved with no gap.
         */
        public Builder gap(double value) {
            gap = Search.requireGap(value);
            return this;
        }

        /**
         * Sets the most iterations allowed over all attempts and phases. The default is 20,000, and does not apply to
         * the pivots of the simplex method, of which a large linear model needs more, or to the nodes of
         * {@link Method#GLOBAL}, which are its iterations.
         */
        public Builder iterationLimit(int value) {
            if (value < 0) {
                throw new IllegalArgumentException("the iteration limit must not be negative, but is " + value);
            }
            iterationLimit = value;
            return this;
        }

        /** Sets the wall-clock time allowed, which covers compiling the derivatives too; none by default. */
        public Builder timeLimit(Duration value) {
            if (value.isNegative()) {
                throw new IllegalArgumentException("the time limit must not be negative, but is " + value);
            }
            timeLimit = value;
            return this;
        }

        /**
         * Sets the most threads that a large solve may use; 0, the default, means all cores. The answer is the same.
         */
        public Builder threads(int value) {
            if (value < 0) {
                throw new IllegalArgumentException("the number of threads must not be negative, but is " + value);
            }
            threads = value;
            return this;
        }

        /**
         * Sets whether the barrier method estimates curvature from its last few gradients instead of taking second
         * derivatives; false by default. It takes more iterations, and pays where the Hessian is large and dense or
         * where users' functions are costly and supply none.
         */
        public Builder limitedMemoryHessian(boolean value) {
            limitedMemoryHessian = value;
            return this;
        }

        /**
         * Sets whether the solve ends with its first attempt, whatever that finds; false by default. A control loop may
         * prefer a quick failure to a late success. For {@link CompiledModel#resolve} the first attempt is the one from
         * the last optimum.
         */
        public Builder singleAttempt(boolean value) {
            singleAttempt = value;
            return this;
        }

        /**
         * Solves by descent along a direction of the user's own, in place of a {@linkplain #method method}. Each solve
         * asks the supplier for one, so it may keep state.
         */
        public Builder direction(Supplier<? extends Direction> value) {
            direction = Objects.requireNonNull(value, "direction");
            return this;
        }

        /**
         * Sets how far a descent method steps. By default that is Armijo's rule for {@link Method#NEWTON}, an exact
         * search for {@link Method#COORDINATE}, and the strong Wolfe rule for the rest. Given a step rule,
         * {@link Method#AUTO} means Newton's method.
         */
        public Builder stepRule(StepRule value) {
            stepRule = Objects.requireNonNull(value, "stepRule");
            return this;
        }

        /** Sets who hears of each iteration and may cancel. Interrupting the solving thread cancels too. */
        public Builder listener(Listener value) {
            listener = Objects.requireNonNull(value, "listener");
            return this;
        }

        /**
         * Returns the options.
         *
         * @throws IllegalArgumentException if a direction or a step rule is given to a method that has no use for it
         */
        public Options build() {
            if (direction != null && method != Method.AUTO) {
                throw new IllegalArgumentException(
                        "a supplied direction takes the place of a method; leave out " + method);
            }
            if (stepRule != null && method != Method.AUTO && !method.algorithm.isDescent()) {
                throw new IllegalArgumentException("the method " + method
                        + " takes no step rule; newton, bfgs, lbfgs, gradient and coordinate do");
            }
            return new Options(this);
        }

        private Settings settings() {
            Supplier<? extends Direction> own = direction;
            Listener watcher = listener;
            boolean ownParts = method == Method.AUTO && (direction != null || stepRule != null);
            return new Settings(
                    ownParts ? Algorithm.DESCENT : method.algorithm,
                    tolerance,
                    gap,
                    iterationLimit,
                    timeLimit,
                    threads > 0 ? threads : Runtime.getRuntime().availableProcessors(),
                    limitedMemoryHessian,
                    singleAttempt,
                    own == null ? null : () -> own.get()::at,
                    stepRule == null ? null : StepRules.inner(stepRule),
                    watcher == null ? null : state -> watcher.onIteration(new Progress(state)));
        }
    }
}
