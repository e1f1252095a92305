package org.karush.linalg.ordering;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.karush.core.internal.Deadline;

class OrderingTest {
    @Test
    void aTreeNeedsNoFill() {
        Random random = new Random(1);
        int[] children = IntStream.range(1, 500).toArray();
        int[] parents = Arrays.stream(children).map(random::nextInt).toArray();
        EliminationTree tree =
                Ordering.of(new SymmetricPattern(500, children, parents), new boolean[500], null, Deadline.never());
        assertEquals(1, Arrays.stream(tree.borderSizes).max().orElseThrow());
        assertArrayEquals(
                IntStream.range(0, 500).toArray(),
                Arrays.stream(tree.order).sorted().toArray());
    }

    @Test
    void dissectionSavesAThirdOfTheWorkOnACube() {
        int side = 26;
        int size = side * side * side;
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder columns = IntStream.builder();
        for (int cell = 0; cell < size; cell++) {
            for (int stride = 1; stride < size; stride *= side) {
                if (cell / stride % side > 0) {
                    rows.add(cell);
                    columns.add(cell - stride);
                }
            }
        }
        SymmetricPattern cube = new SymmetricPattern(
                size, rows.build().toArray(), columns.build().toArray());
        double share = Ordering.of(cube, new boolean[size], null, Deadline.never())
                        .flops()
                / MinimumDegree.order(cube.graph(), null, Deadline.never()).flops();
        assertTrue(share < 2.0 / 3, "share " + share);
    }

    @Test
    void everyZeroDiagonalFindsAPartner() {
        // Equations 3, 4 and 5 meet the variables {0, 1}, {1, 2} and {0, 1}; only equation 4 can take variable 2.
        int[] equations = {3, 3, 4, 4, 5, 5};
        int[] variables = {0, 1, 1, 2, 0, 1};
        boolean[] zeroDiagonal = new boolean[6];
        Arrays.fill(zeroDiagonal, true);
        int[] partners = Pairing.of(new SymmetricPattern(6, equations, variables), zeroDiagonal, new boolean[6], null);
        assertEquals(2, partners[4]);
        assertTrue(IntStream.range(0, 6).allMatch(row -> partners[row] >= 0 && partners[partners[row]] == row));
    }
}
