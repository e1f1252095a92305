package org.karush.nlp.method.barrier;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Escape;
import org.karush.nlp.numeric.Rows;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;

/**
 * Finds the way down from a KKT point that is a saddle or a maximum, where Newton's method is content to stay.
 *
 * <p>With the Hessian shifted just enough to be convex on the constraints' null space, inverse iteration through the
 * KKT system converges quickly to the direction in that space of most negative curvature.
 */
final class NegativeCurvature {
    /** Curvature nearer zero than this, in the scaled problem, is taken for a flat direction. */
    private static final double FLAT = 1e-6;

    /** Fewer leave too much of the random start in the direction. */
    private static final int LEAST_ITERATIONS = 4;

    private static final double SHIFT_RISE = 4;

    /** Beyond this the wrong inertia has some other cause than curvature. */
    private static final double LARGEST_SHIFT = 1e20;

    /** The first step, relative to the size of the variables. */
    private static final double LONGEST = 0.5;

    /** Each gains a factor of about four or more, since the shift is near the least that serves. */
    private static final int INVERSE_ITERATIONS = 12;

    /**
     * At a weakly active bound price and gap are alike. A bound is pressed on if the price is this multiple of the gap.
     */
    private static final double PRESSING = 10;

    private static final int BISECTIONS = 2;

    /** A row is idle if it takes a move of more than this to reach its bound. */
    private static final double IDLE = 1e-3;

    private final StandardForm form;
    private final NewtonSystem newton;
    private final Step step;

    NegativeCurvature(StandardForm form, NewtonSystem newton) {
        this.form = form;
        this.newton = newton;
        step = new Step(form);
    }

    /** Returns the original problem's x at a nearby point where the Lagrangian is lower, or null if there is none. */
    double @Nullable [] leave(Iterate point, Iterate trial) {
        dropIdleMultipliers(point);
        double level = lagrangian(point.y);
        int[] idleRows = idleRows();
        double shift = FLAT;
        while (!newton.isConvexWith(point, shift)) {
            shift *= SHIFT_RISE;
            if (shift > LARGEST_SHIFT) {
                return null;
            }
        }
        if (shift > FLAT) {
            tightenShift(point, shift);
        }
        double curvature = findDirection(point, shift > FLAT);
        if (curvature >= 0 && form.problem.original.isQuadraticProgram()) {
            return null; // With no higher terms, nothing can turn it downwards.
        }
        double length = Escape.stepDown(
                along -> trial.tryPrimal(point, step, along) && areMet(idleRows) ? lagrangian(point.y) : Double.NaN,
                level,
                curvature,
                LONGEST / step.relativeSize(point));
        return length == 0 ? null : form.problem.original.x.clone();
    }

    /** A bound that the gradient does not press on must not lend its barrier's curvature, which could hide a saddle. */
    private void dropIdleMultipliers(Iterate point) {
        double[] gradient = new double[form.size];
        form.lagrangianGradient(1, point.y, gradient);
        for (int b = 0; b < form.boundCount; b++) {
            double price = form.sides[b] * gradient[form.boundVariables[b]];
            point.z[b] = price > PRESSING * Math.max(point.gaps[b], FLAT)
                    ? point.z[b]
                    : Math.min(point.z[b], FLAT * FLAT * point.gaps[b]);
        }
    }

    /**
     * Factors with a shift nearer the least that serves, which sets the negative curvature well apart from flat
     * directions.
     */
    private void tightenShift(Iterate point, double enough) {
        double high = enough;
        double low = enough / SHIFT_RISE;
        boolean convex = true;
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = Math.sqrt(low * high);
            convex = newton.isConvexWith(point, middle);
            low = convex ? low : middle;
            high = convex ? middle : high;
        }
        if (!convex) {
            newton.isConvexWith(point, high);
        }
    }

    /** Leaves in the step a direction whose x part has unit length, and returns the curvature along it. */
    private double findDirection(Iterate point, boolean shifted) {
        double[] pull = new double[form.size];
        double[] noResiduals = new double[form.rowCount];
        double[] noTargets = new double[form.boundCount];
        SplittableRandom random = new SplittableRandom(1);
        for (int j = 0; j < form.variableCount; j++) {
            pull[j] = random.nextDouble(-1, 1);
        }
        double curvature = 0;
        for (int round = 0;
                round < INVERSE_ITERATIONS && (round < LEAST_ITERATIONS || (shifted && curvature >= 0));
                round++) {
            newton.solve(point, pull, noResiduals, noTargets, true, step);
            System.arraycopy(step.v, 0, pull, 0, form.variableCount);
            double norm = Math.sqrt(Vectors.dot(pull, pull));
            for (int j = 0; j < form.size; j++) {
                pull[j] *= j < form.variableCount ? newton.shiftWeight(j) / norm : 0;
                step.v[j] /= norm;
            }
            curvature = newton.curvature(step.v);
        }
        return curvature;
    }

    /** Returns the rows that have room where the problem was last evaluated. The Lagrangian knows nothing of them. */
    private int[] idleRows() {
        SmoothProblem problem = form.problem.original;
        return IntStream.range(0, problem.constraintCount)
                .filter(i -> room(i) > IDLE)
                .toArray();
    }

    private boolean areMet(int[] rows) {
        return Arrays.stream(rows).allMatch(i -> room(i) >= 0);
    }

    private double room(int row) {
        SmoothProblem problem = form.problem.original;
        return Math.min(problem.values[row] - problem.rowLower[row], problem.rowUpper[row] - problem.values[row])
                / Rows.size(problem, row);
    }

    /** Returns f − yᵀc where the problem was last evaluated. */
    private double lagrangian(double[] y) {
        double level = form.problem.objective();
        for (int i = 0; i < y.length; i++) {
            level -= y[i] * form.problem.body(i);
        }
        return level;
    }
}
