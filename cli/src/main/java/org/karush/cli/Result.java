package org.karush.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.karush.core.Status;
import org.karush.lp.LpSolution;
import org.karush.nlp.Options;
import org.karush.nlp.Solution;
import org.karush.nlp.access.Problems;
import org.karush.nlp.format.nl.ModelFile;
import org.karush.nlp.format.nl.SolWriter;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.verification.Certificate;
import org.karush.verification.Verifier;
import org.karush.verification.VerifierOptions;

/**
 * One model read, solved and verified.
 *
 * @param seconds the time for reading, set-up and solving, without verifying
 */
record Result(
        String file,
        ModelFile source,
        Solution solution,
        Certificate certificate,
        double seconds,
        List<Analysis> analyses) {
    /** Solves and verifies a model, the reading of which began at {@code begin}, by {@link System#nanoTime}. */
    static Result of(
            String file, ModelFile source, long begin, Options options, VerifierOptions strictness, Terminal terminal) {
        Solution solution = terminal.interruption.solve(Problems.model(source.model), options);
        double seconds = (System.nanoTime() - begin) / 1e9;
        return new Result(file, source, solution, Verifier.verify(solution, strictness), seconds, List.of());
    }

    Result with(List<Analysis> made) {
        List<Analysis> all = new ArrayList<>(analyses);
        all.addAll(made);
        return new Result(file, source, solution, certificate, seconds, all);
    }

    Problem problem() {
        return Problems.problem(solution);
    }

    Answer answer() {
        return Problems.answer(solution);
    }

    /** Returns the answer of branch and cut, with its bound, if the model has integer variables. */
    Optional<LpSolution> search() {
        return solution.linear().filter(linear -> linear.program().hasIntegers());
    }

    /** Whether the solver says optimal and the verifier agrees. */
    boolean isVerifiedOptimal() {
        return solution.status() == Status.OPTIMAL && certificate.isOptimal();
    }

    /** Returns the outcome in a line, as AMPL shows it after a solve. */
    String headline() {
        return "Karush " + Main.version() + ": " + solution.status() + ", verdict " + certificate.verdict()
                + "; objective " + Numbers.text(solution.objective(), 12);
    }

    void writeSol(Path sol) throws IOException {
        boolean refuted = solution.status() == Status.OPTIMAL && !certificate.isOptimal();
        String message = headline() + "\n" + solution.message() + "\n" + certificate.summary();
        int code = refuted ? SolWriter.FAILURE : SolWriter.code(solution.status());
        SolWriter.write(sol, source, problem(), answer(), message, code);
    }
}
