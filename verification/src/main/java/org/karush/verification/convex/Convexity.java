package org.karush.verification.convex;

import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.Problem;
import org.karush.verification.convex.Expansion.Terms;
import org.karush.verification.evidence.Degrees;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;

/**
 * Shows weighted sums of a problem's functions to be convex over a box that holds the feasible set and the point. An
 * answer of false means only that no proof was found.
 */
public final class Convexity implements Shapes.QuadraticTest {
    /** In a sum of many terms, so many are examined first, since one that fails spares the work on all the rest. */
    private static final int SAMPLE = 32;

    private final Inquiry inquiry;
    private final Interval[] box;
    private final Expansion expansion;
    private final QuadraticForms forms;
    private @Nullable Shapes allShapes;

    /** The term of the last sum that was found not to be convex in a sample, or -1. */
    private int culprit = -1;

    public Convexity(Inquiry inquiry) {
        this.inquiry = inquiry;
        Problem problem = inquiry.problem;
        box = tightenedBox(inquiry);
        expansion = new Expansion(problem.graph, inquiry.degrees);
        forms = new QuadraticForms(inquiry, expansion);
    }

    /** Whether each function times its weight is convex within the variable bounds, by rules that round nothing. */
    public static boolean isProvedTermByTerm(Inquiry inquiry, double[] weights) {
        Problem problem = inquiry.problem;
        Shapes exact =
                new Shapes(problem.graph, inquiry.degrees, inquiry.degrees.nodes, rangesWithinBounds(problem), null);
        for (int i = 0; i < weights.length; i++) {
            if (!exact.isConvex(problem.functions[i], weights[i])) {
                return false;
            }
        }
        return true;
    }

    /** Encloses the problem's functions over its variable bounds, which must not contradict each other. */
    public static IntervalInterpreter rangesWithinBounds(Problem problem) {
        Interval[] box = new Interval[problem.variableCount()];
        for (int j = 0; j < box.length; j++) {
            box[j] = new Interval(problem.variableBounds.lower[j], problem.variableBounds.upper[j]);
        }
        return new IntervalInterpreter(problem.graph, problem.functions, box, problem.parameters);
    }

    /** Whether the sum of the constraints' bodies and the objective, with these weights, is convex. */
    public boolean isConvex(double[] weights) {
        Terms sum = expansion.of(inquiry.problem.functions, weights);
        culprit = allShapes == null ? culpritInSample(sum) : -1;
        return culprit < 0 && isConvex(sum);
    }

    /** Whether one function times a number of this sign is convex. */
    public boolean isConvex(int function, double sign) {
        int root = inquiry.problem.functions[function];
        return shapes().isConvex(root, sign) || (forms.isAffordable() && isConvex(expansion.of(root, sign)));
    }

