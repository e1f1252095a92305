package org.karush.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.Solution;
import org.karush.sweep.internal.Attempt;
import org.karush.sweep.internal.CaseSolver;
import org.karush.sweep.internal.Columns;
import org.karush.sweep.internal.Notation;
import org.karush.verification.Certificate;

/**
 * Solves the cases of one partition, one at a time as Spark asks for them.
 *
 * @param width the number of columns of a result
 */
record PartitionSolver(Recipe recipe, Columns columns, int width) implements MapPartitionsFunction<Row, Row> {
    /** Reads the text of every numeric type of Spark's exactly, and a decimal comma that can be nothing else. */
    private static final Notation NOTATION = new Notation(".,", ".");

    @Override
    public Iterator<Row> call(Iterator<Row> cases) {
        if (!cases.hasNext()) {
            return cases;
        }
        CaseSolver solver = recipe.solver(columns);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return cases.hasNext();
            }

            @Override
            public Row next() {
                Row row = cases.next();
                return result(row, solver.solve(() -> values(row)));
            }
        };
    }

    private double[] values(Row row) {
        List<String> cells = new ArrayList<>(Collections.nCopies(row.size(), ""));
        for (int column : columns.swept()) {
            cells.set(column, Objects.toString(row.get(column), ""));
        }
        return NOTATION.values(cells, columns);
    }

    private Row result(Row row, Attempt attempt) {
        @Nullable Object[] cells = new Object[width];
        int k = 0;
        for (; k < row.size(); k++) {
            cells[k] = row.get(k);
        }
        cells[k++] = attempt.status();
        Solution solution = attempt.solution();
        Certificate certificate = attempt.certificate();
        if (solution != null && certificate != null) {
            cells[k++] = certificate.verdict().toString();
            cells[k++] = finite(solution.objective());
            for (double value : solution.values()) {
                cells[k++] = finite(value);
            }
        }
        cells[width - 1] = attempt.message().isEmpty() ? null : attempt.message();
        return RowFactory.create(cells);
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value + 0.0 : null; // Turns -0.0 into 0.0.
    }
}
