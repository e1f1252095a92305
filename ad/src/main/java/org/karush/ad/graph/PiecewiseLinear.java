package org.karush.ad.graph;

/**
 * Builds AMPL's piecewise-linear term as a straight line plus a hinge at each breakpoint, weighted by the rise in slope
 * there. So a convex term is convex by the composition rules, and each corner has a {@link Op#MAX} of its own.
 */
public final class PiecewiseLinear {
    private PiecewiseLinear() {}

    /**
     * Adds the function of x that is 0 at 0 and has these slopes, and returns its node. At a breakpoint, its derivative
     * is the slope to the right.
     *
     * @param slopes nodes, one more than there are breakpoints
     * @throws IllegalArgumentException if the breakpoints are out of order
     */
    public static int add(Graph graph, double[] breakpoints, int[] slopes, int x) {
        int[] terms = new int[slopes.length];
        int count = 0;
        int home = 0;
        int zero = graph.constant(0);
        for (int k = 0; k < breakpoints.length; k++) {
            double at = breakpoints[k];
            if (k > 0 && !(at >= breakpoints[k - 1])) {
                throw new IllegalArgumentException("breakpoints must not decrease, but " + FormulaText.number(at)
                        + " follows " + FormulaText.number(breakpoints[k - 1]));
            }
            // Each hinge opens away from 0, so that no far piece's slope is added only to be taken off again.
            home += at < 0 ? 1 : 0;
            int rise = graph.binary(Op.SUBTRACT, slopes[k + 1], slopes[k]);
            if (Double.isFinite(at) && !(graph.isConstant(rise) && graph.constantValue(rise) == 0)) {
                int hinge = at < 0
                        ? graph.binary(Op.MAX, zero, graph.binary(Op.SUBTRACT, graph.constant(at), x))
                        : graph.binary(Op.MAX, graph.binary(Op.SUBTRACT, x, graph.constant(at)), zero);
                terms[count++] = graph.binary(Op.MULTIPLY, rise, hinge);
            }
        }
        terms[count++] = graph.binary(Op.MULTIPLY, slopes[home], x);
        return graph.sum(terms, 0, count);
    }
}
