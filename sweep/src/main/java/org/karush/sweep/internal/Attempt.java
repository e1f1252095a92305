package org.karush.sweep.internal;

import org.jspecify.annotations.Nullable;
import org.karush.ad.EvaluationException;
import org.karush.core.Status;
import org.karush.nlp.Solution;
import org.karush.verification.Certificate;
import org.karush.verification.Verifier;
import org.karush.verification.VerifierOptions;

/**
 * One solve and its verification, or the reason why there was none.
 *
 * @param status the solver's, or {@link #INVALID} or {@link #CRASHED}
 * @param message on one line, the cause of anything but a verified optimum
 */
public record Attempt(
        String status,
        @Nullable Solution solution,
        @Nullable Certificate certificate,
        String message) {
    public static final String INVALID = "invalid-input";
    public static final String CRASHED = "crashed";

    /** Verifies a solution. */
    public static Attempt of(Solution solution, VerifierOptions strictness) {
        Certificate certificate = Verifier.verify(solution, strictness);
        String message = solution.message();
        if (solution.status() != Status.OPTIMAL || !certificate.isOptimal()) {
            message = message.isEmpty() ? certificate.summary() : message;
        }
        return new Attempt(solution.status().toString(), solution, certificate, oneLine(message));
    }

    /** Records what a solve threw. */
    public static Attempt failed(RuntimeException failure) {
        if (failure instanceof IllegalArgumentException) {
            return new Attempt(INVALID, null, null, oneLine(failure.getMessage()));
        }
        return failure instanceof EvaluationException
                ? new Attempt(Status.EVALUATION_ERROR.toString(), null, null, oneLine(failure.getMessage()))
                : new Attempt(CRASHED, null, null, oneLine(failure.toString()));
    }

    /** Whether the solver says optimal and the verifier agrees. */
    public boolean isOptimal() {
        return solution != null
                && solution.status() == Status.OPTIMAL
                && certificate != null
                && certificate.isOptimal();
    }

    private static String oneLine(@Nullable String text) {
        return text == null || text.isEmpty() ? "" : text.replaceAll("\\p{Cntrl}+", " ");
    }
}
