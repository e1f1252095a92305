package org.karush.verification.local;

import java.util.Arrays;
import java.util.List;
import org.karush.ad.graph.Interpreter;
import org.karush.core.internal.NumberText;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;

/**
 * Looks for a better point along an arc that starts in a critical direction and keeps the held constraints at their
 * values. A point counts only if the interpreter finds it no less feasible, and better by more than the first-order
 * residual could explain.
 */
final class Improvement {
    private static final double LONGEST = 0.1;
    private static final int LENGTHS = 7;
    private static final int MOST_CORRECTIONS = 20;
    private static final double ROUNDING = 1e-13;

    private final Inquiry inquiry;
    private final Point point;
    private final KktSystem system;
    private final double[] residual;
    private final Interpreter interpreter;
    private final double noise;

    /** The system must be factored and positive. */
    Improvement(Inquiry inquiry, KktSystem system, double[] multipliers) {
        this.inquiry = inquiry;
        this.system = system;
        point = inquiry.point;
        residual = Arrays.copyOfRange(point.balanced(1, multipliers), point.rows, point.conditions);
        interpreter = inquiry.problem.interpreter();
        double size = point.scales().objective().free();
        for (int i = 0; i < point.rows; i++) {
            size += Math.abs(multipliers[i]) * rounding(i) / ROUNDING;
        }
        noise = 10 * ROUNDING * size + Math.ulp(point.cost) / 10;
    }

    /**
     * Records a better point if there is one. Where the curvature is negative, the gain must be about what it predicts.
     * Where it is given as 0, the gain must exceed the tolerance, with no rise on the way.
     */
    boolean isFound(double[] direction, double curvature) {
        if (!(point.length(direction) > 0) || (curvature == 0 && inquiry.degrees.nodes.length > 100_000)) {
            return false;
        }
        double slope = Math.abs(Vectors.dot(residual, direction));
        double[] best = null;
        double bestGain = 0;
        double length = LONGEST / point.length(direction);
        for (int k = 0; k < LENGTHS; k++, length /= 4) {
            double[] trial = point.moved(point.x, length, direction);
            double gain = gainOnceFeasible(trial);
            double needed = curvature < 0
                    ? -curvature * length * length / 4
                    : inquiry.tolerance * point.scales().objective().free();
            if (gain > Math.max(Math.max(needed, 100 * noise), 10 * slope * length) && gain > bestGain) {
                best = trial;
                bestGain = gain;
            } else if (curvature == 0 && !(gain >= -noise - slope * length)) {
                best = null;
                bestGain = 0;
            }
            if (curvature < 0 && best != null) {
                break;
            }
        }
        if (best == null) {
            return false;
        }
        String detail = "the objective improves by " + NumberText.brief(bestGain) + " along a critical direction";
        inquiry.findings.add(SecondOrder.NAME, Outcome.FAILS, bestGain, List.of(), detail);
        inquiry.findings.evidence("direction", inquiry.problem.variableNames, Vectors.normalized(direction));
        inquiry.findings.evidence("better-point", inquiry.problem.variableNames, best);
        return true;
    }

    private double rounding(int row) {
        return ROUNDING * point.scales().unit(row) + 10 * point.scales().rounding(row);
    }

    /** Moves a trial point back to the held constraints by a chord method; returns the gain there, or NaN. */
    private double gainOnceFeasible(double[] trial) {
        for (int round = 0; round < MOST_CORRECTIONS; round++) {
            if (!inquiry.affordVisits(inquiry.degrees.nodes.length) || !system.affordsSolve()) {
                break;
            }
            double[] values = interpreter.evaluate(trial, inquiry.problem.parameters);
            double[] drift = new double[point.conditions];
            boolean settled = true;
            boolean feasible = true;
            for (int i = 0; i < point.rows; i++) {
                double rounding = rounding(i);
                drift[i] = system.held[i] ? point.values[i] - values[i] : 0;
                settled &= Math.abs(drift[i]) <= rounding;
                feasible &= values[i] >= Math.min(point.lower[i], point.values[i]) - rounding
                        && values[i] <= Math.max(point.upper[i], point.values[i]) + rounding;
            }
            if (settled || !Double.isFinite(Vectors.largest(drift))) {
                double gain = point.cost - inquiry.problem.sense.sign() * values[point.rows];
                return settled && feasible && Double.isFinite(gain) ? gain : Double.NaN;
            }
            double[] correction = Arrays.copyOfRange(system.solve(drift), point.rows, point.conditions);
            System.arraycopy(point.moved(trial, 1, correction), 0, trial, 0, trial.length);
        }
        return Double.NaN;
    }
}
