package org.karush.nlp.method.fit;

import java.util.Arrays;
import org.karush.ad.batch.Pattern;
import org.karush.core.internal.Deadline;
import org.karush.linalg.SparseLdl;
import org.karush.nlp.numeric.SmoothProblem;

/** A sparse matrix with LDLᵀ factors: JᵀWJ for a fit of many variables, or the exact curvature of any. */
abstract class SparseCurvature extends Curvature {
    /** This share of the diagonal is always added, so that rounding cannot make a dependent variable move far. */
    private static final double LEAST_SHIFT = 1e-13;

    /** The lower triangle in the stored units, which a subclass fills. */
    final double[] entries;

    final int[] rows;
    final int[] columns;

    /** The same, and then the diagonal, as last factored. */
    private final double[] values;

    private final boolean[] wasHeld;
    private final SparseLdl factors;

    private SparseCurvature(Pattern pattern, int threads, Deadline deadline) {
        super(pattern.rowCount());
        int size = norms.length;
        entries = new double[pattern.entryCount()];
        rows = new int[entries.length + size];
        columns = Arrays.copyOf(pattern.columns, rows.length);
        for (int j = 0; j < size; j++) {
            Arrays.fill(rows, pattern.start[j], pattern.start[j + 1], j);
            rows[entries.length + j] = j;
            columns[entries.length + j] = j;
        }
        values = new double[rows.length];
        wasHeld = new boolean[size];
        // An analysis that was cut short would take the best point so far with it.
        factors = SparseLdl.analyse(size, rows, columns, wasHeld, null, threads);
        factors.abandonAt(deadline);
    }

    /** Returns JᵀWJ, formed as a product. */
    static SparseCurvature product(Residuals residuals, int threads, Deadline deadline) {
        NormalMatrix normal = NormalMatrix.of(residuals.pattern, residuals.variableCount, threads, Deadline.never());
        double[] units = new double[residuals.variableCount];
        return new SparseCurvature(normal.pattern(), threads, deadline) {
            @Override
            void load() {
                residuals.columnNorms(norms);
                Arrays.setAll(units, this::unit);
                normal.form(residuals.jacobian, residuals.rowWeights, units, entries);
            }
        };
    }

    /** Returns half the Hessian of the problem's objective, in the user's units. */
    static Curvature exact(SmoothProblem problem, int threads, Deadline deadline) {
        return new SparseCurvature(problem.hessianPattern(), threads, deadline) {
            @Override
            void load() {
                problem.hessian(problem.scales().objective() / 2, new double[0], entries);
                double[] scales = problem.scales().variables;
                Arrays.fill(norms, 0);
                for (int k = 0; k < entries.length; k++) {
                    if (rows[k] == columns[k]) {
                        norms[rows[k]] = Math.sqrt(Math.abs(entries[k])) / scales[rows[k]];
                    }
                }
                for (int k = 0; k < entries.length; k++) {
                    entries[k] /= unit(rows[k]) * scales[rows[k]];
                    entries[k] /= unit(columns[k]) * scales[columns[k]];
                }
            }
        };
    }

    /** Whether the matrix as stored has no eigenvalue below a limit, but for those of columns that are all zeros. */
    final boolean hasEigenvaluesAbove(double least) {
        System.arraycopy(entries, 0, values, 0, entries.length);
        for (int j = 0; j < norms.length; j++) {
            values[entries.length + j] = norms[j] == 0 ? 1 : -least;
        }
        return factors.factor(values, 0);
    }

    @Override
    final boolean factor(boolean[] held, double[] damping) {
        System.arraycopy(held, 0, wasHeld, 0, held.length);
        for (int k = 0; k < entries.length; k++) {
            values[k] = held[rows[k]] || held[columns[k]] ? 0 : entries[k];
        }
        for (int j = 0; j < held.length; j++) {
            double share = damping[j] / unit(j);
            values[entries.length + j] = held[j] ? 1 : LEAST_SHIFT + Math.min(share * share, Float.MAX_VALUE);
        }
        return factors.factor(values, 0);
    }

    @Override
    final void solve(double[] vector) {
        for (int j = 0; j < vector.length; j++) {
            vector[j] = wasHeld[j] ? 0 : vector[j] / unit(j);
        }
        factors.solve(vector);
        for (int j = 0; j < vector.length; j++) {
            vector[j] /= unit(j);
        }
    }

    @Override
    final double multiply(double[] d, double[] product) {
        Arrays.fill(product, 0);
        for (int k = 0; k < entries.length; k++) {
            product[rows[k]] += entries[k] * (d[columns[k]] * unit(columns[k]));
            if (rows[k] != columns[k]) {
                product[columns[k]] += entries[k] * (d[rows[k]] * unit(rows[k]));
            }
        }
        double total = 0;
        for (int j = 0; j < d.length; j++) {
            product[j] *= unit(j);
            total += d[j] * product[j];
        }
        return total;
    }

    @Override
    final double resolution() {
        return Math.sqrt(10 * LEAST_SHIFT);
    }
}
