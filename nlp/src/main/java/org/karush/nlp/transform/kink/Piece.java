package org.karush.nlp.transform.kink;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.karush.ad.graph.Axis;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.core.Status;
import org.karush.nlp.numeric.Scales;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;

/**
 * One smooth piece of a problem: each switch keeps to one formula, and a row or a bound keeps the point on the side
 * where that formula holds. An optimum on a kink is then an ordinary optimum on the edge of the piece.
 */
public final class Piece {
    /** Where a formula is chosen: at a node, and for a table along one of its axes. */
    public record Switch(int node, int axis) {}

    /** A side that holds an answer: a row or a variable that cannot rise (1) or fall (-1), and the choice beyond it. */
    public record Exit(Switch where, int choice, boolean isRow, int index, int direction) {}

    /** Keeps a variable or a row between two limits, beyond which a switch has the choices below and above. */
    private record Side(Switch where, boolean isRow, int index, double lower, double upper, int below, int above) {}

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A point within this share of a unit of a side is on it. */
    private static final double TOUCHING = 1e-6;

    public final Restatement restatement;

    /**
     * The formula of each switch that matters: a table's piece, or else 1 where the first operand is above the second,
     * or above zero, and 0 where it is below.
     */
    public final Map<Switch, Integer> choices = new HashMap<>();

    private final Problem problem;
    private final Survey survey;
    private final Graph source;
    private final Graph graph;
    private final Map<Switch, Integer> forced;
    private final double[] values;
    private final boolean[] needed;
    private final List<Side> sides = new ArrayList<>();

    /** Makes the piece that holds a point, but for the choices that are forced. */
    public Piece(Survey survey, double[] x, Map<Switch, Integer> forced) {
        this.survey = survey;
        this.forced = forced;
        problem = survey.problem;
        source = problem.graph;
        restatement = new Restatement(problem, x);
        graph = restatement.graph;
        values = new double[source.size()];
        needed = new boolean[source.size()];
        int[] nodes = source.nodesUnder(problem.functions);
        Interpreter plain = problem.interpreter();
        plain.evaluate(x, problem.parameters);
        for (int node : nodes) {
            values[node] = value(node, plain);
        }
        for (int function : problem.functions) {
            needed[function] = true;
        }
        for (int k = nodes.length - 1; k >= 0; k--) {
            handDown(nodes[k]);
        }
        restatement.copyFunctions(node -> needed[node] ? image(node) : -1);
        for (int node : nodes) {
            if (needed[node] && isSwitch(node)) {
                addSides(node);
            }
        }
    }

    /**
     * Returns the sides that an answer rests on, or that take part in its conflict.
     *
     * @param units those of the restated problem near the answer
     */
    public List<Exit> exits(Answer answer, Scales units) {
        boolean conflict = answer.status == Status.INFEASIBLE || answer.status == Status.LOCALLY_INFEASIBLE;
        List<Exit> exits = new ArrayList<>();
        Bounds box = problem.variableBounds;
        for (Side side : sides) {
            int k = side.index;
            double value = side.isRow ? answer.bodies[k] : answer.x[k];
            double margin = TOUCHING * (side.isRow ? units.functions[k] : units.variables[k]);
            double weight = !conflict ? 0 : side.isRow ? answer.duals[k] : answer.boundDuals[k];
            boolean low = value - side.lower <= margin && (!conflict || weight > 0);
            boolean high = side.upper - value <= margin && (!conflict || weight < 0);
            if (low && (side.isRow || box.lower[k] < side.lower)) {
                exits.add(new Exit(side.where, side.below, side.isRow, k, -1));
            } else if (high && (side.isRow || box.upper[k] > side.upper)) {
                exits.add(new Exit(side.where, side.above, side.isRow, k, 1));
            }
        }
        return exits;
    }

    /** Returns the piece that lies across some sides of this one, at a point on them. */
    public Piece across(List<Exit> exits, double[] x) {
        Map<Switch, Integer> others = new HashMap<>(choices);
        exits.forEach(exit -> others.put(exit.where, exit.choice));
        return new Piece(survey, x, others);
    }

    private boolean isSwitch(int node) {
        return survey.varies(node) && Survey.isSwitch(source, node);
    }

