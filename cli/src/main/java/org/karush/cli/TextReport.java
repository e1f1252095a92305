package org.karush.cli;

import org.karush.core.Sense;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.verification.Certificate;

/** The short report for a person at a terminal. */
final class TextReport {
    /** A table of more rows than this is cut to {@link #ROWS_WHEN_CUT}. */
    private static final int MOST_ROWS = 30;

    private static final int ROWS_WHEN_CUT = 12;

    private TextReport() {}

    /** Returns the report; if {@code whole}, no table is cut. */
    static StringBuilder of(Result result, boolean whole) {
        Problem problem = result.problem();
        Answer answer = result.answer();
        StringBuilder out = new StringBuilder();
        out.append("Model      ")
                .append(result.file())
                .append(" (")
                .append(size(problem))
                .append(")\n");
        out.append("Status     ")
                .append(answer.status)
                .append(", after ")
                .append(effort(result))
                .append('\n');
        if (!answer.message.isEmpty()) {
            out.append("           ").append(answer.message).append('\n');
        }
        Certificate certificate = result.certificate();
        out.append("Verdict    ").append(certificate.verdict()).append(", ").append(assurance(certificate));
        out.append("\n           ").append(certificate.summary()).append('\n');
        if (problem.objectiveName != null) {
            out.append("Objective  ")
                    .append(objective(problem, answer.objective))
                    .append('\n');
        }
        variables(Levels.variables(problem, answer), whole).appendTo(out);
        activeConstraints(Levels.constraints(problem, answer), whole).appendTo(out);
        return out;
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
        return name + Numbers.text(value, 10) + (problem.sense == Sense.MINIMIZE ? " (minimised)" : " (maximised)");
    }

    private static Table variables(Levels variables, boolean whole) {
        Table table = new Table("Variable", "Value", "At bound", variables.dualHeading);
        int shown = shown(variables.size(), whole);
        for (int j = 0; j < shown; j++) {
            boolean active = variables.isActive(j);
            table.add(
                    variables.names.get(j),
                    variables.value(j),
                    active ? variables.relation(j) : "",
                    active ? Numbers.text(variables.duals[j]) : "");
        }
        if (shown < variables.size()) {
            table.footnote = "... and " + (variables.size() - shown) + " more; --all lists them";
        }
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
        if (table.rows.size() < active) {
            table.footnote = "... and " + (active - table.rows.size()) + " more that matter less; --all lists them";
        }
        return table;
    }

    private static int shown(int rows, boolean whole) {
        return whole || rows <= MOST_ROWS ? rows : ROWS_WHEN_CUT;
    }
}
