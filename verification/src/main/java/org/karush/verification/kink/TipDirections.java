package org.karush.verification.kink;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.karush.verification.evidence.Point;

/**
 * Proposes a subgradient for each norm at its tip. It makes the gradient of the Lagrangian as short as it can, with
 * each norm's multipliers in a second-order cone, by accelerated projected gradients (Beck and Teboulle, SIAM Journal
 * on Imaging Sciences 2, 2009) with restarts. Only the directions are kept, and any unit vector gives a true tangent
 * plane, so nothing rests on this search.
 */
final class TipDirections {
    private static final int MOST_STEPS = 20_000;

    /** Steps times entries of the Jacobian. */
    private static final double MOST_WORK = 2e8;

    /** A condition this near to a bound may have a multiplier. */
    private static final double ACTIVE = 1e-3;

    /** The search ends when a step is this share of the first. */
    private static final double SETTLED = 1e-12;

    private final Point point;
    private final List<LocalModel.Tip> tips;

    /** By condition: whether its multiplier may be positive, and negative. */
    private final boolean[] mayRise;

    private final boolean[] mayFall;
    private final double[] sizes;

    /** The length of each row's step, which is alike within a tip so that its cone stays round. */
    private final double[] steps;

    private TipDirections(Point point, List<LocalModel.Tip> tips) {
        this.point = point;
        this.tips = tips;
        mayRise = new boolean[point.conditions];
        mayFall = new boolean[point.conditions];
        for (int k = 0; k < point.conditions; k++) {
            mayRise[k] = point.isEquation(k) || point.gap(k, 1) <= ACTIVE;
            mayFall[k] = point.isEquation(k) || point.gap(k, -1) <= ACTIVE;
        }
        tips.forEach(tip -> mayRise[tip.firstRow()] = true);
        sizes = new double[point.variables];
        Arrays.setAll(sizes, point::size);
        steps = stepLengths();
    }

    /** Returns a unit vector, or zeros, for the node of each open tip of the problem that the point belongs to. */
    static Map<Integer, double[]> of(Point point, List<LocalModel.Tip> tips) {
        double[] multipliers = new TipDirections(point, tips).search();
        Map<Integer, double[]> directions = new HashMap<>();
        for (LocalModel.Tip tip : tips) {
            double length = length(multipliers, tip);
            double[] direction = new double[tip.components()];
            if (Double.isFinite(length) && length > Math.sqrt(Double.MIN_NORMAL)) {
                Arrays.setAll(direction, k -> -multipliers[tip.firstRow() + 1 + k] / length);
            }
            directions.put(tip.node(), direction);
        }
        return directions;
    }

    private double[] search() {
        double[] current = new double[point.rows];
        double[] ahead = new double[point.rows];
        double firstMove = 0;
        int run = 0;
        for (int step = 0; step < Math.min(MOST_STEPS, MOST_WORK / point.columns.length); step++) {
            double[] next = descend(ahead);
            double move = 0;
            double agreement = 0;
            for (int i = 0; i < next.length; i++) {
                double change = steps[i] == 0 ? 0 : (next[i] - ahead[i]) / steps[i];
                move += change * (next[i] - ahead[i]);
                agreement += change * (next[i] - current[i]);
            }
            run = agreement < 0 ? 0 : run + 1;
            for (int i = 0; i < next.length; i++) {
                ahead[i] = next[i] + run / (run + 3.0) * (next[i] - current[i]);
            }
            current = next;
            firstMove = step == 0 ? move : firstMove;
            if (!(move > SETTLED * SETTLED * firstMove)) {
                break;
            }
        }
        return current;
    }

    /** Takes one projected step. A slope that a variable's bound can balance counts as none. */
    private double[] descend(double[] from) {
        double[] balanced = point.balanced(1, from);
        double[] pulls = new double[point.variables];
        for (int j = 0; j < pulls.length; j++) {
            int k = point.rows + j;
            pulls[j] = (balanced[k] > 0 ? mayRise[k] : mayFall[k]) ? 0 : balanced[k] * sizes[j] * sizes[j];
        }
        double[] to = new double[point.rows];
        for (int i = 0; i < to.length; i++) {
            to[i] = steps[i] == 0 ? 0 : from[i] + steps[i] * point.rate(i, pulls);
        }
        tips.forEach(tip -> projectOnCone(to, tip));
        Arrays.setAll(to, i -> (to[i] > 0 ? mayRise[i] : mayFall[i]) ? to[i] : 0);
        return to;
    }

    /** With each row divided by its steepness, Gershgorin's bound on the Gram matrix gives steps that are safe. */
    private double[] stepLengths() {
        double[] units = new double[point.rows];
        Arrays.setAll(units, i -> mayRise[i] || mayFall[i] ? point.steepness(i) : 0);
        tips.forEach(tip -> level(units, tip));
        double[] columns = new double[point.variables];
        for (int i = 0; i < point.rows; i++) {
            for (int p = point.starts[i]; p < point.starts[i + 1] && units[i] > 0; p++) {
                columns[point.columns[p]] += Math.abs(point.slopes[p]) * sizes[point.columns[p]] / units[i];
            }
        }
        double[] bounds = new double[point.rows];
        for (int i = 0; i < point.rows; i++) {
            for (int p = point.starts[i]; p < point.starts[i + 1] && units[i] > 0; p++) {
                int j = point.columns[p];
                bounds[i] += units[i] * Math.abs(point.slopes[p]) * sizes[j] * columns[j];
            }
        }
        tips.forEach(tip -> level(bounds, tip));
        Arrays.setAll(bounds, i -> bounds[i] > 0 ? 1 / bounds[i] : 0);
        return bounds;
    }

    private static void level(double[] byRow, LocalModel.Tip tip) {
        int end = tip.firstRow() + tip.components() + 1;
        Arrays.fill(
                byRow,
                tip.firstRow(),
                end,
                Arrays.stream(byRow, tip.firstRow(), end).max().orElse(0));
    }

    private static void projectOnCone(double[] multipliers, LocalModel.Tip tip) {
        double length = length(multipliers, tip);
        if (length > multipliers[tip.firstRow()]) {
            double height = Math.max(0, (length + multipliers[tip.firstRow()]) / 2);
            multipliers[tip.firstRow()] = height;
            for (int k = 1; k <= tip.components(); k++) {
                multipliers[tip.firstRow() + k] *= height == 0 ? 0 : height / length;
            }
        }
    }

    private static double length(double[] multipliers, LocalModel.Tip tip) {
        double squares = 0;
        for (int k = 1; k <= tip.components(); k++) {
            squares += multipliers[tip.firstRow() + k] * multipliers[tip.firstRow() + k];
        }
        return Math.sqrt(squares);
    }
}
