package org.karush.verification.convex;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.core.internal.IntList;
import org.karush.verification.convex.Expansion.Terms;
import org.karush.verification.convex.Formula.Intractable;
import org.karush.verification.evidence.Inquiry;

/**
 * Decides the convexity of terms in up to three affine arguments from their second derivatives, where the composition
 * rules see only a product or a quotient: p·exp p, p/(1 + p), q·log(1 + p/q), log cosh, or Huber's loss.
 *
 * <p>Why it is sound: a function that is smooth inside a convex set, with a semidefinite Hessian, is convex there, and
 * stays so under affine arguments. A function of one argument that changes formula is convex if each piece is, and at
 * each joint the values agree and the slopes rise. The slope that the interpreter takes at a joint is checked too.
 */
final class SmallTerms {
    private static final int MOST_ARGUMENTS = 3;
    private static final int MOST_NODES = 100;
    private static final int MOST_JOINTS = 16;

    /** The nodes that all the terms of one problem may have: a fraction of a second's work. */
    private static final int ALLOWANCE = 60_000;

    private static final double ROUNDING = 1e-14;

    private final Inquiry inquiry;
    private final Graph graph;
    private final Expansion expansion;
    private final Interval[] box;
    private int allowance = ALLOWANCE;

    /** Whether each formula that was met is convex on the whole line, by its operations and its constants. */
    private final Map<List<Object>, Boolean> losses = new HashMap<>();
    /** The same for single terms over their ranges. A mesh repeats a few at every point. */
    private final Map<List<Object>, Boolean> singles = new HashMap<>();

    SmallTerms(Inquiry inquiry, Expansion expansion, Interval[] box) {
        this.inquiry = inquiry;
        this.expansion = expansion;
        this.box = box;
        graph = inquiry.problem.graph;
    }

    /** Returns the number of nodes that may still be examined. */
    int allowance() {
        return allowance;
    }

    /** Whether a weighted sum of nodes is shown to be convex over the box. */
    boolean isConvex(Terms sum) {
        Set<Integer> nodes = nodesUnder(sum.nodes());
        boolean piecewise = sum.nodes().length == 1 && graph.op(sum.nodes()[0]) == Op.IF;
        if (piecewise && nodes.size() <= MOST_NODES && isConvexLoss(sum, nodes)) {
            return true;
        }
        allowance -= nodes.size();
        // Whole affine expressions are tried as arguments first, and then the variables in them.
        return nodes.size() <= MOST_NODES
                && allowance >= 0
                && (isConvex(sum, nodes, true) || isConvex(sum, nodes, false));
    }

    /**
     * Whether a term is a piecewise formula in one affine node, and convex on the whole line. A fit applies one such
     * loss to each of its residuals, so the formula is examined only once.
     */
    private boolean isConvexLoss(Terms term, Set<Integer> nodes) {
        List<Object> formula = spelling(term, nodes, node -> "u");
        if (Collections.frequency(formula, "u") != 1 || (allowance < 0 && !losses.containsKey(formula))) {
            return false;
        }
        return losses.computeIfAbsent(formula, key -> isConvexOnTheLine(term, nodes));
    }

    private boolean isConvexOnTheLine(Terms term, Set<Integer> nodes) {
        allowance -= nodes.size();
        Map<Integer, Formula> leaves = new HashMap<>();
        for (int node : nodes) {
            if (inquiry.degrees.of(node) <= 1) {
                double value = inquiry.point.interpreter.value(node);
                leaves.put(
                        node,
                        inquiry.degrees.of(node) == 0 ? Formula.constant(value) : Formula.power(0, Formula.WHOLE));
            }
        }
        try {
            Translation whole = new Translation(inquiry, nodes, leaves, term, new Interval[] {Interval.WHOLE});
            return whole.switches && isConvexPiecewise(whole, Interval.WHOLE);
        } catch (Intractable e) {
            return false;
        }
    }

    private boolean isConvex(Terms sum, Set<Integer> nodes, boolean wholeExpressions) {
        try {
            List<SortedMap<Integer, Double>> arguments = new ArrayList<>();
            Map<Integer, Formula> leaves = new HashMap<>();
            for (int node : nodes) {
                if (inquiry.degrees.of(node) <= 1) {
                    leaves.put(node, affine(node, arguments, wholeExpressions));
                }
            }
            Interval[] ranges = arguments.stream().map(this::range).toArray(Interval[]::new);
            if (sum.nodes().length > 1) {
                return isConvex(new Translation(inquiry, nodes, leaves, sum, ranges), ranges);
            }
            List<Object> formula = spelling(sum, nodes, node -> Objects.requireNonNull(leaves.get(node)).terms);
            for (Interval range : ranges) {
                formula.addAll(List.of(range.lower(), range.upper()));
            }
            return singles.computeIfAbsent(
                    formula, key -> isConvex(new Translation(inquiry, nodes, leaves, sum, ranges), ranges));
        } catch (Intractable e) {
            return false;
        }
    }

    private boolean isConvex(Translation whole, Interval[] ranges) {
        if (!whole.switches && ranges.length == 1) {
            whole.algebra.narrowToDomainOf(whole.formula);
        }
        return whole.switches ? ranges.length == 1 && isConvexPiecewise(whole, ranges[0]) : whole.isConvex();
    }

