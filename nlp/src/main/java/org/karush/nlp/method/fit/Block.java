package org.karush.nlp.method.fit;

import java.util.Arrays;
import org.karush.ad.batch.Pattern;

/** Some rows of a Jacobian as dense columns, few enough to stay in cache. */
final class Block {
    private static final int MOST_ROWS = 256;

    final int length;
    final double[][] columns;

    private final Pattern pattern;

    Block(Pattern pattern, int size) {
        this.pattern = pattern;
        length = Math.min(MOST_ROWS, pattern.rowCount());
        columns = new double[size][length];
    }

    /** Takes in the rows from one on, with each column divided by its unit, and returns how many there were. */
    int gather(double[] entries, int first, double[] units) {
        int count = Math.min(length, pattern.rowCount() - first);
        for (double[] column : columns) {
            Arrays.fill(column, 0);
        }
        for (int i = 0; i < count; i++) {
            for (int k = pattern.start[first + i], end = pattern.start[first + i + 1]; k < end; k++) {
                columns[pattern.columns[k]][i] = entries[k];
            }
        }
        for (int j = 0; j < columns.length; j++) {
            double[] column = columns[j];
            double factor = 1 / units[j];
            for (int i = 0; i < count; i++) {
                column[i] *= factor;
            }
        }
        return count;
    }

    /** Four running sums keep the processor from waiting on one. */
    static double dot(double[] a, double[] b, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < count; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < count; i++) {
            first += a[i] * b[i];
        }
        return first + second + (third + fourth);
    }
}
