package org.karush.lp.simplex;

import org.jspecify.annotations.Nullable;

/** The simplex tableau at one basis, in the user's units, computed a row or column at a time. */
public final class Tableau {

    /** Receives the entries of a row or an edge. */
    @FunctionalInterface
    public interface Sink {
        void accept(int variable, double entry);
    }

    /** Up to this many variables and rows, a refined solve in full costs next to nothing. */
    private static final int SMALL = 1000;

    private final Vertex vertex;
    private final double[] unit;
    private @Nullable SparseLines sparse;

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

    /** Gives the entries of a {@link #row}, but for the given variable's own and perhaps the zeros. */
    public void forEachInRow(int variable, Sink sink) {
        if (unit.length <= SMALL
                || !sparse().row(variable, (j, entry) -> sink.accept(j, entry * (unit[variable] / unit[j])))) {
            forEachOther(row(variable), variable, sink);
        }
    }

    /** The same for an {@link #edge}. */
    public void forEachInEdge(int variable, Sink sink) {
        if (unit.length <= SMALL
                || !sparse().edge(variable, (j, entry) -> sink.accept(j, entry * (unit[j] / unit[variable])))) {
            forEachOther(edge(variable), variable, sink);
        }
    }

    /** Returns the size of a variable in which the matrix has entries near 1. */
    public double unit(int variable) {
        return unit[variable];
    }

    /** Returns the change of every variable when the given nonbasic one rises by 1. */
    private double[] edge(int variable) {
        double[] edge = vertex.audit.tableauColumn(variable);
        for (int j = 0; j < edge.length; j++) {
            edge[j] *= unit[j] / unit[variable];
        }
        return edge;
    }

    private SparseLines sparse() {
        sparse = sparse != null ? sparse : new SparseLines(vertex);
        return sparse;
    }

    private static void forEachOther(double[] line, int own, Sink sink) {
        for (int j = 0; j < line.length; j++) {
            if (j != own) {
                sink.accept(j, line[j]);
            }
        }
    }
}
