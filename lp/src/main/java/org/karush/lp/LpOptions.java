package org.karush.lp;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.lp.integer.BranchAndCut;
import org.karush.lp.simplex.Control;

/** How to solve a linear program. Whatever the options, interrupting the solving thread cancels the solve. */
public final class LpOptions {
    /** Which simplex method leads. The other may finish the work. */
    public enum Algorithm {
        /** The dual method, or the primal one when a textbook {@link Pricing} rule is chosen. */
        AUTO,
        /** The dual method, usually the faster. */
        DUAL,
        /** The primal method, whose points stay feasible once one is found. */
        PRIMAL
    }

    /** How the next pivot is chosen. */
    public enum Pricing {
        /** Steepest edge in the dual method, and its approximation Devex in the primal. */
        STEEPEST_EDGE,
        /** The largest reduced cost or violation. */
        DANTZIG,
        /** The lowest index, with variables before rows. It cannot cycle, and it is slow. */
        BLAND
    }

    /** How integer variables are made whole. */
    public enum IntegerMethod {
        /** Gomory cuts for as long as they raise the bound, then branching. */
        BRANCH_AND_CUT,
        /** Branching alone. */
        BRANCH_AND_BOUND,
        /** Gomory cuts alone. On all but small programs they run out, and the solve stalls with a bound. */
        CUTTING_PLANES
    }

    private static final LpOptions DEFAULTS = builder().build();

    private final @Nullable Duration timeLimit;
    private final long iterationLimit;
    private final Algorithm algorithm;
    private final Pricing pricing;
    private final IntegerMethod integerMethod;
    private final boolean presolve;
    private final @Nullable PivotListener listener;

    private LpOptions(Builder builder) {
        timeLimit = builder.timeLimit;
        iterationLimit = builder.iterationLimit;
        algorithm = builder.algorithm;
        pricing = builder.pricing;
        integerMethod = builder.integerMethod;
        presolve = builder.presolve;
        listener = builder.listener;
    }

    /** Returns the options with no limits and no listener. */
    public static LpOptions defaults() {
        return DEFAULTS;
    }

    /** Starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    boolean presolves() {
        return presolve && pricing == Pricing.STEEPEST_EDGE;
    }

    BranchAndCut.Plan plan() {
        return switch (integerMethod) {
            case BRANCH_AND_CUT -> new BranchAndCut.Plan(15, true, presolves());
            case BRANCH_AND_BOUND -> new BranchAndCut.Plan(0, true, presolves());
            case CUTTING_PLANES -> new BranchAndCut.Plan(500, false, presolves());
        };
    }

    /** Starts the clock for a solve. */
    Control start(LinearProgram program) {
        boolean primal = algorithm == Algorithm.AUTO ? pricing != Pricing.STEEPEST_EDGE : algorithm == Algorithm.PRIMAL;
        Control.Rule rule = pricing == Pricing.STEEPEST_EDGE
                ? Control.Rule.EDGE
                : pricing == Pricing.DANTZIG ? Control.Rule.DANTZIG : Control.Rule.BLAND;
        PivotListener told = listener;
        Control.Observer observer = told == null
                ? null
                : (iteration, phaseOne, entering, leaving, objective) ->
                        told.onPivot(new Pivot(program, iteration, phaseOne, entering, leaving, objective));
        return new Control(primal, rule, iterationLimit, Deadline.after(timeLimit), observer);
    }

    /** Collects options. */
    public static final class Builder {
        private @Nullable Duration timeLimit;
        private long iterationLimit = Long.MAX_VALUE;
        private Algorithm algorithm = Algorithm.AUTO;
        private Pricing pricing = Pricing.STEEPEST_EDGE;
        private IntegerMethod integerMethod = IntegerMethod.BRANCH_AND_CUT;
        private boolean presolve = true;
        private @Nullable PivotListener listener;

        private Builder() {}

        /** Stops a solve after this long. By default there is no limit. */
        public Builder timeLimit(Duration limit) {
            if (limit.isNegative()) {
                throw new IllegalArgumentException("the time limit is negative: " + limit);
            }
            timeLimit = limit;
            return this;
        }

        /** Stops a solve after this many pivots in all phases. By default there is no limit. */
        public Builder iterationLimit(long limit) {
            if (limit < 0) {
                throw new IllegalArgumentException("the iteration limit is negative: " + limit);
            }
            iterationLimit = limit;
            return this;
        }

        /** Chooses the simplex method. The default is {@link Algorithm#AUTO}. */
        public Builder algorithm(Algorithm algorithm) {
            this.algorithm = Objects.requireNonNull(algorithm);
            return this;
        }

        /** Chooses the pivot rule. The default is {@link Pricing#STEEPEST_EDGE}; the others turn presolve off. */
        public Builder pricing(Pricing pricing) {
            this.pricing = Objects.requireNonNull(pricing);
            return this;
        }

        /**
         * Says whether a solve from scratch may first shrink a large program, as it does by default. The answer is in
         * the terms of the whole program either way.
         */
        public Builder presolve(boolean presolve) {
            this.presolve = presolve;
            return this;
        }

        /** Shows each pivot to a listener. Those made on a presolved program count as phase one. */
        public Builder listener(PivotListener listener) {
            this.listener = Objects.requireNonNull(listener);
            return this;
        }

        /** Chooses the method for integer variables. The default is {@link IntegerMethod#BRANCH_AND_CUT}. */
        public Builder integerMethod(IntegerMethod method) {
            integerMethod = Objects.requireNonNull(method);
            return this;
        }

        /** Returns the options, which never change and can be shared. */
        public LpOptions build() {
            return new LpOptions(this);
        }
    }
}
