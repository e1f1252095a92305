package org.karush.report.text;

import java.util.List;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.report.advice.Advice;
import org.karush.report.content.Caller;
import org.karush.report.content.Levels;
import org.karush.report.content.Numbers;
import org.karush.report.content.Outcome;
import org.karush.report.content.Phrases;
import org.karush.report.content.Section;
import org.karush.report.content.Table;
import org.karush.verification.Certificate;

/** The short report for a person at a terminal. */
public final class TextReport {
    private TextReport() {}

    /** Returns the report; if {@code whole}, no table is cut. */
    public static StringBuilder of(Outcome outcome, boolean whole) {
        StringBuilder out = head(outcome);
        Caller caller = outcome.caller();
        Layout.append(out, variables(Levels.variables(outcome), whole), caller);
        Layout.append(out, activeConstraints(Levels.constraints(outcome), whole), caller);
        for (Section section : outcome.sections()) {
            out.append('\n').append(section.title()).append('\n');
            for (String note : section.notes()) {
                Layout.wrap(out, "  ", note);
            }
            Layout.append(
                    out, section.table().head(Layout.shown(section.table().rows.size(), whole)), caller);
        }
        return withAdvice(out, outcome);
    }

    /** Returns the report without its tables. */
    public static StringBuilder summary(Outcome outcome) {
        return withAdvice(head(outcome), outcome);
    }

    public static StringBuilder ofVerification(String file, String solution, Problem problem, Certificate certificate) {
        StringBuilder out = new StringBuilder();
        Layout.field(out, "Model", file + " (" + Phrases.size(problem) + ")");
        Layout.field(out, "Solution", solution);
        if (problem.objectiveName != null && certificate.objective().isPresent()) {
            Layout.field(
                    out,
                    "Objective",
                    Phrases.objective(problem, certificate.objective().getAsDouble()));
        }
        return out.append('\n').append(certificate).append('\n');
    }

    private static StringBuilder head(Outcome outcome) {
        Problem problem = outcome.problem();
        Answer answer = outcome.answer();
        Certificate certificate = outcome.certificate();
        StringBuilder out = new StringBuilder();
        Layout.field(out, "Model", outcome.source() + " (" + Phrases.size(problem) + ")");
        Layout.field(out, "Status", answer.status + ", after " + Phrases.effort(outcome));
        Layout.field(out, "", answer.message);
        Layout.field(out, "Verdict", certificate.verdict() + ", " + Phrases.assurance(certificate));
        Layout.field(out, "", certificate.summary());
        Layout.field(
                out, "Objective", problem.objectiveName == null ? "" : Phrases.objective(problem, answer.objective));
        Layout.field(out, "Bound", Phrases.bound(outcome));
        return out;
    }

    private static StringBuilder withAdvice(StringBuilder out, Outcome outcome) {
        List<String> tips = Advice.of(outcome);
        out.append(tips.isEmpty() ? "" : "\nWhat to try\n");
        for (String tip : tips) {
            Layout.wrap(out, "  - ", tip);
        }
        return out;
    }

    private static Table variables(Levels variables, boolean whole) {
        Table table = new Table("Variable", "Value", "At bound", variables.dualHeading, "");
        int shown = Layout.shown(variables.size(), whole);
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
        for (int i : constraints.mostTelling(Math.max(1, Layout.shown(active, whole)))) {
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
}
