package org.karush.nlp.problem.conic;

/**
 * One constraint: consecutive rows that must lie in a cone.
 *
 * @param order the side of a matrix, or the length of a vector
 */
public record Block(String name, Cone cone, int start, int order) {
    /** Returns where an entry of a symmetric matrix lies in its lower triangle, taken row by row. */
    public static int packed(int i, int j) {
        long row = Math.max(i, j);
        return (int) (row * (row + 1) / 2) + Math.min(i, j);
    }

    public int size() {
        return cone == Cone.SEMIDEFINITE ? packed(order, 0) : order;
    }

    public int end() {
        return start + size();
    }

    /** Returns this semidefinite block's part of a vector over all rows, as a full matrix. */
    public double[][] matrix(double[] rows) {
        double[][] matrix = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                matrix[i][j] = rows[start + packed(i, j)];
            }
        }
        return matrix;
    }
}
