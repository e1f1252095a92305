package org.karush.verification.convex;

import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.verification.evidence.Degrees;

/**
 * For each node that is never negative, which of its roots are convex or concave. That one pair of numbers covers
 * p-norms, Cobb-Douglas and CES functions, and powers over powers, in any number of variables.
 *
 * <p>Why it is sound: for g and h that are not negative, (gᵏ + hᵏ)^(1/k) is convex if they are and k ≥ 1, and concave
 * if they are and k ≤ 1 (Minkowski's inequalities); a weighted geometric mean of concave functions is concave; and
 * (gᵏ/hᵐ)^(1/(k − m)) is the perspective of a convex power of g. Each keeps its curvature under a further power of the
 * same kind.
 */
final class Roots {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** Exponents such as 3 and 1/3 multiply to 1 only to rounding. */
    private static final double ROUNDING = 1e-15;

    private final Graph graph;
    private final Degrees degrees;
    private final IntervalInterpreter ranges;

    /** The greatest k for which the node's k-th root is known to be convex, or 0. */
    private final double[] convex;

    /** The least k for which the node's k-th root is known to be concave, or {@link #NONE}. */
    private final double[] concave;

    Roots(Graph graph, Degrees degrees, IntervalInterpreter ranges) {
        this.graph = graph;
        this.degrees = degrees;
        this.ranges = ranges;
        convex = new double[graph.size()];
        concave = new double[graph.size()];
    }

    /** Works out a node from its operands, and returns the curvatures of {@link Shapes} that follow. */
    int derive(int node) {
        concave[node] = NONE;
        if (degrees.of(node) == 0) {
            set(node, ranges.lower(node) >= 0 ? NONE : 0, ranges.lower(node) >= 0 ? 0 : NONE);
        } else if (degrees.isCombination(node) && graph.op(node) != Op.IF && graph.op(node) != Op.POWER) {
            sum(node);
        } else if (graph.op(node).arity() > 0) {
            int a = graph.first(node);
            int b = graph.second(node);
            switch (graph.op(node)) {
                case SQRT -> power(node, a, 0.5);
                case POWER ->
                    power(
                            node,
                            a,
                            degrees.of(b) == 0 && ranges.range(b).isPoint()
                                    ? ranges.range(b).lower()
                                    : 0);
                case MULTIPLY -> set(node, 0, concave[a] + concave[b]);
                case DIVIDE -> set(node, concave[b] < convex[a] && convex[a] < NONE ? convex[a] - concave[b] : 0, NONE);
                default -> {}
            }
        }
        return (convex[node] >= 1 - ROUNDING ? Shapes.CONVEX : 0)
                | (concave[node] <= 1 + ROUNDING ? Shapes.CONCAVE : 0);
    }

    /** Notes what the composition rules found of a node that is never negative. */
    void note(int node, int shape) {
        set(
                node,
                Math.max(convex[node], (shape & Shapes.ROOT_CONVEX) != 0 ? 2 : (shape & Shapes.CONVEX) != 0 ? 1 : 0),
                Math.min(concave[node], (shape & Shapes.CONCAVE) != 0 ? 1 : NONE));
    }

    private void sum(int node) {
        double least = NONE;
        double most = 0;
        for (int k = 0; k < graph.operandCount(node); k++) {
            double weight = degrees.weight(node, k);
            if (weight != 0) {
                least = Math.min(least, weight > 0 ? convex[graph.operand(node, k)] : 0);
                most = Math.max(most, weight > 0 ? concave[graph.operand(node, k)] : NONE);
            }
        }
        boolean scaling = graph.op(node) == Op.MULTIPLY || graph.op(node) == Op.DIVIDE;
        set(node, scaling || least >= 1 ? least : 0, scaling || most <= 1 ? most : NONE);
    }

    /** An even power of an affine base is one of its size, and a fractional one is defined where it is not negative. */
    private void power(int node, int base, double exponent) {
        if (exponent > 0) {
            boolean affine = degrees.of(base) == 1;
            boolean fractional = exponent != Math.rint(exponent);
            set(
                    node,
                    exponent * (affine && (fractional || exponent % 2 == 0) ? 1 : convex[base]),
                    exponent * (affine && fractional ? 1 : concave[base]));
        }
    }

    private void set(int node, double convexRoot, double concaveRoot) {
        convex[node] = convexRoot;
        concave[node] = concaveRoot;
    }
}
