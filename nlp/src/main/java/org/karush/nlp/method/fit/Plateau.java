package org.karush.nlp.method.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.karush.core.internal.Deadline;
import org.karush.nlp.numeric.Vectors;

/**
 * Tells a plateau from a minimum. On a plateau, as that of exp(−kt) for a huge k, every slope is lost in rounding, so
 * no test at the point itself can find fault with it.
 *
 * <p>A variable is suspect if it can change by its own size, with the others making up for it, and hardly move the
 * fitted values. It is then moved ever farther each way, with the linear variables solved for. At a minimum the misfit
 * rises gradually on both sides. If the variable is redundant, it never changes. Anything else is a plateau: the misfit
 * falls, or is level and then jumps, or is level for ever on one side only.
 */
final class Plateau {
    /** "Hardly" is by less than this share of the residuals. */
    private static final double HARDLY = 1e-2;

    /** A suspect makes up at least this share of a level direction. So many of the likeliest are examined. */
    private static final double LEAST_PART = 1e-3;

    private static final int MOST_SUSPECTS = 4;

    /** A change of this share of the misfit is visible. */
    private static final double VISIBLE = 1e-9;

    /** Moves grow by this ratio, from the first to the last multiple of the variable's size. */
    private static final double RATIO = 3.7;

    private static final double FIRST_MOVE = 1e-3;
    private static final double LAST_MOVE = 1e9;

    /** From one move to the next, even a sixth power grows by less than this. */
    private static final double GRADUAL = 1e4;

    /** Terms of this multiple of the data have merged. */
    private static final double MOST_CANCELLED = 1e7;

    private static final int REFINEMENTS = 30;

    /** Not a size in any unit, but the end of the range in which doubles keep their digits. */
    private static final double UNDERFLOW = 0x1p100 * Double.MIN_NORMAL;

    /** What lies on one side of the point. */
    private enum Side {
        RISE,
        /** Level as far as a bound. */
        BOUND,
        LEVEL,
        /** A fall, or a jump after level ground. */
        EDGE
    }

    private final Residuals residuals;
    private final Curvature curvature;
    private final Iterate at;
    private final double[] start;
    private final Deadline deadline;

    /** The lengths of the Jacobian's columns at the point. */
    private final double[] effects;

    /** A direction in which the fitted values hardly move, with entries near 0 if there is none. */
    private final double[] level;

    /** @param curvature loaded at the iterate */
    Plateau(Residuals residuals, Curvature curvature, Iterate at, double[] start, Deadline deadline) {
        this.start = start;
        this.residuals = residuals;
        this.curvature = curvature;
        this.at = at;
        this.deadline = deadline;
        effects = curvature.norms.clone();
        level = levelDirection();
    }

    /** Whether the data leave some variable all but undetermined here. Nothing is suspect about a perfect fit. */
    boolean hasSuspects() {
        return at.misfit > at.noise && Arrays.stream(level).anyMatch(part -> Math.abs(part) > LEAST_PART);
    }

    boolean isHere(Supplier<Roles> rolesOfVariables) {
        if (!hasSuspects()) {
            return false;
        }
        if (Vectors.maxNorm(at.x) > 1 / UNDERFLOW) {
            return true; // An amplitude has followed its term to the end of the doubles.
        }
        if (residuals.callsRoutines()) {
            // Runs are dear, and a routine may be level in some input on purpose, but hardly in all.
            return IntStream.range(0, effects.length)
                    .allMatch(j -> effects[j] * size(j) <= VISIBLE * Math.sqrt(at.misfit));
        }
        Roles roles = rolesOfVariables.get();
        Projection projection = projection(roles);
        if (hasMergedTerms(roles)) {
            return true;
        }
        return roles.smooth
                && Arrays.stream(roles.nonlinear)
                        .filter(j -> Math.abs(level[j]) > LEAST_PART)
                        .boxed()
                        .sorted(Comparator.comparingDouble(j -> -Math.abs(level[j])))
                        .limit(MOST_SUSPECTS)
                        .anyMatch(j -> isPlateau(j, roles, projection));
    }

    /**
     * Where terms tend to one another, their amplitudes grow and cancel without limit, until rounding hides the fall
     * that is left.
     */
    private boolean hasMergedTerms(Roles roles) {
        double rounding = MOST_CANCELLED * Vectors.EPSILON;
        double[] cleared = at.x.clone();
        Arrays.setAll(cleared, j -> roles.linear[j] ? 0 : at.x[j]);
        return roles.nonlinear.length > 0
                && roles.anyLinear()
                && at.floor > rounding * rounding * Math.max(at.misfit, residuals.misfitAt(cleared));
    }

