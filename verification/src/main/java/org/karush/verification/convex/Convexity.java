package org.karush.verification.convex;

import org.karush.ad.graph.IntList;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.nlp.problem.Problem;
import org.karush.verification.convex.Expansion.Terms;
import org.karush.verification.internal.Inquiry;
import org.karush.verification.internal.Point;

/**
 * Shows weighted sums of a problem's functions to be convex over a box that holds the feasible set and the point. An
 * answer of false means only that no proof was found.
 */
public final class Convexity implements Shapes.QuadraticTest {
    private final Inquiry inquiry;
    private final IntervalInterpreter ranges;
    private final Expansion expansion;
    private final QuadraticForms forms;
    private final Shapes shapes;

    public Convexity(Inquiry inquiry) {
        this.inquiry = inquiry;
        Problem problem = inquiry.problem;
        ranges = new IntervalInterpreter(problem.graph, problem.functions, tightenedBox(inquiry), problem.parameters);
        expansion = new Expansion(problem.graph, inquiry.degrees);
        forms = new QuadraticForms(inquiry, expansion);
        shapes = new Shapes(problem.graph, inquiry.degrees, ranges, this);
    }

    /** Whether each function times its weight is convex within the variable bounds, by rules that round nothing. */
    public static boolean isProvedTermByTerm(Inquiry inquiry, double[] weights) {
        Problem problem = inquiry.problem;
        Shapes exact = new Shapes(problem.graph, inquiry.degrees, rangesWithinBounds(problem), null);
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
        return isConvex(expansion.of(inquiry.problem.functions, weights));
    }

    /** Whether one function times a number of this sign is convex. */
    public boolean isConvex(int function, double sign) {
        int root = inquiry.problem.functions[function];
        return shapes.isConvex(root, sign) || (forms.isAffordable() && isConvex(expansion.of(root, sign)));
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
        for (int i = weights.length - 1; i >= 0 && functions.size() < 3; i--) {
            if (!shapes.isConvex(inquiry.problem.functions[i], weights[i])) {
                functions.add(i);
            }
        }
        return functions;
    }

    /** Returns a number below which the objective to minimise does not go. */
    double leastCost() {
        Interval range = ranges.range(inquiry.problem.functions[inquiry.point.rows]);
        return range.times(inquiry.problem.sense.sign()).lower();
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

    private boolean isConvex(Terms sum) {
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
