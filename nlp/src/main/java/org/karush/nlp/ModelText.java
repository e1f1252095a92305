package org.karush.nlp;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.karush.ad.Expr;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Location;
import org.karush.ad.graph.Locations;
import org.karush.core.Sense;
import org.karush.core.internal.NumberText;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Quantities;

/** Writes a model for a person to read, in the notation of a .mod file. */
final class ModelText {
    /** A debugger or a log prints a model whatever its size, so each kind of declaration stops at this many. */
    private static final int MOST_LINES = 30;

    private final ProblemBuilder model;
    private final StringBuilder text = new StringBuilder();

    private ModelText(ProblemBuilder model) {
        this.model = model;
    }

    static String of(ProblemBuilder model) {
        return new ModelText(model).write();
    }

    static String formula(Graph graph, int node) {
        return expression(graph, node).toString();
    }

    private static Expr expression(Graph graph, int node) {
        return new Expr(new Location(graph, node)) {};
    }

    private String write() {
        int variables = model.variableNames.size();
        int constraints = model.constraintNames.size();
        text.append(model.name + " (" + count(variables, "variable") + ", " + count(constraints, "constraint") + ")");
        list(model.parameterNames.size(), "parameters", this::parameter);
        list(variables, "variables", this::variable);
        if (!model.graph.isConstant(model.objective())) {
            text.append(model.sense() == Sense.MINIMIZE ? "\nminimize " : "\nmaximize ");
            text.append(formula(model.graph, model.objective())).append(';');
        }
        list(constraints, "constraints", this::constraint);
        return text.toString();
    }

    private void list(int count, String kind, IntFunction<String> declaration) {
        for (int k = 0; k < Math.min(count, MOST_LINES); k++) {
            text.append('\n').append(declaration.apply(k)).append(';');
        }
        if (count > MOST_LINES) {
            text.append("\n... and " + (count - MOST_LINES) + " more " + kind);
        }
    }

    private String parameter(int p) {
        return "param " + model.parameterNames.get(p) + " := " + number(model.parameterValues.get(p));
    }

    private String variable(int j) {
        double[] choices = model.choices(j);
        return "var " + model.variableNames.get(j)
                + (model.integer.get(j) ? " integer" : "")
                + (choices == null
                        ? ""
                        : Arrays.stream(choices)
                                .mapToObj(ModelText::number)
                                .collect(Collectors.joining(", ", " in {", "}")))
                + phrase(" >= ", quantity(model.variableLower, j, Double.NEGATIVE_INFINITY))
                + phrase(" <= ", quantity(model.variableUpper, j, Double.POSITIVE_INFINITY))
                + phrase(" := ", quantity(model.start, j, 0));
    }

    private String constraint(int i) {
        String head = "subject to " + model.constraintNames.get(i) + ": ";
        String body = side(model.body(i));
        String lower = quantity(model.constraintLower, i, Double.NEGATIVE_INFINITY);
        String upper = quantity(model.constraintUpper, i, Double.POSITIVE_INFINITY);
        if (upper.isEmpty()) {
            return head + body + phrase(" >= ", lower);
        }
        if (upper.equals(lower)) {
            return head + body + " = " + upper;
        }
        return head + (lower.isEmpty() ? "" : lower + " <= ") + body + " <= " + upper;
    }

    /** Returns a bound or a start, or nothing if it is the one that goes without saying. */
    private String quantity(Quantities quantities, int index, double unsaid) {
        if (quantities.formula(index) != Quantities.NUMBER) {
            return side(quantities.formula(index));
        }
        return quantities.number(index) == unsaid ? "" : number(quantities.number(index));
    }

    private String side(int node) {
        return Locations.describeSide(expression(model.graph, node));
    }

    private static String count(int count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }

    private static String phrase(String sign, String quantity) {
        return quantity.isEmpty() ? "" : sign + quantity;
    }

    private static String number(double value) {
        return Double.isFinite(value) ? NumberText.exact(value) : Double.toString(value);
    }
}
