package org.karush.cli;

import java.util.List;
import org.karush.core.Sense;
import org.karush.lp.LpSolution;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.verification.Certificate;

/** The short report for a person at a terminal. */
final class TextReport {
    /** A table of more rows than this is cut to {@link #ROWS_WHEN_CUT}. */
    private static final int MOST_ROWS = 30;

    private static final int ROWS_WHEN_CUT = 12;

    private static final int LABEL_WIDTH = 11;
    private static final int LINE_WIDTH = 100;

    private TextReport() {}

    /** Returns the report; if {@code whole}, no table is cut. */
    static StringBuilder of(Result result, boolean whole) {
        StringBuilder out = outcome(result);
        variables(Levels.variables(result.problem(), result.answer()), whole).appendTo(out);
        activeConstraints(Levels.constraints(result.problem(), result.answer()), whole)
                .appendTo(out);
        for (Analysis analysis : result.analyses()) {
            for (Analysis.Section section : analysis.sections()) {
                out.append('\n').append(section.title()).append('\n');
                for (String note : section.notes()) {
                    wrap(out, "  ", note);
                }
                section.table().head(shown(section.table().rows.size(), whole)).appendTo(out);
            }
        }
        return withAdvice(out, result);
    }

    /** Returns the report without its tables. */
    static StringBuilder summary(Result result) {
        return withAdvice(outcome(result), result);
    }

    static StringBuilder ofVerification(String file, String solution, Problem problem, Certificate certificate) {
        StringBuilder out = new StringBuilder();
        field(out, "Model", file + " (" + size(problem) + ")");
        field(out, "Solution", solution);
        if (problem.objectiveName != null && certificate.objective().isPresent()) {
            field(out, "Objective", objective(problem, certificate.objective().getAsDouble()));
        }
        return out.append('\n').append(certificate).append('\n');
    }

    static String size(Problem problem) {
        return Numbers.count(problem.variableCount(), "variable") + ", "
                + Numbers.count(problem.constraintCount(), "constraint");
    }

    static String effort(Result result) {
        return Numbers.count(result.solution().iterations(), "iteration") + " and " + Numbers.text(result.seconds(), 2)
                + " s";
    }

    static String assurance(Certificate certificate) {
        return certificate.isProved()
                ? "proved in " + certificate.assurance() + " arithmetic"
                : "within a tolerance of " + Numbers.text(certificate.tolerance());
    }

    static String objective(Problem problem, double value) {
        String name = "objective".equals(problem.objectiveName) ? "" : problem.objectiveName + " = ";
        return name + Numbers.text(value, 8) + (problem.sense == Sense.MINIMIZE ? " (minimised)" : " (maximised)");
    }

    /** Describes the bound of an integer model's search, or returns "" if there is none. */
    static String bound(Result result) {
        LpSolution search = result.search().orElse(null);
        if (search == null || !Double.isFinite(search.bound())) {
            return "";
        }
        String gap = search.isFeasible() ? ", a gap of " + Numbers.text(100 * search.gap(), 3) + "%" : "";
        return Numbers.text(search.bound(), 8) + gap + ", after " + Numbers.count(search.nodeCount(), "node");
    }

    private static StringBuilder outcome(Result result) {
        Problem problem = result.problem();
        Answer answer = result.answer();
        Certificate certificate = result.certificate();
        StringBuilder out = new StringBuilder();
        field(out, "Model", result.file() + " (" + size(problem) + ")");
        field(out, "Status", answer.status + ", after " + effort(result));
        field(out, "", answer.message);
        field(out, "Verdict", certificate.verdict() + ", " + assurance(certificate));
        field(out, "", certificate.summary());
        field(out, "Objective", problem.objectiveName == null ? "" : objective(problem, answer.objective));
        field(out, "Bound", bound(result));
        return out;
    }

    private static StringBuilder withAdvice(StringBuilder out, Result result) {
        List<String> tips = Advice.of(result);
        out.append(tips.isEmpty() ? "" : "\nWhat to try\n");
        for (String tip : tips) {
            wrap(out, "  - ", tip);
        }
        return out;
    }

    static void field(StringBuilder out, String label, String text) {
        if (!text.isEmpty()) {
            wrap(out, label + " ".repeat(LABEL_WIDTH - label.length()), text);
        }
    }

    /** Appends the text, broken at spaces into lines that are indented as far as the first. */
    private static void wrap(StringBuilder out, String lead, String text) {
        int room = LINE_WIDTH - lead.length();
        int start = 0;
        out.append(lead);
        for (int end;
                text.length() - start > room && (end = text.lastIndexOf(' ', start + room)) > start;
                start = end + 1) {
            out.append(text, start, end).append('\n').append(" ".repeat(lead.length()));
        }
        out.append(text, start, text.length()).append('\n');
    }

    private static Table variables(Levels variables, boolean whole) {
        Table table = new Table("Variable", "Value", "At bound", variables.dualHeading, "");
        int shown = shown(variables.size(), whole);
        for (int j = 0; j < shown; j++) {
            boolean active = variables.isActive(j);
            table.add(
                    variables.names.get(j),
                    variables.value(j),
                    active ? variables.relation(j) : "",
                    active ? Numbers.text(variables.duals[j]) : "",
                    variables.isViolated(j) ? "violated" : "");
        }
        table.noteOmitted(variables.size());
        return table;
    }

    private static Table activeConstraints(Levels constraints, boolean whole) {
        int active = 0;
        for (int i = 0; i < constraints.size(); i++) {
            active += constraints.isActive(i) ? 1 : 0;
        }
        Table table = new Table("Active constraint", "Value", "Bound", constraints.dualHeading, "");
        for (int i : constraints.mostTelling(Math.max(1, shown(active, whole)))) {
            table.add(
                    constraints.names.get(i),
                    constraints.value(i),
                    constraints.relation(i),
                    Numbers.text(constraints.duals[i]),
                    constraints.isViolated(i) ? "violated" : "");
        }
        table.noteOmitted(active);
        return table;
    }

    static int shown(int rows, boolean whole) {
        return whole || rows <= MOST_ROWS ? rows : ROWS_WHEN_CUT;
    }
}
