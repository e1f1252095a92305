package org.karush.verification.cone;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;
import org.karush.verification.evidence.Vectors;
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
            case SECOND_ORDER -> norm(v, first + 1, condition.end()) - v[first];
            case ROTATED -> outsideRotated(v[first], v[first + 1], norm(v, first + 2, condition.end()));
            case SEMIDEFINITE -> negativity(condition.matrix(v));
        };
    }

    /** Returns how far a condition's part of v could be outside its cone, if each entry has an error of its own. */
    static double outsideAtWorst(Block condition, double[] v, double[] errors) {
        if (condition.cone() != Cone.ROTATED) {
            return outside(condition, v) + largest(condition, errors);
        }
        int first = condition.start();
        return outsideRotated(
                v[first] - errors[first],
                v[first + 1] - errors[first + 1],
                norm(v, first + 2, condition.end()) + norm(errors, first + 2, condition.end()));
    }

    /** Returns how far a condition's part of y is outside the dual cone. */
    static double outsideDual(Block condition, double[] y) {
        return condition.cone() == Cone.ZERO ? 0 : outside(condition, y);
    }

    /** Returns what a violation is measured against. A rotated cone's shortfall is in its sides, so only they count. */
    static double scale(Block condition, double[] constants) {
        int first = condition.start();
        double size = condition.cone() == Cone.ROTATED
                ? Math.max(Math.abs(constants[first]), Math.abs(constants[first + 1]))
                : largest(condition, constants);
        return Math.max(1, size);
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

    /** The least eigenvalue is the determinant over the greatest, which loses no digits when a and b differ in size. */
    private static double outsideRotated(double a, double b, double norm) {
        double axis = (a + b) / Math.sqrt(2);
        double radius = Math.hypot((a - b) / Math.sqrt(2), norm);
        return axis <= 0 ? radius - axis : (norm * norm - 2 * a * b) / (radius + axis);
    }

    private static double norm(double[] v, int from, int to) {
        double norm = 0;
        for (int i = from; i < to; i++) {
            norm = Math.hypot(norm, v[i]);
        }
        return norm;
    }
}
