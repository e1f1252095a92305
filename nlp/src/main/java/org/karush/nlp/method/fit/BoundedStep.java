package org.karush.nlp.method.fit;

import java.util.Arrays;
import org.karush.nlp.numeric.Vectors;

/**
 * A step d that lowers the model 2gᵀd + dᵀMd within a box and a radius ‖Dd‖.
 *
 * <p>The damping λ in M + λD² is found as by Moré (The Levenberg-Marquardt algorithm: implementation and theory, 1978),
 * on the variables that the slope does not press against a bound. Any that then leave the box are held on its side, and
 * the others are solved for again.
 */
final class BoundedStep {
    private static final double RADIUS_SLACK = 1.1;
    private static final int DAMPING_ROUNDS = 60;

    /** The first damping tried on a matrix that is not convex, and its growth. */
    private static final double FIRST_SHIFT = 1e-10;

    private static final double SHIFT_GROWTH = 10;

    /** So many variables are held one by one, which never raises the model. More are held all at once. */
    private static final int FEW_CROSSINGS = 6;

    private static final int BOX_ROUNDS = 10;

    /** Where the step ends. A variable that is held on a side of the box is exactly there. */
    final double[] target;

    final double[] step;

    private final Curvature curvature;
    private final boolean[] held;
    private final double[] diagonal;
    private final double[] aim;
    private final double[] work;
    private double damping;
    private double lastShift;

    BoundedStep(Curvature curvature) {
        this.curvature = curvature;
        int size = curvature.norms.length;
        target = new double[size];
        step = new double[size];
        held = new boolean[size];
        diagonal = new double[size];
        aim = new double[size];
        work = new double[size];
    }

    /** Returns ‖Dv‖, even where its square is beyond the range of doubles. */
    static double length(double[] metric, double[] vector) {
        double largest = 0;
        for (int j = 0; j < vector.length; j++) {
            largest = Vectors.larger(largest, Math.abs(metric[j] * vector[j]));
        }
        double total = 0;
        for (int j = 0; j < vector.length && largest > 0; j++) {
            double share = metric[j] * vector[j] / largest;
            total += share * share;
        }
        return largest * Math.sqrt(total);
    }

    /** Finds the step from x, and returns the gain that the model predicts, or NaN if there is no step. */
    double find(double[] x, double[] slope, double[] lower, double[] upper, double[] metric, double radius) {
        for (int j = 0; j < x.length; j++) {
            held[j] = (x[j] <= lower[j] && slope[j] >= 0) || (x[j] >= upper[j] && slope[j] <= 0);
        }
        Vectors.copy(x, target);
        Arrays.fill(step, 0);
        if (!dampToRadius(slope, metric, radius)) {
            return Double.NaN;
        }
        for (int round = 0; !advanceInBox(x, lower, upper) && round < BOX_ROUNDS; round++) {
            if (!curvature.factor(held, diagonal)) {
                return Double.NaN;
            }
            aimAgain(slope);
        }
        return -2 * Vectors.dot(slope, step) - curvature.multiply(step, work);
    }

    /** Whether the last step was cut short by its radius, or by a lack of convexity. */
    boolean isDamped() {
        return damping > 0;
    }

    private boolean dampToRadius(double[] slope, double[] metric, double radius) {
        damping = 0;
        for (int round = 0; round < DAMPING_ROUNDS; round++) {
            double root = Math.sqrt(damping);
            Arrays.setAll(diagonal, j -> root * metric[j]);
            if (!curvature.factor(held, diagonal)) {
                if (radius == Double.POSITIVE_INFINITY) {
                    return false;
                }
                damping = Math.max(FIRST_SHIFT, damping == 0 ? lastShift / SHIFT_GROWTH : damping * SHIFT_GROWTH);
                lastShift = damping;
                continue;
            }
            Arrays.setAll(aim, j -> -slope[j]);
            curvature.solve(aim);
            double length = length(metric, aim);
            if (length <= RADIUS_SLACK * radius) {
                return Vectors.isFinite(aim);
            }
            // Newton's method on 1/length, which approaches the root from below.
            Arrays.setAll(work, j -> metric[j] * (metric[j] * aim[j] / length));
            curvature.solve(work);
            double rate = 0;
            for (int j = 0; j < work.length; j++) {
                rate += metric[j] * work[j] * (metric[j] * aim[j] / length);
            }
            double rise = (length / radius - 1) / rate;
            damping =
                    rise > 0 && Double.isFinite(rise) ? damping + rise : Math.max(FIRST_SHIFT, damping * SHIFT_GROWTH);
        }
        return false;
    }

    /** Moves the step towards its aim, holds the variables that meet the box, and says whether none did. */
    private boolean advanceInBox(double[] x, double[] lower, double[] upper) {
        int crossings = 0;
        double first = 1;
        for (int j = 0; j < x.length; j++) {
            double side = Vectors.clamp(x[j] + aim[j], lower[j], upper[j]);
            work[j] = held[j] || side == x[j] + aim[j] ? 1 : Math.min((side - target[j]) / (aim[j] - step[j]), 1);
            crossings += work[j] < 1 ? 1 : 0;
            first = Math.min(first, work[j]);
        }
        double share = crossings > FEW_CROSSINGS ? 1 : first;
        for (int j = 0; j < x.length; j++) {
            if (!held[j]) {
                held[j] = work[j] < 1 && work[j] <= share;
                double move = held[j] ? aim[j] : step[j] + share * (aim[j] - step[j]);
                target[j] = Vectors.clamp(x[j] + move, lower[j], upper[j]);
                step[j] = target[j] - x[j];
            }
        }
        return crossings == 0;
    }

    private void aimAgain(double[] slope) {
        Arrays.setAll(work, j -> held[j] ? step[j] : 0);
        curvature.multiply(work, aim);
        Arrays.setAll(aim, j -> -slope[j] - aim[j]);
        curvature.solve(aim);
    }
}
