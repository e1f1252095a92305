package org.karush.verification.examine;

import java.util.function.IntToDoubleFunction;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;

/**
 * Moves a point to where a convex weighted sum of the functions is level, by Newton's method with conjugate gradients.
 */
final class Levelling {
    private static final int MOST_STEPS = 3;
    private static final int MOST_PRODUCTS = 100;

    /** The most nodes that the products of one step may visit. */
    private static final double MOST_VISITS = 5e6;

    /** A slope below this share of its terms needs no levelling. */
    private static final double CANCELLED = 1e-12;

    /** The share of its squared length to which a residual is reduced. */
    private static final double REDUCTION = 1e-20;

    private Levelling() {}

    /**
     * Returns a point within the bounds, where variables that press on a bound have stayed. It is the inquiry's own if
     * some slope that no bound ends has no curvature to level it.
     *
     * @param weights the interpreter's weights of the functions
     * @param terms the size of the terms in each variable's slope
     */
    static Point of(Inquiry inquiry, double[] weights, IntToDoubleFunction terms) {
        Point point = inquiry.point;
        double[] slopes = point.interpreter.gradient(weights);
        double[] curvature = point.interpreter.hessianProduct(weights, point.genericMove(), null);
        double[] inverseDiagonal = new double[point.variables];
        for (int j = 0; j < point.variables; j++) {
            int k = point.rows + j;
            boolean curves = Math.abs(curvature[j]) > 0;
            if (!curves
                    && Double.isInfinite(point.room(k, slopes[j]))
                    && Math.abs(slopes[j]) > CANCELLED * terms.applyAsDouble(j)) {
                return point;
            }
            inverseDiagonal[j] =
                    curves && point.gap(k, slopes[j]) > inquiry.tolerance ? point.size(j) / Math.abs(curvature[j]) : 0;
        }
        for (int step = 0; step < MOST_STEPS; step++) {
            Point next = point.nearby(point.moved(point.x, 1, step(inquiry, point, weights, inverseDiagonal)));
            if (next.valueFault() != null) {
                break;
            }
            point = next;
        }
        return point;
    }

    private static double[] step(Inquiry inquiry, Point at, double[] weights, double[] inverseDiagonal) {
        double[] residual = Vectors.times(-1, at.interpreter.gradient(weights));
        double[] move = new double[at.variables];
        double[] direction = new double[at.variables];
        double first = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int k = 0; k < Math.min(MOST_PRODUCTS, MOST_VISITS / inquiry.degrees.nodes.length); k++) {
            double length = 0;
            for (int j = 0; j < move.length; j++) {
                length += residual[j] * inverseDiagonal[j] * residual[j];
            }
            first = k == 0 ? length : first;
            for (int j = 0; j < move.length; j++) {
                direction[j] = inverseDiagonal[j] * residual[j] + length / previous * direction[j];
            }
            double[] bent = at.interpreter.hessianProduct(weights, direction, null);
            double curvature = Vectors.dot(direction, bent);
            if (!(length > REDUCTION * first && curvature > 0)) {
                break;
            }
            for (int j = 0; j < move.length; j++) {
                move[j] += length / curvature * direction[j];
                residual[j] -= length / curvature * bent[j];
            }
            previous = length;
        }
        return move;
    }
}
