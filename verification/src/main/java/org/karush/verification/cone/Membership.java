package org.karush.verification.cone;

import java.util.ArrayList;
import java.util.Arrays;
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

    /** Returns how far a condition's part of v is outside its cone, relative to sizes that are {@link #congruent}. */
    static double outside(Block condition, double[] v, double[] sizes) {
        double[] scaled = new double[condition.size()];
        Arrays.setAll(
                scaled,
                k -> v[condition.start() + k] == 0 ? 0 : v[condition.start() + k] / sizes[condition.start() + k]);
        return outside(new Block(condition.name(), condition.cone(), 0, condition.order()), scaled);
    }

    /**
     * Returns sizes for the rows by which each cone can be divided and stay the same cone: one for a whole norm, and
     * for a rotated cone or a matrix the geometric means of those on the diagonal. A size of 0 is one that is not
     * known.
     */
    static double[] congruent(List<Block> conditions, double[] sizes) {
        double[] result = sizes.clone();
        for (Block block : conditions) {
            int first = block.start();
            if (block.cone() == Cone.SECOND_ORDER) {
                Arrays.fill(result, first, block.end(), largest(block, sizes));
            } else if (block.cone() == Cone.ROTATED) {
                double tail = Vectors.largest(Arrays.copyOfRange(sizes, first + 2, block.end()));
                double a = sizes[first];
                double b = sizes[first + 1];
                double growth = Math.max(1, tail / Math.sqrt(a) / Math.sqrt(b));
                result[first] = a > 0 && b > 0 ? a * growth : b > 0 ? tail * (tail / b) : a > 0 ? a : tail;
                result[first + 1] = a > 0 && b > 0 ? b * growth : a > 0 ? tail * (tail / a) : b > 0 ? b : tail;
                Arrays.fill(result, first + 2, block.end(), Math.sqrt(result[first]) * Math.sqrt(result[first + 1]));
            } else if (block.cone() == Cone.SEMIDEFINITE) {
                makeCongruent(block, sizes, result);
            }
        }
        return result;
    }

    private static void makeCongruent(Block block, double[] sizes, double[] result) {
        double[] roots = new double[block.order()];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = Math.sqrt(sizes[block.start() + Block.packed(i, i)]);
        }
        for (int i = 0; i < roots.length; i++) {
            for (int j = 0; j < roots.length && sizes[block.start() + Block.packed(i, i)] == 0; j++) {
                double entry = sizes[block.start() + Block.packed(i, j)];
                roots[i] = j == i ? roots[i] : Math.max(roots[i], roots[j] > 0 ? entry / roots[j] : Math.sqrt(entry));
            }
        }
        for (int i = 0; i < roots.length; i++) {
            for (int j = 0; j <= i; j++) {
                result[block.start() + Block.packed(i, j)] = roots[i] * roots[j];
            }
        }
    }

    /** Returns how far a condition's part of y is outside the dual cone. */
    static double outsideDual(Block condition, double[] y, double[] sizes) {
        return condition.cone() == Cone.ZERO ? 0 : outside(condition, y, sizes);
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
