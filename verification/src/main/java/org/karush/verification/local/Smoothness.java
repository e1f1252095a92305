package org.karush.verification.local;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.karush.ad.graph.Axis;
import org.karush.ad.graph.ExternalFunction;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.core.internal.IntList;
import org.karush.verification.evidence.Degrees;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.firstorder.Balance;
import org.karush.verification.firstorder.FirstOrder;
import org.karush.verification.scale.Scales;

/** What makes derivatives less than the whole story: finite differences, and kinks or jumps at the point. */
public final class Smoothness {
    /** A kink counts as at the point if a generic move of this many tolerances crosses it. */
    private static final double REACH = 2;

    private Smoothness() {}

    /** Records the user's functions whose derivatives are estimated, and returns whether there are any. */
    public static boolean reportEstimates(Inquiry inquiry) {
        Graph graph = inquiry.problem.graph;
        Set<String> names = new LinkedHashSet<>();
        boolean gradients = false;
        for (int node : inquiry.degrees.nodes) {
            if (graph.op(node) == Op.CALL && inquiry.degrees.of(node) > 0) {
                ExternalFunction function = graph.function(node);
                gradients |= !function.hasGradient();
                if (!function.hasGradient() || !function.hasHessian()) {
                    names.add(function.name());
                }
            }
        }
        if (!names.isEmpty()) {
            List<String> estimated = List.copyOf(names);
            String detail = (gradients ? "derivatives" : "second derivatives") + " of " + Findings.brief(estimated)
                    + " are approximate, from finite differences";
            inquiry.findings.add("exact-derivatives", Outcome.UNDECIDED, Double.NaN, estimated, detail);
        }
        return !names.isEmpty();
    }

    /**
     * Records a kink or jump of the objective or an active constraint at the point, and returns whether there is one.
     */
    public static boolean reportKink(Inquiry inquiry) {
        Point point = inquiry.point;
        Graph graph = inquiry.problem.graph;
        boolean[] kinked = new boolean[graph.size()];
        boolean[] jumping = new boolean[graph.size()];
        boolean any = false;
        Interpreter beside = null;
        for (int node : inquiry.degrees.nodes) {
            double distance = inquiry.degrees.of(node) == Degrees.HIGHER
                    ? distanceToSwitch(node, inquiry, point.interpreter)
                    : Double.NaN;
            if (!Double.isNaN(distance)) {
                beside = beside == null ? withinTolerance(inquiry) : beside;
                kinked[node] = !(Math.abs(distance) > Math.abs(distanceToSwitch(node, inquiry, beside) - distance));
            }
            Lookup table = inquiry.degrees.of(node) > 0 ? Lookup.at(graph, node) : null;
            if (table != null && !table.isSpline()) {
                beside = beside == null ? withinTolerance(inquiry) : beside;
                kinked[node] = isAtBreakpoint(node, table, point, beside);
            }
            any |= kinked[node];
            Op op = graph.op(node);
            jumping[node] = kinked[node] && (op.isStep() || op == Op.IF || op == Op.ATAN2);
            for (int k = 0; any && k < graph.operandCount(node); k++) {
                int operand = graph.operand(node, k);
                if (op != Op.IF || k == 0 || isTaken(node, k, point)) {
                    jumping[node] |= jumping[operand];
                    kinked[node] |= jumping[operand] || (kinked[operand] && isTaken(node, k, point));
                }
            }
        }
        IntList rows = new IntList();
        for (int i = 0; i < point.rows; i++) {
            if (kinked[inquiry.problem.functions[i]]
                    && Math.min(point.gap(i, 1), point.gap(i, -1)) <= Math.sqrt(inquiry.tolerance)) {
                rows.add(i);
            }
        }
        boolean objective = kinked[inquiry.problem.functions[point.rows]];
        if (objective || !rows.isEmpty()) {
            String where = inquiry.problem.describeFunction(objective ? point.rows : rows.get(0));
            String detail = where + " changes formula at this point, so its derivatives are one-sided";
            inquiry.findings.add("smoothness", Outcome.UNDECIDED, Double.NaN, point.names(rows), detail);
        }
        return objective || !rows.isEmpty();
    }

