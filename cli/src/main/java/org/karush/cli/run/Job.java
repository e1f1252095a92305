package org.karush.cli.run;

import java.time.Duration;
import java.util.List;
import org.karush.core.internal.Deadline;
import org.karush.nlp.Options;
import org.karush.nlp.Solution;
import org.karush.nlp.access.Problems;
import org.karush.nlp.format.nl.ModelFile;
import org.karush.report.content.Caller;
import org.karush.report.content.Outcome;
import org.karush.verification.Certificate;
import org.karush.verification.Verifier;
import org.karush.verification.VerifierOptions;

/**
 * A model that has been read, and how its answer is to be judged.
 *
 * @param file the name as it was typed
 * @param begin when reading began, by {@link System#nanoTime}
 */
public record Job(String file, ModelFile read, long begin, VerifierOptions strictness, Caller caller) {
    /** Solves in what reading has left of the time limit, in a way that Ctrl-C cancels, and verifies. */
    public Result solve(Options options, Terminal terminal) {
        return verify(terminal.interruption.solve(Problems.model(read.model), timeLeft(options, begin)), terminal);
    }

    /** Stops the clock, and verifies a solution. A long proof gives way to Ctrl-C, and to the usual checks. */
    public Result verify(Solution solution, Terminal terminal) {
        double seconds = (System.nanoTime() - begin) / 1e9;
        Certificate certificate = strictness.rigorous() || strictness.thorough()
                ? terminal.interruption.unlessStopped(() -> Verifier.verify(solution, strictness), Deadline.none())
                : null;
        certificate = certificate != null ? certificate : Verifier.verify(solution);
        return new Result(read, new Outcome(file, solution, certificate, seconds, List.of(), caller), List.of());
    }

    /** Returns the options, less the time that has passed since {@code begin}. */
    static Options timeLeft(Options options, long begin) {
        if (options.timeLimit().isEmpty()) {
            return options;
        }
        Duration left = options.timeLimit().get().minusNanos(System.nanoTime() - begin);
        return options.toBuilder()
                .timeLimit(left.isNegative() ? Duration.ZERO : left)
                .build();
    }
}
