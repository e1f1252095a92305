package org.karush.nlp.method.conic;

import java.util.Arrays;
import java.util.List;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.Triplets;
import org.karush.linalg.SparseMatrix;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;

/**
 * A problem as the solver sees it: minimise cᵀx with Gx + s = h and s in a product of cones.
 *
 * <p>The rows keep their places. Nonpositive ones are negated, a rotated cone is turned into a second-order one, and
 * the entries off a matrix's diagonal are multiplied by √2, so that every inner product is the plain one. Rows and
 * columns, in their natural {@link Units} , are then equilibrated (Ruiz 2001), with one factor for all the rows of a
 * curved cone.
 */
final class StandardForm {
    static final double ROOT_TWO = Math.sqrt(2);

    private static final int EQUILIBRATION_PASSES = 8;
    private static final double LARGEST_DATUM = 100;

    final ConeProblem problem;
    final List<Block> blocks;
    final int variables;
    final int rows;
    final SparseMatrix g;
    final double[] h;
    final double[] c;

    final Units units;
    final boolean hasCosts;

    /** A {@linkplain Sizes#small small} entry of h and of c, which no penalty or distant bound can raise. */
    final double smallConstant;

    final double smallCost;

    private final double[] rowFactors;
    private final double[] columnFactors;
    /** The sizes by which h and c were divided after equilibration. */
    private final double primalUnit;

    private final double dualUnit;
    /** Each row's factor before any cone is rotated. */
    private final double[] stretches;

    /** Takes the costs of minimising, which are zero if only a feasible point is sought. */
    StandardForm(ConeProblem problem, double[] costs, Units units) {
        this.problem = problem;

        this.units = units;
        blocks = problem.blocks;
        variables = problem.variableCount();
        rows = problem.rowCount();
        rowFactors = new double[rows];
        columnFactors = units.ofVariables.clone();
        stretches = new double[rows];
        h = new double[rows];
        for (Block block : blocks) {
            for (int i = block.start(); i < block.end(); i++) {
                stretches[i] =
                        (block.cone() == Cone.NONPOSITIVE ? -1 : Math.sqrt(problem.weights[i])) / units.ofRows[i];
                h[i] = stretches[i] * problem.offsets[i];
            }
        }
        g = equilibrate(turnedMatrix());
        primalUnit = normalise(h, rowFactors, slackAtOrigin());
        smallConstant = Math.min(1, new Sizes(h).small());
        rotate(h);
        c = costs.clone();
        hasCosts = Vectors.maxNorm(c) > 0;
        dualUnit = normalise(c, columnFactors, new boolean[variables]);
        smallCost = Math.min(1, new Sizes(c).small());
    }

    /** Returns the user's size of 1 in a row, once it is {@linkplain #rotate turned back}. */
    double rowUnit(int row) {
        return primalUnit / Math.abs(rowFactors[row] * stretches[row]);
    }

    double costUnit(int variable) {
        return dualUnit / columnFactors[variable];
    }

    double objectiveUnit() {
        return primalUnit * dualUnit;
    }

    /** Returns the size of the terms of each row of Gx, with rotated cones turned back. */
    double[] rowTerms(double[] x) {
        double[] terms = new double[rows];
        SparseMatrix matrix = problem.matrix;
        for (int j = 0; j < variables; j++) {
            double own = x[j] * columnFactors[j] * primalUnit;
            for (int p = matrix.start(j); p < matrix.end(j); p++) {
                terms[matrix.row(p)] += Math.abs(matrix.value(p) * own);
            }
        }
        for (int i = 0; i < rows; i++) {
            terms[i] /= rowUnit(i);
        }
        return terms;
    }

    /** Returns x / divisor as values of the problem's own variables. */
    double[] ownPoint(double[] x, double divisor) {
        double[] own = new double[variables];
        Arrays.setAll(own, j -> x[j] / divisor * columnFactors[j] * primalUnit);
        return own;
    }

    /** Returns z / divisor as multipliers of the problem's own rows, for minimising. */
    double[] ownDuals(double[] z, double divisor) {
        double[] own = new double[rows];
        for (int i = 0; i < rows; i++) {
            own[i] = z[i] / divisor * rowFactors[i] * dualUnit;
        }
        rotate(own);
        for (int i = 0; i < rows; i++) {
            own[i] *= stretches[i] / problem.weights[i];
        }
        return own;
    }

