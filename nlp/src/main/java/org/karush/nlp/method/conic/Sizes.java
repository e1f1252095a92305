package org.karush.nlp.method.conic;

import java.util.Arrays;

/** Tells the ordinary among some constants or costs from the penalties and the bounds that stand for infinity. */
final class Sizes {
    /** Sizes with no other within this factor below them start a class of their own. */
    private static final double GAP = 1e4;

    /** Sizes under this share of the largest may be rounding errors. */
    private static final double SPECK = 1e-15;

    private final double[] sorted;
    private final int ordinaryCount;

    /** Takes the magnitudes of the entries that are not zero. */
    Sizes(double[] entries) {
        sorted = Arrays.stream(entries)
                .filter(entry -> entry != 0)
                .map(Math::abs)
                .sorted()
                .toArray();
        int count = sorted.length;
        for (int k = sorted.length - 1; k > 0; k--) {
            boolean speck = sorted[k - 1] < SPECK * sorted[sorted.length - 1];
            if (sorted[k] > GAP * sorted[k - 1] && (!speck || count == sorted.length)) {
                count = k;
            }
        }
        ordinaryCount = count;
    }

    boolean isHuge(double size) {
        return ordinaryCount < sorted.length && size >= sorted[ordinaryCount];
    }

    /** Returns the lower quartile of the ordinary sizes, or 1 if there are none. */
    double small() {
        int first = 0;
        while (first < ordinaryCount && sorted[first] < SPECK * sorted[sorted.length - 1]) {
            first++;
        }
        return sorted.length == 0 ? 1 : sorted[first + Math.max(0, ordinaryCount - first - 1) / 4];
    }
}
