package org.karush.linalg.dense;

import static org.karush.linalg.dense.Packed.triangle;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Updates a front in register tiles of four rows by two vectors, from a panel packed into strips as wide as a tile
 * (Goto and van de Geijn 2008). This class is compiled apart from its module and loaded by {@link Kernels}.
 *
 * <p>The methods that touch vectors have no branch but their loop, and take and return no vector. So they stay compiled
 * once they are, whatever happens to their callers.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int STRIP = 2 * LANES;

    @Override
    public void prepare(Panel panel, int size) {
        int length = (size + STRIP) * panel.count;
        if (panel.packedRows.length < length) {
            panel.packedRows = new double[2 * length];
            panel.packedMultipliers = new double[2 * length];
        }
        for (int j = 0; j < size; j += STRIP) {
            packStrip(panel.rows, panel.count, j, panel.packedRows);
            packStrip(panel.multipliers, panel.count, j, panel.packedMultipliers);
        }
    }

    @Override
    public void applyToFront(Panel panel, double[] front, int base, int fromRow, int toRow, double[] scratch) {
        for (int i = fromRow; i < toRow; i += ROW_ALIGNMENT) {
            int height = Math.min(ROW_ALIGNMENT, toRow - i);
            int j = 0;
            for (; height == ROW_ALIGNMENT && j + STRIP <= i; j += STRIP) {
                updateTile(panel, i, j, front, base + triangle(i) + j, i + 1, 1);
            }
            for (; j <= i; j += STRIP) {
                updateEdge(panel, i, height, j, front, base, scratch);
            }
        }
    }

    /** Updates a tile that crosses the diagonal or the last row, by way of a copy. */
    private static void updateEdge(Panel panel, int i, int height, int j, double[] front, int base, double[] copy) {
        for (int r = 0; r < height; r++) {
            System.arraycopy(front, base + triangle(i + r) + j, copy, r * STRIP, STRIP);
        }
        updateTile(panel, i, j, copy, 0, STRIP, 0);
        for (int r = 0; r < height; r++) {
            System.arraycopy(copy, r * STRIP, front, base + triangle(i + r) + j, Math.min(STRIP, i + r + 1 - j));
        }
    }

    /** Updates the tile at (i, j), whose rows start at {@code p0} and lie at distances that rise by {@code rise}. */
    private static void updateTile(Panel panel, int i, int j, double[] c, int p0, int distance, int rise) {
        int p1 = p0 + distance;
        int p2 = p1 + distance + rise;
        int p3 = p2 + distance + 2 * rise;
        DoubleVector left0 = DoubleVector.fromArray(SPECIES, c, p0);
        DoubleVector left1 = DoubleVector.fromArray(SPECIES, c, p1);
        DoubleVector left2 = DoubleVector.fromArray(SPECIES, c, p2);
        DoubleVector left3 = DoubleVector.fromArray(SPECIES, c, p3);
        DoubleVector right0 = DoubleVector.fromArray(SPECIES, c, p0 + LANES);
        DoubleVector right1 = DoubleVector.fromArray(SPECIES, c, p1 + LANES);
        DoubleVector right2 = DoubleVector.fromArray(SPECIES, c, p2 + LANES);
        DoubleVector right3 = DoubleVector.fromArray(SPECIES, c, p3 + LANES);
        double[] rows = panel.packedRows;
        double[] multipliers = panel.packedMultipliers;
        int x = j * panel.count;
        int m = (i & -STRIP) * panel.count + (i & (STRIP - 1));
        for (int k = 0, end = panel.count * STRIP; k < end; k += STRIP) {
            DoubleVector left = DoubleVector.fromArray(SPECIES, rows, x + k);
            DoubleVector right = DoubleVector.fromArray(SPECIES, rows, x + k + LANES);
            DoubleVector a = DoubleVector.broadcast(SPECIES, multipliers[m + k]);
            left0 = left0.sub(a.mul(left));
            right0 = right0.sub(a.mul(right));
            a = DoubleVector.broadcast(SPECIES, multipliers[m + k + 1]);
            left1 = left1.sub(a.mul(left));
            right1 = right1.sub(a.mul(right));
            a = DoubleVector.broadcast(SPECIES, multipliers[m + k + 2]);
            left2 = left2.sub(a.mul(left));
            right2 = right2.sub(a.mul(right));
            a = DoubleVector.broadcast(SPECIES, multipliers[m + k + 3]);
            left3 = left3.sub(a.mul(left));
            right3 = right3.sub(a.mul(right));
        }
        left0.intoArray(c, p0);
        left1.intoArray(c, p1);
        left2.intoArray(c, p2);
        left3.intoArray(c, p3);
        right0.intoArray(c, p0 + LANES);
        right1.intoArray(c, p1 + LANES);
        right2.intoArray(c, p2 + LANES);
        right3.intoArray(c, p3 + LANES);
    }

    private static void packStrip(double[][] rows, int count, int j, double[] packed) {
        for (int k = 0; k < count; k++) {
            DoubleVector.fromArray(SPECIES, rows[k], j).intoArray(packed, j * count + k * STRIP);
            DoubleVector.fromArray(SPECIES, rows[k], j + LANES).intoArray(packed, j * count + k * STRIP + LANES);
        }
    }
}
