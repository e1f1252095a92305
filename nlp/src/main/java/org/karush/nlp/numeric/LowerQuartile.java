package org.karush.nlp.numeric;

import java.util.Arrays;

/** The lower quartile of positive numbers, to a factor of two. A few that are huge or tiny do not move it. */
public final class LowerQuartile {
    /** The room that is made for further exponents, on each side. */
    private static final int MARGIN = 32;

    /** How many numbers have each exponent, from {@link #first} on. Few exponents occur, so it grows as needed. */
    private int[] counts = new int[2 * MARGIN];

    private int first = -MARGIN;
    private int count;

    public void clear() {
        Arrays.fill(counts, 0);
        count = 0;
    }

    public void add(double value) {
        int exponent = Math.getExponent(value);
        if (exponent < first || exponent >= first + counts.length) {
            makeRoomFor(exponent);
        }
        counts[exponent - first]++;
        count++;
    }

    public int count() {
        return count;
    }

    /** Returns the quartile of the numbers added, of which there must be one. */
    public double value() {
        int bin = 0;
        for (int seen = counts[bin]; 4L * seen < count; seen += counts[bin]) {
            bin++;
        }
        return Math.scalb(1.5, first + bin);
    }

    private void makeRoomFor(int exponent) {
        int from = Math.min(first, exponent - MARGIN);
        int[] wider = new int[Math.max(first + counts.length, exponent + MARGIN) - from];
        System.arraycopy(counts, 0, wider, first - from, counts.length);
        counts = wider;
        first = from;
    }
}
