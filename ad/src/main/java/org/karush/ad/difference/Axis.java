package org.karush.ad.difference;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.karush.ad.difference.Stencil.Estimate;

/**
 * A routine along one of its arguments. All outputs share each run, and so must share one step. It is found by a
 * {@link Section} of their weighted sum.
 */
final class Axis {
    private final ConfinedRoutine routine;
    private final double[] point;
    private final double[] values;
    private final int argument;
    private final Map<Double, double[]> runs = new HashMap<>();
    private final Set<Double> undefined = new HashSet<>();
    private final Map<Double, double[][]> jacobians = new HashMap<>();

    /** NaN until one is chosen, or if the routine is undefined on both sides. */
    private double step = Double.NaN;

    Axis(ConfinedRoutine routine, double[] point, double[] values, int argument) {
        this.routine = routine;
        this.point = point;
        this.values = values;
        this.argument = argument;
    }

    /** An argument that its bounds hold at the point is a constant, and gets derivatives of 0. */
    boolean isConstant() {
        return routine.room(point, argument, routine.roomierSide(point, argument)) == 0;
    }

    /** Chooses the step for the derivative of an order, 1 or 2, and returns it. */
    double choose(double[] weights, int order) {
        double level = 0; // The sum's rounding error goes by the outputs' sizes, which the changes do not show.
        for (int i : routine.sparsity.outputs[argument]) {
            level += weights[i] == 0 ? 0 : Math.abs(weights[i] * values[i]);
        }
        double offset = level;
        Section sum = section(x -> offset + weightedChange(weights, x), offset);
        Stencil stencil = isConstant() ? null : sum.forSlope();
        step = stencil == null ? Double.NaN : order == 1 ? stencil.step : sum.forCurvature(stencil).step;
        return step;
    }

    /** Takes a step that was chosen before, here or nearby, and returns it. */
    double adopt(double chosen) {
        step = chosen;
        return step;
    }

    /** Returns the outputs after the first move that any choice of step tries. */
    double[] afterFirstStep() {
        int side = routine.roomierSide(point, argument);
        double first = section(x -> 0, 0).firstStep();
        return valuesAt(point[argument] + side * Math.min(first, routine.room(point, argument, side) / 3));
    }

    /** Returns the step, with the sign of a side on which the routine is defined; NaN if there is none. */
    double move() {
        int side = routine.roomierSide(point, argument);
        double move = side * Math.min(step, routine.room(point, argument, side) / 2);
        return Double.isNaN(step) || isDefinedAt(point[argument] + move)
                ? move
                : step < routine.room(point, argument, -side) ? -side * step : Double.NaN;
    }

    /** Returns an output's derivative of an order, 1 or 2. */
    Estimate derivative(int output, int order) {
        return estimate(x -> isDefinedAt(x) ? valuesAt(x)[output] : Double.NaN, values[output], order);
    }

    /** Returns the rate of change of a number that is taken from the supplied Jacobian, given its value here. */
    Estimate rate(ToDoubleFunction<double[][]> fromJacobian, double here) {
        return estimate(
                x -> {
                    double[][] jacobian = isDefinedAt(x) ? jacobianAt(x) : null;
                    return jacobian == null ? Double.NaN : fromJacobian.applyAsDouble(jacobian);
                },
                here,
                1);
    }

    /** Whether an output was the same in every run so far. */
    boolean leavesAlone(int output) {
        for (double[] run : runs.values()) {
            if (run[output] != values[output] && !Double.isNaN(run[output])) {
                return false;
            }
        }
        return true;
    }

    double[] valuesAt(double x) {
        double[] run = runs.get(x);
        if (run == null) {
            run = routine.valuesBeside(moved(x));
            runs.put(x, run);
            for (int i : routine.sparsity.outputs[argument]) {
                if (!Double.isFinite(run[i]) && Double.isFinite(values[i])) {
                    undefined.add(x);
                }
            }
        }
        return run;
    }

    private double @Nullable [][] jacobianAt(double x) {
        Function<double[], double[][]> code = routine.code.jacobian();
        try {
            return code == null ? null : jacobians.computeIfAbsent(x, key -> code.apply(moved(key)));
        } catch (RuntimeException outsideDomain) {
            return null;
        }
    }

    private Estimate estimate(DoubleUnaryOperator function, double here, int order) {
        if (isConstant()) {
            return Estimate.ZERO;
        }
        Stencil stencil = Double.isNaN(step) ? null : section(function, here).stencil(step);
        return stencil == null ? Estimate.UNDEFINED : stencil.derivative(order);
    }

    private double weightedChange(double[] weights, double x) {
        double[] there = valuesAt(x);
        double total = isDefinedAt(x) ? 0 : Double.NaN;
        for (int i : routine.sparsity.outputs[argument]) {
            total += weights[i] == 0 ? 0 : weights[i] * (there[i] - values[i]);
        }
        return total;
    }

    /** Whether every output that has a value at the point, and depends on the argument, has one there. */
    private boolean isDefinedAt(double x) {
        valuesAt(x);
        return !undefined.contains(x);
    }

    private Section section(DoubleUnaryOperator function, double here) {
        return new Section(
                function, point[argument], here, routine.room(point, argument, -1), routine.room(point, argument, 1));
    }

    private double[] moved(double x) {
        double[] moved = point.clone();
        moved[argument] = x;
        return moved;
    }
}
