package org.karush.sweep;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.Solution;
import org.karush.sweep.internal.Attempt;
import org.karush.verification.Certificate;

/** What came of one case of a {@link Sweep}. */
public final class CaseResult {
    private final Map<String, Double> parameters;
    private final Attempt attempt;
    private final @Nullable Solution solution;

    CaseResult(Map<String, Double> parameters, Attempt attempt, @Nullable Solution solution) {
        this.parameters = parameters;
        this.attempt = attempt;
        this.solution = solution;
    }

    /** Returns the values that the case gave to parameters. */
    public Map<String, Double> parameters() {
        return parameters;
    }

    /** Whether the solver says optimal and the verifier agrees. */
    public boolean isOptimal() {
        return attempt.isOptimal();
    }

    /** Returns the solution, whatever its status; or nothing, if the case was refused or its solve threw. */
    public Optional<Solution> solution() {
        return Optional.ofNullable(solution);
    }

    /** Returns the verifier's judgement of the solution, if there is one. */
    public Optional<Certificate> certificate() {
        return Optional.ofNullable(attempt.certificate());
    }

    /** Returns the cause of anything but a verified optimum. */
    public String message() {
        return attempt.message();
    }

    @Override
    public String toString() {
        return parameters + ": " + attempt.status() + (solution == null ? "" : ", objective " + solution.objective())
                + (message().isEmpty() ? "" : "; " + message());
    }
}
