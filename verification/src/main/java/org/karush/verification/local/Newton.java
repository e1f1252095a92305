package org.karush.verification.local;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Worst;
import org.karush.verification.firstorder.Balance;

/**
 * What Newton's method makes of a point: how far the optimum is, what it would gain, and where it is. A slope that is
 * small beside a steep wall can still lead a long way along the valley, and only the step shows that.
 */
public final class Newton {
    /** The shifts of the equilibrated Hessian that make it positive, from the least, which is its rounding. */
    private static final double LEAST_SHIFT = 1e-15;

    /** A large system starts from a shift that is likely to serve at once. */
    private static final double LEAST_SHIFT_IF_LARGE = 1e-11;

    private static final int LARGE = 2000;

    private static final double MOST_SHIFT = 1e5;

    /** Keeps rounding errors from moving a point along a set of optima. */
    private static final double POLISHING_SHIFT = 1e-10;

    private static final int MOST_RELEASES = 3;
    private static final int MOST_LEVELLINGS = 3;

    /**
     * What a step would do.
     *
     * @param distance the longest move of a variable, relative to its size
     * @param gain the improvement of the objective that the quadratic model predicts
     */
    public record Estimate(double distance, int variable, double gain) {}

    private final Inquiry inquiry;
    private final Derivatives derivatives;
    private final Balance balance;
    private final ActiveSet active;
    private Point point;
    private double[] multipliers;
    private @Nullable KktSystem system;

    public Newton(Inquiry inquiry, Derivatives derivatives, Balance balance) {
        this.inquiry = inquiry;
        this.derivatives = derivatives;
        this.balance = balance;
        active = new ActiveSet(balance, inquiry.tolerance);
        point = balance.point;
        multipliers = balance.plausibleMultipliers();
    }

    /**
     * Estimates the step along the binding constraints; null if that cannot be done. A bound or row whose multiplier
     * the step would use up is released. Each slope is damped as a barrier would damp it, so that no variable is
     * credited with more than its size or its room.
     */
    public @Nullable Estimate estimate() {
        for (int round = 0; ; round++) {
            KktSystem damped = system();
            double[] slopes = point.balanced(1, multipliers);
            damped.damp(damping(slopes));
            double shift = inquiry.isLargerThan(LARGE) ? LEAST_SHIFT_IF_LARGE : LEAST_SHIFT;
            while (!damped.isPositive(shift)) {
                shift *= 100;
                if (shift > MOST_SHIFT || damped.isExhausted()) {
                    return null;
                }
            }
            NewtonStep step = new NewtonStep(point, derivatives, damped, active, multipliers);
            if (round == MOST_RELEASES || !release(step)) {
                return measure(step, damped, slopes);
            }
        }
    }

    /** Takes a step towards the exact optimum of a convex problem, or mends the active set; false if it cannot. */
    public boolean advance() {
        multipliers = active.onlyBinding(multipliers);
        KktSystem current = system();
        if (!current.isPositive(POLISHING_SHIFT)) {
            return false;
        }
        NewtonStep step = new NewtonStep(point, derivatives, current, active, multipliers);
        boolean changed = release(step);
        for (int k = 0; k < point.conditions; k++) {
            changed |= !current.held[k] && active.holdIfBroken(k, point, step.move, 0);
        }
        if (!changed) {
            point = point.nearby(point.moved(point.x, 1, step.move));
            Arrays.setAll(multipliers, i -> multipliers[i] + step.corrections[i]);
        }
        return point.valueFault() == null && point.gradientFault(multipliers) == null;
    }

    /** Returns where the Lagrangian at these multipliers is level, with only the binding bounds held; or null. */
    public @Nullable Point level(double[] fixed) {
        boolean[] held = active.binding();
        Arrays.fill(held, 0, point.rows, false);
        Point level = point;
        for (int step = 0; step < MOST_LEVELLINGS; step++) {
            derivatives.evaluate(level.x, fixed, held);
            KktSystem free = new KktSystem(inquiry, derivatives, balance, held);
            if (!free.isPositive(LEAST_SHIFT) && !free.isPositive(LEAST_SHIFT_IF_LARGE)) {
                return null;
            }
            double[] move = Arrays.copyOfRange(free.solve(level.balanced(1, fixed)), point.rows, point.conditions);
            level = level.nearby(level.moved(level.x, -1, move));
            if (level.valueFault() != null) {
                return null;
            }
        }
        return level;
    }

    /** Returns the point that {@link #advance} has reached. */
    public Point point() {
        return point;
    }

    /** Returns the rows' multipliers at {@link #point}. */
    public double[] multipliers() {
        return multipliers.clone();
    }

    private KktSystem system() {
        boolean[] held = active.binding();
        derivatives.evaluate(point.x, multipliers, held);
        if (system == null || !Arrays.equals(system.held, held)) {
            system = new KktSystem(inquiry, derivatives, balance, held);
        }
        return system;
    }

    private double[] damping(double[] slopes) {
        double[] damping = new double[point.variables];
        for (int j = 0; j < damping.length; j++) {
            int k = point.rows + j;
            double room = Math.max(point.room(k, slopes[k]), Math.ulp(point.size(j)));
            damping[j] = Math.abs(slopes[k]) / Math.min(room, point.size(j));
        }
        return damping;
    }

    private boolean release(NewtonStep step) {
        boolean changed = false;
        for (int k = 0; k < point.conditions; k++) {
            if (active.releaseIfSpent(k, step.multipliers[k], step.corrections[k])) {
                changed = true;
                if (k < point.rows) {
                    multipliers[k] = 0;
                }
            }
        }
        return changed;
    }

    private @Nullable Estimate measure(NewtonStep step, KktSystem damped, double[] slopes) {
        double[] right = slopes.clone();
        Arrays.fill(right, 0, point.rows, 0);
        double[] along = damped.solve(right);
        double gain = 0;
        Worst farthest = new Worst();
        for (int j = 0; j < point.variables; j++) {
            gain += along[point.rows + j] == 0 ? 0 : along[point.rows + j] * slopes[point.rows + j] / 2;
            farthest.offer(j, Math.abs(step.move[j]) / point.size(j));
        }
        return Double.isFinite(gain)
                ? new Estimate(farthest.error(), Math.max(0, farthest.index()), Math.abs(gain))
                : null;
    }
}
