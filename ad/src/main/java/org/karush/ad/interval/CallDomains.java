package org.karush.ad.interval;

import java.util.Arrays;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;

/** Tells each call of a user's function what values its arguments can take, so that differences stay among them. */
public final class CallDomains {
    /** An argument that is fixed still needs a derivative, for its price. It may move by this share of its size. */
    private static final double LEEWAY = 0.1;

    /** A range no wider than this share of its size is a single value, blurred by outward rounding. */
    private static final double BLUR = 1e-12;

    private CallDomains() {}

    /** Confines the calls under the roots, in a snapshot that is not yet shared, to the variables' bounds. */
    public static void confine(Graph graph, int[] roots, double[] lower, double[] upper, double[] parameters) {
        if (!graph.hasCalls()) {
            return;
        }
        int[] calls = Arrays.stream(graph.nodesUnder(roots))
                .filter(node -> graph.op(node) == Op.CALL)
                .toArray();
        Interval[] box = new Interval[lower.length];
        Arrays.setAll(box, j -> new Interval(lower[j], upper[j]));
        IntervalInterpreter ranges = new IntervalInterpreter(graph, calls, box, parameters);
        for (int call : calls) {
            double[] least = new double[graph.operandCount(call)];
            double[] most = new double[least.length];
            for (int k = 0; k < least.length; k++) {
                int argument = graph.operand(call, k);
                Interval range = ranges.range(argument);
                double leeway = graph.isConstant(argument) ? 0 : leeway(range);
                least[k] = range.lower() - leeway;
                most[k] = range.upper() + leeway;
            }
            graph.redirect(call, graph.function(call).within(least, most));
        }
    }

    private static double leeway(Interval range) {
        double size = range.magnitude();
        if (Double.isInfinite(size) || range.upper() - range.lower() > BLUR * size) {
            return 0;
        }
        return size == 0 ? Double.POSITIVE_INFINITY : LEEWAY * size;
    }
}
