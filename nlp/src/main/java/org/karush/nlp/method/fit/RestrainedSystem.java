package org.karush.nlp.method.fit;

import java.util.Arrays;
import org.karush.ad.batch.Pattern;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.linalg.SparseLdl;
import org.karush.nlp.numeric.Vectors;

/**
 * The matrix [JᵀWJ Aᵀ; A 0] of a fit with active constraints A. The first block of its inverse is the inverse of JᵀWJ
 * on the directions that A leaves free.
 */
final class RestrainedSystem {
    static final double RESOLUTION = 1e-6;

    /** The diagonal that lets dependent constraints be factored. */
    private static final double GIVE = 1e-14;

    private static final double PIVOT_THRESHOLD = 0.01;

    private final Restraints restraints;
    private final double[] units;
    private final SparseLdl factors;
    private final double[] work;

    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final DoubleList values = new DoubleList();

    /** @param units receives what each variable is multiplied by in the matrix */
    RestrainedSystem(Residuals residuals, Restraints restraints, double[] x, double[] units) {
        this.restraints = restraints;
        this.units = units;
        residuals.columnNorms(units);
        sizeUnmeasured(x);
        addProducts(residuals);
        for (int k = 0; k < restraints.rowCount(); k++) {
            addConstraint(restraints.rows[k], x.length + k);
        }
        work = new double[x.length + restraints.rowCount()];
        boolean[] zeroDiagonal = new boolean[work.length];
        Arrays.fill(zeroDiagonal, x.length, work.length, true);
        double[] entries = values.toArray();
        factors = SparseLdl.analyse(work.length, rows.toArray(), columns.toArray(), zeroDiagonal, entries, 1);
        factors.pivotThreshold(PIVOT_THRESHOLD);
        factors.factor(entries);
    }

    void solve(double[] vector) {
        Arrays.setAll(work, j -> j >= vector.length || restraints.held[j] ? 0 : vector[j] / units[j]);
        factors.solveRefined(work, work);
        Arrays.setAll(vector, j -> work[j] / units[j]);
    }

    /**
     * Gives a unit to each variable that only the constraints use, such as a rate in a differential equation. The move
     * that matches the other terms of one of its rows is taken to change the fitted values by their own size.
     */
    private void sizeUnmeasured(double[] x) {
        double fitted = 0;
        for (int j = 0; j < x.length; j++) {
            fitted = Math.max(fitted, units[j] * Math.abs(x[j]));
        }
        Pattern pattern = restraints.pattern;
        double[] inverseReach = new double[x.length];
        for (int i : restraints.rows) {
            double terms = 0;
            for (int k = pattern.start[i]; k < pattern.start[i + 1]; k++) {
                terms += Math.abs(restraints.jacobian[k] * x[pattern.columns[k]]);
            }
            for (int k = pattern.start[i]; k < pattern.start[i + 1] && terms > 0; k++) {
                int j = pattern.columns[k];
                inverseReach[j] = Math.max(inverseReach[j], Math.abs(restraints.jacobian[k]) / terms);
            }
        }
        for (int j = 0; j < x.length; j++) {
            double unit = units[j] > 0 ? units[j] : fitted * inverseReach[j];
            units[j] = unit > 0 ? unit : 1;
        }
    }

    private void addProducts(Residuals residuals) {
        NormalMatrix products = NormalMatrix.of(residuals.pattern, units.length, 1, Deadline.never());
        Pattern pattern = products.pattern();
        double[] entries = new double[pattern.entryCount()];
        products.form(residuals.jacobian, residuals.rowWeights, units, entries);
        for (int j = 0; j < units.length; j++) {
            for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
                if (!restraints.held[j] && !restraints.held[pattern.columns[k]]) {
                    add(j, pattern.columns[k], entries[k]);
                }
            }
            add(j, j, restraints.held[j] ? 1 : RESOLUTION * RESOLUTION);
        }
    }

    private void addConstraint(int row, int place) {
        Pattern pattern = restraints.pattern;
        int first = pattern.start[row];
        double[] entries = new double[pattern.start[row + 1] - first];
        Arrays.setAll(entries, k -> {
            int j = pattern.columns[first + k];
            return restraints.held[j] ? 0 : restraints.jacobian[first + k] / units[j];
        });
        double largest = Vectors.maxNorm(entries);
        for (int k = 0; k < entries.length; k++) {
            add(place, pattern.columns[first + k], entries[k] / largest);
        }
        add(place, place, -GIVE);
    }

    private void add(int row, int column, double value) {
        rows.add(row);
        columns.add(column);
        values.add(value);
    }
}
