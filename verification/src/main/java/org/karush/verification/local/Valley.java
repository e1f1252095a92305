package org.karush.verification.local;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.NumberText;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.evidence.Worst;
import org.karush.verification.firstorder.Balance;
import org.karush.verification.firstorder.Feasibility;

/**
 * Follows the floor of a valley, however it curves. One variable leads: at each leg it is moved and held, and Newton's
 * method brings the others back to the floor and to the binding constraints. Only the objective's values are trusted,
 * since the slope along a floor is lost beside that of its walls.
 *
 * <p>This only ever withholds a verdict.
 */
final class Valley {
    /** The first legs are short, in sizes of the leading variable, so as not to step over a ridge. */
    private static final double[] LEGS = {1 / 32.0, 1 / 8.0, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5
    };

    private static final int SHORT_LEGS = 2;
    private static final int MOST_CORRECTIONS = 8;
    /** With no eigenvalue of the equilibrated matrix below this, there is no valley to follow. */
    private static final double CLEARLY_CURVED = 1e-3;

    private static final double LEAST_SHIFT = 1e-12;
    private static final double MOST_SHIFT = 1e-2;

    /** The floor is reached when a correction is this short, and the constraints are met this well. */
    private static final double SETTLED = 1e-9;

    /** A point on the floor. Its height is that of the floor itself, which the point misses by its rounding. */
    private record Station(Balance balance, double height, double noise) {}

    private final Inquiry inquiry;
    private final Derivatives derivatives;
    private final Balance start;
    private final ActiveSet active;
    private final boolean bounded;
    private final int rows;

    Valley(Inquiry inquiry, Derivatives derivatives, Balance balance, ActiveSet active, boolean bounded) {
        this.inquiry = inquiry;
        this.derivatives = derivatives;
        this.active = active;
        this.bounded = bounded;
        start = new Balance(balance.point, active.onlyBinding(balance.multipliers));
        rows = inquiry.point.rows;
    }

    /** Records a fall that has no end, or that gains more than the tolerance, and returns true if there is one. */
    boolean leadsDown() {
        Point point = start.point;
        KktSystem system = system(start, active.binding());
        if (system.isPositive(-CLEARLY_CURVED) || !factor(system)) {
            return false;
        }
        // Newton's step is longest where there is a slope and no curvature, and inverse iteration leaves only that.
        double[] step = Arrays.copyOfRange(system.solve(residuals(point, start.multipliers)), rows, point.conditions);
        double[] direction = LeastCurvature.iterate(system, point, Vectors.normalized(step));
        Worst farthest = new Worst();
        for (int j = 0; j < direction.length; j++) {
            farthest.offer(j, Math.abs(direction[j]) / point.size(j));
        }
        int leader = farthest.index();
        Station first = leader >= 0 && Double.isFinite(farthest.error()) ? settle(start, leader) : null;
        return first != null && (walk(first, leader, direction) || walk(first, leader, Vectors.times(-1, direction)));
    }

    private boolean walk(Station first, int leader, double[] initial) {
        double[] direction = initial;
        int way = (int) Math.signum(direction[leader]);
        Station last = first;
        for (int leg = 0; leg < LEGS.length; leg++) {
            Point from = last.balance.point;
            double[] x = from.moved(from.x, LEGS[leg] * from.size(leader) / Math.abs(direction[leader]), direction);
            Point guess = new Point(inquiry.problem, x);
            Station next = x[leader] == from.x[leader] || guess.valueFault() != null
                    ? null
                    : settle(new Balance(guess, last.balance.rowMultipliers()), leader);
            if (next == null || last.height - next.height <= (leg < SHORT_LEGS ? -1 : 1) * (last.noise + next.noise)) {
                return false;
            }
            double gain = inquiry.point.cost - next.balance.point.cost;
            // What a short way gains is for Newton's step to judge.
            boolean far = Math.abs(x[leader] - inquiry.point.x[leader]) >= LEGS[0] * inquiry.point.size(leader);
            if (!bounded && far && Math.min(gain, first.height - next.height) - next.noise > allowedGain()) {
                String detail = "the objective improves by " + NumberText.brief(gain) + " along a valley";
                return report(next, leader, gain, detail);
            }
            direction = new double[x.length];
            for (int j = 0; j < x.length; j++) {
                direction[j] = next.balance.point.x[j] - from.x[j];
            }
            last = next;
        }
        // Legs that shrink are closing in on a point.
        boolean endless =
                Descent.isOpen(inquiry.point, leader, way) && Math.abs(direction[leader]) > inquiry.point.size(leader);
        return endless && report(last, leader, Double.NaN, Descent.endless(inquiry.point.name(rows + leader), way));
    }

