package org.karush.verification.kink;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.karush.ad.graph.Axis;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.internal.DoubleList;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;

/**
 * A smooth problem that stands for the user's within a box, with the point as it appears there. The user's variables
 * and rows come first.
 *
 * <p>Why it is sound: take any feasible point in the box. For some way of taking the forks it meets their rows, and
 * each fork has its true value. Give each new variable the value of the node that it replaces: that meets its rows,
 * since a largest formula is at least each of them and a norm is at least any unit vector times its components. A
 * smooth joint is replaced by a branch that can only favour the objective and the rows. So the point is feasible in one
 * of these models, and no worse there: together they <em>relax</em> the user's problem. Nothing here asks on which side
 * of a kink the model lies. On the wrong side, the new variable is simply free to move and improve.
 */
final class LocalModel {
    /** The rows of a norm that has no direction yet: one for its variable, and then one for each component. */
    record Tip(int node, int firstRow, int components) {}

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final List<Tip> openTips = new ArrayList<>();

    private final Ties ties;
    private final Surroundings near;
    private final Problem original;
    private final Graph source;
    private final ProblemBuilder model;
    private final Graph graph;
    private final int[] images;
    private final DoubleList point = new DoubleList();
    private final List<Row> rows = new ArrayList<>();
    private final Map<Integer, double[]> directions;
    private int piece;
    private int kinks;

    private record Row(String name, int body, double lower, double upper) {}

    /**
     * Builds the model for one way of taking the forks.
     *
     * @param directions a unit vector for each norm; one that has none is left as an {@linkplain #openTips open tip}
     */
    LocalModel(Ties ties, int piece, Map<Integer, double[]> directions) {
        this.ties = ties;
        this.piece = piece;
        this.directions = directions;
        near = ties.near;
        original = near.inquiry.problem;
        source = original.graph;
        model = new ProblemBuilder(original.name);
        graph = model.graph;
        for (int j = 0; j < original.variableCount(); j++) {
            addVariable(original.variableNames.get(j), near.inquiry.point.x[j], original.start[j]);
            model.variableLower.set(j, original.variableBounds.lower[j]);
            model.variableUpper.set(j, original.variableBounds.upper[j]);
            model.variableSize.set(j, original.variableSizes[j]);
        }
        images = new int[source.size()];
        for (int node : near.inquiry.degrees.nodes) {
            images[node] = ties.isNeeded(node) ? image(node) : -1;
        }
        for (int i = 0; i < original.constraintCount(); i++) {
            add(new Row(
                    original.constraintNames.get(i),
                    images[original.functions[i]],
                    original.constraintBounds.lower[i],
                    original.constraintBounds.upper[i]));
            model.constraintSize.set(i, original.constraintSizes[i]);
        }
        rows.forEach(this::add);
    }

    double[] point() {
        return point.toArray();
    }

    Problem problem() {
        return withObjective(model, images[original.functions[original.constraintCount()]]);
    }

    /** Returns the problem in which the user's rows bind no more, but are priced into the objective at these duals. */
    Problem priced(double[] duals) {
        ProblemBuilder copy = model.copy();
        int[] terms = new int[duals.length + 1];
        double[] weights = new double[terms.length];
        int count = 0;
        for (int i = 0; i <= duals.length; i++) {
            terms[count] = images[original.functions[i]];
            weights[count] = i < duals.length ? -duals[i] : 1;
            count += weights[count] != 0 ? 1 : 0;
            if (i < duals.length) {
                copy.constraintLower.set(i, -INFINITY);
                copy.constraintUpper.set(i, INFINITY);
            }
        }
        return withObjective(copy, copy.graph.weightedSum(terms, weights, 0, count));
    }

    private Problem withObjective(ProblemBuilder builder, int objective) {
        builder.setObjective(String.valueOf(original.objectiveName), original.sense, objective);
        return builder.build();
    }

    private int image(int node) {
        Op op = source.op(node);
        if (near.isConstant(node)) {
            return graph.constant(near.value(node));
        } else if (op == Op.VARIABLE) {
            return model.variableNode(source.index(node));
        } else if (op.isChoice() && near.chosen(node) != Surroundings.TIED) {
            return operand(node, near.chosen(node));
        }
        Integer sign = ties.envelopes.get(node);
        Integer branch = ties.joints.get(node);
        Integer ways = ties.forks.get(node);
        List<Norm.Component> components = ties.tips.get(node);
        if (sign != null) {
            return beyond(node, sign, formulas(node));
        } else if (branch != null) {
            return operand(node, branch);
        } else if (components != null) {
            return tip(node, components);
        } else if (ways != null) {
            int way = piece % ways;
            piece /= ways;
            return fork(node, way);
        }
        return untied(node);
    }

