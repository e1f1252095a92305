package org.karush.nlp.method.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.karush.core.internal.Deadline;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;

/**
 * The information matrix JᵀWJ of a fit, on the directions that the active bounds and constraints leave free, and what
 * it cannot determine.
 *
 * <p>It is factored with a damping δ just above rounding. Multiplying by δ²(JᵀWJ + δ²)⁻¹ then keeps the part of a
 * vector that the data do not feel, and removes the rest.
 */
final class Information {
    /** A quantity is undetermined if this share of its gradient lies in directions that the data do not feel. */
    private static final double UNFELT = 1e-4;

    private static final int PROBES = 2;

    /** Each pass of the filter shrinks a direction that is only weakly felt. */
    private static final int PASSES = 3;

    private final Restraints restraints;
    private final Consumer<double[]> solver;

    /** What each variable is multiplied by to have an effect of 1 on the residuals. */
    private final double[] units;

    private final double resolution;

    /** Random combinations of the unfelt directions, in those units. */
    private final double[][] unfelt;

    /** @param residuals differentiated at the answer; their weights are overwritten */
    Information(Problem problem, Answer answer, Residuals residuals) {
        int size = problem.variableCount();
        // Huber's correction goes with the plain weights, not with those that the loss has lowered.
        Vectors.copy(residuals.terms().weights, residuals.rowWeights);
        restraints = new Restraints(problem, answer, residuals);
        units = new double[size];
        if (restraints.rowCount() > 0) {
            resolution = RestrainedSystem.RESOLUTION;
            solver = new RestrainedSystem(residuals, restraints, answer.x, units)::solve;
        } else {
            Curvature curvature = Curvature.gaussNewton(residuals, 1, Deadline.never());
            curvature.load();
            resolution = curvature.resolution();
            Arrays.setAll(units, curvature::unit);
            curvature.factor(
                    restraints.held,
                    Arrays.stream(units)
                            .map(unit -> curvature.resolution() * unit)
                            .toArray());
            solver = curvature::solve;
        }
        SplittableRandom random = new SplittableRandom(1);
        unfelt = new double[PROBES][size];
        for (double[] probe : unfelt) {
            Arrays.setAll(probe, j -> random.nextDouble(1, 2) * (random.nextBoolean() ? 1 : -1));
            for (int pass = 0; pass < PASSES; pass++) {
                filter(probe);
            }
        }
    }

    /** Returns the number of independent quantities that the residuals determine. */
    int rank() {
        int free = 0;
        double unfeltCount = 0;
        for (int j = 0; j < units.length; j++) {
            free += restraints.held[j] ? 0 : 1;
            if (isUndetermined(j)) {
                double[] axis = new double[units.length];
                axis[j] = 1;
                filter(axis);
                unfeltCount += axis[j]; // The trace of a projection is its rank.
            }
        }
        return Math.max(0, free - restraints.rowCount() - (int) Math.round(unfeltCount));
    }

    boolean isRestrained(int variable) {
        return restraints.isRestrained(variable);
    }

    boolean isDiscrete(int variable) {
        return restraints.isDiscrete(variable);
    }

    boolean isUndetermined(int variable) {
        return Arrays.stream(unfelt).anyMatch(probe -> !(Math.abs(probe[variable]) <= UNFELT));
    }

    /** Whether a quantity with this gradient depends only on variables that are restrained, and on fixed ones. */
    boolean isPinned(double[] gradient) {
        boolean any = false;
        for (int j = 0; j < gradient.length; j++) {
            if (gradient[j] != 0 && !restraints.held[j]) {
                return false;
            }
            any |= gradient[j] != 0 && isRestrained(j);
        }
        return any;
    }

    /** Whether the data determine a quantity with this gradient, as they may a product whose factors they do not. */
    boolean determines(double[] gradient) {
        for (double[] probe : unfelt) {
            double sum = 0;
            double terms = 0;
            for (int j = 0; j < gradient.length; j++) {
                double term = isUndetermined(j) ? gradient[j] / units[j] * probe[j] : 0;
                sum += term;
                terms += Math.abs(term);
            }
            if (Math.abs(sum) > UNFELT * terms) {
                return false;
            }
        }
        return true;
    }

    synchronized double[] inverseTimes(double[] vector) {
        double[] result = vector.clone();
        solver.accept(result);
        return result;
    }

    private void filter(double[] vector) {
        Arrays.setAll(vector, j -> vector[j] * resolution * units[j]);
        solver.accept(vector);
        Arrays.setAll(vector, j -> vector[j] * resolution * units[j]);
    }
}
