package org.karush.verification.local;

import java.util.Arrays;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;

/** One step of Newton's method towards the point where the held conditions and stationarity are met exactly. */
final class NewtonStep {
    /** How far the Hessian may shrink along the step. */
    private static final double FADED = 1e-2;

    final double[] move;

    /** The multiplier of each condition before the step, and its change. */
    final double[] multipliers;

    final double[] corrections;

    private final double[] freeMove;
    private final double bending;

    /** The system must have been factored, and be positive. */
    NewtonStep(Point point, Derivatives derivatives, KktSystem system, ActiveSet active, double[] rowMultipliers) {
        int rows = point.rows;
        multipliers = point.balanced(1, rowMultipliers);
        move = new double[point.variables];
        for (int j = 0; j < move.length; j++) {
            move[j] = system.held[rows + j] ? active.bound(rows + j) - point.x[j] : 0;
        }
        double[] bent = derivatives.hessianTimes(move);
        double[] right = new double[point.conditions];
        for (int k = 0; k < right.length; k++) {
            if (k >= rows) {
                right[k] = -multipliers[k] - bent[k - rows];
            } else if (system.held[k]) {
                right[k] = active.bound(k) - point.values[k] - point.rate(k, move);
            }
        }
        double[] solution = system.solve(right);
        freeMove = Arrays.copyOfRange(solution, rows, point.conditions);
        for (int j = 0; j < move.length; j++) {
            move[j] += freeMove[j];
        }
        corrections = point.balanced(0, Vectors.times(-1, solution));
        bent = derivatives.hessianTimes(move);
        for (int j = 0; j < move.length; j++) {
            corrections[rows + j] += bent[j];
        }
        bending = Vectors.dot(freeMove, derivatives.hessianTimes(freeMove));
    }

    /** Whether the curvature along the step, as the derivatives now give it, is a small part of what it was. */
    boolean hasFaded(Derivatives derivatives) {
        return Math.abs(Vectors.dot(freeMove, derivatives.hessianTimes(freeMove))) < FADED * bending;
    }
}
