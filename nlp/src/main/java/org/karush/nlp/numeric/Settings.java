package org.karush.nlp.numeric;

import java.time.Duration;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.problem.IterationRecord;

/**
 * The options of a solve as the methods see them. Each is explained where {@code Options.Builder} sets it.
 *
 * @param algorithm never {@link Algorithm#AUTO} if a direction or a step rule was given
 * @param iterationLimit {@link #NO_ITERATION_LIMIT} unless the user set one
 * @param threads at least 1
 * @param direction makes the user's own rule, from a point and its gradient to a search direction
 * @param listener says whether to go on
 */
public record Settings(
        Algorithm algorithm,
        double tolerance,
        double gap,
        int iterationLimit,
        @Nullable Duration timeLimit,
        int threads,
        boolean limitedMemoryHessian,
        boolean singleAttempt,
        @Nullable Supplier<BinaryOperator<double[]>> direction,
        @Nullable LineRule stepRule,
        @Nullable Predicate<IterationRecord> listener) {
    public static final int NO_ITERATION_LIMIT = -1;

    private static final int USUAL_ITERATION_LIMIT = 20_000;

    /** Returns these settings with another algorithm and listener. */
    public Settings with(Algorithm otherAlgorithm, @Nullable Predicate<IterationRecord> otherListener) {
        return new Settings(
                otherAlgorithm,
                tolerance,
                gap,
                iterationLimit,
                timeLimit,
                threads,
                limitedMemoryHessian,
                singleAttempt,
                direction,
                stepRule,
                otherListener);
    }

    /** Returns these settings with less asked of the derivatives. */
    public Settings relaxed(double leastTolerance, boolean limitedMemory) {
        return new Settings(
                algorithm,
                Math.max(tolerance, leastTolerance),
                gap,
                iterationLimit,
                timeLimit,
                threads,
                limitedMemoryHessian || limitedMemory,
                singleAttempt,
                direction,
                stepRule,
                listener);
    }

    public boolean hasIterationLimit() {
        return iterationLimit != NO_ITERATION_LIMIT;
    }

    /** Returns the most iterations that the nonlinear methods may take together. */
    public int iterationsAllowed() {
        return hasIterationLimit() ? iterationLimit : USUAL_ITERATION_LIMIT;
    }
}