    /** Returns all that one term's convexity depends on, but for the ranges, given a spelling of its affine nodes. */
    private List<Object> spelling(Terms term, Set<Integer> nodes, IntFunction<Object> ofAffine) {
        List<Integer> order = new ArrayList<>(nodes);
        List<Object> formula = new ArrayList<>(List.of(Math.signum(term.weights()[0])));
        for (int node : order) {
            int degree = inquiry.degrees.of(node);
            Op op = graph.op(node);
            formula.add(
                    degree == 0
                            ? (Object) inquiry.point.interpreter.value(node)
                            : degree == 1 ? ofAffine.apply(node) : op == Op.CALL ? graph.function(node) : op);
            for (int k = 0; degree > 1 && k < graph.operandCount(node); k++) {
                formula.add(order.indexOf(graph.operand(node, k)));
                formula.add(op == Op.SUM ? graph.weight(node, k) : 1);
            }
        }
        return formula;
    }

    private boolean isConvexPiecewise(Translation whole, Interval range) {
        List<Translation> pieces = new ArrayList<>();
        Deque<Interval> pending = new ArrayDeque<>(List.of(range));
        for (int count = 0; !pending.isEmpty(); count++) {
            Interval part = pending.pop();
            Translation piece = whole.over(part);
            if (count > 2 * MOST_JOINTS) {
                return false;
            } else if (!Double.isNaN(piece.joint)) {
                pending.push(new Interval(piece.joint, part.upper()));
                pending.push(new Interval(part.lower(), piece.joint));
            } else if (piece.isConvex()) {
                pieces.add(piece);
            } else {
                return false;
            }
        }
        for (Translation piece : pieces) {
            Interval part = piece.algebra.box[0];
            if (!joins(piece, whole, part.lower(), 1) || !joins(piece, whole, part.upper(), -1)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a piece on one side of a point has the value that is taken there, and a slope beyond that taken. */
    private static boolean joins(Translation piece, Translation whole, double at, int side) {
        if (Double.isInfinite(at)) {
            return true;
        }
        Interval[] point = {Interval.of(at)};
        Translation taken = whole.over(point[0]);
        Formula takenSlope = taken.algebra.derivative(taken.formula, 0);
        Formula slope = piece.algebra.derivative(piece.formula, 0);
        Ranges here = new Ranges(taken.algebra, point);
        Ranges beside = new Ranges(piece.algebra, point);
        double jump = beside.of(piece.formula).minus(here.of(taken.formula)).magnitude();
        double rise = beside.of(slope).minus(here.of(takenSlope)).times(side).lower();
        return Double.isFinite(jump)
                && jump <= ROUNDING * (beside.sizeOf(piece.formula) + here.sizeOf(taken.formula))
                && Double.isFinite(rise)
                && rise >= -ROUNDING * (beside.sizeOf(slope) + here.sizeOf(takenSlope));
    }

    /** Returns an affine node as a formula in the arguments, to which it may add. */
    private Formula affine(int node, List<SortedMap<Integer, Double>> arguments, boolean whole) {
        Terms terms = expansion.of(node, 1);
        SortedMap<Integer, Double> linear = new TreeMap<>();
        Formula formula = Formula.ZERO;
        for (int k = 0; k < terms.nodes().length; k++) {
            int leaf = terms.nodes()[k];
            if (inquiry.degrees.of(leaf) == 0) {
                formula = formula.plus(Formula.constant(terms.weights()[k] * inquiry.point.interpreter.value(leaf)));
            } else {
                linear.merge(graph.index(leaf), terms.weights()[k], Double::sum);
            }
        }
        if (whole && !linear.isEmpty()) {
            double leading = linear.values().iterator().next();
            linear.replaceAll((variable, weight) -> weight / leading);
            return formula.plus(argument(linear, arguments).times(leading));
        }
        for (Map.Entry<Integer, Double> term : linear.entrySet()) {
            formula = formula.plus(argument(new TreeMap<>(Map.of(term.getKey(), 1.0)), arguments)
                    .times(term.getValue()));
        }
        return formula;
    }

    private static Formula argument(SortedMap<Integer, Double> linear, List<SortedMap<Integer, Double>> arguments) {
        int number = 0;
        while (number < arguments.size() && !isSame(arguments.get(number), linear)) {
            number++;
        }
        if (number == arguments.size()) {
            arguments.add(linear);
        }
        if (arguments.size() > MOST_ARGUMENTS) {
            throw new Intractable();
        }
        return Formula.power(number, Formula.WHOLE);
    }

    /** Two multiples of one expression differ by rounding once each is divided by its leading coefficient. */
    private static boolean isSame(SortedMap<Integer, Double> one, SortedMap<Integer, Double> other) {
        return one.keySet().equals(other.keySet())
                && one.entrySet().stream()
                        .allMatch(term -> Math.abs(term.getValue() - other.getOrDefault(term.getKey(), 0.0))
                                <= ROUNDING * Math.abs(term.getValue()));
    }

    private Interval range(SortedMap<Integer, Double> linear) {
        return linear.entrySet().stream()
                .map(term -> box[term.getKey()].times(term.getValue()))
                .reduce(Interval.ZERO, Interval::plus);
    }

    /** Returns the nodes down to the affine ones, or more than {@link #MOST_NODES} of them. */
    private Set<Integer> nodesUnder(int[] roots) {
        Set<Integer> nodes = new TreeSet<>();
        IntList pending = new IntList();
        Arrays.stream(roots).forEach(pending::add);
        while (!pending.isEmpty() && nodes.size() <= MOST_NODES) {
            int node = pending.pop();
            if (nodes.add(node) && inquiry.degrees.of(node) > 1) {
                for (int k = 0; k < graph.operandCount(node); k++) {
                    pending.add(graph.operand(node, k));
                }
            }
        }
        return nodes;
    }
}
