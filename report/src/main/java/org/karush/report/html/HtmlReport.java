package org.karush.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.karush.nlp.problem.Problem;
import org.karush.report.advice.Advice;
import org.karush.report.content.Levels;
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
        addTable("Variables", "numbers", levels("Variable", Levels.variables(outcome)));
        addTable("Constraints", "numbers", levels("Constraint", Levels.constraints(outcome)));
        if (outcome.isVerifiedOptimal()) {
            page.element(
                    "p",
                    "A shadow price is the rate at which the optimal objective changes with the bound.",
                    "class",
                    "note");
        }
        addAnalyses();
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

    private void addAnalyses() {
        for (Section section : outcome.sections()) {
            addTable(section.title(), "numbers", section.table().head(rowLimit));
            for (String note : section.notes()) {
                page.element("p", note, "class", "note");
            }
        }
    }

    private void addTable(String heading, String style, Table table) {
        page.table(heading, style, table);
        if (table.omitted() > 0) {
            page.element("p", outcome.caller().omission(table.omitted()), "class", "note");
        }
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

    private Table levels(String kind, Levels levels) {
        Table table = new Table(kind, "Value", "Lower", "Upper", "Slack", levels.dualHeading, "");
        // Of a large model, the entries at their bounds come before the others in the claim to a row.
        int[] telling = levels.mostTelling(rowLimit);
        int[] shown = IntStream.concat(Arrays.stream(telling), IntStream.range(0, levels.size()))
                .distinct()
                .limit(rowLimit)
                .sorted()
                .toArray();
        for (int i : shown) {
            boolean unpriced = !levels.isActive(i) && outcome.isVerifiedOptimal();
            table.add(
                    levels.names.get(i),
                    levels.value(i),
                    ifFinite(levels.lower[i]),
                    ifFinite(levels.upper[i]),
                    levels.slackText(i),
                    unpriced ? "0" : Numbers.text(levels.duals[i]),
                    levels.isViolated(i) ? "violated" : levels.isActive(i) ? "active" : "");
        }
        table.noteOmitted(levels.size());
        return table;
    }

    private static String ifFinite(double value) {
        return Double.isFinite(value) ? Numbers.text(value) : "";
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
