package org.karush.verification.cone;

import java.util.Arrays;
import java.util.List;
import org.karush.core.internal.Triplets;
import org.karush.linalg.SparseMatrix;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.ConeProblem;
import org.karush.verification.scale.Spread;

/**
 * What errors in a cone program are measured against: each row's and each column's own terms. Where those all vanish,
 * the size comes from the nearest constants or costs, through the matrix.
 */
final class ConeScales {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final ConeProblem problem;
    private final SparseMatrix matrix;
    private final List<Block> conditions;

    ConeScales(ConeProblem problem, List<Block> conditions) {
        this.problem = problem;
        this.conditions = conditions;
        matrix = problem.matrix;
    }

    /** Returns for each row the sum of the sizes of its terms in a vector, without its constant. */
    double[] rowTerms(double[] v) {
        double[] terms = new double[problem.rowCount()];
        for (int j = 0; j < v.length; j++) {
            for (int p = matrix.start(j); p < matrix.end(j); p++) {
                terms[matrix.row(p)] += Math.abs(matrix.value(p) * v[j]);
            }
        }
        return terms;
    }

    /** Returns for each column the sum of the sizes of its terms under these duals, without its cost. */
    double[] columnTerms(double[] y) {
        double[] terms = new double[problem.variableCount()];
        for (int j = 0; j < terms.length; j++) {
            for (int p = matrix.start(j); p < matrix.end(j); p++) {
                terms[j] += Math.abs(matrix.value(p) * problem.weights[matrix.row(p)] * y[matrix.row(p)]);
            }
        }
        return terms;
    }

    /** Returns each variable's scale at a point: the least move that matters to a constraint with a constant. */
    double[] variableSizes(double[] x) {
        double[] terms = rowTerms(x);
        double[] anchors = new double[terms.length];
        Arrays.setAll(anchors, i -> problem.offsets[i] == 0 ? 0 : terms[i] + Math.abs(problem.offsets[i]));
        double[] anchored = congruent(anchors);
        double[] own = Arrays.stream(x).map(Math::abs).toArray();
        double[] sizes = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double least = INFINITY;
            for (int p = matrix.start(j); p < matrix.end(j); p++) {
                double span = anchored[matrix.row(p)] / Math.abs(matrix.value(p));
                least = span > 0 ? Math.min(least, span) : least;
            }
            sizes[j] = least < INFINITY ? Math.max(own[j], least) : 0;
        }
        Spread spread = new Spread(matrix);
        spread.fill(sizes, own, congruent(terms));
        double worth = 0;
        for (int j = 0; j < x.length; j++) {
            worth += sizes[j] > 0 ? Math.abs(problem.costs[j] * x[j]) : 0;
        }
        for (int j = 0; j < x.length; j++) {
            sizes[j] = sizes[j] == 0 && worth > 0 && problem.costs[j] != 0
                    ? Math.max(own[j], worth / Math.abs(problem.costs[j]))
                    : sizes[j];
        }
        spread.fill(sizes, own, congruent(terms));
        spread.assume(sizes, own, congruent(terms));
        return sizes;
    }

    /**
     * Returns the size of each row: its terms, and with no constant at least the least of them at its variable's size.
     */
    double[] rowSizes(double[] x, double[] variableSizes) {
        double[] terms = rowTerms(x);
        double[] floors = new Spread(matrix).fill(variableSizes.clone(), variableSizes, terms);
        Arrays.setAll(
                terms,
                i -> problem.offsets[i] != 0 || floors[i] == INFINITY
                        ? terms[i] + Math.abs(problem.offsets[i])
                        : floors[i]);
        return congruent(terms);
    }

    /** Returns the sum of the objective's terms, or the least at its variable's size; 1 if it has none. */
    double objectiveSize(double[] x, double[] variableSizes) {
        double terms = 0;
        double least = INFINITY;
        for (int j = 0; j < x.length; j++) {
            terms += Math.abs(problem.costs[j] * x[j]);
            least = problem.costs[j] == 0 ? least : Math.min(least, Math.abs(problem.costs[j]) * variableSizes[j]);
        }
        return least == INFINITY ? 1 : Math.max(terms, least);
    }

    /**
     * Returns the size of each dual: its own, or the least that matters to a variable with a cost, but no more than
     * would make its row worth the whole objective.
     */
    double[] dualSizes(double[] y, double[] rowSizes, double objectiveSize) {
        double[] terms = columnTerms(y);
        double[] known = new double[terms.length];
        Arrays.setAll(known, j -> problem.costs[j] == 0 ? 0 : terms[j] + Math.abs(problem.costs[j]));
        double[] own = Arrays.stream(y).map(Math::abs).toArray();
        double[] sizes = new Spread(inverses()).fill(known, terms, own);
        Arrays.setAll(sizes, i -> Math.max(own[i], finite(Math.min(sizes[i], objectiveSize / rowSizes[i]))));
        return congruent(sizes);
    }

    /**
     * Returns for each variable the most that it may need to be to balance a constant; 0 if no constant bears on it.
     */
    double[] reachOfVariables() {
        double[] rows = congruent(Arrays.stream(problem.offsets).map(Math::abs).toArray());
        double[] reach = farthest(matrix, rows);
        // A cone passes a size on too: an entry off the diagonal forces those on it.
        for (long known = -1; known < countPositive(reach); ) {
            known = countPositive(reach);
            double[] terms = rowTerms(reach);
            Arrays.setAll(terms, i -> terms[i] + Math.abs(problem.offsets[i]));
            double[] further = farthest(matrix, congruent(terms));
            Arrays.setAll(reach, j -> reach[j] > 0 ? reach[j] : further[j]);
        }
        return reach;
    }

    private static long countPositive(double[] sizes) {
        return Arrays.stream(sizes).filter(size -> size > 0).count();
    }

    /** Returns for each row the most that its dual may need to be to balance a cost; infinite if none is in reach. */
    double[] reachOfDuals() {
        double[] reach = farthest(
                matrix.transpose(), Arrays.stream(problem.costs).map(Math::abs).toArray());
        return Arrays.stream(reach).map(size -> size > 0 ? size : INFINITY).toArray();
    }

    double[] congruent(double[] sizes) {
        return Membership.congruent(conditions, sizes);
    }

    static double finite(double size) {
        return Double.isFinite(size) ? size : 0;
    }

    private static double[] farthest(SparseMatrix entries, double[] constants) {
        double[] reach = new double[entries.columnCount()];
        for (int j = 0; j < reach.length; j++) {
            for (int p = entries.start(j); p < entries.end(j); p++) {
                reach[j] = Math.max(reach[j], finite(constants[entries.row(p)] / Math.abs(entries.value(p))));
            }
        }
        new Spread(entries).fill(reach, new double[reach.length], constants);
        return reach;
    }

    private SparseMatrix inverses() {
        Triplets entries = new Triplets();
        for (int j = 0; j < matrix.columnCount(); j++) {
            for (int p = matrix.start(j); p < matrix.end(j); p++) {
                entries.add(matrix.row(p), j, 1 / matrix.value(p));
            }
        }
        return SparseMatrix.fromTriplets(matrix.rowCount(), matrix.columnCount(), entries);
    }
}
