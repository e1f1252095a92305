package org.karush.nlp.method.conic;

import static org.karush.nlp.method.conic.StandardForm.ROOT_TWO;

import java.util.Arrays;
import org.karush.core.internal.IntList;
import org.karush.linalg.SparseMatrix;

/**
 * The products ⟨Fᵢ, P Fⱼ P⟩ of sparse symmetric matrices Fᵢ, for a dense P.
 *
 * <p>Only the rows that Fⱼ touches take part in P Fⱼ P. That matrix is formed whole, or just at the entries that the
 * remaining Fᵢ have, whichever is less work; so the fullest matrices should come first (Fujisawa, Kojima and Nakata
 * 1997).
 */
final class SchurComplement {
    /** How much faster a multiplication is in a loop along rows than at scattered entries. */
    private static final int VECTOR_GAIN = 6;

    private final SparseMatrix matrices;
    private final int order;
    private final int[] entryRows;
    private final int[] entryColumns;

    /** The entries as a product with a full matrix needs them: doubled off the diagonal. */
    private final double[] entryWeights;

    private final IntList touched = new IntList();
    private final int[] slots;
    private final double[][] halfProduct;
    private final double[][] product;
    private final double[] weights;

    /** Takes the matrices as columns, each a packed triangle with √2 off the diagonal. */
    SchurComplement(SparseMatrix matrices, int order) {
        this.matrices = matrices;
        this.order = order;
        entryRows = new int[matrices.entryCount()];
        entryColumns = new int[entryRows.length];
        entryWeights = new double[entryRows.length];
        for (int e = 0; e < entryRows.length; e++) {
            long packed = matrices.row(e);
            long row = (long) ((Math.sqrt(8.0 * packed + 1) - 1) / 2);
            entryRows[e] = (int) row;
            entryColumns[e] = (int) (packed - row * (row + 1) / 2);
            entryWeights[e] = matrices.value(e) * (entryRows[e] == entryColumns[e] ? 1 : ROOT_TWO);
        }
        slots = new int[order];
        Arrays.fill(slots, -1);
        halfProduct = new double[order][order];
        product = new double[order][order];
        weights = new double[order];
    }

    /** Writes the products times a sign, for each j and then each i ≥ j, from a position on. */
    void compute(double[][] p, int sign, double[] values, int position) {
        int count = matrices.columnCount();
        for (int j = 0; j < count; j++) {
            multiplyHalf(j, p);
            boolean whole = (long) order * order < (long) VECTOR_GAIN * (matrices.entryCount() - matrices.start(j));
            if (whole) {
                multiplyWhole(p);
            }
            for (int i = j; i < count; i++) {
                double sum = 0;
                for (int e = matrices.start(i), end = matrices.end(i); e < end; e++) {
                    int row = entryRows[e];
                    sum += entryWeights[e] * (whole ? product[row][entryColumns[e]] : entry(p[row], entryColumns[e]));
                }
                values[position++] = sign * sum;
            }
        }
    }

    /** Computes the rows of Fⱼ P that are not zero. */
    private void multiplyHalf(int j, double[][] p) {
        while (!touched.isEmpty()) {
            slots[touched.pop()] = -1;
        }
        for (int e = matrices.start(j); e < matrices.end(j); e++) {
            int row = entryRows[e];
            int column = entryColumns[e];
            if (row == column) {
                Dense.add(entryWeights[e], p[row], halfRow(row));
            } else {
                Dense.add(entryWeights[e] / 2, p[column], halfRow(row));
                Dense.add(entryWeights[e] / 2, p[row], halfRow(column));
            }
        }
    }

    private double[] halfRow(int row) {
        if (slots[row] < 0) {
            slots[row] = touched.size();
            touched.add(row);
            Arrays.fill(halfProduct[slots[row]], 0);
        }
        return halfProduct[slots[row]];
    }

    private void multiplyWhole(double[][] p) {
        for (int i = 0; i < order; i++) {
            for (int k = 0; k < touched.size(); k++) {
                weights[k] = p[i][touched.get(k)];
            }
            Dense.combine(weights, halfProduct, touched.size(), product[i]);
        }
    }

    private double entry(double[] rowOfP, int column) {
        double sum = 0;
        for (int k = 0; k < touched.size(); k++) {
            sum += rowOfP[touched.get(k)] * halfProduct[k][column];
        }
        return sum;
    }
}
