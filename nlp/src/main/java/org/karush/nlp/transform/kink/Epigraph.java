package org.karush.nlp.transform.kink;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.Problem;

/**
 * Replaces each kink on the convex side by a variable t and smooth rows (Boyd and Vandenberghe, Convex Optimization,
 * 2004, section 4.1.3): max(a, b) by t ≥ a and t ≥ b, |a| by t ≥ a and t ≥ −a, and a convex table by t ≥ each of its
 * lines. Nothing gains from a t above its kink, so the optima and the duals are those of the original.
 */
public final class Epigraph {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Says that the body times the side is not negative. */
    private record Row(int owner, int variable, int body, int side) {}

    private final Survey survey;
    private final Graph source;
    private final Restatement copy;
    private final Graph graph;
    private final Interpreter atStart;
    private final double[] units;
    private final List<Row> rows = new ArrayList<>();

    /** Corners whose rows go to the one corner that uses them, so that the largest of many takes one variable. */
    private final BitSet merged = new BitSet();

    private Epigraph(Survey survey, double[] units) {
        this.units = units;
        this.survey = survey;
        Problem problem = survey.problem;
        source = problem.graph;
        copy = new Restatement(problem, problem.start);
        graph = copy.graph;
        atStart = problem.interpreter();
        atStart.evaluate(problem.startInsideBounds(), problem.parameters);
    }

    /** Returns the problem with its corners rewritten. The units are the variables' sizes, or 0 where unknown. */
    public static Restatement of(Survey survey, double[] units) {
        return new Epigraph(survey, units).rewrite();
    }

    private Restatement rewrite() {
        survey.corners.stream().forEach(this::mergeOperands);
        copy.copyFunctions(this::image);
        for (Row row : rows) {
            copy.addRow(row.owner, row.body, row.side > 0 ? 0 : -INFINITY, row.side > 0 ? INFINITY : 0);
        }
        startInside();
        return copy;
    }

    /**
     * Starts each new variable beyond its kink by as much as its formulas vary. On the kink it could be 0, or nearly,
     * and would give the methods a false idea of its size.
     */
    private void startInside() {
        double[] point = new double[copy.model.variableNames.size()];
        double[] inside = survey.problem.startInsideBounds();
        Arrays.setAll(point, j -> j < inside.length ? inside[j] : copy.model.start.number(j));
        double[] sizes = Arrays.copyOf(units, point.length);
        Interpreter bodies =
                new Interpreter(graph, rows.stream().mapToInt(Row::body).toArray(), point.length);
        bodies.evaluate(point, survey.problem.parameters);
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            int t = row.variable;
            bodies.sparseGradient(i, (j, slope) -> {
                double change = j == t ? Math.abs(point[t]) : Math.abs(slope) * Math.max(sizes[j], Math.abs(point[j]));
                sizes[t] = Double.isFinite(change) ? Math.max(sizes[t], change) : sizes[t];
            });
            copy.model.start.set(t, point[t] + row.side * sizes[t]);
        }
        // Kinks hold variables at 0, where only their units say how near is near enough.
        for (int j = 0; j < sizes.length; j++) {
            boolean unknown = j >= inside.length || (inside[j] == 0 && survey.problem.variableSizes[j] == 0);
            if (unknown && sizes[j] > 0) {
                copy.model.variableSize.set(j, sizes[j]);
            }
        }
    }

    private void mergeOperands(int corner) {
        for (int k = 0; k < 2 && source.op(corner).isChoice(); k++) {
            int operand = source.operand(corner, k);
            if (survey.corners.get(operand) && !survey.isShared(operand)) {
                merged.set(operand);
            }
        }
    }

    private int image(int node) {
        if (merged.get(node)) {
            return -1;
        }
        return survey.corners.get(node) ? corner(node) : copy.copy(node);
    }

    private int corner(int top) {
        int side = survey.side(top);
        Interval allowed = survey.allowed(top);
        IntList formulas = formulas(top);
        IntList sides = new IntList();
        for (int k = 0; k < formulas.size(); k++) {
            int formula = formulas.get(k);
            if (graph.isConstant(formula)) {
                double limit = graph.constantValue(formula);
                allowed = side > 0 ? allowed.clamp(limit, INFINITY) : allowed.clamp(-INFINITY, limit);
            } else {
                sides.add(formula);
            }
        }
        int t = copy.addVariable("kink", allowed.lower(), allowed.upper(), atStart.value(top));
        for (int k = 0; k < sides.size(); k++) {
            rows.add(new Row(survey.owners[top], graph.index(t), graph.binary(Op.SUBTRACT, t, sides.get(k)), side));
        }
        return t;
    }

    /** Returns the formulas of which a corner is the largest, or the least. */
    private IntList formulas(int top) {
        IntList formulas = new IntList();
        IntList pending = new IntList();
        pending.add(top);
        while (!pending.isEmpty()) {
            int node = pending.pop();
            if (node != top && !merged.get(node)) {
                formulas.add(copy.image(node));
            } else if (source.op(node) == Op.ABS) {
                formulas.add(copy.operand(node, 0));
                formulas.add(graph.unary(Op.NEGATE, copy.operand(node, 0)));
            } else if (source.op(node) == Op.CALL) {
                Lookup table = Objects.requireNonNull(Lookup.at(source, node));
                for (int p = 0; p < table.axis(0).pieceCount(); p++) {
                    formulas.add(table.polynomial(graph, p, 0, copy.operand(node, 0), copy.operand(node, 0)));
                }
            } else {
                pending.add(source.second(node));
                pending.add(source.first(node));
            }
        }
        return formulas;
    }
}
