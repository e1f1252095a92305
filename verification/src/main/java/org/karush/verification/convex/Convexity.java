package org.karush.verification.convex;

import java.util.Arrays;
import java.util.stream.IntStream;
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

    /** By this share an interval's end is rounded outwards. */
    private static final double ROUNDING = 1e-14;
    /** So many terms show what the others will cost to examine. */
    private static final int FORECAST = 100;

    private final Inquiry inquiry;
    private final Interval[] box;
    private final Expansion expansion;
    private final QuadraticForms forms;
    private final SmallTerms small;
    private @Nullable Shapes allShapes;

    /** The term of the last sum that was found not to be convex in a sample, or -1. */
    private int culprit = -1;

    private double @Nullable [] lastConvex;

    public Convexity(Inquiry inquiry) {
        this.inquiry = inquiry;
        Problem problem = inquiry.problem;
        box = tightenedBox(inquiry);
        expansion = new Expansion(problem.graph, inquiry.degrees);
        forms = new QuadraticForms(inquiry, expansion);
        small = new SmallTerms(inquiry, expansion, box);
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
        double[] curved = weights.clone();
        for (int i = 0; i < inquiry.point.rows; i++) {
            curved[i] = inquiry.degrees.isAffine(i) ? 0 : curved[i];
        }
        if (Arrays.equals(curved, lastConvex)) {
            return true;
        }
        Terms sum = expansion.of(inquiry.problem.functions, curved);
        culprit = allShapes == null ? culpritInSample(sum) : -1;
        boolean convex = culprit < 0 && isConvex(sum);
        lastConvex = convex ? curved : lastConvex;
        return convex;
    }

    /** Whether one function times a number of this sign is convex. */
    public boolean isConvex(int function, double sign) {
        int root = inquiry.problem.functions[function];
        return shapes().isConvex(root, sign) || (forms.isAffordable() && isConvex(expansion.of(root, sign)));
    }

    /** Whether the composition rules show a node times a number of this sign to be convex. */
    boolean isConvexTerm(int node, double sign) {
        return shapes().isConvex(node, sign);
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

    /** Returns how far the objective to minimise is above the sum of its terms' least values. */
    double costAboveLeast() {
        int objective = inquiry.problem.functions[inquiry.point.rows];
        IntervalInterpreter ranges = rangesUnder(new int[] {objective});
        Terms sum = expansion.of(objective, inquiry.problem.sense.sign());
        double excess = 0;
        for (int k = 0; k < sum.nodes().length; k++) {
            int node = sum.nodes()[k];
            double weight = sum.weights()[k];
            Interval range = ranges.range(node);
            double value = inquiry.point.interpreter.value(node);
            double above = weight * (value - (weight > 0 ? range.lower() : range.upper()));
            double rounding = ROUNDING * Math.abs(weight * value);
            if (inquiry.degrees.of(node) > 0) {
                // Rounding is no excuse where it blurs the term's whole range, as in hypot(x, 1e9) for a small x.
                boolean blurred = rounding > inquiry.tolerance * Math.abs(weight) * (range.upper() - range.lower());
                excess += blurred ? above + rounding : Math.abs(above) <= rounding ? 0 : above;
            }
        }
        return excess;
    }

    /** Returns a bound on how far the objective to minimise can fall from the point within the box. */
    double steepestFall() {
        int objective = inquiry.problem.functions[inquiry.point.rows];
        IntervalInterpreter ranges = rangesUnder(new int[] {objective});
        if (!ranges.isSmooth(objective)) {
            return Double.POSITIVE_INFINITY;
        }
        Interval[] slopes = ranges.gradient(new Interval[] {Interval.of(inquiry.problem.sense.sign())});
        double fall = 0;
        for (int j = 0; j < box.length; j++) {
            fall -= slopes[j]
                    .times(box[j].minus(Interval.of(inquiry.point.x[j])))
                    .lower();
        }
        return fall;
    }

    /** Whether the objective slopes clearly downhill within the box, and so is not at the end of its range. */
    boolean slopesDownhill() {
        Point point = inquiry.point;
        for (int j = 0; j < box.length; j++) {
            double room = point.gradient[j] > 0 ? point.x[j] - box[j].lower() : box[j].upper() - point.x[j];
            if (Math.abs(point.gradient[j]) * Math.min(point.size(j), room)
                    > point.scales().objective().least() / 10) {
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

    IntervalInterpreter rangesUnder(int[] roots) {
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
        Companions companions = null;
        for (int s = 0; s < SAMPLE; s++) {
            if (!sample.isConvex(roots[s], sum.weights()[places[s]]) && !isConvexAlone(sum, places[s])) {
                companions = companions == null ? new Companions(inquiry, sum) : companions;
                if (!small.isConvex(companions.take(places[s], sum.weights().clone()))) {
                    return roots[s];
                }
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

    /**
     * Each term must be convex by the rules or its second derivative, alone or with its companions, or be in the form.
     */
    private boolean isConvex(Terms sum) {
        Shapes shapes = shapes();
        double[] left = sum.weights().clone();
        IntList doubtful = new IntList();
        for (int k = 0; k < left.length; k++) {
            if (inquiry.degrees.of(sum.nodes()[k]) == Degrees.HIGHER && !shapes.isConvex(sum.nodes()[k], left[k])) {
                doubtful.add(k);
            }
        }
        Companions companions = null;
        int allowance = small.allowance();
        for (int seen = 0; seen < doubtful.size(); seen++) {
            int k = doubtful.get(seen);
            if (left[k] != 0 && !isConvexAlone(sum, k)) {
                companions = companions == null ? new Companions(inquiry, sum) : companions;
                if (!small.isConvex(companions.take(k, left))) {
                    return false;
                }
            }
            if (seen == FORECAST
                    && (double) (allowance - small.allowance()) / FORECAST * doubtful.size() > 1.5 * allowance) {
                return false; // The allowance would run out long before the terms.
            }
        }
        boolean needsForm = false;
        for (int k = 0; k < left.length; k++) {
            needsForm |= inquiry.degrees.of(sum.nodes()[k]) == 2 && !shapes.isConvex(sum.nodes()[k], left[k]);
        }
        return !needsForm
                || forms.isConvex(new Terms(sum.nodes(), left))
                || (companions == null && isConvexAsOneTerm(sum));
    }

    private boolean isConvexAlone(Terms sum, int place) {
        return small.isConvex(new Terms(new int[] {sum.nodes()[place]}, new double[] {sum.weights()[place]}));
    }

    /** Higher terms may make up for a quadratic that is not convex, as in exp x − x²/4 for x ≥ 0. */
    private boolean isConvexAsOneTerm(Terms sum) {
        int[] curved = IntStream.range(0, sum.nodes().length)
                .filter(k -> inquiry.degrees.of(sum.nodes()[k]) > 1)
                .toArray();
        return Arrays.stream(curved).anyMatch(k -> inquiry.degrees.of(sum.nodes()[k]) == Degrees.HIGHER)
                && small.isConvex(new Terms(
                        Arrays.stream(curved).map(k -> sum.nodes()[k]).toArray(),
                        Arrays.stream(curved).mapToDouble(k -> sum.weights()[k]).toArray()));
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
