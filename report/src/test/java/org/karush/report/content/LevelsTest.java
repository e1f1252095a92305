package org.karush.report.content;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class LevelsTest {
    @Test
    void choosesTheLargestInTheirOwnOrder() {
        assertArrayEquals(new int[] {0, 2, 4}, Levels.largest(new double[] {1, -1, 5, 1, 3}, 3));
        assertArrayEquals(new int[] {1}, Levels.largest(new double[] {-1, 0, -2}, 2));
        assertArrayEquals(new int[] {1, 2}, Levels.largest(new double[] {Double.NaN, 1, 2, Double.NaN}, 2));
    }
}
