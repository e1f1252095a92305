package org.karush.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OuterProductsTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "7, 0", "33, 65", "150, 4000"})
    void theSumIsThatOfPlainLoopsWithTheSameBitsOnAnyThreads(int size, int terms) {
        SplittableRandom random = new SplittableRandom(size);
        double[][] rows = new double[terms][];
        Arrays.setAll(rows, k -> random.doubles(size, -1, 1).toArray());
        OuterProducts.Terms weighted = (term, left, right) -> {
            for (int j = term % 2; j < size; j += 2) {
                left[j] = (term % 5 - 2) * rows[term][j];
                right[j] = rows[term][j];
            }
        };
        double[] alone = new OuterProducts(size, terms, weighted, 1).sum();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double expected = 0;
                for (int term = i % 2; term < terms && i % 2 == j % 2; term += 2) {
                    expected += (term % 5 - 2) * rows[term][i] * rows[term][j];
                }
                assertEquals(expected, alone[OuterProducts.place(i, j)], 1e-11);
            }
        }
        OuterProducts shared = new OuterProducts(size, terms, weighted, 3);
        shared.sum();
        assertArrayEquals(alone, shared.sum());
    }
}
