package org.karush.verification.examine;

import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;

/** Moves a point to where a convex weighted violation is level, by Newton's method with conjugate gradients. */
final class Levelling {
    private static final int MOST_STEPS = 4;
    private static final int MOST_PRODUCTS = 100;

    /** The share of its squared length to which a residual is reduced. */
    private static final double REDUCTION = 1e-20;

    private Levelling() {}

    /** Returns a point within the bounds. Variables on which the sum does not curve, or that press on a bound, stay. */
    static Point of(Inquiry inquiry, Combination sum) {
        Point point = inquiry.point;
        double[] weights = point.weights(0, sum.weights);
        double[] inverseDiagonal = new double[point.variables];
        for (int j = 0; j < point.variables; j++) {
            boolean presses = point.gap(point.rows + j, sum.weights[point.rows + j]) <= inquiry.tolerance;
            inverseDiagonal[j] = presses || sum.curvature[j] == 0 ? 0 : point.size(j) / sum.curvature[j];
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
        for (int k = 0; k < MOST_PRODUCTS && inquiry.affordVisits(inquiry.degrees.nodes.length); k++) {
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
