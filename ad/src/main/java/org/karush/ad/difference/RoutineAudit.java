package org.karush.ad.difference;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.karush.ad.difference.Stencil.Estimate;
import org.karush.ad.graph.Audit;
import org.karush.ad.graph.Routine;

/**
 * Checks a routine's sparsity and Jacobian against its values, and its Hessian against that Jacobian, one argument at a
 * time. The Hessian is that of a sum of the outputs with arbitrary weights, which no error in one output escapes.
 */
final class RoutineAudit {
    private final ConfinedRoutine routine;
    private final Sparsity sparsity;
    private final Sample sample;
    private final double[] weights;
    private final Comparison pattern = new Comparison();
    private final Comparison slopes = new Comparison();
    private final Comparison curvatures = new Comparison();

    RoutineAudit(ConfinedRoutine routine, double[] point) {
        this.routine = routine;
        sparsity = routine.sparsity;
        sample = new Sample(routine, point, null);
        weights = sample.weights();
    }

    Audit run() {
        Callbacks code = routine.code;
        double[] hessian = routine.hasHessian() ? sample.hessian(weights) : null;
        for (int j = 0; j < sample.point.length; j++) {
            Axis axis = sample.axis(j, 1);
            if (!axis.isConstant()) {
                compareSlopes(j, axis);
                if (hessian != null) {
                    compareCurvatures(j, axis, hessian);
                }
            }
        }
        List<String> mismatches = new ArrayList<>(pattern.mismatches());
        mismatches.addAll(slopes.mismatches());
        mismatches.addAll(slopes.agrees() ? curvatures.mismatches() : List.of());
        Callbacks trusted =
                !slopes.agrees() ? code.withoutJacobian() : curvatures.agrees() ? code : code.withoutHessian();
        return new Audit(
                routine.remembering(trusted), mismatches, pattern.mismatches().isEmpty());
    }

    private void compareSlopes(int j, Axis axis) {
        if (sparsity.outputs[j].length == 0) {
            axis.afterFirstStep();
        }
        for (int i = 0; i < routine.outputCount(); i++) {
            int output = i;
            int place = sparsity.place(i, j);
            if (!Double.isFinite(sample.values()[i])) {
                continue;
            }
            if (place >= 0 && routine.hasGradient()) {
                slopes.add(sample.slopes()[i][place], axis.derivative(i, 1), () -> "jacobian" + entry(output, j));
            } else if (place < 0 && !axis.leavesAlone(i)) {
                pattern.add(0, axis.derivative(i, 1), () -> "by the sparsity, jacobian" + entry(output, j));
                pattern.add(0, axis.derivative(i, 2), () -> "by the sparsity, the curvature of" + entry(output, j));
            }
        }
    }

    private void compareCurvatures(int j, Axis axis, double[] hessian) {
        Routine.Entries entries = routine.hessianEntries();
        double[] column = new double[sample.point.length];
        boolean[] wanted = new boolean[column.length];
        for (int e = 0; e < hessian.length; e++) {
            if (entries.rows()[e] == j || entries.columns()[e] == j) {
                int other = entries.rows()[e] + entries.columns()[e] - j;
                column[other] += hessian[e];
                wanted[other] = true;
            }
        }
        double[] here = gradient(sample.slopes());
        IdentityHashMap<double[][], double[]> gradients = new IdentityHashMap<>();
        axis.rate(there -> gradients.computeIfAbsent(there, this::gradient)[j], here[j]);
        for (int k = 0; k < column.length; k++) {
            int other = k;
            if (wanted[k] || gradients.values().stream().anyMatch(there -> there[other] != here[other])) {
                Estimate rate = axis.rate(there -> gradients.computeIfAbsent(there, this::gradient)[other], here[k]);
                curvatures.add(
                        column[k],
                        new Estimate(rate.value(), rate.error() + rounding(k) / Math.abs(axis.move())),
                        () -> "for some weights, hessian" + entry(Math.max(j, other), Math.min(j, other)));
            }
        }
    }

    /** Returns the gradient of the weighted sum of the outputs. */
    private double[] gradient(double[][] jacobian) {

        double[] gradient = new double[sample.point.length];
        for (int i = 0; i < jacobian.length; i++) {
            for (int k = 0; k < jacobian[i].length && weights[i] != 0; k++) {
                gradient[sparsity.arguments[i][k]] += weights[i] * jacobian[i][k];
            }
        }
        return gradient;
    }

    /** Returns the rounding error in an entry of that gradient, whose terms may cancel. */
    private double rounding(int j) {
        double terms = 0;
        for (int r = 0; r < sparsity.outputs[j].length; r++) {
            int i = sparsity.outputs[j][r];
            double weight = weights[i];
            terms += weight == 0 ? 0 : Math.abs(weight * sample.slopes()[i][sparsity.places[j][r]]);
        }
        return Math.ulp(terms);
    }

    private static String entry(int row, int column) {
        return "[" + row + "][" + column + "]";
    }
}
