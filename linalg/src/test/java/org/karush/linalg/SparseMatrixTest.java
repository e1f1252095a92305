package org.karush.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class SparseMatrixTest {
    // [1 0 5; 0 0 3], with the 5 given in two parts.
    private final SparseMatrix matrix =
            SparseMatrix.fromTriplets(2, 3, new int[] {0, 1, 0, 0}, new int[] {2, 2, 0, 2}, new double[] {4, 3, 1, 1});

    @Test
    void sumsDuplicatesAndSortsColumns() {
        assertEquals(3, matrix.entryCount());
        assertEquals(matrix.start(1), matrix.end(1));
        assertEquals(0, matrix.row(matrix.start(2)));
        assertEquals(5, matrix.value(matrix.start(2)));
        assertEquals(0, matrix.get(1, 0));
        assertEquals(3, matrix.transpose().get(2, 1));
        assertEquals(
                70, matrix.scaled(new double[] {2, 1}, new double[] {1, 1, 7}).get(0, 2));
    }

    @Test
    void multipliesFromEitherSide() {
        double[] product = {9, 9};
        matrix.multiply(new double[] {1, 2, 3}, product);
        assertArrayEquals(new double[] {16, 9}, product);
        double[] transposed = {9, 9, 9};
        matrix.multiplyTransposed(new double[] {1, 2}, transposed);
        assertArrayEquals(new double[] {1, 0, 11}, transposed);
    }

    @Test
    void refusesAnIndexOutsideTheMatrix() {
        assertThrows(
                IndexOutOfBoundsException.class,
                () -> SparseMatrix.fromTriplets(1, 1, new int[] {0}, new int[] {1}, new double[] {1}));
    }
}
