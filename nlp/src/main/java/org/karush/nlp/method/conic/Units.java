package org.karush.nlp.method.conic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.linalg.SparseMatrix;
import org.karush.linalg.UnitFit;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;

/**
 * A unit for each variable and row that leaves every cone as it is, and does not depend on the units that the problem
 * was written in.
 *
 * <p>A linear row may have any unit, and so may the head of a second-order cone, the two sides of a rotated one and the
 * diagonal of a matrix. Every other row has two of those as its <i>anchors</i>, and the geometric mean of their units.
 */
final class Units {

    /** Anchors whose sizes at a point differ by this factor are worth another solve. More than the largest is noise. */
    private static final double LOPSIDED = 1e3;

    private static final double LARGEST = 1e16;

    final double[] ofVariables;
    final double[] ofRows;

    /** The two anchors of each row. A row that may have any unit is its own. */
    final int[] firstAnchors;

    final int[] secondAnchors;

    private Units(ConeProblem problem) {
        ofVariables = new double[problem.variableCount()];
        ofRows = new double[problem.rowCount()];
        firstAnchors = new int[ofRows.length];
        secondAnchors = new int[ofRows.length];
        for (Block block : problem.blocks) {
            findAnchors(block);
        }
    }

    /** Returns the units in which the coefficients, constants and costs are nearest to 1. */
    static Units natural(ConeProblem problem, double[] costs) {
        Units units = new Units(problem);
        int rows = problem.rowCount();
        int objective = rows + problem.variableCount();
        int one = objective + 1;
        UnitFit fit = new UnitFit(one + 1);
        SparseMatrix matrix = problem.matrix;
        for (int j = 0; j < problem.variableCount(); j++) {
            for (int p = matrix.start(j); p < matrix.end(j); p++) {
                int i = matrix.row(p);
                fit.addEntry(units.firstAnchors[i], units.secondAnchors[i], rows + j, matrix.value(p));
            }
            fit.addDatum(objective, objective, rows + j, costs[j]);
        }
        for (int i = 0; i < rows; i++) {
            fit.addDatum(units.firstAnchors[i], units.secondAnchors[i], one, problem.offsets[i]);
        }
        double[] exponents = fit.solve(one);
        Arrays.setAll(units.ofVariables, j -> Math.pow(2, exponents[rows + j]));
        Arrays.setAll(
                units.ofRows,
                i -> Math.pow(2, (exponents[units.firstAnchors[i]] + exponents[units.secondAnchors[i]]) / 2));
        return units;
    }

    /**
     * Returns units in which the two sides of each rotated cone are alike at a point, or null if they already are. The
     * solver works with a + b and a − b, in which a large sum of squares a drowns b = ½.
     */
    @Nullable
    Units balancedAt(ConeProblem problem, double[] x) {
        double[] rows = problem.rowsAt(x);
        Units balanced = new Units(problem);
        System.arraycopy(ofVariables, 0, balanced.ofVariables, 0, ofVariables.length);
        System.arraycopy(ofRows, 0, balanced.ofRows, 0, ofRows.length);
        boolean lopsided = false;
        for (Block block : problem.blocks) {
            int a = block.start();
            double ratio = block.cone() == Cone.ROTATED ? rows[a] / ofRows[a] / (rows[a + 1] / ofRows[a + 1]) : 1;
            double size = Math.max(ratio, 1 / ratio);
            if (size >= LOPSIDED && size <= LARGEST) {
                balanced.ofRows[a] *= Math.sqrt(ratio);
                balanced.ofRows[a + 1] /= Math.sqrt(ratio);
                lopsided = true;
            }
        }
        return lopsided ? balanced : null;
    }

    private void findAnchors(Block block) {
        int start = block.start();
        if (block.cone() == Cone.SEMIDEFINITE) {
            for (int i = 0, row = start; i < block.order(); i++) {
                for (int j = 0; j <= i; j++, row++) {
                    firstAnchors[row] = start + Block.packed(i, i);
                    secondAnchors[row] = start + Block.packed(j, j);
                }
            }
            return;
        }
        boolean rotated = block.cone() == Cone.ROTATED;
        for (int row = start; row < block.end(); row++) {
            boolean free = block.cone().isLinear() || (rotated && row < start + 2);
            firstAnchors[row] = free ? row : start;
            secondAnchors[row] = free ? row : rotated ? start + 1 : start;
        }
    }
}
