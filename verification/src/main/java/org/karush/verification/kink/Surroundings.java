package org.karush.verification.kink;

import java.util.function.IntFunction;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.ad.graph.Output;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;

/**
 * Which formulas a model takes in a box around the point. A node is <em>tied</em> if it takes more than one. The box
 * keeps within the variable bounds, so a kink that lies on a bound is no tie.
 */
final class Surroundings {
    static final int TIED = -1;

    final Inquiry inquiry;
    final Graph graph;
    final Interval[] box;

    /** The box's half-width, as a share of each variable's size. If it is infinite, the box is that of the bounds. */
    final double reach;

    private final IntervalInterpreter ranges;

    Surroundings(Inquiry inquiry, double reach) {
        this.inquiry = inquiry;
        this.reach = reach;
        graph = inquiry.problem.graph;
        Point point = inquiry.point;
        box = new Interval[point.variables];
        for (int j = 0; j < box.length; j++) {
            double radius = isWhole() ? reach : reach * point.size(j);
            box[j] = new Interval(point.x[j] - radius, point.x[j] + radius)
                    .clamp(point.lower[point.rows + j], point.upper[point.rows + j])
                    .hull(Interval.of(point.x[j]));
        }
        ranges = new IntervalInterpreter(
                graph, inquiry.problem.functions, box, inquiry.problem.parameters, this::rangeOfCall);
    }

    /** Whether a problem has any operation that can be tied. */
    static boolean mayHaveTies(Inquiry inquiry) {
        Graph graph = inquiry.problem.graph;
        for (int node : inquiry.degrees.nodes) {
            Op op = graph.op(node);
            if (inquiry.degrees.of(node) > 1
                    && (op == Op.ABS || op.isChoice() || Norm.isRoot(graph, node) || isLinearTable(graph, node))) {
                return true;
            }
        }
        return false;
    }

    static boolean isLinearTable(Graph graph, int node) {
        Lookup table = Lookup.at(graph, node);
        return table != null && !table.isSpline();
    }

    boolean isWhole() {
        return Double.isInfinite(reach);
    }

    Interval range(int node) {
        return ranges.range(node);
    }

    double value(int node) {
        return inquiry.point.interpreter.value(node);
    }

    /** Returns about how far a node moves when the variables move by their sizes, or 0 if that is unknown. */
    double variation(int node) {
        double variation = (range(node).upper() - range(node).lower()) / reach;
        return Double.isFinite(variation) ? variation : 0;
    }

    /** Whether a node has one value throughout the box, by its form or as a step does. */
    boolean isConstant(int node) {
        return inquiry.degrees.of(node) == 0
                || (graph.op(node).isStep() && range(node).isPoint());
    }

    /** Returns the position of the operand that a choice takes throughout the box, or {@link #TIED}. */
    int chosen(int choice) {
        if (graph.op(choice) == Op.IF) {
            Interval condition = range(graph.operand(choice, 0));
            return condition.isZero() ? 2 : condition.contains(0) ? TIED : 1;
        }
        Interval a = range(graph.first(choice));
        Interval b = range(graph.second(choice));
        int larger = a.lower() >= b.upper() ? 0 : b.lower() >= a.upper() ? 1 : TIED;
        return larger == TIED || graph.op(choice) == Op.MAX ? larger : 1 - larger;
    }

    /** Returns the node that one is throughout the box, which is itself unless it is a choice that is settled. */
    int settled(int start) {
        int node = start;
        while (graph.op(node).isChoice() && chosen(node) != TIED) {
            node = graph.operand(node, chosen(node));
        }
        return node;
    }

    /** Returns 1 if a node is never negative in the box, -1 if it is never positive, and otherwise 0. */
    int sign(int node) {
        return range(node).lower() >= 0 ? 1 : range(node).upper() <= 0 ? -1 : 0;
    }

    /** A user's function is taken to be smooth, so within a small box it stays near its tangent plane. */
    private Interval rangeOfCall(int call, IntFunction<Interval> argument) {
        if (isWhole()) {
            return Interval.WHOLE;
        }
        if (Output.isSite(graph, call)) {
            return Interval.ZERO;
        }
        double[] slopes = inquiry.point.interpreter.calls().slopes(call);
        double radius = Math.ulp(value(call));
        for (int k = 0; k < slopes.length; k++) {
            double move = argument.apply(k)
                    .minus(Interval.of(value(graph.operand(call, k))))
                    .magnitude();
            radius += move == 0 ? 0 : 2 * Math.abs(slopes[k]) * move;
        }
        return new Interval(value(call) - radius, value(call) + radius);
    }
}
