package org.karush.nlp.method.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.karush.ad.interval.Interval;
import org.karush.core.internal.IntList;
import org.karush.nlp.numeric.Vectors;

/**
 * Rewrites the definite blocks of a quadratic form as sums of squares, by Cholesky's method with pivoting. Tangents of
 * each square then relax it far more tightly than tangents of the whole would (Hijazi, Bonami and Ouorou 2014), and its
 * products need no columns in the linear program.
 */
final class Squares {
    /** What is left of a semidefinite matrix with unit diagonal is rounding, if no entry is larger than this. */
    private static final double ROUNDING = 2e-13;

    /** The proof lists every product of a block, and its replay takes time in proportion to the cube of the order. */
    private static final int LARGEST_BLOCK = 200;

    /** The form with the squares in place of the products. */
    final Form restated;

    /** The squares alone. */
    final Form squares = new Form();

    /** The products that they replace. */
    final BitSet products = new BitSet();

    private final Terms terms;
    private final Form original;

    /** Takes the convex blocks, the concave ones, or both. */
    Squares(Terms terms, Form form, boolean convex, boolean concave) {
        this.terms = terms;
        original = form;
        restated = form.copy();
        for (int[] block : blocks()) {
            double sign = Math.signum(entry(block[0], block[0]));
            if (block.length <= LARGEST_BLOCK && ((sign > 0 && convex) || (sign < 0 && concave))) {
                replace(block, sign);
            }
        }
    }

    /** Returns the groups of two or more columns that products connect. */
    private List<int[]> blocks() {
        Map<Integer, List<Integer>> neighbours = new TreeMap<>();
        for (int column : original.columns()) {
            Powers product = terms.powers(column);
            for (int k = 0; k < 2 && product.size() == 2 && product.isQuadratic(); k++) {
                neighbours
                        .computeIfAbsent(product.base(k), unused -> new ArrayList<>())
                        .add(product.base(1 - k));
            }
        }
        List<int[]> blocks = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        for (int seed : neighbours.keySet()) {
            IntList block = new IntList();
            if (seen.add(seed)) {
                block.add(seed);
                for (int k = 0; k < block.size(); k++) {
                    neighbours.getOrDefault(block.get(k), List.of()).stream()
                            .filter(seen::add)
                            .forEach(block::add);
                }
                blocks.add(block.toArray());
            }
        }
        return blocks;
    }

    private double entry(int a, int b) {
        Integer column = terms.existing(terms.times(a, b));
        return column == null || !terms.powers(column).isQuadratic()
                ? 0
                : original.weight(column).midpoint() / (a == b ? 1 : 2);
    }

    private void replace(int[] block, double sign) {
        int order = block.length;
        double[] roots = new double[order];
        Arrays.setAll(roots, i -> Math.sqrt(sign * entry(block[i], block[i])));
        if (!Arrays.stream(roots).allMatch(root -> root > 0)) {
            return;
        }
        double[][] matrix = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int k = 0; k < order; k++) {
                matrix[i][k] = sign * entry(block[i], block[k]) / roots[i] / roots[k];
            }
        }
        List<double[]> factors = factor(matrix);
        if (factors == null) {
            return;
        }
        Form own = new Form();
        for (double[] factor : factors) {
            Form sum = new Form();
            for (int i = 0; i < order; i++) {
                sum.add(block[i], factor[i] * roots[i]);
            }
            for (int a : sum.columns()) {
                for (int b : sum.columns()) {
                    int product = terms.column(terms.times(a, b));
                    restated.remove(product);
                    products.set(product);
                }
            }
            own.add(terms.column(Powers.of(terms.sum(sum), 2)), sign);
        }
        restated.add(own, Interval.ONE);
        squares.add(own, Interval.ONE);
    }

    /** Returns vectors whose outer products add up to the matrix, which is destroyed; null if it is indefinite. */
    private static @Nullable List<double[]> factor(double[][] matrix) {
        int order = matrix.length;
        List<double[]> factors = new ArrayList<>();
        while (true) {
            int pivot = 0;
            for (int i = 0; i < order; i++) {
                pivot = matrix[i][i] > matrix[pivot][pivot] ? i : pivot;
            }
            if (matrix[pivot][pivot] <= ROUNDING) {
                boolean spent = Arrays.stream(matrix).allMatch(row -> Vectors.maxNorm(row) <= ROUNDING);
                return spent ? factors : null;
            }
            double root = Math.sqrt(matrix[pivot][pivot]);
            double[] factor =
                    Arrays.stream(matrix[pivot]).map(entry -> entry / root).toArray();
            factors.add(factor);
            for (int i = 0; i < order; i++) {
                for (int k = 0; k < order; k++) {
                    matrix[i][k] = i == pivot || k == pivot ? 0 : matrix[i][k] - factor[i] * factor[k];
                }
            }
        }
    }
}
