package org.karush.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.karush.core.internal.Triplets;

class EliminationOrderTest {
    private static final int SIDE = 30;
    private static final int SIZE = SIDE * SIDE;

    private final SparseLdl first = analysed(mesh(row -> row));

    @Test
    void anOrderServesAMatrixWithFewerRowsAtNoMoreWork() {
        int[] numbers = new int[SIZE];
        Arrays.setAll(numbers, row -> row % 10 == 0 ? -1 : row - row / 10 - 1);
        Triplets smaller = mesh(row -> numbers[row]);
        SparseLdl factors = inOrder(first.order().renumbered(numbers), SIZE - SIZE / 10, smaller);
        assertSolves(factors, SIZE - SIZE / 10, smaller);
        assertTrue(factors.flops() <= first.flops());
    }

    @Test
    void aFewRowsThatTheOrderLacksAreFittedIn() {
        int[] numbers = new int[SIZE];
        Arrays.setAll(numbers, row -> row < SIDE || row == SIZE / 2 ? -1 : row);
        Triplets whole = mesh(row -> row);
        SparseLdl factors = inOrder(first.order().renumbered(numbers), SIZE, whole);
        assertSolves(factors, SIZE, whole);
        assertTrue(factors.flops() <= 2 * first.flops());
    }

    @Test
    void anOrderThatDoesNotFitIsRefused() {
        Triplets whole = mesh(row -> row);
        for (IntUnaryOperator wrong : List.<IntUnaryOperator>of(
                row -> row * 7 % SIZE, row -> row / 2, row -> row + 1, row -> row % 2 == 0 ? row : -1)) {
            assertNull(inOrder(
                    first.order().renumbered(IntStream.range(0, SIZE).map(wrong).toArray()), SIZE, whole));
        }
        whole.add(0, SIZE - 1, 0.5);
        assertNull(inOrder(first.order(), SIZE, whole));
    }

    /** Each link of a chain has a row that can pivot well only on the dense one, and so is delayed. */
    @Test
    void delayedRowsDoNotPileUpAlongAChain() {
        int links = 1500;
        int dense = 2 * links;
        Triplets chain = new Triplets();
        chain.add(dense, dense, 1);
        for (int k = 0; k < links; k++) {
            chain.add(k, k, 4);
            chain.add(k, Math.max(0, k - 1), -1);
            chain.add(links + k, links + k, 1e-5);
            chain.add(links + k, k, 1e-7);
            chain.add(dense, links + k, 1 + k % 3);
            chain.add(dense, k, 1);
        }
        SparseLdl factors = SparseLdl.analyse(dense + 1, rows(chain), columns(chain), new boolean[dense + 1], null, 1);
        factors.pivotThreshold(0.01);
        assertSolves(factors, dense + 1, chain);
        assertEquals(1, factors.negativeCount());
        assertTrue(factors.factorEntries() < 100L * links, factors.factorEntries() + " entries");
    }

    private static void assertSolves(SparseLdl factors, int size, Triplets matrix) {
        assertNotNull(factors);
        factors.factor(matrix.values());
        double[] solution = new double[size];
        Arrays.fill(solution, 1);
        factors.solveRefined(solution, solution);
        double[] product = new double[size];
        for (int k = 0; k < matrix.size(); k++) {
            int i = matrix.rows()[k];
            int j = matrix.columns()[k];
            product[i] += matrix.values()[k] * solution[j];
            product[j] += i == j ? 0 : matrix.values()[k] * solution[i];
        }
        for (double entry : product) {
            assertEquals(1, entry, 1e-5);
        }
    }

    private static Triplets mesh(IntUnaryOperator number) {
        Triplets entries = new Triplets();
        for (int row = 0; row < SIZE; row++) {
            for (int other : new int[] {row, row % SIDE > 0 ? row - 1 : -1, row - SIDE}) {
                if (other >= 0 && number.applyAsInt(row) >= 0 && number.applyAsInt(other) >= 0) {
                    entries.add(number.applyAsInt(row), number.applyAsInt(other), row == other ? 4.5 : -1);
                }
            }
        }
        return entries;
    }

    private static SparseLdl analysed(Triplets matrix) {
        return SparseLdl.analyse(SIZE, rows(matrix), columns(matrix), new boolean[SIZE], null, 1);
    }

    private static SparseLdl inOrder(EliminationOrder order, int size, Triplets matrix) {
        return SparseLdl.inOrder(order, size, rows(matrix), columns(matrix), 1);
    }

    private static int[] rows(Triplets matrix) {
        return Arrays.copyOf(matrix.rows(), matrix.size());
    }

    private static int[] columns(Triplets matrix) {
        return Arrays.copyOf(matrix.columns(), matrix.size());
    }
}
