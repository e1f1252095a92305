package org.karush.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
    private final Random random = new Random(1);

    @Test
    void solvesWithoutAnyDiagonal() {
        SparseLdl ldl = new Kkt(2).add(0, 1, 1.5).add(1, 0, 0.5).factor();
        double[] vector = {4, 6};
        ldl.solve(vector);
        assertArrayEquals(new double[] {3, 2}, vector, 1e-15);
        assertEquals(1, ldl.negativeCount());
    }

    @Test
    void acceptsAnEmptyMatrix() {
        SparseLdl ldl = new Kkt(0).analyse(2);
        assertTrue(ldl.factor(new double[0], 0));
        assertEquals(0, ldl.solveRefined(new double[0], new double[0]));
    }

    @Test
    void givesZeroForAZeroPivotAndReportsTheResidual() {
        SparseLdl ldl = new Kkt(2).add(0, 0, 4).factor();
        double[] vector = {8, 1};
        assertTrue(ldl.solveRefined(vector, vector) > 0.1);
        assertArrayEquals(new double[] {2, 0}, vector);
        assertEquals(1, ldl.zeroCount());
    }

    @Test
    void keepsATruePivotOfAnySize() {
        // Two constraints share a free variable, and differ only in variables that are held hard at their bounds.
        Kkt matrix = new Kkt(5).add(0, 0, 1).add(1, 1, 1e20).add(2, 2, 1e20);
        matrix.add(3, 0, 1).add(3, 1, 1).add(4, 0, 1).add(4, 2, 1);
        Arrays.fill(matrix.zeroDiagonal, 3, 5, true);
        assertTrue(matrix.analyse(1).factor(matrix.values(), 2));
    }

    @Test
    void stopsAtTooManyNegativePivots() {
        Kkt matrix = Kkt.mesh(random, 30, 30, 1);
        SparseLdl ldl = matrix.analyse(2);
        assertFalse(ldl.factor(matrix.values(), 10));
        assertEquals(11, ldl.negativeCount());
        assertThrows(IllegalStateException.class, () -> ldl.solve(new double[matrix.size]));
        assertFalse(ldl.factor(matrix.values(), 901));
        assertTrue(ldl.factor(matrix.values(), 900));
    }

    @Test
    void survivesValuesThatAreNotFinite() {
        Kkt matrix = Kkt.mesh(random, 6, 6, 2);
        SparseLdl ldl = matrix.analyse(1);
        for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY}) {
            double[] values = matrix.values();
            values[17] = bad;
            assertFalse(ldl.factor(values, 72));
            assertEquals(matrix.size, ldl.zeroCount());
        }
        assertTrue(ldl.factor(matrix.values(), 72));
        double[] rhs = new double[matrix.size];
        rhs[3] = Double.NaN;
        assertEquals(Double.POSITIVE_INFINITY, ldl.solveRefined(rhs, new double[matrix.size]));
    }

    @Test
    void raisesTheThresholdOnlySoFar() {
        SparseLdl ldl = new Kkt(1).analyse(1);
        for (int step = 0; step < 4; step++) {
            assertTrue(ldl.raisePivotThreshold());
        }
        assertFalse(ldl.raisePivotThreshold());
        assertThrows(IllegalArgumentException.class, () -> ldl.pivotThreshold(0.6));
    }

    @Test
    void refusesAnEntryOutsideTheMatrix() {
        assertThrows(
                IllegalArgumentException.class, () -> new Kkt(2).add(2, 0, 1).analyse(1));
    }

    @Test
    void setsADenseRowAside() {
        int size = 20_000;
        Kkt arrow = new Kkt(size);
        for (int i = 1; i < size; i++) {
            arrow.add(i, i, 2).add(0, i, 1);
        }
        SparseLdl ldl = arrow.factor();
        assertEquals(1, ldl.negativeCount());
        assertTrue(ldl.factorEntries() < 3L * size);
        assertSameOnThreads(arrow);
    }

    @Test
    void factorsAChainFromBothEndsWithoutFill() {
        Kkt chain = Kkt.mesh(random, 10_000, 1, 1);
        assertTrue(chain.analyse(1).factorEntries() < 7L * chain.size);
        assertSameOnThreads(chain);
    }

    private void assertSameOnThreads(Kkt matrix) {
        double[] rhs = random.doubles(matrix.size).toArray();
        double[][] solutions = new double[2][matrix.size];
        for (int k = 0; k < 2; k++) {
            SparseLdl ldl = matrix.analyse(1 + k);
            ldl.factor(matrix.values());
            ldl.solveRefined(rhs, solutions[k]);
        }
        assertTrue(matrix.residual(solutions[0], rhs) < 1e-8);
        assertArrayEquals(solutions[0], solutions[1]);
    }

    @Test
    void pairsEquationsSoThatNoPivotIsDelayed() {
        Kkt matrix = Kkt.mesh(random, 40, 40, 1);
        SparseLdl ldl = matrix.analyse(1);
        double planned = ldl.flops();
        ldl.factor(matrix.values());
        assertEquals(planned, ldl.flops(), 0.02 * planned);
    }

    @Test
    void allocatesNothingOnceItsRoomHasGrown() {
        Kkt matrix = Kkt.mesh(random, 12, 12, 4);
        double[] values = matrix.values();
        double[] rhs = random.doubles(matrix.size).toArray();
        double[] solution = new double[matrix.size];
        SparseLdl ldl = matrix.analyse(1);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            ldl.factor(values);
            ldl.solveRefined(rhs, solution);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertEquals(0, least);
    }
}
