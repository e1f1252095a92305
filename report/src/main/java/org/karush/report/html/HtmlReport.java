package org.karush.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.karush.nlp.Estimates;
import org.karush.nlp.problem.Problem;
import org.karush.report.advice.Advice;
import org.karush.report.content.FitSections;
import org.karush.report.content.Numbers;
import org.karush.report.content.Outcome;
import org.karush.report.content.Phrases;
import org.karush.report.content.Release;
import org.karush.report.content.Section;
import org.karush.report.content.Table;
import org.karush.report.content.Trace;
import org.karush.verification.Certificate;
import org.karush.verification.Check;
import org.karush.verification.Verdict;

/** The report as one page. It has no script and refers to no other file, so it can be mailed. */
public final class HtmlReport {
    private static final int MOST_ROWS = 500;

    private final Html page = new Html();
    private final Outcome outcome;
    private final Problem problem;
    private final int rowLimit;

    private HtmlReport(Outcome outcome, boolean whole) {
        this.outcome = outcome;
        problem = outcome.problem();
        rowLimit = whole ? Integer.MAX_VALUE : MOST_ROWS;
    }

    /** Returns the page, with plots of these iterations; if {@code whole}, no table is cut. */
    public static String of(Outcome outcome, List<Trace.Step> steps, boolean whole) {
        return new HtmlReport(outcome, whole).compose(steps);
    }

    private String compose(List<Trace.Step> steps) {
        addHead();
        addVerdict();
        addAdvice();
        if (problem.variableCount() == 2) {
            page.element("h2", "The problem in the plane");
            new PlanePlot(problem, outcome.answer(), steps).addTo(page);
        }
        addAnalyses(FitSections::isAboutAFit);
        addResiduals();
        new LevelTables(page, outcome, rowLimit).add();
        addAnalyses(section -> !FitSections.isAboutAFit(section));
        addEvidence();
        if (steps.size() > 1) {
            page.element("h2", "Convergence");
            ConvergencePlots.addTo(page, steps, problem.objectiveName != null);
        }
        return page.element("footer", "Karush " + Release.version())
                .raw("\n</body>\n</html>\n")
                .toString();
    }

    private void addHead() {
        page.raw("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                """);
        page.element("title", problem.name + ": " + outcome.certificate().verdict());
        try (InputStream style = Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            page.open("style").raw(new String(style.readAllBytes(), UTF_8)).close("style");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        page.close("head").open("body").element("h1", problem.name);
    }

    private void addVerdict() {
        Certificate certificate = outcome.certificate();
        page.open("section", "class", outcome.isVerifiedOptimal() ? "verdict good" : "verdict bad");
        page.element("strong", inPlainWords(certificate.verdict()));
        page.element("p", certificate.verdict() + ", " + Phrases.assurance(certificate) + ": " + certificate.summary());
        if (!onRegularity().isEmpty()) {
            page.note(onRegularity());
        }
        page.close("section").open("dl");
        if (problem.objectiveName != null) {
            addFact("Objective", Phrases.objective(problem, outcome.answer().objective));
        }
        if (!Phrases.bound(outcome).isEmpty()) {
            addFact("Bound", Phrases.bound(outcome));
        }
        String message = outcome.answer().message;
        addFact(
                "Status",
                outcome.answer().status + ", after " + Phrases.effort(outcome)
                        + (message.isEmpty() ? "" : "; " + message));
        addFact("Model", outcome.source() + " (" + Phrases.size(problem) + ")");
        page.close("dl");
    }

    private void addFact(String term, String fact) {
        page.element("dt", term).element("dd", fact);
    }

    private void addAdvice() {
        List<String> tips = Advice.of(outcome);
        if (!tips.isEmpty()) {
            page.element("h2", "What to try").open("ul");
            for (String tip : tips) {
                page.element("li", tip);
            }
            page.close("ul");
        }
    }

    private void addAnalyses(Predicate<Section> wanted) {
        outcome.sections().stream().filter(wanted).forEach(section -> {
            addTable(section.title(), "numbers", section.table().head(rowLimit));
            section.notes().forEach(page::note);
        });
    }

    /** A sum of squares under constraints is more often a control problem, so it is plotted only when asked about. */
    private void addResiduals() {
        boolean asked = outcome.sections().stream().anyMatch(FitSections::isAboutAFit);
        if (asked || (problem.constraintCount() == 0 && problem.variableCount() <= FitSections.MOST_CORRELATED)) {
            Estimates.ifFit(outcome.solution())
                    .filter(fit -> asked || fit.degreesOfFreedom() > 0)
                    .ifPresent(fit -> ResidualPlots.addTo(page, fit.residuals()));
        }
    }

    private void addTable(String heading, String style, Table table) {
        page.table(heading, style, table, outcome.caller());
    }

    /** Returns why the checks of regularity that a confirmed optimum fails do it no harm, or nothing if none does. */
    private String onRegularity() {
        Map<String, Check> checks = new HashMap<>();
        outcome.certificate().checks().forEach(check -> checks.put(check.name(), check));
        Check licq = checks.get("licq");
        Check unique = checks.get("unique-multipliers");
        if (!outcome.isVerifiedOptimal() || licq == null || licq.outcome() != Check.Outcome.FAILS) {
            return "";
        }
        return "The check licq fails below, and that does not weaken this verdict. It means that some active "
                + "constraints or bounds repeat what others already say here (" + licq.detail() + "). "
                + (unique != null && unique.holds()
                        ? "Their shadow prices are still the only ones that fit."
                        : "Their shadow prices may then be one choice among many, and may hold in one direction only.");
    }

    private void addEvidence() {
        Table checks = new Table("Check", "Outcome", "Finding");
        for (Check check : outcome.certificate().checks()) {
            checks.add(check.name(), check.outcome().toString(), check.detail());
        }
        addTable("Evidence", "words", checks);
        outcome.certificate()
                .evidence()
                .forEach((name, vector) -> addTable("Evidence: " + name, "numbers", entries(vector)));
    }

    private Table entries(Map<String, Double> vector) {
        Table table = new Table("Name", "Value");
        vector.entrySet().stream()
                .limit(rowLimit)
                .forEach(entry -> table.add(entry.getKey(), Numbers.text(entry.getValue())));
        table.noteOmitted(vector.size());
        return table;
    }

    private static String inPlainWords(Verdict verdict) {
        return switch (verdict) {
            case GLOBAL_OPTIMUM -> "This is the best answer there is: no feasible point is better.";
            case STRICT_LOCAL_OPTIMUM -> "This is a local optimum: every other feasible point nearby is worse.";
            case KKT_POINT -> "This point meets the first-order conditions for an optimum.";
            case FRITZ_JOHN_POINT -> "This point is feasible and stationary, but it has no shadow prices.";
            case NOT_OPTIMAL -> "This point is stationary, but not an optimum: a better one lies nearby.";
            case FEASIBLE -> "This point meets the constraints, but was not shown to be an optimum.";
            case INFEASIBLE -> "No point meets all the constraints.";
            case LOCALLY_INFEASIBLE -> "This point breaks the constraints, and no small move mends them.";
            case UNBOUNDED -> "There is no optimum: the objective improves without limit.";
            case REJECTED -> "This point is not an answer. Do not rely on it.";
        };
    }
}
