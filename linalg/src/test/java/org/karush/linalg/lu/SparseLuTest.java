package org.karush.linalg.lu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SparseLuTest {
    @Property(seed = "1", tries = 80)
    void solvesStayAccurateThroughUpdates(@ForAll long seed, @ForAll @IntRange(min = 1, max = 140) int size) {
        Random random = new Random(seed);
        double[][] columns = regular(random, size);
        SparseLu factors = new SparseLu(size);
        assertTrue(factor(factors, columns));
        SparseVector entering = new SparseVector(size);
        SparseVector leaving = new SparseVector(size);
        for (int step = 0; step < 40; step++) {
            double[] column = sparse(random, size, 2.0 / size);
            column[random.nextInt(size)] = 1;
            System.arraycopy(column, 0, entering.values, 0, size);
            entering.relist();
            factors.solveEntering(entering);
            int place = 0;
            for (int i = 0; i < size; i++) {
                int row = i;
                assertEquals(
                        column[i],
                        IntStream.range(0, size)
                                .mapToDouble(j -> columns[j][row] * entering.values[j])
                                .sum(),
                        1e-8);
                place = Math.abs(entering.values[i]) > Math.abs(entering.values[place]) ? i : place;
            }
            factors.solveLeaving(place, leaving);
            for (int j = 0; j < size; j++) {
                double[] other = columns[j];
                assertEquals(
                        j == place ? 1 : 0,
                        IntStream.range(0, size)
                                .mapToDouble(i -> other[i] * leaving.values[i])
                                .sum(),
                        1e-8);
            }
            assertEquals(
                    Arrays.stream(leaving.values).filter(value -> value != 0).count(), leaving.count);
            factors.update(place, entering.values[place]);
            columns[place] = column;
            assertTrue(!factors.isWorn(0) || factor(factors, columns));
        }
    }

    @Property(seed = "2", tries = 80)
    void unitColumnsRepairASingularMatrix(@ForAll long seed, @ForAll @IntRange(min = 3, max = 60) int size) {
        double[][] columns = regular(new Random(seed), size);
        Arrays.setAll(columns[0], i -> columns[1][i] - 2 * columns[2][i]);
        SparseLu factors = new SparseLu(size);
        assertFalse(factor(factors, columns));
        int[] unused =
                IntStream.range(0, size).filter(j -> !factors.usesColumn(j)).toArray();
        int[] uncovered =
                IntStream.range(0, size).filter(i -> !factors.coversRow(i)).toArray();
        assertEquals(1, unused.length);
        assertEquals(1, uncovered.length);
        Arrays.setAll(columns[unused[0]], i -> i == uncovered[0] ? 1 : 0);
        assertTrue(factor(factors, columns));
    }

    /** A diagonally dominant matrix, from nearly diagonal to dense, with its columns rotated. */
    private static double[][] regular(Random random, int size) {
        double density = Math.pow(size, -1.2 * random.nextDouble());
        double[][] columns = new double[size][];
        for (int j = 0; j < size; j++) {
            columns[j] = sparse(random, size, density);
            columns[j][(j + 2) % size] =
                    1 + Arrays.stream(columns[j]).map(Math::abs).sum();
        }
        return columns;
    }

    private static double[] sparse(Random random, int size, double density) {
        return IntStream.range(0, size)
                .mapToDouble(i -> random.nextDouble() < density ? random.nextGaussian() : 0)
                .toArray();
    }

    private static boolean factor(SparseLu factors, double[][] columns) {
        int size = columns.length;
        int[] start = new int[size + 1];
        int[] index = new int[size * size];
        double[] value = new double[size * size];
        for (int j = 0, at = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                index[at] = i;
                value[at] = columns[j][i];
                at += columns[j][i] != 0 ? 1 : 0;
            }
            start[j + 1] = at;
        }
        return factors.factor(start, index, value, IntStream.range(0, size).toArray());
    }
}