    /** Turns rotated cones into second-order ones, or back. */
    void rotate(double[] v) {
        for (Block block : blocks) {
            if (block.cone() == Cone.ROTATED) {
                int first = block.start();
                double difference = (v[first] - v[first + 1]) / ROOT_TWO;
                v[first] = (v[first] + v[first + 1]) / ROOT_TWO;
                v[first + 1] = difference;
            }
        }
    }

    /** Returns the problem's matrix with each column negated, stretched and rotated. */
    private SparseMatrix turnedMatrix() {
        SparseMatrix byRows = problem.matrix.transpose();
        Triplets entries = new Triplets();
        for (Block block : blocks) {
            int first = block.start();
            for (int i = first; i < block.end(); i++) {
                boolean mixed = block.cone() == Cone.ROTATED && i < first + 2;
                for (int from = mixed ? first : i; from <= (mixed ? first + 1 : i); from++) {
                    double factor = stretches[from] * (mixed ? (Math.min(i, from) > first ? -1 : 1) / ROOT_TWO : 1);
                    for (int p = byRows.start(from); p < byRows.end(from); p++) {
                        entries.add(i, byRows.row(p), -factor * byRows.value(p));
                    }
                }
            }
        }
        return SparseMatrix.fromTriplets(rows, variables, entries);
    }

    private SparseMatrix equilibrate(SparseMatrix matrix) {
        Arrays.fill(rowFactors, 1);

        double[] rowSizes = new double[rows];
        for (int pass = 0; pass < EQUILIBRATION_PASSES; pass++) {
            Arrays.fill(rowSizes, 0);
            for (int j = 0; j < variables; j++) {
                double columnSize = 0;
                for (int p = matrix.start(j); p < matrix.end(j); p++) {
                    int i = matrix.row(p);
                    double size = Math.abs(matrix.value(p)) * rowFactors[i] * columnFactors[j];
                    rowSizes[i] = Math.max(rowSizes[i], size);
                    columnSize = Math.max(columnSize, size);
                }
                columnFactors[j] /= columnSize > 0 ? Math.sqrt(columnSize) : 1;
            }
            for (Block block : blocks) {
                double shared = 0;
                for (int i = block.start(); i < block.end(); i++) {
                    shared = Math.max(shared, rowSizes[i]);
                }
                for (int i = block.start(); i < block.end(); i++) {
                    double size = block.cone().isLinear() ? rowSizes[i] : shared;
                    rowFactors[i] /= size > 0 ? Math.sqrt(size) : 1;
                }
            }
        }
        return matrix.scaled(rowFactors, columnFactors);
    }

    /** Returns which rows are linear inequalities that the origin meets with room to spare. */
    private boolean[] slackAtOrigin() {
        boolean[] slack = new boolean[rows];
        for (Block block : blocks) {
            for (int i = block.start(); i < block.end(); i++) {
                slack[i] = block.cone().isLinear() && block.cone() != Cone.ZERO && h[i] > 0;
            }
        }
        return slack;
    }

    /**
     * Applies the factors, and then divides by a typical size, which it returns: the median of the entries that are not
     * zero, raised if that would leave one huge. Entries that may stand for infinity count only if there are no others.
     */
    private static double normalise(double[] v, double[] factors, boolean[] mayBeInfinite) {
        Arrays.setAll(v, i -> v[i] * factors[i]);
        double[] sizes = sortedSizes(v, mayBeInfinite);
        double unit;
        if (sizes.length > 0) {
            unit = Math.max(sizes[sizes.length / 2], sizes[sizes.length - 1] / LARGEST_DATUM);
        } else {
            sizes = sortedSizes(v, new boolean[v.length]);
            unit = sizes.length > 0 ? sizes[sizes.length / 4] : 1;
        }
        Dense.scale(1 / unit, v);
        return unit;
    }

    private static double[] sortedSizes(double[] v, boolean[] skipped) {
        DoubleList list = new DoubleList();
        for (int i = 0; i < v.length; i++) {
            if (v[i] != 0 && !skipped[i]) {
                list.add(Math.abs(v[i]));
            }
        }
        double[] sizes = list.toArray();
        Arrays.sort(sizes);
        return sizes;
    }
}
