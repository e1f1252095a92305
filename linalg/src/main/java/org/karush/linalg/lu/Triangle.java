package org.karush.linalg.lu;

import java.util.Arrays;

/** A triangular matrix by rows or by columns, with a bit for each line that has entries off the diagonal. */
final class Triangle {
    final Lines lines;
    final double[] inversePivots;
    final long[] occupied;

    Triangle(int capacity, double[] inversePivots) {
        this.inversePivots = inversePivots;
        lines = new Lines(capacity);
        occupied = new long[(inversePivots.length + 63) >> 6];
    }

    void fill(int lineCount, int[] ofLines, int[] indices, double[] values, int count) {
        lines.fill(lineCount, ofLines, indices, values, count);
        Arrays.fill(occupied, 0);
        for (int k = 0; k < count; k++) {
            occupied[ofLines[k] >> 6] |= 1L << ofLines[k];
        }
    }

    void append(int line, int index, double value) {
        lines.append(line, index, value);
        occupied[line >> 6] |= 1L << line;
    }

    void retire(int line) {
        occupied[line >> 6] &= ~(1L << line);
    }
}