    /** Filters a random direction, in units of the variables' sizes, so that only its level part is left. */
    private double[] levelDirection() {
        int size = at.x.length;
        boolean[] held = new boolean[size];
        double[] damping = new double[size];
        double[] direction = new double[size];
        SplittableRandom random = new SplittableRandom(1);
        for (int j = 0; j < size; j++) {
            boolean pressed = isAtBound(j) && Math.abs(at.slope[j]) * size(j) > VISIBLE * at.misfit;
            held[j] = pressed || at.lower[j] >= at.upper[j];
            damping[j] = Math.max(HARDLY * Math.sqrt(at.misfit) / size(j), curvature.resolution() * curvature.norms[j]);
            direction[j] = random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1) * size(j);
        }
        curvature.factor(held, damping);
        for (int pass = 0; pass < 2; pass++) {
            Arrays.setAll(direction, j -> damping[j] * (damping[j] * direction[j]));
            curvature.solve(direction);
        }
        Arrays.setAll(direction, j -> direction[j] / size(j));
        return direction;
    }

    /**
     * The linear variables that rest on bounds stay there, and the others have none, since a bound also bends a line.
     */
    private Projection projection(Roles roles) {
        double[] low = new double[at.x.length];
        double[] high = new double[low.length];
        Arrays.setAll(low, j -> isAtBound(j) ? at.x[j] : Double.NEGATIVE_INFINITY);
        Arrays.setAll(high, j -> isAtBound(j) ? at.x[j] : Double.POSITIVE_INFINITY);
        return new Projection(residuals, curvature, roles.linear, low, high);
    }

    /** Moves a variable alone, and then with the other nonlinear ones as they make up for it. */
    private boolean isPlateau(int suspect, Roles roles, Projection projection) {
        double[] line = new double[level.length];
        line[suspect] = 1;
        Side down = side(suspect, line, -1, LAST_MOVE, projection);
        Side up = side(suspect, line, 1, LAST_MOVE, projection);
        if (down == Side.EDGE || up == Side.EDGE || (down == Side.LEVEL) != (up == Side.LEVEL)) {
            return down == Side.EDGE || up == Side.EDGE || down == Side.RISE || up == Side.RISE;
        }
        for (int j : roles.nonlinear) {
            line[j] = level[j] * size(j) / (level[suspect] * size(suspect));
        }
        return roles.nonlinear.length > 1
                && (side(suspect, line, -1, RATIO, projection) == Side.EDGE
                        || side(suspect, line, 1, RATIO, projection) == Side.EDGE);
    }

    /** Goes along a line on which the suspect changes by 1, in steps that also close in on 0 and pass it. */
    private Side side(int suspect, double[] line, int sign, double reach, Projection projection) {
        double origin = at.x[suspect];
        double size = size(suspect);
        double nearZero = Math.min(size, start[suspect] == 0 ? 1 : Math.abs(start[suspect])) / reach;
        double value = origin + sign * FIRST_MOVE * size;
        boolean dwindled = false;
        for (boolean first = true; Math.abs(value - origin) <= reach * size && !deadline.hasPassed(); first = false) {
            double[] x = at.x.clone();
            for (int j = 0; j < x.length; j++) {
                x[j] = j == suspect ? value : x[j] + (value - origin) * line[j];
                if (x[j] < at.lower[j] || x[j] > at.upper[j]) {
                    return Side.BOUND;
                }
            }
            double change = visibleChange(x, projection);
            // A term that has dwindled with its amplitude making up for it ends in underflow, which says nothing.
            if (dwindled && hasShrunk(projection, j -> UNDERFLOW)) {
                break;
            }
            dwindled = hasShrunk(projection, j -> VISIBLE * effects[j]);
            if (Math.abs(change) > 1) {
                return change > 0 && (first || change < GRADUAL) ? Side.RISE : Side.EDGE;
            }
            value = next(origin, value, sign, nearZero);
        }
        return Side.LEVEL;
    }

    private static double next(double origin, double value, int sign, double nearZero) {
        double farther = origin + RATIO * (value - origin);
        if (sign * origin >= 0) {
            return farther;
        }
        if (sign * value > 0) {
            return RATIO * value;
        }
        return Math.abs(value) < nearZero ? -value : sign * Math.min(sign * farther, sign * value / RATIO);
    }

    /** Returns the change in the misfit as a multiple of the least that is visible, or 0 if that cannot be told. */
    private double visibleChange(double[] x, Projection projection) {
        double misfit = projection.solve(x);
        for (int k = 0; k < REFINEMENTS && misfit > at.misfit + at.noise; k++) {
            double before = misfit;
            misfit = projection.refine(x);
            if (!(before - misfit > VISIBLE * at.misfit / RATIO)) {
                break;
            }
        }
        if (residuals.misfitAt(x) == Double.POSITIVE_INFINITY) {
            return 0;
        }
        residuals.differentiate();
        return (misfit - at.misfit) / (VISIBLE * at.misfit + RATIO * (at.noise + residuals.noise()));
    }

    /** Whether the effect of some linear variable has fallen below a limit. */
    private boolean hasShrunk(Projection projection, IntToDoubleFunction limit) {
        for (int j = 0; j < effects.length; j++) {
            if (projection.isLinear(j)
                    && effects[j] >= UNDERFLOW
                    && !(projection.effect(j) >= limit.applyAsDouble(j))) {
                return true;
            }
        }
        return false;
    }

    private boolean isAtBound(int variable) {
        return at.x[variable] <= at.lower[variable] || at.x[variable] >= at.upper[variable];
    }

    private double size(int variable) {
        return at.x[variable] == 0 ? 1 : Math.abs(at.x[variable]);
    }
}
