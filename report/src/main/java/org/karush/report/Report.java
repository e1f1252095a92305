package org.karush.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.karush.core.internal.OutputFiles;
import org.karush.nlp.Estimates;
import org.karush.nlp.Solution;
import org.karush.nlp.access.Problems;
import org.karush.report.advice.Advice;
import org.karush.report.content.Caller;
import org.karush.report.content.FitSections;
import org.karush.report.content.Outcome;
import org.karush.report.content.Trace;
import org.karush.report.html.HtmlReport;
import org.karush.report.text.TextReport;
import org.karush.report.text.Wrapping;
import org.karush.verification.Certificate;
import org.karush.verification.Verifier;

/**
 * A solution and its certificate as a person reads them: what the command line prints, and the page that it writes.
 *
 * <pre>{@code
 * Report report = Report.of(model.solve());
 * System.out.print(report.text());
 * report.writeHtml(Path.of("report.html"));
 * }</pre>
 *
 * <p>A report is immutable. Its wording and layout may change in any release; a program should read the
 * {@link Solution} and the {@link Certificate}.
 */
public final class Report {
    private final Outcome outcome;
    private final List<Trace.Step> steps;
    private final boolean fullTables;

    private Report(Outcome outcome, List<Trace.Step> steps, boolean fullTables) {
        this.outcome = outcome;
        this.steps = steps;
        this.fullTables = fullTables;
    }

    /** Verifies a solution with the default options, and reports on it. */
    public static Report of(Solution solution) {
        return of(solution, Verifier.verify(solution));
    }

    /** Reports on a solution, with the certificate that the verifier gave to that solution. */
    public static Report of(Solution solution, Certificate certificate) {
        Objects.requireNonNull(certificate, "certificate");
        String name = Problems.problem(solution).name;
        return new Report(
                new Outcome(name, solution, certificate, Double.NaN, List.of(), Caller.JAVA), List.of(), false);
    }

    /** Returns this report with the iterations that a log has seen, which the page plots. */
    public Report withPlots(IterationLog log) {
        return new Report(outcome, log.steps(), fullTables);
    }

    /** Returns this report with no table cut. Otherwise one of over 30 rows is cut to 12, and on the page to 500. */
    public Report withFullTables() {
        return new Report(outcome, steps, true);
    }

    /**
     * Returns this report with the {@link Estimates} of a fit.
     *
     * @throws IllegalArgumentException if the objective is not a sum of squares
     */
    public Report withEstimates() {
        Estimates estimates = Estimates.of(outcome.solution());
        return new Report(
                outcome.with(FitSections.of(outcome, estimates, estimates.standardErrors())), steps, fullTables);
    }

    /** Returns sentences on what to try, the most useful first; none after a verified optimum. */
    public List<String> advice() {
        return List.copyOf(Advice.of(outcome));
    }

    /** Returns the status, verdict, values, shadow prices and advice as lines of text. */
    public String text() {
        return TextReport.of(outcome, fullTables, Wrapping.USUAL_WIDTH).toString();
    }

    /** Returns one HTML page, which has no script and refers to no other file. */
    public String html() {
        return HtmlReport.of(outcome, steps, fullTables);
    }

    /** Writes {@link #html} in UTF-8. If that fails, the file is as it was. */
    public void writeHtml(Path file) throws IOException {
        String page = html();
        OutputFiles.write(file, out -> out.write(page));
    }

    /** Returns {@link #text}. */
    @Override
    public String toString() {
        return text();
    }
}