    private double allowedGain() {
        return inquiry.tolerance * inquiry.point.scales().objective().free();
    }

    /** Returns the floor with the leader held where it is, or null if that is not found or not feasible. */
    private @Nullable Station settle(Balance guess, int leader) {
        boolean[] held = active.binding();
        held[rows + leader] = true;
        Point point = guess.point;
        double[] multipliers = guess.rowMultipliers();
        KktSystem system = system(guess, held);
        for (int round = 0; round < MOST_CORRECTIONS && factor(system); round++) {
            double[] residuals = residuals(point, multipliers);
            double[] solution = system.solve(residuals);
            double[] move = Arrays.copyOfRange(solution, rows, point.conditions);
            if (isSettled(point, move)) {
                double height = point.cost - Vectors.dot(solution, residuals) / 2;
                double noise =
                        4 * Math.ulp(point.cost) + point.scales().objective().noise();
                for (int i = 0; i < rows; i++) {
                    height += multipliers[i] * residuals[i];
                    noise += Math.abs(multipliers[i]) * point.scales().rounding(i);
                }

                return Feasibility.worst(point).error() <= inquiry.tolerance && meetsBindingRows(point, residuals)
                        ? new Station(new Balance(point, multipliers), height, noise)
                        : null;
            }
            point = point.nearby(point.moved(point.x, 1, move));
            Arrays.setAll(multipliers, i -> multipliers[i] - solution[i]);
            if (point.valueFault() != null || !inquiry.affordVisits(inquiry.degrees.nodes.length)) {
                break;
            }
            derivatives.evaluate(point.x, multipliers, held);
        }
        return null;
    }

    /** A row that only the leader could mend is left behind, and its multiplier then says nothing of the height. */
    private boolean meetsBindingRows(Point point, double[] residuals) {
        for (int i = 0; i < rows; i++) {
            if (Math.abs(residuals[i])
                    > inquiry.tolerance * point.scales().unit(i)
                            + point.scales().rounding(i)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isSettled(Point point, double[] move) {
        for (int j = 0; j < move.length; j++) {
            if (!(Math.abs(move[j]) <= SETTLED * point.size(j) + Math.ulp(point.x[j]))) {
                return false;
            }
        }
        return true;
    }

    /** Returns what a Newton step must mend: the binding rows' distances from their bounds, and the slopes. */
    private double[] residuals(Point point, double[] multipliers) {
        double[] residuals = Vectors.times(-1, point.balanced(1, multipliers));
        for (int i = 0; i < rows; i++) {
            residuals[i] = active.isBinding(i) ? active.bound(i) - point.values[i] : 0;
        }
        return residuals;
    }

    private KktSystem system(Balance balance, boolean[] held) {
        derivatives.evaluate(balance.point.x, balance.rowMultipliers(), held);
        return new KktSystem(inquiry, derivatives, balance, held);
    }

    private static boolean factor(KktSystem system) {
        for (double shift = LEAST_SHIFT; shift <= MOST_SHIFT && !system.isExhausted(); shift *= 1000) {
            if (system.isPositive(shift)) {
                return true;
            }
        }
        return false;
    }

    private boolean report(Station better, int leader, double gain, String detail) {
        inquiry.findings.add(Descent.NAME, Outcome.FAILS, gain, List.of(inquiry.point.name(rows + leader)), detail);
        inquiry.findings.evidence("better-point", inquiry.problem.variableNames, better.balance.point.x);
        return true;
    }
}
