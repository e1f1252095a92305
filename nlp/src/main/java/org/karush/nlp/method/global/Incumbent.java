package org.karush.nlp.method.global;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.core.Status;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Vectors;

/** The best feasible point so far, and the cutoff that it sets. Costs here are without the objective's constant. */
final class Incumbent {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The share of the gap that the search uses. The rest is room for polishing the point. */
    private static final double USED = 0.9;

    /** Where the objective's terms cancel, the gap is measured against this share of them. */
    private static final double CANCELLED = 1e-2;

    /** An objective under this share of its least term's size is a rounded zero. */
    private static final double ZERO = 1e-8;

    /** No gap is finer than this share of the terms, which the search's margins could use up. */
    private static final double ROUNDING = 10 * Margin.FUNCTION;

    /** The share of its continuous terms by which a point that no local solver has judged may violate a row. */
    private static final double FEASIBLE = 1e-10;

    /** A term this near to an end of its range rests there, and its price must not hide the other terms. */
    private static final double RESTING = 1e-6;

    private static final double RUN_OFF = 1e50;

    private final Formulation model;
    private final double gap;
    private final double constant;
    private final boolean wholeCost;
    private final Interpreter interpreter;
    private double @Nullable [] point;
    private @Nullable Outcome outcome;
    private double cost = INFINITY;
    private double size;
    private Row cutoff;
    private int improvements;

    Incumbent(Formulation model, double gap) {
        this.model = model;
        this.gap = gap;
        constant = model.constant.midpoint();
        wholeCost = model.hasWholeCost();
        interpreter = model.problem.interpreter();
        cutoff = model.cost;
    }

    double @Nullable [] point() {
        return point;
    }

    /** Returns the local solver's account of the point, if it came from one. */
    @Nullable
    Outcome outcome() {
        return outcome;
    }

    double cost() {
        return cost;
    }

    int improvements() {
        return improvements;
    }

    /** Returns the row that every point worth finding meets. */
    Row cutoff() {
        return cutoff;
    }

    /** Takes a point whose discrete variables are exact, if it is feasible and better. */
    boolean offer(double[] x) {
        return costOf(x) < cost && take(x, null, 0);
    }

    /** Returns the cost of such a point, which is infinite if it is not feasible. */
    double costOf(double[] x) {
        double[] values = model.lift(x);
        return isFeasible(values) ? model.cost.activity(values) : INFINITY;
    }

    /** Takes a local solver's point likewise. An optimum also takes the place of a rougher point that is as good. */
    boolean offer(Outcome found) {
        boolean converged = found.status() == Status.OPTIMAL || found.status() == Status.NO_MULTIPLIERS;
        if (!found.isFeasible() || !(converged || isFeasible(model.lift(found.x())))) {
            return false;
        }
        boolean finer =
                converged && (outcome == null || outcome.status() != Status.OPTIMAL || found.error() < outcome.error());
        return take(found.x(), found, finer && point != null ? (1 - USED) / 2 * gap * size : 0);
    }

    /** Returns the objective, as the user wrote it, that a cost stands for. */
    double objective(double someCost) {
        return model.problem.sense.sign() * (someCost + constant) + 0.0;
    }

    /** Returns what the proof may claim that every cost exceeds, with the constant, if no open box is below a bound. */
    double claim(double least) {
        if (least > cutoff.upper || least == INFINITY) {
            return cutoff.upper + (wholeCost ? 0.5 : 0) + constant;
        }
        return wholeCost ? Math.ceil(least) - 0.5 + constant : least + constant - rounding(least);
    }

    /** Returns the least cost that is still possible, if no open box is below a bound. */
    double bound(double least) {
        if (wholeCost) {
            return Math.min(Math.ceil(least), cutoff.upper + 1);
        }
        return Math.min(least, cutoff.upper);
    }

    double relativeGap(double bound) {
        return point == null ? INFINITY : bound >= cost ? 0 : (cost - bound) / size;
    }

