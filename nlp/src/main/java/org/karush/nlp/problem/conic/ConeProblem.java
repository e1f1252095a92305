package org.karush.nlp.problem.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.karush.core.Sense;
import org.karush.core.internal.Handle;
import org.karush.core.internal.Handles;
import org.karush.linalg.SparseMatrix;

/**
 * Optimise {@code costs · x + constant} over free x, with each block of {@code matrix x + offsets} in its cone. Nothing
 * here is changed once it is built.
 */
public final class ConeProblem {
    public final String name;
    public final Sense sense;
    public final double[] costs;
    public final double constant;
    public final SparseMatrix matrix;
    public final double[] offsets;
    public final List<Block> blocks;
    public final List<String> variableNames;

    /** Each row's weight in an inner product: 2 off the diagonal of a matrix, where it stands for two entries. */
    public final double[] weights;

    /** The index of a block's first entry in names: 0 in Java, and 1 in a file. */
    final int firstIndex;

    ConeProblem(ConeProblemBuilder builder) {
        name = builder.name;
        sense = builder.sense;
        costs = builder.costs.toArray();
        constant = builder.constant;
        offsets = builder.offsets.toArray();
        matrix = SparseMatrix.fromTriplets(offsets.length, costs.length, builder.entries);
        blocks = List.copyOf(builder.blocks);
        variableNames = List.copyOf(builder.variableNames);
        firstIndex = builder.firstIndex;
        weights = new double[offsets.length];
        Arrays.fill(weights, 1);
        for (Block block : blocks) {
            for (int i = 1; block.cone() == Cone.SEMIDEFINITE && i < block.order(); i++) {
                Arrays.fill(weights, block.start() + Block.packed(i, 0), block.start() + Block.packed(i, i), 2);
            }
        }
    }

    /** Returns a program as it stands, or a solution's program as it was when solved. */
    public static ConeProblem of(Handle<Supplier<ConeProblem>> holder) {
        return Handles.state(holder).get();
    }

    public int variableCount() {
        return costs.length;
    }

    public int rowCount() {
        return offsets.length;
    }

    public double objective(double[] x) {
        double sum = constant;
        for (int j = 0; j < costs.length; j++) {
            sum += costs[j] * x[j];
        }
        return sum;
    }

    /** Returns the values of the rows at a point. */
    public double[] rowsAt(double[] x) {
        double[] rows = offsets.clone();
        for (int j = 0; j < x.length; j++) {
            matrix.addColumn(j, x[j], rows);
        }
        return rows;
    }

    /** Returns a name for each row: its block's, with an index or two unless the block is a single number. */
    public List<String> rowNames() {
        List<String> names = new ArrayList<>(rowCount());
        for (Block block : blocks) {
            for (int i = firstIndex; i < block.order() + firstIndex; i++) {
                if (block.cone() == Cone.SEMIDEFINITE) {
                    for (int j = firstIndex; j <= i; j++) {
                        names.add(block.name() + "[" + i + "," + j + "]");
                    }
                } else {
                    names.add(block.order() == 1 ? block.name() : block.name() + "[" + i + "]");
                }
            }
        }
        return names;
    }
}
