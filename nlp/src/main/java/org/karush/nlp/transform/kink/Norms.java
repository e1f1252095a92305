package org.karush.nlp.transform.kink;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.Problem;

/**
 * Rewrites the norms on the convex side. A norm ‖u‖ is the least value of (‖u‖² / t + t) / 2 over t &gt; 0, which is
 * convex and smooth. On the way to the tip, u and t vanish together and u / t becomes the subgradient.
 *
 * <p>If u is a difference, that quotient is lost in rounding before t reaches 0. So t has a floor, which rounds off the
 * tip as Huber's loss does, and a norm that ends on its floor is afterwards {@linkplain #pinned pinned} at zero.
 */
public final class Norms {
    /** The floor as a share of the terms that cancel in u. It leaves the subgradient eight digits. */
    private static final double FLOOR = 3e-8;

    /** An interior point may stay so many times above a floor that holds it. */
    private static final double NEAR_FLOOR = 100;

    /** Where the floor holds t, the norm is below this share of it. */
    private static final double INSIDE = 0.999;

    private final Survey survey;
    private final Problem problem;
    private final int[] roots;
    private final Squares[] squares;
    private final double[] floors;

    /** The point shows how large the terms are, and should be near the optimum. */
    public Norms(Survey survey, double[] near) {
        this.survey = survey;
        problem = survey.problem;
        roots = survey.norms.stream().toArray();
        squares = new Squares[roots.length];
        IntList components = new IntList();
        for (int k = 0; k < roots.length; k++) {
            squares[k] = Objects.requireNonNull(Squares.of(problem, roots[k]));
            Arrays.stream(squares[k].nodes.toArray()).forEach(components::add);
        }
        Interpreter slopes = new Interpreter(problem.graph, components.toArray(), near.length);
        slopes.evaluate(near, problem.parameters);
        floors = new double[roots.length];
        for (int k = 0, component = 0; k < roots.length; k++) {
            for (int c = 0; c < squares[k].nodes.size(); c++) {
                double[] terms = {0};
                slopes.sparseGradient(component++, (j, slope) -> terms[0] += Math.abs(slope * near[j]));
                double floor = FLOOR * Math.sqrt(squares[k].weights.get(c)) * terms[0];
                floors[k] = Double.isFinite(floor) ? Math.max(floors[k], floor) : floors[k];
            }
        }
    }

    /** Returns the problem with a new variable t for each norm, in the order of the nodes. */
    public Restatement rounded() {
        Restatement copy = new Restatement(problem, problem.start);
        Interpreter atStart = at(problem.startInsideBounds());
        int[] images = new int[roots.length];
        copy.copyFunctions(node -> {
            int k = Arrays.binarySearch(roots, node);
            if (k >= 0) {
                double start = Math.max(atStart.value(node), floors[k] / FLOOR);
                images[k] = majorant(copy, node, copy.addVariable("norm", floors[k], Double.POSITIVE_INFINITY, start));
            }
            return k >= 0 ? images[k] : copy.copy(node);
        });
        for (int k = 0; k < roots.length; k++) {
            Interval allowed = survey.allowed(roots[k]);
            if (Double.isFinite(allowed.upper())) {
                copy.addRow(survey.owners[roots[k]], images[k], Double.NEGATIVE_INFINITY, allowed.upper());
            }
        }
        return copy;
    }

    /**
     * Returns the problem with the components of each norm that is on its floor held at zero, or null if none is.
     *
     * @param found a point of the {@link #rounded} problem
     */
    public @Nullable Restatement pinned(double[] found) {
        double[] x = Arrays.copyOf(found, problem.variableCount());
        Interpreter values = at(x);
        BitSet tips = new BitSet();
        for (int k = 0; k < roots.length; k++) {
            double t = found[x.length + k];
            tips.set(roots[k], t <= NEAR_FLOOR * floors[k] && values.value(roots[k]) < INSIDE * t);
        }
        if (tips.isEmpty()) {
            return null;
        }
        Restatement copy = new Restatement(problem, x);
        copy.copyFunctions(node -> tips.get(node) ? copy.graph.constant(0) : copy.copy(node));
        for (int k = 0; k < roots.length; k++) {
            for (int c = 0; c < squares[k].nodes.size() && tips.get(roots[k]); c++) {
                copy.addRow(survey.owners[roots[k]], copy.image(squares[k].nodes.get(c)), 0, 0);
            }
        }
        return copy;
    }

    /** Divides term by term, since the quotient of a whole sum would have a dense Hessian. */
    private int majorant(Restatement copy, int root, int t) {
        Graph graph = copy.graph;
        int sum = problem.graph.op(root) == Op.HYPOT
                ? graph.binary(Op.ADD, square(graph, copy.operand(root, 0)), square(graph, copy.operand(root, 1)))
                : copy.operand(root, 0);
        boolean listed = graph.op(sum) == Op.SUM;
        int count = listed ? graph.operandCount(sum) : 1;
        int[] terms = new int[count + 1];
        double[] weights = new double[count + 1];
        for (int k = 0; k < count; k++) {
            terms[k] = graph.binary(Op.DIVIDE, listed ? graph.operand(sum, k) : sum, t);
            weights[k] = (listed ? graph.weight(sum, k) : 1) / 2;
        }
        terms[count] = t;
        weights[count] = 0.5;
        return graph.weightedSum(terms, weights, 0, count + 1);
    }

    private Interpreter at(double[] x) {
        Interpreter interpreter = problem.interpreter();
        interpreter.evaluate(x, problem.parameters);
        return interpreter;
    }

    private static int square(Graph graph, int node) {
        return graph.binary(Op.POWER, node, graph.constant(2));
    }
}