    private boolean take(double[] x, @Nullable Outcome source, double leeway) {
        if (IntStream.range(0, x.length).anyMatch(j -> hasRunOff(j, x[j]))) {
            return false;
        }
        double[] functions = interpreter.evaluate(x, model.problem.parameters);
        double[] values = model.lift(x);
        double offered = model.obstacle == null
                ? model.cost.activity(values)
                : model.problem.sense.sign() * functions[functions.length - 1] - constant;
        if (!Vectors.isFinite(functions) || !(offered < cost + leeway)) {
            return false;
        }
        boolean first = point == null;
        point = x.clone();
        outcome = source;
        cost = offered;
        size = size(x, values);
        double allowed = USED * gap * size;
        double upper = wholeCost ? Math.rint(cost) - 1 - Math.floor(allowed) : cost - allowed - 2 * rounding(cost);
        if (first || upper < cutoff.upper - (1 - USED) * allowed / 10) {
            improvements++;
            cutoff = model.cost.withUpper(upper, wholeCost && constant == Math.rint(constant) ? 0 : rounding(upper));
        }
        return true;
    }

    /** A variable that no bound holds back is not followed to where the search can no longer count or multiply. */
    private boolean hasRunOff(int variable, double value) {
        return Math.abs(value) > (model.terms.whole.get(variable) ? Margin.EXACT : RUN_OFF)
                && Double.isInfinite(model.terms.range(variable).magnitude());
    }

    private double rounding(double someCost) {
        Interval own = model.constant;
        return 8 * Math.ulp(Math.abs(someCost) + Math.abs(constant)) + 2 * (own.upper() - own.lower());
    }

    /** Returns what the gap is a share of, as docs/global.md defines it. */
    private double size(double[] x, double[] values) {
        Sizes sizes = new Sizes(model, x);
        double net = 0;
        double gross = 0;
        double least = INFINITY;
        double rounded = 0;
        double moving = 0;
        double movingGross = 0;
        double smallest = INFINITY;
        for (int j : model.objective.columns()) {
            double weight = model.objective.weight(j).midpoint();
            Interval range = model.terms.range(j);
            double width = range.upper() - range.lower();
            boolean logarithm = model.terms.is(j, Op.LOG);
            double term = weight * (values[j] - Math.max(range.lower(), Math.min(range.upper(), 0)));
            rounded += ROUNDING * Math.abs(weight * values[j]);
            net += logarithm ? 0 : term;
            gross += logarithm ? Math.abs(weight) * Math.min(1, width) : Math.abs(term);
            boolean whole = model.terms.whole.get(j);
            double room = Math.min(
                    (whole ? Math.floor(range.upper()) : range.upper()) - values[j],
                    values[j] - (whole ? Math.ceil(range.lower()) : range.lower()));
            double own = logarithm ? Math.abs(weight) * Math.min(1, width) : Math.abs(term);
            if (logarithm || Math.abs(weight) * room > RESTING * own) {
                moving += logarithm ? 0 : term;
                movingGross += own;
            }
            smallest = width > 0 ? Math.min(smallest, own > 0 ? own : Math.abs(weight) * width) : smallest;
            least = width > 0 ? Math.min(least, Math.abs(weight) * Math.min(sizes.evident(j), width)) : least;
        }
        if (least == INFINITY || !Double.isFinite(gross)) {
            return Math.max(Double.isFinite(rounded) ? rounded : 0, Double.MIN_NORMAL) / gap;
        }
        double noise = gross <= ZERO * least ? rounded + 2 * gross + 10 * ROUNDING * least : rounded;
        double free = Math.max(
                Math.min(Math.max(Math.abs(moving), CANCELLED * movingGross), Math.abs(cost + constant)), smallest);
        return Math.max(Math.min(free, Math.max(Math.abs(net), CANCELLED * gross)), noise / gap);
    }

    private boolean isFeasible(double[] values) {
        for (Row row : model.constraints) {
            double tolerance = row.slack;
            for (int k = 0; k < row.columns.length; k++) {
                int j = row.columns[k];
                tolerance += Math.abs(row.weights[k] * values[j]) * (model.terms.whole.get(j) ? 1e-15 : FEASIBLE);
            }
            if (!(row.violation(values) <= tolerance)) {
                return false;
            }
        }
        return true;
    }
}
