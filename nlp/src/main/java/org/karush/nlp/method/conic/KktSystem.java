package org.karush.nlp.method.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.IntList;
import org.karush.linalg.SparseLdl;
import org.karush.linalg.SparseMatrix;

/**
 * Factors [0 Gᵀ; G −WᵀW], with a little added to the zero diagonals so that redundant equations and unused variables do
 * no harm. {@link NewtonSystem} refines that away.
 *
 * <p>Each second-order cone adds two unknowns, which keep its part diagonal. Semidefinite blocks are eliminated first.
 * The triplets are the diagonal, the second-order cones' columns, the blocks' dense matrices, and then G.
 */
final class KktSystem {
    private static final double REGULARISATION = 1e-10;
    private static final double REGULARISATION_PER_BARRIER = 1e-5;

    /** What a triplet costs here and in the factorisation. */
    private static final int BYTES_PER_TRIPLET = 64;

    private final int variables;
    private final Cones cones;
    private final List<EliminatedBlock> eliminated = new ArrayList<>();

    /** Where each variable and then each row stands in the factored matrix, or −1 if it is eliminated. */
    private final int[] places;

    private final int firstExtra;
    private final double[] values;
    private final double[] vector;
    private final double[] work;
    private final SparseLdl ldl;

    KktSystem(StandardForm form, Cones cones, int threads, Deadline deadline) {
        this.cones = cones;
        variables = form.variables;
        places = new int[variables + form.rows];
        work = new double[form.rows];
        eliminateBlocks(form.g);
        int size = 0;
        for (int k = 0; k < places.length; k++) {
            places[k] = places[k] < 0 ? -1 : size++;
        }
        firstExtra = size;
        for (ScaledCone cone : cones.members) {
            size += cone instanceof SecondOrderCone ? 2 : 0;
        }
        vector = new double[size];

        IntList rows = new IntList();
        IntList columns = new IntList();
        listVaryingEntries(rows, columns);
        values = new double[rows.size() + form.g.entryCount()];
        listMatrix(form.g, rows, columns);
        // Pairing the small diagonals with partners in advance costs more fill than delaying the few that need it.
        ldl = SparseLdl.analyse(size, rows.toArray(), columns.toArray(), new boolean[size], null, threads, deadline);
    }

    /** Factors at the cones' current scaling. The matrix has eigenvalues as small as μ, which must not be swamped. */
    void factor(double barrierParameter) {
        double regularisation = Math.min(REGULARISATION, REGULARISATION_PER_BARRIER * barrierParameter);
        for (int k = 0; k < places.length; k++) {
            if (places[k] >= 0) {
                values[places[k]] = k < variables ? regularisation : -regularisation;
            }
        }
        int position = vector.length;
        int extra = firstExtra;
        for (ScaledCone cone : cones.members) {
            if (cone instanceof LinearCone linear) {
                for (int i = cone.start; i < cone.end; i++) {
                    values[places[variables + i]] = -linear.squaredScale(i);
                }
            } else if (cone instanceof SecondOrderCone secondOrder) {
                int first = places[variables + cone.start];
                int size = cone.end - cone.start;
                Arrays.fill(values, first, first + size, -secondOrder.expand(values, position));
                values[extra++] = 1;
                values[extra++] = -1;
                position += 2 * size;
            }
        }
        for (EliminatedBlock block : eliminated) {
            block.writeValues(values, position);
            position += (int) triangle(block.neighbours.length);
        }
        ldl.factor(values);
    }

    /** Factors again with more careful pivots, or returns false if there are none. */
    boolean factorMoreStably() {
        boolean raised = ldl.raisePivotThreshold();
        if (raised) {
            ldl.factor(values);
        }
        return raised;
    }

    /** Overwrites a right-hand side, whose rows in cones are scaled by W⁻ᵀ, with the solution, which is not scaled. */
    void solve(double[] x, double[] z) {
        for (ScaledCone cone : cones.members) {
            if (!(cone instanceof SemidefiniteCone)) {
                cone.unscalePrimal(z, z);
            }
        }
        for (EliminatedBlock block : eliminated) {
            block.reduce(x, z, work);
        }
        gather(x, 0);
        gather(z, variables);
        Arrays.fill(vector, firstExtra, vector.length, 0);
        ldl.solve(vector);
        scatter(x, 0);
        scatter(z, variables);
        for (EliminatedBlock block : eliminated) {
            block.recover(x, z, work);
        }
    }

    private void gather(double[] part, int first) {
        for (int k = 0; k < part.length; k++) {
            if (places[first + k] >= 0) {
                vector[places[first + k]] = part[k];
            }
        }
    }

    private void scatter(double[] part, int first) {
        for (int k = 0; k < part.length; k++) {
            if (places[first + k] >= 0) {
                part[k] = vector[places[first + k]];
            }
        }
    }

    private void eliminateBlocks(SparseMatrix g) {
        boolean[] semidefinite = new boolean[g.rowCount()];
        List<SemidefiniteCone> blocks = new ArrayList<>();
        for (ScaledCone cone : cones.members) {
            if (cone instanceof SemidefiniteCone block) {
                blocks.add(block);
                Arrays.fill(semidefinite, cone.start, cone.end, true);
                Arrays.fill(places, variables + cone.start, variables + cone.end, -1);
            }
        }
        SparseMatrix byRows = blocks.isEmpty() ? g : g.transpose();
        long tripletsLeft = Math.min(1 << 29, Runtime.getRuntime().maxMemory() / BYTES_PER_TRIPLET);
        for (SemidefiniteCone cone : blocks) {
            EliminatedBlock block = new EliminatedBlock(cone, g, byRows, semidefinite);
            eliminated.add(block);
            for (int variable : block.ownVariables) {
                places[variable] = -1;
            }
            tripletsLeft -= triangle(block.neighbours.length);
            if (tripletsLeft < 0) {
                throw new IllegalArgumentException("a semidefinite constraint couples " + block.neighbours.length
                        + " unknowns, and the dense matrices do not fit in the Java heap of "
                        + (Runtime.getRuntime().maxMemory() >> 20) + " MiB");
            }
        }
    }

    private void listVaryingEntries(IntList rows, IntList columns) {
        for (int k = 0; k < vector.length; k++) {
            rows.add(k);
            columns.add(k);
        }
        int extra = firstExtra;
        for (ScaledCone cone : cones.members) {
            for (int k = 0; k < 2 && cone instanceof SecondOrderCone; k++, extra++) {
                for (int i = cone.start; i < cone.end; i++) {
                    rows.add(places[variables + i]);
                    columns.add(extra);
                }
            }
        }
        for (EliminatedBlock block : eliminated) {
            for (int j = 0; j < block.neighbours.length; j++) {
                for (int i = j; i < block.neighbours.length; i++) {
                    rows.add(places[block.neighbours[i]]);
                    columns.add(places[block.neighbours[j]]);
                }
            }
        }
    }

    private void listMatrix(SparseMatrix g, IntList rows, IntList columns) {
        for (int j = 0; j < variables; j++) {
            for (int p = g.start(j); places[j] >= 0 && p < g.end(j); p++) {
                int place = places[variables + g.row(p)];
                if (place >= 0) {
                    values[rows.size()] = g.value(p);
                    rows.add(place);
                    columns.add(places[j]);
                }
            }
        }
    }

    private static long triangle(long order) {
        return order * (order + 1) / 2;
    }
}
