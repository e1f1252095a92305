package org.karush.cli.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.karush.cli.run.Analysis;
import org.karush.core.internal.Deadline;
import org.karush.lp.Bound;
import org.karush.lp.LpSolution;
import org.karush.lp.Range;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;
import org.karush.report.content.Levels;
import org.karush.report.content.Numbers;
import org.karush.report.content.Outcome;
import org.karush.report.content.Section;
import org.karush.report.content.Table;

/** What {@code --ranging} and {@code --conflict} take from the simplex method's final basis. */
public final class LinearAnalyses {
    private LinearAnalyses() {}

    public static Analysis ranging(Outcome outcome, LpSolution linear) {
        Problem problem = outcome.problem();
        Deadline cancelling = Deadline.none();
        Map<String, Object> costs = new LinkedHashMap<>();
        Table columns = new Table("Variable", "Reduced cost", "Cost", "From", "To");
        for (int j = 0; j < problem.variableCount(); j++) {
            cancelling.check();
            Range range = linear.costRange(j);
            double[] numbers = {linear.reducedCost(j), linear.program().cost(j), range.lower(), range.upper()};
            add(problem.variableNames.get(j), numbers, columns, costs);
        }

        Levels constraints = Levels.constraints(outcome);
        Map<String, Object> sides = new LinkedHashMap<>();
        Table rows = new Table("Constraint", "Shadow price", "Right-hand side", "From", "To");
        for (int i = 0; i < problem.constraintCount(); i++) {
            cancelling.check();
            Range range = linear.rightHandSideRange(i);
            double side = constraints.nearerBound(i);
            // A constant in the body is part of the linear program's bounds, and not of the model's.
            double shift = Double.isFinite(constraints.lower[i])
                    ? constraints.lower[i] - linear.program().rowLower(i)
                    : constraints.upper[i] - linear.program().rowUpper(i);
            shift = Double.isFinite(shift) ? shift : 0;
            double[] numbers = {linear.dual(i), side, range.lower() + shift, range.upper() + shift};
            add(problem.constraintNames.get(i), numbers, rows, sides);
        }

        boolean unique = linear.isUnique();
        boolean degenerate = linear.isDegenerate();
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("unique", unique);
        data.put("degenerate", degenerate);
        data.put("cost", costs);
        data.put("rhs", sides);
        String onPoint = unique ? "No other point is optimal." : "Other points are optimal too.";
        List<String> onDuals = degenerate ? List.of("The optimum is degenerate: other prices may fit it.") : List.of();
        return new Analysis(
                "ranging",
                data,
                List.of(
                        new Section("Costs for which this point stays optimal", List.of(onPoint), columns),
                        new Section("Right-hand sides for which these prices hold", onDuals, rows)));
    }

    public static Analysis conflict(Problem problem, LpSolution linear) {
        List<Object> data = new ArrayList<>();
        Table table = new Table("Name", "Kind", "Bound");
        for (Bound bound : linear.conflict()) {
            String kind = bound.isRow() ? "constraint" : "variable";
            Bounds bounds = bound.isRow() ? problem.constraintBounds : problem.variableBounds;
            double value = (bound.isUpper() ? bounds.upper : bounds.lower)[bound.index()];
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put(kind, bound.name());
            entry.put(bound.isUpper() ? "upper" : "lower", value);
            data.add(entry);
            table.add(bound.name(), kind, (bound.isUpper() ? "<= " : ">= ") + Numbers.text(value));
        }
        String note = "These cannot all hold, and the rest of them can if any one is dropped.";
        return new Analysis("conflict", data, List.of(new Section("Conflict", List.of(note), table)));
    }

    /** Adds a row of a dual, a present value, and the two ends of its range. */
    private static void add(String name, double[] numbers, Table table, Map<String, Object> ranges) {
        table.add(
                name,
                Numbers.text(numbers[0]),
                Numbers.text(numbers[1]),
                Numbers.text(numbers[2]),
                Numbers.text(numbers[3]));
        ranges.put(name, List.of(numbers[2], numbers[3]));
    }
}
