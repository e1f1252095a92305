package org.karush.nlp.numeric;

/** The lower quartile of positive numbers, to a factor of two. A few that are huge or tiny do not move it. */
public final class LowerQuartile {
    private final int[] counts = new int[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3];
    private int least = counts.length;
    private int most = -1;
    private int count;

    public void clear() {
        for (int k = least; k <= most; k++) {
            counts[k] = 0;
        }
        least = counts.length;
        most = -1;
        count = 0;
    }

    public void add(double value) {
        int bin = Math.getExponent(value) - Double.MIN_EXPONENT + 1;
        counts[bin]++;
        least = Math.min(least, bin);
        most = Math.max(most, bin);
        count++;
    }

    public int count() {
        return count;
    }

    /** Returns the quartile of the numbers added, of which there must be one. */
    public double value() {
        int bin = least;
        for (int seen = counts[bin]; 4L * seen < count; seen += counts[bin]) {
            bin++;
        }
        return Math.scalb(1.5, bin + Double.MIN_EXPONENT - 1);
    }
}