    /** What stays clear of its kink is kept as it is, since the scales of the variables are read from it. */
    private int untied(int node) {
        if (source.op(node) == Op.ABS && near.range(node).contains(0)) {
            return formulas(node)[near.sign(source.first(node)) > 0 ? 0 : 1];
        }
        if (Surroundings.isLinearTable(source, node)) {
            Cells cells = new Cells(near, node);
            if (cells.count() == 1 && cells.touchesBreakpoint()) {
                return formulas(node)[0];
            }
        }
        return graph.like(source, node, images);
    }

    private int[] formulas(int node) {
        int last = operand(node, source.operandCount(node) - 1);
        if (source.op(node) == Op.CALL) {
            Cells cells = new Cells(near, node);
            int[] formulas = new int[cells.count()];
            Arrays.setAll(
                    formulas,
                    c -> cells.table.polynomial(graph, cells.piece(c, 0), cells.piece(c, 1), operand(node, 0), last));
            return formulas;
        }
        return source.op(node) == Op.ABS
                ? new int[] {last, graph.unary(Op.NEGATE, last)}
                : new int[] {operand(node, source.operandCount(node) - 2), last};
    }

    /** Returns a new variable that is at least each formula, or with a sign of -1 at most. */
    private int beyond(int node, int sign, int[] formulas) {
        String name = nextName();
        int variable = addVariable(name, near.value(node), near.variation(node));
        for (int k = 0; k < formulas.length; k++) {
            side(name + ", side " + (k + 1), graph.binary(Op.SUBTRACT, variable, formulas[k]), sign);
        }
        return variable;
    }

    private int tip(int node, List<Norm.Component> components) {
        int count = components.size();
        int[] parts = new int[count];
        Arrays.setAll(
                parts,
                k -> graph.binary(
                        Op.MULTIPLY,
                        graph.constant(components.get(k).factor()),
                        images[components.get(k).node()]));
        double[] direction = directions.get(node);
        if (direction == null) {
            openTips.add(new Tip(node, original.constraintCount() + rows.size(), count));
            int variable = beyond(node, 1, new int[] {graph.constant(0)});
            Arrays.stream(parts).forEach(part -> rows.add(new Row("component", part, 0, 0)));
            return variable;
        }
        int[] planes = Arrays.copyOf(parts, 2 * count + 1);
        for (int k = 0; k < count; k++) {
            planes[count + k] = graph.unary(Op.NEGATE, parts[k]);
        }
        planes[2 * count] = graph.weightedSum(parts, direction, 0, count);
        return beyond(node, 1, planes);
    }

    /** Returns one formula of a node, and keeps to the side on which it holds. */
    private int fork(int node, int way) {
        String name = nextName();
        Op op = source.op(node);
        int[] formulas = formulas(node);
        if (op == Op.CALL) {
            Cells cells = new Cells(near, node);
            for (int k = 0; k < cells.table.dimension(); k++) {
                Axis axis = cells.table.axis(k);
                int at = cells.piece(way, k);
                rows.add(new Row(name + ", argument " + (k + 1), operand(node, k), axis.from(at), axis.to(at)));
            }
        } else {
            int lead = op == Op.ABS ? formulas[way] : graph.binary(Op.SUBTRACT, formulas[way], formulas[1 - way]);
            side(name, lead, op == Op.ABS || op == Op.MAX ? 1 : -1);
        }
        return op.isStep() ? graph.constant(1 - way) : formulas[way];
    }

    private void side(String name, int body, int sign) {
        rows.add(new Row(name, body, sign > 0 ? 0 : -INFINITY, sign > 0 ? INFINITY : 0));
    }

    private void add(Row row) {
        int i = model.addConstraint(row.name, row.body);
        model.constraintLower.set(i, row.lower);
        model.constraintUpper.set(i, row.upper);
    }

    private int addVariable(String name, double value, double start) {
        int j = model.addVariable(name);
        model.start.set(j, start);
        point.add(value);
        return model.variableNode(j);
    }

    private String nextName() {
        kinks++;
        return "kink " + kinks;
    }

    private int operand(int node, int position) {
        return images[source.operand(node, position)];
    }
}
