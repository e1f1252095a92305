package org.karush.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.karush.core.internal.OutputFiles;
import org.karush.nlp.problem.Problem;
import org.karush.verification.Certificate;
import org.karush.verification.Check;
import org.karush.verification.Verdict;

/** The page that {@code --report} writes. It has no script and refers to no other file, so it can be mailed. */
final class HtmlReport {
    private static final int MOST_ROWS = 500;

    private final Html page = new Html();
    private final Result result;
    private final Problem problem;
    private final int rowLimit;

    private HtmlReport(Result result, boolean whole) {
        this.result = result;
        problem = result.problem();
        rowLimit = whole ? Integer.MAX_VALUE : MOST_ROWS;
    }

    /** Writes the page; if {@code whole}, no table is cut. */
    static void write(Path file, Result result, Trace trace, boolean whole) throws IOException {
        String text = new HtmlReport(result, whole).compose(trace.steps());
        OutputFiles.write(file, out -> out.write(text));
    }

    private String compose(List<Trace.Step> steps) throws IOException {
        addHead();
        addVerdict();
        addAdvice();
        if (problem.variableCount() == 2) {
            page.element("h2", "The problem in the plane");
            new PlanePlot(problem, result.answer(), steps).addTo(page);
        }
        page.table("Variables", "numbers", levels("Variable", Levels.variables(problem, result.answer())));
        page.table("Constraints", "numbers", levels("Constraint", Levels.constraints(problem, result.answer())));
        if (result.isVerifiedOptimal()) {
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
        return page.element("footer", "Karush " + Main.version())
                .raw("\n</body>\n</html>\n")
                .toString();
    }

    private void addHead() throws IOException {
        page.raw("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                """);
        page.element("title", problem.name + ": " + result.certificate().verdict());
        try (InputStream style = Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            page.open("style").raw(new String(style.readAllBytes(), UTF_8)).close("style");
        }
        page.close("head").open("body").element("h1", problem.name);
    }

    private void addVerdict() {
        Certificate certificate = result.certificate();
        page.open("section", "class", result.isVerifiedOptimal() ? "verdict good" : "verdict bad");
        page.element("strong", inPlainWords(certificate.verdict()));
        page.element(
                "p", certificate.verdict() + ", " + TextReport.assurance(certificate) + ": " + certificate.summary());
        page.close("section").open("dl");
        if (problem.objectiveName != null) {
            addFact("Objective", TextReport.objective(problem, result.answer().objective));
        }
        if (!TextReport.bound(result).isEmpty()) {
            addFact("Bound", TextReport.bound(result));
        }
        String message = result.answer().message;
        addFact(
                "Status",
                result.answer().status + ", after " + TextReport.effort(result)
                        + (message.isEmpty() ? "" : "; " + message));
        addFact("Model", result.file() + " (" + TextReport.size(problem) + ")");
        page.close("dl");
    }

    private void addFact(String term, String fact) {
        page.element("dt", term).element("dd", fact);
    }

    private void addAdvice() {
        List<String> tips = Advice.of(result);
        if (!tips.isEmpty()) {
            page.element("h2", "What to try").open("ul");
            for (String tip : tips) {
                page.element("li", tip);
            }
            page.close("ul");
        }
    }

    private void addAnalyses() {
        for (Analysis analysis : result.analyses()) {
            for (Analysis.Section section : analysis.sections()) {
                page.table(section.title(), "numbers", section.table().head(rowLimit));
                for (String note : section.notes()) {
                    page.element("p", note, "class", "note");
                }
            }
        }
    }

    private void addEvidence() {
        Table checks = new Table("Check", "Outcome", "Finding");
        for (Check check : result.certificate().checks()) {
            checks.add(check.name(), check.outcome().toString(), check.detail());
        }
        page.table("Evidence", "words", checks);
        result.certificate()
                .evidence()
                .forEach((name, vector) -> page.table("Evidence: " + name, "numbers", entries(vector)));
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
            boolean unpriced = !levels.isActive(i) && result.isVerifiedOptimal();
            table.add(
                    levels.names.get(i),
                    levels.value(i),
                    ifFinite(levels.lower[i]),
                    ifFinite(levels.upper[i]),
                    levels.isAtBound(i) ? "0" : ifFinite(levels.slack(i)),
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
