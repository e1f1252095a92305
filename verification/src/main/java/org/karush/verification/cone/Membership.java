package org.karush.verification.cone;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.karush.nlp.conic.Block;
import org.karush.nlp.conic.Cone;
import org.karush.nlp.conic.ConeProblem;
import org.karush.verification.internal.Vectors;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;

/** Measures how far vectors lie outside their cones, by their least eigenvalue. */
final class Membership {
    private Membership() {}

    /** Returns the conditions of a problem: each linear row by itself, and each other block whole. */
    static List<Block> conditions(ConeProblem problem) {
        List<Block> conditions = new ArrayList<>();
        List<String> names = problem.rowNames();
        for (Block block : problem.blocks) {
            if (block.cone().isLinear()) {
                for (int i = block.start(); i < block.end(); i++) {
                    conditions.add(new Block(names.get(i), block.cone(), i, 1));
                }
            } else {
                conditions.add(block);
            }
        }
        return conditions;
    }

    /** Returns how far a condition's part of v is outside its cone, which is negative if it is inside. */
    static double outside(Block condition, double[] v) {
        int first = condition.start();
        return switch (condition.cone()) {
            case ZERO -> Math.abs(v[first]);
            case NONNEGATIVE -> -v[first];
            case NONPOSITIVE -> v[first];
            case SECOND_ORDER -> norm(0, v, first + 1, condition.end()) - v[first];
            case ROTATED ->
                norm((v[first] - v[first + 1]) / Math.sqrt(2), v, first + 2, condition.end())
                        - (v[first] + v[first + 1]) / Math.sqrt(2);
            case SEMIDEFINITE -> negativity(condition.matrix(v));
        };
    }

    /** Returns how far a condition's part of y is outside the dual cone. */
    static double outsideDual(Block condition, double[] y) {
        return condition.cone() == Cone.ZERO ? 0 : outside(condition, y);
    }

    /** Returns the size of a condition's largest entry in v. */
    static double largest(Block condition, double[] v) {
        double largest = 0;
        for (int i = condition.start(); i < condition.end(); i++) {
            largest = Math.max(largest, Math.abs(v[i]));
        }
        return largest;
    }

    /** Returns minus a symmetric matrix's least eigenvalue, or NaN if an entry is not finite. */
    static double negativity(double[][] matrix) {
        double size = 0;
        for (double[] row : matrix) {
            for (double entry : row) {
                size = Math.max(size, Math.abs(entry));
            }
        }
        if (size < Double.MIN_NORMAL || !Double.isFinite(size)) {
            return Double.isFinite(size) ? size * matrix.length : Double.NaN;
        }
        double[][] scaled = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            scaled[i] = Vectors.times(1 / size, matrix[i]);
        }
        Eigenvalue<Double> spectrum = Eigenvalue.R064.make(matrix.length, true);
        if (!spectrum.computeValuesOnly(RawStore.wrap(scaled))) {
            return Double.NaN;
        }
        double[] eigenvalues = new double[matrix.length];
        spectrum.getEigenvalues(eigenvalues, Optional.empty());
        double worst = Double.NEGATIVE_INFINITY;
        for (double eigenvalue : eigenvalues) {
            worst = Math.max(worst, -eigenvalue);
        }
        return size * worst;
    }

    private static double norm(double leading, double[] v, int from, int to) {
        double norm = Math.abs(leading);
        for (int i = from; i < to; i++) {
            norm = Math.hypot(norm, v[i]);
        }
        return norm;
    }
}
