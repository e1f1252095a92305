package org.karush.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.karush.core.Sense;

/** Programs large enough for the shortcuts that keep the work near linear, each against an answer found without. */
class LongProgramsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void aKnapsackHasTheGreedyValue() {
        int n = 5000;
        SplittableRandom random = new SplittableRandom(1);
        double[] worth = random.doubles(n, 1, 3).toArray();
        double[] weight = random.doubles(n, 1, 3).toArray();
        LinearProgram program = new LinearProgram();
        program.setSense(Sense.MAXIMIZE);
        IntStream.range(0, n).forEach(j -> program.addVariable("x" + j, 0, 1, worth[j]));
        program.addRow("weight", -INFINITY, n, IntStream.range(0, n).toArray(), weight);

        double room = n;
        double greedy = 0;
        for (int j : IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> weight[k] / worth[k]))
                .toList()) {
            double share = Math.max(0, Math.min(1, room / weight[j]));
            room -= share * weight[j];
            greedy += share * worth[j];
        }
        LpSolution best = program.solve();
        assertEquals(greedy, best.objective(), 1e-9 * greedy);
        assertEquals(1, best.iterations());
    }

    @Test
    void manyCopiesOfAChainHaveTheValueAndRangesOfOne() {
        LpSolution one = chains(1).solve();
        LpSolution many = chains(200).solve();
        assertEquals(200 * one.objective(), many.objective(), 1e-9 * many.objective());
        for (int k = 0; k < one.program().rowCount(); k++) {
            assertSame(one.costRange(k), many.costRange(k));
            assertSame(one.rightHandSideRange(k), many.rightHandSideRange(k));
        }
    }

    private static LinearProgram chains(int copies) {
        int length = 40;
        LinearProgram program = new LinearProgram();
        for (int copy = 0; copy < copies; copy++) {
            int last = program.addVariable("start" + copy, 0, INFINITY, 50);
            for (int i = 1; i <= length; i++) {
                int next = program.addVariable("x" + copy + "_" + i, 0, INFINITY, 55 + 45 * Math.sin(i * i));
                double[] values = {1, 1.5 + 0.5 * Math.sin(7 * i)};
                program.addRow(
                        "cover" + copy + "_" + i, 5 + 4 * Math.cos(3 * i), INFINITY, new int[] {last, next}, values);
                last = next;
            }
        }
        return program;
    }

    private static void assertSame(Range expected, Range actual) {
        assertEquals(expected.lower(), actual.lower(), 1e-8);
        assertEquals(expected.upper(), actual.upper(), 1e-8);
    }
}
