package org.karush.cli.run;

import java.util.List;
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
    /** Solves, in a way that Ctrl-C cancels, and verifies. */
    public Result solve(Options options, Terminal terminal) {
        return verify(terminal.interruption.solve(Problems.model(read.model), options));
    }

    /** Stops the clock, and verifies a solution of the model. */
    public Result verify(Solution solution) {
        double seconds = (System.nanoTime() - begin) / 1e9;
        Certificate certificate = Verifier.verify(solution, strictness);
        return new Result(read, new Outcome(file, solution, certificate, seconds, List.of(), caller), List.of());
    }
}