    /** Whether each constraint by itself bounds a convex set. */
    public boolean hasConvexRows() {
        Point point = inquiry.point;
        for (int i = 0; i < point.rows; i++) {
            if ((Double.isFinite(point.upper[i]) && !isConvex(i, 1))
                    || (Double.isFinite(point.lower[i]) && !isConvex(i, -1))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the first few functions whose weighted terms the composition rules do not show to be convex. */
    IntList doubtful(double[] weights) {
        IntList functions = new IntList();
        boolean[] guilty = culprit < 0 ? null : nodesOver(culprit);
        for (int i = weights.length - 1; i >= 0 && functions.size() < 3; i--) {
            int root = inquiry.problem.functions[i];
            if (guilty != null ? guilty[root] && weights[i] != 0 : !shapes().isConvex(root, weights[i])) {
                functions.add(i);
            }
        }
        return functions;
    }

    /** Returns a number below which the objective to minimise does not go. */
    double leastCost() {
        int objective = inquiry.problem.functions[inquiry.point.rows];
        Interval range = rangesUnder(new int[] {objective}).range(objective);
        return range.times(inquiry.problem.sense.sign()).lower();
    }

    /** Whether the objective slopes clearly downhill within the box, and so is not at the end of its range. */
    boolean slopesDownhill() {
        Point point = inquiry.point;
        for (int j = 0; j < box.length; j++) {
            double room = point.gradient[j] > 0 ? point.x[j] - box[j].lower() : box[j].upper() - point.x[j];
            if (Math.abs(point.gradient[j]) * Math.min(1, room) > 0.1) {
                return true;
            }
        }
        return false;
    }

    @Override
    public int shape(int quadratic) {
        if (!forms.isAffordable()) {
            return 0;
        }
        Terms terms = expansion.of(quadratic, 1);
        if (!forms.isConvex(terms)) {
            return forms.isConvex(expansion.of(quadratic, -1)) ? Shapes.CONCAVE : 0;
        }
        return Shapes.CONVEX | (forms.isSumOfSquares(terms) ? Shapes.ROOT_CONVEX : 0);
    }

    private Shapes shapes() {
        if (allShapes == null) {
            allShapes = shapesUnder(inquiry.problem.functions, inquiry.degrees.nodes);
        }
        return allShapes;
    }

    private Shapes shapesUnder(int[] roots, int[] nodes) {
        return new Shapes(inquiry.problem.graph, inquiry.degrees, nodes, rangesUnder(roots), this);
    }

    private IntervalInterpreter rangesUnder(int[] roots) {
        return new IntervalInterpreter(inquiry.problem.graph, roots, box, inquiry.problem.parameters);
    }

    /** Returns a term that is neither convex nor quadratic, if one is among a few that are spread over the sum. */
    private int culpritInSample(Terms sum) {
        IntList candidates = new IntList();
        for (int k = 0; k < sum.nodes().length; k++) {
            if (inquiry.degrees.of(sum.nodes()[k]) == Degrees.HIGHER) {
                candidates.add(k);
            }
        }
        if (candidates.size() < 10 * SAMPLE) {
            return -1;
        }
        int[] places = new int[SAMPLE];
        int[] roots = new int[SAMPLE];
        for (int s = 0; s < SAMPLE; s++) {
            places[s] = candidates.get(candidates.size() / SAMPLE * s + s % 10);
            roots[s] = sum.nodes()[places[s]];
        }
        Shapes sample = shapesUnder(roots, inquiry.problem.graph.nodesUnder(roots));
        for (int s = 0; s < SAMPLE; s++) {
            if (!sample.isConvex(roots[s], sum.weights()[places[s]])) {
                return roots[s];
            }
        }
        return -1;
    }

    private boolean[] nodesOver(int term) {
        Graph graph = inquiry.problem.graph;
        boolean[] over = new boolean[graph.size()];
        over[term] = true;
        for (int node : inquiry.degrees.nodes) {
            for (int k = 0; node > term && k < graph.operandCount(node); k++) {
                over[node] |= over[graph.operand(node, k)];
            }
        }
        return over;
    }

    private boolean isConvex(Terms sum) {
        Shapes shapes = shapes();
        boolean needsForm = false;
        for (int k = 0; k < sum.nodes().length; k++) {
            if (!shapes.isConvex(sum.nodes()[k], sum.weights()[k])) {
                if (inquiry.degrees.of(sum.nodes()[k]) != 2) {
                    return false;
                }
                needsForm = true;
            }
        }
        return !needsForm || forms.isConvex(sum);
    }

    /** The variable bounds, with those that are written as constraints, widened to hold the point. */
    private static Interval[] tightenedBox(Inquiry inquiry) {
        Point point = inquiry.point;
        Interval[] box = new Interval[point.variables];
        for (int j = 0; j < box.length; j++) {
            box[j] = new Interval(point.lower[point.rows + j], point.upper[point.rows + j]);
        }
        for (int i = 0; i < point.rows; i++) {
            int p = point.starts[i];
            if (point.starts[i + 1] == p + 1 && inquiry.degrees.isAffine(i) && point.slopes[p] != 0) {
                int j = point.columns[p];
                double offset = point.values[i] - point.slopes[p] * point.x[j];
                Interval allowed = new Interval(point.lower[i] - offset, point.upper[i] - offset)
                        .divide(Interval.of(point.slopes[p]));
                box[j] = box[j].clamp(allowed.lower(), allowed.upper());
            }
        }
        for (int j = 0; j < box.length; j++) {
            box[j] = box[j].hull(Interval.of(point.x[j]));
        }
        return box;
    }
}
