package org.karush.lp.simplex;

/** The simplex tableau at one basis, in the user's units, computed a row or column at a time. */
public final class Tableau {
    /** Smaller entries of the scaled tableau, relative to the largest in their line, are rounding error. */
    private static final double NOISE = 1e-13;

    private final Vertex vertex;
    private final double[] unit;

    Tableau(Vertex vertex) {
        this.vertex = vertex;
        unit = vertex.problem.unit;
    }

    /**
     * Returns t with tᵀ(x, r) = 0 for all solutions of the equations: 1 for the given basic variable, 0 for the others.
     */
    public double[] row(int variable) {
        double[] inverseRow = vertex.accurateInverseRow(vertex.position[variable]);
        double[] row = new double[vertex.size];
        for (int j = 0; j < row.length; j++) {
            row[j] = vertex.position[j] >= 0 ? 0 : vertex.matrix.dot(j, inverseRow);
        }
        dropNoise(row);
        row[variable] = 1;
        for (int j = 0; j < row.length; j++) {
            row[j] *= unit[variable] / unit[j];
        }
        return row;
    }

    /** Returns the change of every variable when the given nonbasic one rises by 1. */
    public double[] edge(int variable) {
        double[] edge = vertex.accurateEdge(variable, 1);
        dropNoise(edge);
        for (int j = 0; j < edge.length; j++) {
            edge[j] *= unit[j] / unit[variable];
        }
        return edge;
    }

    private static void dropNoise(double[] line) {
        double largest = 1;
        for (double entry : line) {
            largest = Math.max(largest, Math.abs(entry));
        }
        for (int j = 0; j < line.length; j++) {
            line[j] = Math.abs(line[j]) > NOISE * largest ? line[j] : 0;
        }
    }
}
