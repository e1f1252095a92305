package org.karush.verification.local;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;

/** A tangent direction of about the least curvature, by inverse iteration with a shift that inertia finds. */
final class LeastCurvature {
    private static final double FIRST_SHIFT = 1e-8;
    private static final double LAST_SHIFT = 1e6;
    private static final int BISECTIONS = 4;
    private static final int LEAST_ITERATIONS = 8;
    private static final int MOST_ITERATIONS = 40;

    private final double[] direction;
    private final double curvature;

    private LeastCurvature(double[] direction, double curvature) {
        this.direction = direction;
        this.curvature = curvature;
    }

    /** Returns a direction, or null if none was found. On success the system is left factored and positive. */
    static @Nullable LeastCurvature find(Point point, Derivatives derivatives, KktSystem system) {
        if (!factorJustPositive(system)) {
            return null;
        }
        double[] direction = start(system, point);
        double curvature = Double.NaN;
        for (int iteration = 1; iteration <= MOST_ITERATIONS && system.affordsSolve(); iteration++) {
            direction = iterate(system, point, direction);
            curvature = Vectors.dot(direction, derivatives.hessianTimes(direction));
            if (iteration >= LEAST_ITERATIONS && !(curvature > 1e-12)) {
                break;
            }
        }
        return Double.isFinite(curvature) ? new LeastCurvature(direction, curvature) : null;
    }

    /** Returns a direction with a part of every eigenvector. */
    static double[] start(KktSystem system, Point point) {
        double[] direction = Vectors.generic(point.variables);
        Arrays.setAll(direction, j -> direction[j] * system.unit(j));
        return direction;
    }

    /** Returns the next direction of inverse iteration, of length 1 in the equilibrated variables. */
    static double[] iterate(KktSystem system, Point point, double[] direction) {
        double[] right = new double[point.conditions];
        for (int j = 0; j < direction.length; j++) {
            right[point.rows + j] = system.unit(j) == 0 ? 0 : direction[j] / system.unit(j) / system.unit(j);
        }
        double[] next = Arrays.copyOfRange(system.solve(right), point.rows, point.conditions);
        double squares = 0;
        for (int j = 0; j < next.length; j++) {
            squares += system.unit(j) == 0 ? 0 : Math.pow(next[j] / system.unit(j), 2);
        }
        return Vectors.times(1 / Math.sqrt(squares), next);
    }

    /** Returns the direction, of length 1 in the equilibrated variables. */
    double[] direction() {
        return direction;
    }

    /** Returns the second derivative of the Lagrangian along {@link #direction}. */
    double curvature() {
        return curvature;
    }

    private static boolean factorJustPositive(KktSystem system) {
        double enough = FIRST_SHIFT;
        while (!system.isPositive(enough)) {
            enough *= 100;
            if (enough > LAST_SHIFT || system.isExhausted()) {
                return false;
            }
        }
        if (enough == FIRST_SHIFT) {
            return true;
        }
        double tooLittle = enough / 100;
        for (int k = 0; k < BISECTIONS; k++) {
            double shift = Math.sqrt(tooLittle * enough);
            if (system.isPositive(shift)) {
                enough = shift;
            } else {
                tooLittle = shift;
            }
        }
        return system.isPositive(1.1 * enough); // A little more keeps the matrix well away from singular.
    }
}
