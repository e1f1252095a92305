package org.karush.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;

/** A symmetric test matrix as triplets, with makers of the kinds that a barrier method meets. */
final class Kkt {
    private record Triplet(int row, int column, double value) {}

    final int size;
    final boolean[] zeroDiagonal;
    private final List<Triplet> triplets = new ArrayList<>();

    Kkt(int size) {
        this.size = size;
        zeroDiagonal = new boolean[size];
    }

    /** Any pattern and any signs, with duplicates, both triangles and hints that may be wrong. */
    static Kkt indefinite(Random random, int size) {
        Kkt matrix = new Kkt(size);
        int count = size * (1 + random.nextInt(5));
        for (int k = 0; k < count; k++) {
            matrix.add(random.nextInt(size), random.nextInt(size), random.nextGaussian());
        }
        for (int i = 0; i < size; i++) {
            matrix.zeroDiagonal[i] = random.nextBoolean();
            if (random.nextBoolean()) {
                matrix.add(i, i, random.nextGaussian());
            }
        }
        return matrix;
    }

    /**
     * A positive diagonal of up to 10^±spread, with independent constraints and then dependent ones. The inertia is
     * (variables, independent, dependent).
     */
    static Kkt convex(Random random, int variables, int independent, int dependent, double spread) {
        Kkt matrix = new Kkt(variables + independent + dependent);
        for (int j = 0; j < variables; j++) {
            matrix.add(j, j, Math.pow(10, spread * random.nextDouble(-1, 1)));
        }
        double[][] jacobian = new double[independent + dependent][variables];
        for (int i = 0; i < jacobian.length; i++) {
            for (int k = 0; k < 3; k++) {
                if (i < independent) {
                    jacobian[i][random.nextInt(variables)] = random.nextDouble(-1, 1);
                } else {
                    double[] source = jacobian[random.nextInt(independent)];
                    double weight = random.nextDouble(0.5, 2);
                    for (int j = 0; j < variables; j++) {
                        jacobian[i][j] += weight * source[j];
                    }
                }
            }
            if (i < independent) {
                jacobian[i][i] = 4;
            }
            matrix.zeroDiagonal[variables + i] = true;
            for (int j = 0; j < variables; j++) {
                if (jacobian[i][j] != 0) {
                    matrix.add(variables + i, j, jacobian[i][j]);
                }
            }
        }
        return matrix;
    }

    /** Control of a diffusion on a grid: states, controls, then equations. The inertia is (2 cells, cells, 0). */
    static Kkt mesh(Random random, int width, int height, int depth) {
        int cells = width * height * depth;
        Kkt matrix = new Kkt(3 * cells);
        int[] strides = {1, width, width * height};
        int[] extents = {width, height, depth};
        for (int cell = 0; cell < cells; cell++) {
            int equation = 2 * cells + cell;
            matrix.zeroDiagonal[equation] = true;
            matrix.add(cell, cell, Math.pow(10, random.nextDouble(-6, 2)));
            matrix.add(cells + cell, cells + cell, Math.pow(10, random.nextDouble(-4, 10)));
            matrix.add(equation, cell, 6);
            matrix.add(equation, cells + cell, -0.1);
            for (int axis = 0; axis < 3; axis++) {
                if (cell / strides[axis] % extents[axis] > 0) {
                    matrix.add(equation, cell - strides[axis], -1);
                    matrix.add(equation - strides[axis], cell, -1);
                }
            }
        }
        return matrix;
    }

    Kkt add(int row, int column, double value) {
        triplets.add(new Triplet(row, column, value));
        return this;
    }

    /** Multiplies each row and its column by a factor of up to 10^±spread, which keeps the inertia. */
    Kkt rescale(Random random, double spread) {
        double[] factors =
                random.doubles(size, -spread, spread).map(e -> Math.pow(10, e)).toArray();
        triplets.replaceAll(t -> new Triplet(t.row, t.column, t.value * factors[t.row] * factors[t.column]));
        return this;
    }

    int[] rows() {
        return triplets.stream().mapToInt(Triplet::row).toArray();
    }

    int[] columns() {
        return triplets.stream().mapToInt(Triplet::column).toArray();
    }

    double[] values() {
        return triplets.stream().mapToDouble(Triplet::value).toArray();
    }

    SparseLdl analyse(int threads) {
        return SparseLdl.analyse(size, rows(), columns(), zeroDiagonal, values(), threads);
    }

    SparseLdl factor() {
        SparseLdl ldl = analyse(1);
        ldl.factor(values());
        return ldl;
    }

    double[] times(double[] x) {
        double[] product = new double[size];
        for (Triplet t : triplets) {
            product[t.row] += t.value * x[t.column];
            if (t.row != t.column) {
                product[t.column] += t.value * x[t.row];
            }
        }
        return product;
    }

    /** Returns ‖b − A x‖ / ‖b‖ in the maximum norm. */
    double residual(double[] x, double[] b) {
        double[] product = times(x);
        double residual = 0;
        double norm = Double.MIN_NORMAL;
        for (int i = 0; i < size; i++) {
            residual = Math.max(residual, Math.abs(b[i] - product[i]));
            norm = Math.max(norm, Math.abs(b[i]));
        }
        return residual / norm;
    }

    double[] eigenvalues() {
        R064Store dense = R064Store.FACTORY.make(size, size);
        for (Triplet t : triplets) {
            dense.add(t.row, t.column, t.value);
            if (t.row != t.column) {
                dense.add(t.column, t.row, t.value);
            }
        }
        Eigenvalue<Double> decomposition = Eigenvalue.R064.make(dense, true);
        decomposition.computeValuesOnly(dense);
        return decomposition.getEigenvalues().stream()
                .mapToDouble(value -> value.getReal())
                .toArray();
    }
}
