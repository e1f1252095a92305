package org.karush.lp.simplex;

import org.karush.core.internal.IntList;
import org.karush.linalg.lu.SparseVector;
import org.karush.lp.problem.Matrix;

/**
 * Rows and columns of the tableau in time proportional to their entries, where that is as good as {@link Audit}'s.
 *
 * <p>A plain solve may keep rounding noise, and may drop a tiny entry that is true. So a line is given only if none of
 * its entries is small enough to be noise, and it meets every equation that it touches, beside that equation's own
 * terms.
 */
final class SparseLines {
    /** An entry below this share of the largest may be noise. */
    private static final double SUSPECT = 1e-10;

    private final Vertex vertex;
    private final Matrix columns;
    private final Matrix rows;
    private final SparseVector solved;

    // A combination of the matrix's rows or columns: each entry, the size of its terms, and which are in use.
    private final double[] sums;
    private final double[] terms;
    private final boolean[] isTouched;
    private final IntList touched = new IntList();

    SparseLines(Vertex vertex) {
        this.vertex = vertex;
        columns = vertex.problem.matrix;
        rows = columns.transpose();
        solved = new SparseVector(vertex.rowCount);
        sums = new double[vertex.size];
        terms = new double[vertex.size];
        isTouched = new boolean[vertex.size];
    }

    /** Gives the nonbasic entries of a basic variable's row, or gives nothing and returns false. */
    boolean row(int variable, Tableau.Sink sink) {
        clear();
        solved.add(vertex.position[variable], 1);
        vertex.factors.solveTransposed(solved);
        for (int k = 0; k < solved.count; k++) {
            add(rows, solved.indices[k], solved.values[solved.indices[k]]);
        }
        addTerm(variable, -1);
        boolean sound = isClear();
        for (int k = 0; k < touched.size(); k++) {
            sound &= vertex.position[touched.get(k)] < 0 || cancels(touched.get(k));
        }
        for (int k = 0; sound && k < touched.size(); k++) {
            if (!cancels(touched.get(k))) {
                sink.accept(touched.get(k), sums[touched.get(k)]);
            }
        }
        return sound;
    }

    /** Gives the changes of the basic variables as a nonbasic one rises by 1, or gives nothing and returns false. */
    boolean edge(int variable, Tableau.Sink sink) {
        clear();
        vertex.addColumn(variable, -1, solved);
        vertex.factors.solve(solved);
        add(columns, variable, 1);
        for (int k = 0; k < solved.count; k++) {
            add(columns, vertex.basic[solved.indices[k]], solved.values[solved.indices[k]]);
        }
        boolean sound = isClear();
        for (int k = 0; k < touched.size(); k++) {
            sound &= cancels(touched.get(k));
        }
        for (int k = 0; sound && k < solved.count; k++) {
            sink.accept(vertex.basic[solved.indices[k]], solved.values[solved.indices[k]]);
        }
        return sound;
    }

    private boolean isClear() {
        double least = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (int k = 0; k < solved.count; k++) {
            double size = Math.abs(solved.values[solved.indices[k]]);
            least = Math.min(least, size);
            largest = Math.max(largest, size);
        }
        return least >= SUSPECT * largest;
    }

    private boolean cancels(int place) {
        return Math.abs(sums[place]) <= Audit.CANCELLATION * terms[place];
    }

    private void add(Matrix matrix, int line, double factor) {
        for (int at = matrix.start[line]; at < matrix.start[line + 1]; at++) {
            addTerm(matrix.index[at], factor * matrix.value[at]);
        }
    }

    private void addTerm(int place, double term) {
        if (!isTouched[place]) {
            isTouched[place] = true;
            touched.add(place);
        }
        sums[place] += term;
        terms[place] += Math.abs(term);
    }

    private void clear() {
        solved.clear();
        while (!touched.isEmpty()) {
            int place = touched.pop();
            isTouched[place] = false;
            sums[place] = 0;
            terms[place] = 0;
        }
    }
}
