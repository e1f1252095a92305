package org.karush.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.core.internal.Deadline;

class AbandonTest {
    private static final int SIZE = 300;

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anAbandonedFactorisationIsSingularAndLeavesNoTrace(int threads) {
        int[] rows = new int[SIZE * (SIZE + 1) / 2];
        int[] columns = new int[rows.length];
        for (int i = 0, k = 0; i < SIZE; i++) {
            for (int j = 0; j <= i; j++, k++) {
                rows[k] = i;
                columns[k] = j;
            }
        }
        double[] values = new Random(1).doubles(rows.length, -1, 1).toArray();
        SparseLdl factors = SparseLdl.analyse(SIZE, rows, columns, new boolean[SIZE], values, threads);
        double[] expected = solve(factors, values);

        factors.abandonAt(Deadline.after(Duration.ZERO));
        factors.factor(values);
        assertEquals(SIZE, factors.zeroCount());
        factors.abandonAt(Deadline.none());
        assertArrayEquals(expected, solve(factors, values));
    }

    @Test
    void anOrderingIsGivenUp() {
        int size = 5000;
        int[] rows = new Random(1).ints(3 * size, 0, size).toArray();
        int[] columns = new Random(2).ints(3 * size, 0, size).toArray();
        Deadline passed = Deadline.after(Duration.ZERO);
        assertThrows(
                Deadline.Passed.class,
                () -> SparseLdl.analyse(size, rows, columns, new boolean[size], null, 1, passed));
    }

    private static double[] solve(SparseLdl factors, double[] values) {
        double[] vector = new Random(2).doubles(SIZE).toArray();
        factors.factor(values);
        assertEquals(0, factors.zeroCount());
        factors.solve(vector);
        return vector;
    }
}
