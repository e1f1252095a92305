package org.karush.cli.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.karush.core.Status;
import org.karush.core.internal.NumberText;
import org.karush.nlp.Solution;
import org.karush.nlp.format.nl.ModelFile;
import org.karush.nlp.format.nl.SolWriter;
import org.karush.report.content.Outcome;
import org.karush.report.content.Release;
import org.karush.report.content.Section;
import org.karush.verification.Certificate;
import org.karush.verification.Verdict;

/**
 * One model read, solved and verified.
 *
 * @param outcome has the sections of the analyses
 */
public record Result(ModelFile source, Outcome outcome, List<Analysis> analyses) {
    /** Returns this result with more analyses. */
    public Result with(List<Analysis> made) {
        List<Analysis> all = new ArrayList<>(analyses);
        List<Section> sections = new ArrayList<>(outcome.sections());
        for (Analysis analysis : made) {
            all.add(analysis);
            sections.addAll(analysis.sections());
        }
        return new Result(source, outcome.with(sections), all);
    }

    /** Writes the answer as a client of the AMPL protocol reads it. Some need the message to have just two lines. */
    public void writeSol(Path sol) throws IOException {
        Solution solution = outcome.solution();
        Certificate certificate = outcome.certificate();
        String headline = "Karush " + Release.version() + ": " + solution.status() + ", verdict "
                + certificate.verdict() + "; objective " + NumberText.rounded(solution.objective(), 12);
        String detail = (solution.message().isEmpty() ? "" : solution.message() + "; ") + certificate.summary();
        SolWriter.write(
                sol,
                source,
                outcome.problem(),
                outcome.answer(),
                headline + "\n" + ending() + " " + detail.replaceAll("\\R", " "),
                code());
    }

    /** Returns the outcome in the words that Ipopt's clients look for. */
    public String ending() {
        if (isRefuted()) {
            return "The answer failed verification.";
        }
        return switch (outcome.solution().status()) {
            case OPTIMAL -> "Optimal Solution Found.";
            case INFEASIBLE, LOCALLY_INFEASIBLE -> "Problem may be infeasible.";
            case UNBOUNDED -> "Iterates diverging; problem might be unbounded.";
            case ITERATION_LIMIT -> "Maximum Number of Iterations Exceeded.";
            case TIME_LIMIT -> "Maximum CPU Time Exceeded.";
            default -> "Stopped without an optimum.";
        };
    }

    private int code() {
        Status status = outcome.solution().status();
        boolean onlyLocal =
                status == Status.INFEASIBLE && outcome.certificate().verdict() == Verdict.LOCALLY_INFEASIBLE;
        return isRefuted() ? SolWriter.FAILURE : SolWriter.code(onlyLocal ? Status.LOCALLY_INFEASIBLE : status);
    }

    /** Whether the status claims something about the model that the verifier did not confirm. */
    private boolean isRefuted() {
        Verdict verdict = outcome.certificate().verdict();
        return switch (outcome.solution().status()) {
            case OPTIMAL -> !outcome.certificate().isOptimal();
            case INFEASIBLE, LOCALLY_INFEASIBLE ->
                verdict != Verdict.INFEASIBLE && verdict != Verdict.LOCALLY_INFEASIBLE;
            case UNBOUNDED -> verdict == Verdict.REJECTED; // Few nonlinear models can be proved unbounded.
            default -> false;
        };
    }
}
