package org.karush.report.html;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.karush.report.content.Family;
import org.karush.report.content.Levels;
import org.karush.report.content.Numbers;
import org.karush.report.content.Outcome;
import org.karush.report.content.Table;

/** The variables and constraints on the page. A large model leads with what holds it back, and with its families. */
final class LevelTables {
    private final Html page;
    private final Outcome outcome;
    private final int rowLimit;

    LevelTables(Html page, Outcome outcome, int rowLimit) {
        this.page = page;
        this.outcome = outcome;
        this.rowLimit = rowLimit;
    }

    void add() {
        Levels variables = Levels.variables(outcome);
        Levels constraints = Levels.constraints(outcome);
        List<Family> ofVariables = Family.of(variables.names);
        List<Family> ofConstraints = Family.of(constraints.names);
        boolean many = constraints.size() > Family.LARGE;
        if (many) {
            addActive(constraints);
        }
        Table summary = Family.summary("Variables", variables, ofVariables);
        add("Families of variables", summary.head(rowLimit));
        if (!summary.rows.isEmpty()) {
            FamilyPlots.addTo(page, variables, ofVariables);
        }
        add(
                "Families of constraints",
                Family.summary("Constraints", constraints, ofConstraints).head(rowLimit));
        add(
                "Variables",
                table("Variable", variables, Family.fairShare(ofVariables, j -> true, rowLimit), variables.size()));
        int[] others = Family.fairShare(ofConstraints, i -> !many || !constraints.isActive(i), rowLimit);
        int total = constraints.size() - (many ? activeCount(constraints) : 0);
        add(many ? "Inactive constraints" : "Constraints", table("Constraint", constraints, others, total));
        if (outcome.isVerifiedOptimal()) {
            page.note("A shadow price is the rate at which the optimal objective changes with the bound.");
        }
    }

    /** An equation is always active, so the inequalities tell more, and come before them. */
    private void addActive(Levels constraints) {
        Comparator<Integer> order = Comparator.<Integer>comparingDouble(
                        i -> constraints.isViolated(i) ? -constraints.violation(i) : 0)
                .thenComparing(i -> constraints.lower[i] == constraints.upper[i])
                .thenComparingDouble(i -> -Math.abs(constraints.duals[i]));
        int[] shown = IntStream.range(0, constraints.size())
                .filter(constraints::isActive)
                .boxed()
                .sorted(order)
                .limit(rowLimit)
                .mapToInt(Integer::intValue)
                .toArray();
        add("Active constraints", table("Constraint", constraints, shown, activeCount(constraints)));
        if (shown.length > 0) {
            page.note("The violated come first, then inequalities, then equations; each by the size of its dual.");
        }
    }

    private void add(String heading, Table table) {
        page.table(heading, "numbers", table, outcome.caller());
    }

    private Table table(String kind, Levels levels, int[] shown, int total) {
        Table table = new Table(kind, "Value", "Lower", "Upper", "Slack", levels.dualHeading, "");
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
        table.noteOmitted(total);
        return table;
    }

    private static int activeCount(Levels levels) {
        return (int) IntStream.range(0, levels.size()).filter(levels::isActive).count();
    }

    private static String ifFinite(double value) {
        return Double.isFinite(value) ? Numbers.text(value) : "";
    }
}
