package org.karush.nlp.method.conic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;

/**
 * Row factors that make the two sides of each rotated cone alike in size. The cone 2ab ≥ ‖u‖² is the same for a / γ and
 * γb; but the solver works with a + b and a − b, in which a large sum of squares a drowns b = ½.
 */
final class Balance {
    /** The γ that is worth another solve, and the largest that is believed. */
    private static final double LOPSIDED = 30;

    private static final double LARGEST = 1e8;

    private Balance() {}

    static double[] even(ConeProblem problem) {
        double[] factors = new double[problem.rowCount()];
        Arrays.fill(factors, 1);
        return factors;
    }

    /** Returns the factors that suit a point, or null if no cone is lopsided there. */
    static double @Nullable [] at(ConeProblem problem, double[] x) {
        double[] rows = problem.rowsAt(x);
        double[] factors = even(problem);
        boolean lopsided = false;
        for (Block block : problem.blocks) {
            int a = block.start();
            double gamma = block.cone() == Cone.ROTATED ? Math.sqrt(rows[a] / rows[a + 1]) : 1;
            double size = Math.max(gamma, 1 / gamma);
            if (size >= LOPSIDED && size <= LARGEST) {
                factors[a] = 1 / gamma;
                factors[a + 1] = gamma;
                lopsided = true;
            }
        }
        return lopsided ? factors : null;
    }
}
