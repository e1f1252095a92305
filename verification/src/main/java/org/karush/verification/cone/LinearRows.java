package org.karush.verification.cone;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.karush.core.Status;
import org.karush.linalg.SparseMatrix;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpOptions;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;

/**
 * Second opinions from a cone program's linear rows, on claims that hold within the tolerance and may still be false,
 * as for two rows that are nearly parallel. They can only weaken a verdict, so the simplex method's word is enough.
 */
final class LinearRows {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Data are rounded, so rows may conflict by this share of their sizes. */
    private static final double DATA_ROUNDING = 1e-9;

    private static final int PIVOTS_FOR_EACH_LINE = 20;
    private static final int MOST_LINES = 5000;

    private final ConeProblem problem;
    private final List<Block> conditions;

    LinearRows(ConeProblem problem, List<Block> conditions) {
        this.problem = problem;
        this.conditions = conditions;
    }

    /**
     * Whether the point misses a linear row by more than the data's rounding, and no point meets them all within it.
     */
    boolean conflict(double[] rows, double[] rowSizes) {
        double[] slacks = new double[rows.length];
        Arrays.setAll(
                slacks, i -> DATA_ROUNDING * (problem.offsets[i] == 0 ? rowSizes[i] : Math.abs(problem.offsets[i])));
        boolean missed = conditions.stream()
                .anyMatch(row -> row.cone().isLinear() && Membership.outside(row, rows) > slacks[row.start()]);
        return missed && outcome(slacks, 0) == Status.INFEASIBLE;
    }

    /** Whether all the rows are linear, and some point meets them. */
    boolean areAllAndFeasible() {
        return conditions.stream().allMatch(row -> row.cone().isLinear())
                && outcome(new double[problem.rowCount()], 0) == Status.OPTIMAL;
    }

    /** Whether the linear rows alone bound the objective. */
    boolean boundTheObjective() {
        return outcome(new double[problem.rowCount()], problem.sense.sign()) == Status.OPTIMAL;
    }

    private Status outcome(double[] slacks, double costWeight) {
        double[] offsets = problem.offsets;
        int lines = problem.variableCount() + conditions.size();
        if (lines > MOST_LINES) {
            return Status.ITERATION_LIMIT;
        }
        LinearProgram program = new LinearProgram();
        for (int j = 0; j < problem.variableCount(); j++) {
            program.addVariable("x" + j, -INFINITY, INFINITY, costWeight * problem.costs[j]);
        }
        SparseMatrix byRow = problem.matrix.transpose();
        for (Block row : conditions) {
            int i = row.start();
            if (row.cone().isLinear()) {
                program.addRow(
                        "r" + i,
                        row.cone() == Cone.NONPOSITIVE ? -INFINITY : -offsets[i] - slacks[i],
                        row.cone() == Cone.NONNEGATIVE ? INFINITY : slacks[i] - offsets[i],
                        IntStream.range(byRow.start(i), byRow.end(i))
                                .map(byRow::row)
                                .toArray(),
                        IntStream.range(byRow.start(i), byRow.end(i))
                                .mapToDouble(byRow::value)
                                .toArray());
            }
        }
        return program.solve(LpOptions.builder()
                        .iterationLimit(1000L + (long) PIVOTS_FOR_EACH_LINE * lines)
                        .build())
                .status();
    }
}
