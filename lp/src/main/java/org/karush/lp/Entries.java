package org.karush.lp;

import java.util.Objects;
import org.karush.lp.problem.Matrix;

/** The stored coefficients of one row or column, by ascending index. Later changes to the program do not show here. */
public final class Entries {
    private final Matrix matrix;
    private final int first;
    private final int size;

    Entries(Matrix matrix, int line) {
        this.matrix = matrix;
        first = matrix.start[line];
        size = matrix.start[line + 1] - first;
    }

    /** Returns the number of entries, counting any that were given as zero. */
    public int size() {
        return size;
    }

    /** Returns the variable of a row's k-th entry, or the row of a column's. */
    public int index(int k) {
        return matrix.index[first + Objects.checkIndex(k, size)];
    }

    /** Returns the coefficient of the k-th entry. */
    public double value(int k) {
        return matrix.value[first + Objects.checkIndex(k, size)];
    }
}
