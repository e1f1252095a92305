package org.karush.verification.scale;

import java.util.Arrays;
import org.karush.core.internal.IntList;
import org.karush.linalg.SparseMatrix;

/**
 * Passes sizes through a sparse matrix, from the columns that have one to those that have none, nearest first. A row
 * takes the least size that its known columns suggest, and a column the least that its rows do. The least, so that one
 * huge coefficient lends its size to nothing else.
 */
public final class Spread {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final SparseMatrix byColumn;
    private final SparseMatrix byRow;

    /** An entry of the matrix turns its column's size into its row's. One that is 0 or not finite passes nothing. */
    public Spread(SparseMatrix factors) {
        byColumn = factors;
        byRow = factors.transpose();
    }

    /**
     * Fills in the columns' sizes that are 0, where it can, and returns the rows' sizes, infinite for those that no
     * size reaches. No size that it finds is below the least that is given for it.
     */
    public double[] fill(double[] columns, double[] leastOfColumn, double[] leastOfRow) {
        double[] rows = new double[byColumn.rowCount()];
        IntList known = new IntList();
        for (int j = 0; j < columns.length; j++) {
            if (columns[j] > 0) {
                known.add(j);
            }
        }
        pass(known, columns, rows, leastOfColumn, leastOfRow);
        Arrays.setAll(columns, j -> Anatomy.finite(columns[j]));
        Arrays.setAll(rows, i -> Math.max(leastOfRow[i], ofRow(i, columns)));
        return rows;
    }

    /**
     * Gives every column a size. In each group of columns that no size reaches, the first is taken to have the size 1,
     * or its least if that is more, and the others follow from it. Returns those for which 1 was assumed.
     */
    public IntList assume(double[] columns, double[] leastOfColumn, double[] leastOfRow) {
        double[] rows = new double[byColumn.rowCount()];
        IntList assumed = new IntList();
        for (int j = 0; j < columns.length; j++) {
            if (columns[j] == 0 || Double.isInfinite(columns[j])) {
                columns[j] = Math.max(leastOfColumn[j], 1);
                if (leastOfColumn[j] < 1) {
                    assumed.add(j);
                }
                IntList seed = new IntList();
                seed.add(j);
                pass(seed, columns, rows, leastOfColumn, leastOfRow);
            }
        }
        Arrays.setAll(columns, j -> Double.isFinite(columns[j]) ? columns[j] : Math.max(leastOfColumn[j], 1));
        return assumed;
    }

    private void pass(IntList from, double[] columns, double[] rows, double[] leastOfColumn, double[] leastOfRow) {
        IntList reached = from;
        while (!reached.isEmpty()) {
            IntList newRows = unknownNeighbours(byColumn, reached, rows);
            for (int k = 0; k < newRows.size(); k++) {
                int i = newRows.get(k);
                rows[i] = Math.max(leastOfRow[i], ofRow(i, columns));
            }
            reached = unknownNeighbours(byRow, newRows, columns);
            for (int k = 0; k < reached.size(); k++) {
                int j = reached.get(k);
                columns[j] = Math.max(leastOfColumn[j], ofColumn(j, rows));
            }
        }
    }

    /** Lists the neighbours that have no size, and marks them with an infinite one so that each is listed once. */
    private static IntList unknownNeighbours(SparseMatrix matrix, IntList lines, double[] sizes) {
        IntList found = new IntList();
        for (int k = 0; k < lines.size(); k++) {
            for (int p = matrix.start(lines.get(k)); p < matrix.end(lines.get(k)); p++) {
                if (sizes[matrix.row(p)] == 0 && passes(matrix.value(p))) {
                    sizes[matrix.row(p)] = INFINITY;
                    found.add(matrix.row(p));
                }
            }
        }
        return found;
    }

    private double ofRow(int i, double[] columns) {
        double least = INFINITY;
        for (int p = byRow.start(i); p < byRow.end(i); p++) {
            double size = Math.abs(byRow.value(p)) * columns[byRow.row(p)];
            least = size > 0 ? Math.min(least, size) : least;
        }
        return least;
    }

    private double ofColumn(int j, double[] rows) {
        double least = INFINITY;
        for (int p = byColumn.start(j); p < byColumn.end(j); p++) {
            double size = rows[byColumn.row(p)] / Math.abs(byColumn.value(p));
            least = size > 0 ? Math.min(least, size) : least;
        }
        return least;
    }

    private static boolean passes(double factor) {
        return factor != 0 && Double.isFinite(factor);
    }
}
