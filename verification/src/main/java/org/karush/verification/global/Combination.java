package org.karush.verification.global;

import java.util.Arrays;
import java.util.BitSet;
import org.karush.ad.interval.Interval;

/** A weighted sum of rows, which holds wherever they do. */
final class Combination {
    /** A slope may be waived if its terms cancel to this share of their sum. */
    private static final double ROUNDING = 1e-12;

    /** It must also be this small beside the least of them, so that two huge terms cannot hide a real one. */
    private static final double OF_LEAST_TERM = 1e-6;

    private final Interval[] slopes;
    private final double[] terms;
    private final double[] leastTerms;
    private final BitSet present = new BitSet();
    private Interval range = Interval.ZERO;

    Combination(int columns) {
        slopes = new Interval[columns];
        terms = new double[columns];
        leastTerms = new double[columns];
    }

    void add(double multiplier, Row row) {
        range = range.plus(row.range().times(multiplier));
        for (int k = 0; k < row.columns().length; k++) {
            int j = row.columns()[k];
            Interval term = row.weights()[k].times(multiplier);
            if (term.isZero()) {
                continue;
            }
            double size = term.magnitude();
            boolean first = !present.get(j);
            present.set(j);
            slopes[j] = first ? term : slopes[j].plus(term);
            terms[j] = first ? size : terms[j] + size;
            leastTerms[j] = first ? size : Math.min(leastTerms[j], size);
        }
    }

    /** Drops a column whose slope is only rounding, and says whether there was anything to drop. */
    boolean waive(int column) {
        if (!present.get(column) || slopes[column].isZero()) {
            return false;
        }
        double slope = slopes[column].magnitude();
        boolean slight = Double.isFinite(terms[column])
                && slope <= Math.min(ROUNDING * terms[column], OF_LEAST_TERM * leastTerms[column]);
        present.set(column, !slight);
        return slight;
    }

    /** Returns the sum, and starts a new one. */
    Row take() {
        int[] columns = present.stream().toArray();
        Interval[] weights = new Interval[columns.length];
        Arrays.setAll(weights, k -> slopes[columns[k]]);
        Row sum = new Row(columns, weights, range, false);
        present.clear();
        range = Interval.ZERO;
        return sum;
    }
}
