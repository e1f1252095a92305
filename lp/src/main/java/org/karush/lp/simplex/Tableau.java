package org.karush.lp.simplex;

/** The simplex tableau at one basis, in the user's units, computed a row or column at a time. */
public final class Tableau {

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
        double[] row = vertex.audit.tableauRow(vertex.position[variable]);
        row[variable] = 1;
        for (int j = 0; j < row.length; j++) {
            row[j] *= unit[variable] / unit[j];
        }
        return row;
    }

    /** Returns the size of a variable in which the matrix has entries near 1. */
    public double unit(int variable) {
        return unit[variable];
    }

    /** Returns the change of every variable when the given nonbasic one rises by 1. */
    public double[] edge(int variable) {
        double[] edge = vertex.audit.tableauColumn(variable);
        for (int j = 0; j < edge.length; j++) {
            edge[j] *= unit[j] / unit[variable];
        }
        return edge;
    }
}
