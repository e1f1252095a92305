package org.karush.report.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.report.advice.Advice;
import org.karush.report.content.Caller;
import org.karush.report.content.Family;
import org.karush.report.content.Levels;
import org.karush.report.content.Numbers;
import org.karush.report.content.Outcome;
import org.karush.report.content.Phrases;
import org.karush.report.content.Section;
import org.karush.report.content.Table;
import org.karush.verification.Certificate;

/** The short report for a person at a terminal. */
public final class TextReport {
    /** What comes before the finding in a line of a certificate: a name, and an outcome in a column of its own. */
    private static final Pattern CHECK_COLUMNS = Pattern.compile("  \\S+ +(\\S+  +)?");

    private TextReport() {}

    /** Returns the report; if {@code whole}, no table is cut. Sentences are broken to the width. */
    public static StringBuilder of(Outcome outcome, boolean whole, int width) {
        Layout text = head(outcome, width);
        Caller caller = outcome.caller();
        Levels variables = Levels.variables(outcome);
        List<Family> families = Family.of(variables.names);
        Table summary = Family.summary("Family", variables, families);
        text.append(summary.head(Layout.shown(summary.rows.size(), whole)), caller);
        text.append(variables(variables, families, whole), caller);
        text.append(activeConstraints(Levels.constraints(outcome), whole), caller);
        for (Section section : outcome.sections()) {
            text.out.append('\n').append(section.title()).append('\n');
            for (String note : section.notes()) {
                text.wrap("  ", note);
            }
            text.append(section.table().head(Layout.shown(section.table().rows.size(), whole)), caller);
        }
        return withAdvice(text, outcome);
    }

    /** Returns the report without its tables. */
    public static StringBuilder summary(Outcome outcome) {
        return withAdvice(head(outcome, Wrapping.USUAL_WIDTH), outcome);
    }

    public static StringBuilder ofVerification(
            String file, String solution, Problem problem, Certificate certificate, int width) {
        Layout text = new Layout(width);
        text.field("Model", file + " (" + Phrases.size(problem) + ")");
        text.field("Solution", solution);
        if (problem.objectiveName != null && certificate.objective().isPresent()) {
            text.field(
                    "Objective",
                    Phrases.objective(problem, certificate.objective().getAsDouble()));
        }
        text.out.append('\n');
        for (String line : certificate.toString().split("\n", -1)) {
            Matcher columns = CHECK_COLUMNS.matcher(line);
            int lead = columns.lookingAt() ? columns.end() : 0;
            text.wrap(line.substring(0, lead), line.substring(lead));
        }
        return text.out;
    }

    private static Layout head(Outcome outcome, int width) {
        Problem problem = outcome.problem();
        Answer answer = outcome.answer();
        Certificate certificate = outcome.certificate();
        Layout text = new Layout(width);
        text.field("Model", outcome.source() + " (" + Phrases.size(problem) + ")");
        text.field("Status", answer.status + ", after " + Phrases.effort(outcome));
        text.field("", answer.message);
        text.field("Verdict", certificate.verdict() + ", " + Phrases.assurance(certificate));
        text.field("", certificate.summary());
        text.field("Objective", problem.objectiveName == null ? "" : Phrases.objective(problem, answer.objective));
        text.field("Bound", Phrases.bound(outcome));
        return text;
    }

    private static StringBuilder withAdvice(Layout text, Outcome outcome) {
        List<String> tips = Advice.of(outcome);
        text.out.append(tips.isEmpty() ? "" : "\nWhat to try\n");
        for (String tip : tips) {
            text.wrap("  - ", tip);
        }
        return text.out;
    }

    private static Table variables(Levels variables, List<Family> families, boolean whole) {
        Table table = new Table("Variable", "Value", "At bound", variables.dualHeading, "");
        int shown = Layout.shown(variables.size(), whole);
        for (int j : Family.fairShare(families, any -> true, shown)) {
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
