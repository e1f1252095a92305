package org.karush.ad;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.batch.Evaluator;
import org.karush.ad.batch.Pattern;
import org.karush.ad.batch.RepeatedFunctions;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.internal.Deadline;

/** The general compiler is the reference. */
class RepeatedFunctionsTest {
    private static final int ROWS = 700;
    private static final double[] POINT = {0.7, 1.3, 0.4};

    private final Graph graph = new Graph();
    private final int[] x = IntStream.range(0, 3).map(graph::variable).toArray();
    private final int parameter = graph.parameter(0);

    private int times(int node, double factor) {
        return graph.binary(Op.MULTIPLY, node, graph.constant(factor));
    }

    private RepeatedFunctions compile(int[] roots) {
        return RepeatedFunctions.of(graph, roots, 3, new double[] {1}, Deadline.never());
    }

    private void assertAgrees(IntUnaryOperator formula) {
        int[] roots = IntStream.range(0, ROWS).map(formula).toArray();
        Evaluator repeated = compile(roots);
        assertNotNull(repeated);
        assertArrayEquals(all(new CompiledFunctions(graph, roots, 3, new double[] {1})), all(repeated), 1e-9);
    }

    /** Returns the values, the dense Jacobian and the dense Hessian of a weighted sum. */
    private static double[] all(Evaluator functions) {
        functions.setParameters(new double[] {2.5});
        double[] all = new double[4 * ROWS + 9];
        functions.evaluate(POINT, all, -1);
        double[] entries = new double[3 * ROWS];
        functions.jacobian(entries);
        spread(functions.jacobianPattern(), entries, all, ROWS);
        functions.hessian(new Random(1).doubles(ROWS).toArray(), entries);
        spread(functions.hessianPattern(Deadline.never()), entries, all, 4 * ROWS);
        return all;
    }

    private static void spread(Pattern pattern, double[] entries, double[] dense, int offset) {
        for (int row = 0; row < pattern.rowCount(); row++) {
            for (int k = pattern.start[row]; k < pattern.start[row + 1]; k++) {
                dense[offset + 3 * row + pattern.columns[k]] += entries[k];
            }
        }
    }

    @Test
    void dataThatFoldTheFormulaMakeTemplatesOfTheirOwn() {
        assertAgrees(i -> graph.binary(
                Op.SUBTRACT,
                graph.binary(Op.MULTIPLY, x[0], graph.unary(Op.EXP, times(x[1], (i - 350) / 100.0))),
                graph.constant(i % 7)));
    }

    @Test
    void exponentsAndSignsThatTheKernelIsBuiltForMustMatch() {
        assertAgrees(i -> graph.weightedSum(
                new int[] {graph.binary(Op.POWER, x[1], graph.constant(i % 9 / 4.0)), x[2], parameter},
                new double[] {i % 3 - 1, 0.5 + i, 2},
                0,
                3));
    }

    @Test
    void sharingAndVariablesMustMatch() {
        int shared = graph.binary(Op.DIVIDE, parameter, x[2]);
        assertAgrees(i -> {
            int inner = times(x[i % 2], 2 + i / 100.0);
            int other = i % 5 == 0 ? inner : times(x[i % 2], 3);
            return i % 11 == 0 ? x[i % 3] : graph.binary(Op.ATAN2, graph.binary(Op.MULTIPLY, inner, other), shared);
        });
    }

    @Test
    void formulasThatAllDifferAreLeftToTheGeneralCompiler() {
        int[] roots = new int[ROWS];
        Arrays.setAll(roots, i -> graph.unary(Op.SIN, i == 0 ? x[0] : roots[i - 1]));
        assertNull(compile(roots));
        assertNull(compile(new int[] {graph.binary(Op.MULTIPLY, graph.unary(Op.EXP, parameter), x[0])}));
    }
}
