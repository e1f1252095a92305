package org.karush.ad.difference;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Routine;

/**
 * A routine at one point, with what is not supplied estimated as well as its values allow. The Jacobian takes six runs
 * for each argument, and the Hessians two more for each pair of arguments that share an output.
 */
final class Sample implements Routine.Run {
    /** An output that changes by less than this share of itself counts as changing by that much. */
    private static final double LEAST_CHANGE = 1e-6;

    /** The axes are kept, to save their runs, while that takes no more numbers than this for each run. */
    private static final long MOST_KEPT = 100_000;

    private static final double GOLDEN_RATIO = 1.618033988749895;

    final double[] point;

    private final ConfinedRoutine routine;
    private final Sparsity sparsity;
    private final double[] values;
    private final @Nullable Axis[] kept;

    /** The step that was chosen for each order and argument, or 0. */
    private final double[][] steps;

    /** A sample so near that its steps serve here too, which saves the search for them. */
    private final @Nullable Sample guide;

    /** For each argument, its outputs after a first step along it. */
    private final double[] @Nullable [] afterFirstStep;

    /** NaN until needed. */
    private final double[] weights;

    private double @Nullable [][] slopes;
    private double @Nullable [][] bends;
    private @Nullable Triangles hessians;
    private @Nullable MixedDifferences mixed;

    Sample(ConfinedRoutine routine, double[] point, @Nullable Sample earlier) {
        guide = earlier != null && earlier.isWithinAStepOf(point) ? earlier : null;
        steps = new double[2][point.length];
        this.routine = routine;
        this.point = point;
        sparsity = routine.sparsity;
        values = routine.code.values().apply(point);
        afterFirstStep = new double[point.length][];
        weights = new double[values.length];
        Arrays.fill(weights, Double.NaN);
        kept = new Axis[(long) point.length * values.length <= MOST_KEPT ? point.length : 0];
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public double[][] slopes() {
        if (slopes == null) {
            slopes = routine.code.jacobian() == null
                    ? differences(1)
                    : routine.code.jacobian().apply(point);
        }
        return slopes;
    }

    @Override
    public double[][] bends() {
        if (bends == null) {
            bends = differences(2);
        }
        return bends;
    }

    @Override
    public double[] hessian(double[] outputWeights) {
        if (routine.code.hessian() != null) {
            return routine.code.hessian().code().apply(point, outputWeights);
        }
        if (hessians == null) {
            mixed = routine.hasGradient()
                    ? null
                    : new MixedDifferences(routine, this, guide == null ? null : guide.mixed);
            hessians = mixed == null ? fromJacobians() : mixed.hessians;
        }
        return hessians.weighted(outputWeights);
    }

    /** Returns the routine along an argument, with the step chosen for the derivative of an order. */
    Axis axis(int j, int order) {
        double known = steps[order - 1][j] > 0 || guide == null ? steps[order - 1][j] : guide.steps[order - 1][j];
        Axis axis = axis(j);
        steps[order - 1][j] = known > 0 ? axis.adopt(known) : axis.choose(weightsOf(sparsity.outputs[j]), order);
        return axis;
    }

    /** Whether this sample has chosen steps of its own, and so can guide later ones. */
    boolean canGuide() {
        return guide == null && Arrays.stream(steps[0]).anyMatch(step -> step > 0);
    }

    private boolean isWithinAStepOf(double[] other) {
        return IntStream.range(0, point.length).allMatch(j -> Math.abs(other[j] - point[j]) <= steps[0][j]);
    }

    /** Returns weights that make the outputs change by like amounts, yet never cancel. An undefined output has 0. */
    double[] weights() {
        return weightsOf(IntStream.range(0, values.length).toArray());
    }

    /** As {@link #weights}, but sure to be worked out only for some outputs. */
    private double[] weightsOf(int[] outputs) {
        for (int i : outputs) {
            if (Double.isNaN(weights[i])) {
                double size = largestChange(i) + LEAST_CHANGE * Math.abs(values[i]);
                double arbitrary = 1 + (i * GOLDEN_RATIO) % 1;
                weights[i] = Double.isFinite(size) ? arbitrary / (size >= Double.MIN_NORMAL ? size : 1) : 0;
            }
        }
        return weights;
    }

    private double largestChange(int output) {
        double largest = 0;
        for (int j : sparsity.arguments[output]) {
            double[] beside = afterFirstStep[j];
            if (beside == null) {
                double[] run = axis(j).isConstant() ? values : axis(j).afterFirstStep();
                beside = Arrays.stream(sparsity.outputs[j])
                        .mapToDouble(i -> run[i])
                        .toArray();
                afterFirstStep[j] = beside;
            }
            double change = Math.abs(beside[Arrays.binarySearch(sparsity.outputs[j], output)] - values[output]);
            largest = change > largest && Double.isFinite(change) ? change : largest;
        }
        return largest;
    }

    private Axis axis(int j) {
        Axis axis = kept.length > 0 ? kept[j] : null;
        if (axis == null) {
            axis = new Axis(routine, point, values, j);
            if (kept.length > 0) {
                kept[j] = axis;
            }
        }
        return axis;
    }

    private double[][] differences(int order) {
        double[][] result = sparsity.newJacobian();
        for (int j = 0; j < point.length; j++) {
            Axis axis = axis(j, order);
            for (int r = 0; r < sparsity.outputs[j].length; r++) {
                int i = sparsity.outputs[j][r];
                result[i][sparsity.places[j][r]] = axis.derivative(i, order).value();
            }
        }
        return result;
    }

    /** Each mixed derivative is found twice, and the two are averaged. */
    private Triangles fromJacobians() {
        Triangles result = new Triangles(sparsity);
        double[][] here = slopes();
        for (int j = 0; j < point.length; j++) {
            Axis axis = axis(j, 2);
            for (int r = 0; r < sparsity.outputs[j].length; r++) {
                int i = sparsity.outputs[j][r];
                for (int k = 0; k < here[i].length; k++) {
                    int place = k;
                    double rate =
                            axis.rate(there -> there[i][place], here[i][k]).value();
                    result.add(i, sparsity.places[j][r], k, k == sparsity.places[j][r] ? rate : rate / 2);
                }
            }
        }
        return result;
    }
}