    /** Only a forced condition changes what follows from it, since the other switches are continuous. */
    private double value(int node, Interpreter plain) {
        Op op = source.op(node);
        if (op.arity() == 0 || op == Op.CALL) {
            return plain.value(node);
        }
        Integer choice = op.isStep() ? forced.get(new Switch(node, 0)) : null;
        return choice != null ? 1 - choice : Interpreter.apply(source, node, values);
    }

    private void handDown(int node) {
        for (int k = 0; k < source.operandCount(node) && needed[node]; k++) {
            needed[source.operand(node, k)] |= !isBranching(node) || k == 0 || k == branch(node);
        }
    }

    /** A choice by parameters alone stays in the graph, since the parameters do. */
    private boolean isBranching(int node) {
        return source.op(node) == Op.IF && survey.varies(source.operand(node, 0));
    }

    private int branch(int choice) {
        return values[source.operand(choice, 0)] != 0 ? 1 : 2;
    }

    private int image(int node) {
        if (!isSwitch(node)) {
            return isBranching(node) ? restatement.operand(node, branch(node)) : restatement.copy(node);
        }
        int first = restatement.operand(node, 0);
        int last = restatement.operand(node, source.operandCount(node) - 1);
        int choice = choice(node, 0);
        return switch (source.op(node)) {
            case ABS -> choice == 1 ? first : graph.unary(Op.NEGATE, first);
            case MAX -> choice == 1 ? first : last;
            case MIN -> choice == 1 ? last : first;
            case CALL ->
                table(node).polynomial(graph, choice, table(node).dimension() > 1 ? choice(node, 1) : 0, first, last);
            default -> graph.constant(1 - choice);
        };
    }

    private int choice(int node, int axis) {
        Switch where = new Switch(node, axis);
        double a = values[source.operand(node, axis)];
        int here =
                switch (source.op(node)) {
                    case CALL -> table(node).axis(axis).piece(a);
                    case ABS -> a >= 0 ? 1 : 0;
                    case MIN, MAX -> a >= values[source.second(node)] ? 1 : 0;
                    default -> values[node] != 0 ? 0 : 1;
                };
        choices.put(where, forced.getOrDefault(where, here));
        return forced.getOrDefault(where, here);
    }

    private void addSides(int node) {
        if (source.op(node) == Op.CALL) {
            for (int k = 0; k < table(node).dimension(); k++) {
                Axis axis = table(node).axis(k);
                int piece = choice(node, k);
                addSide(new Switch(node, k), restatement.operand(node, k), axis.from(piece), axis.to(piece), piece, 1);
            }
            return;
        }
        int a = restatement.operand(node, 0);
        int b = source.op(node) == Op.ABS ? graph.constant(0) : restatement.operand(node, 1);
        int order = graph.isConstant(a) ? -1 : 1;
        int other = order > 0 ? b : a;
        double limit = graph.isConstant(other) ? graph.constantValue(other) : 0;
        int body = !graph.isConstant(other) ? graph.binary(Op.SUBTRACT, a, b) : order > 0 ? a : b;
        int choice = choice(node, 0);
        boolean atLeast = (choice == 1) == (order > 0);
        addSide(new Switch(node, 0), body, atLeast ? limit : -INFINITY, atLeast ? INFINITY : limit, choice, order);
    }

    /** A side on a single variable is a bound, which no method crosses, so that a jump beyond it does no harm. */
    private void addSide(Switch where, int body, double lower, double upper, int choice, int order) {
        ProblemBuilder model = restatement.model;
        boolean isRow = graph.op(body) != Op.VARIABLE;
        if (!model.varies(body) || (lower == -INFINITY && upper == INFINITY)) {
            return;
        }
        int index = isRow ? restatement.addRow(survey.owners[where.node], body, lower, upper) : graph.index(body);
        if (!isRow && lower > model.variableLower.number(index)) {
            model.variableLower.set(index, lower);
        }
        if (!isRow && upper < model.variableUpper.number(index)) {
            model.variableUpper.set(index, upper);
        }
        sides.add(new Side(where, isRow, index, lower, upper, choice - order, choice + order));
    }

    private Lookup table(int call) {
        return Objects.requireNonNull(Lookup.at(source, call));
    }
}