    /**
     * Whether the first-order conditions still roughly hold, and the objective has not dropped, a hair's breadth to
     * either side. A generic step or its reverse crosses each kink.
     */
    public static boolean holdsOnBothSides(Inquiry inquiry, double[] multipliers) {
        Point point = inquiry.point;
        double roughly = Math.sqrt(inquiry.tolerance);
        for (int sign = -1; sign <= 1; sign += 2) {
            Point beside = point.nearby(point.moved(point.x, sign * inquiry.tolerance * REACH, point.genericMove()));
            Scales.ObjectiveScale scale = point.scales().objective();
            boolean dropped = beside.cost < point.cost - (scale.least() > 0 ? roughly * scale.free() : 0);
            if (dropped || !(new FirstOrder(new Balance(beside, multipliers)).error() <= roughly)) {
                return false;
            }
        }
        return true;
    }

    /** Whether an operand's slopes are part of a node's. Those of a condition or a losing side are not. */
    private static boolean isTaken(int node, int position, Point point) {
        Graph graph = point.problem.graph;
        Op op = graph.op(node);
        if (op == Op.IF) {
            return position == (point.interpreter.value(graph.operand(node, 0)) != 0 ? 1 : 2);
        }
        return op.isChoice()
                ? point.interpreter.value(graph.operand(node, position)) == point.interpreter.value(node)
                : !op.isStep();
    }

    /** Whether a linear table has a breakpoint no farther from its arguments than they are from these others. */
    private static boolean isAtBreakpoint(int call, Lookup table, Point point, Interpreter beside) {
        for (int k = 0; k < table.dimension(); k++) {
            double here = point.interpreter.value(point.problem.graph.operand(call, k));
            double move = Math.abs(beside.value(point.problem.graph.operand(call, k)) - here);
            Axis axis = table.axis(k);
            if (Double.isNaN(move) || axis.piece(Math.nextDown(here - move)) != axis.piece(here + move)) {
                return true;
            }
        }
        return false;
    }

    private static Interpreter withinTolerance(Inquiry inquiry) {
        double[] moved = inquiry.point.genericMove();
        Arrays.setAll(moved, j -> inquiry.point.x[j] + REACH * inquiry.tolerance * moved[j]);
        Interpreter beside = inquiry.problem.interpreter();
        beside.evaluate(moved, inquiry.problem.parameters);
        return beside;
    }

    /** Returns the quantity at whose zero a node changes formula, or NaN if it never does. */
    private static double distanceToSwitch(int node, Inquiry inquiry, Interpreter values) {
        Graph graph = inquiry.problem.graph;
        Op op = graph.op(node);
        if (op.arity() == 0) {
            return Double.NaN;
        }
        int operand = op.arity() > 0 || graph.operandCount(node) > 0 ? graph.operand(node, 0) : node;
        double a = values.value(operand);
        return switch (op) {
            case ABS -> a;
            case HYPOT -> values.value(node);
            case FLOOR, CEIL -> a - Math.rint(a);
            case MIN, MAX, LESS, LESS_OR_EQUAL, EQUAL -> a - values.value(graph.second(node));
            case ATAN2 -> values.value(graph.second(node)) <= 0 ? a : Double.NaN;
            case IF -> inquiry.degrees.of(operand) == 0 || isTruth(graph, operand) ? Double.NaN : a;
            default -> Double.NaN;
        };
    }

    /** Whether a node is a comparison, or a choice between such: then any switch is found in the comparisons. */
    private static boolean isTruth(Graph graph, int node) {
        Op op = graph.op(node);
        return op.isStep()
                || (op == Op.IF && isFlat(graph, graph.operand(node, 1)) && isFlat(graph, graph.operand(node, 2)));
    }

    private static boolean isFlat(Graph graph, int node) {
        return graph.isConstant(node) || graph.op(node).isStep();
    }
}
