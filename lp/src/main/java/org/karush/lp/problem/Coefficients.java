package org.karush.lp.problem;

import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Triplets;

/**
 * A program's matrix, as an unchanging {@link Matrix} plus a log of edits that is merged in when the matrix is next
 * needed. Each edit so costs constant time, and snapshots share the matrix. Merging is synchronised because it happens
 * on reading, and many threads may read one program.
 */
final class Coefficients {
    private Matrix columns;
    private @Nullable Matrix rows;
    /** An edit that replaces, rather than adds, has the complement of its row. */
    private final Triplets log = new Triplets();

    Coefficients(Matrix columns) {
        this.columns = columns;
    }

    void add(int row, int column, double value) {
        log.add(row, column, value);
    }

    void set(int row, int column, double value) {
        add(~row, column, value);
    }

    /** Returns the matrix, with ascending rows in each column. Its pattern arrays change only if the pattern does. */
    synchronized Matrix byColumns(int rowCount, int columnCount) {
        if (log.size() > 0 || columns.rowCount != rowCount || columns.columnCount != columnCount) {
            columns = merged(Matrix.of(rowCount, columnCount, log.rows(), log.columns(), log.values(), log.size()));
            rows = null;
            log.clear();
        }
        return columns;
    }

    synchronized Matrix byRows(int rowCount, int columnCount) {
        Matrix current = byColumns(rowCount, columnCount);
        if (rows == null) {
            rows = current.transpose();
        }
        return rows;
    }

    private Matrix merged(Matrix edits) {
        int[] start = new int[edits.columnCount + 1];
        int[] index = new int[columns.entryCount() + edits.entryCount()];
        double[] value = new double[index.length];
        int[] afterPlace = new int[edits.rowCount];
        boolean sorted = true;
        int count = 0;
        for (int j = 0; j < edits.columnCount; j++) {
            if (j < columns.columnCount) {
                for (int at = columns.start[j]; at < columns.start[j + 1]; at++) {
                    index[count] = columns.index[at];
                    value[count++] = columns.value[at];
                    afterPlace[columns.index[at]] = count;
                }
            }
            for (int at = edits.start[j]; at < edits.start[j + 1]; at++) {
                boolean replaces = edits.index[at] < 0;
                int i = replaces ? ~edits.index[at] : edits.index[at];
                if (afterPlace[i] <= start[j]) {
                    sorted &= count == start[j] || index[count - 1] < i;
                    index[count++] = i;
                    afterPlace[i] = count;
                }
                value[afterPlace[i] - 1] = edits.value[at] + (replaces ? 0 : value[afterPlace[i] - 1]);
            }
            start[j + 1] = count;
        }
        if (count == columns.entryCount() && edits.columnCount == columns.columnCount) {
            return new Matrix(edits.rowCount, columns.start, columns.index, value);
        }
        Matrix result = new Matrix(edits.rowCount, start, index, value);
        return sorted ? result : result.transpose().transpose();
    }
}
