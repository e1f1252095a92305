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

    /** Writes the answer as a client of the AMPL protocol reads it. */
    public void writeSol(Path sol) throws IOException {
        Solution solution = outcome.solution();
        Certificate certificate = outcome.certificate();
        String headline = "Karush " + Release.version() + ": " + solution.status() + ", verdict "
                + certificate.verdict() + "; objective " + NumberText.rounded(solution.objective(), 12);
        boolean refuted = solution.status() == Status.OPTIMAL && !certificate.isOptimal();
        String message = headline + "\n" + solution.message() + "\n" + certificate.summary();
        int code = refuted ? SolWriter.FAILURE : SolWriter.code(solution.status());
        SolWriter.write(sol, source, outcome.problem(), outcome.answer(), message, code);
    }
}
