package org.karush.sweep.internal;

/**
 * Seeded, well-spread starting points.
 *
 * <p>Each pair of coordinates follows the first two dimensions of Sobol's sequence, with Owen's scrambling and in an
 * order of its own (Burley 2020, "Practical hash-based Owen scrambling"). So the first 2ᵏ points are a Latin hypercube
 * in any number of dimensions, a point depends on nothing but its index, and asking for more leaves the earlier ones.
 *
 * <p>A variable with a modest range is spread over all of it. One with a vast or endless range has no natural size, so
 * the points take turns at sizes: each lies within a reach of the model's own start, and the logarithm of that reach is
 * one more coordinate.
 */
public final class Starts {
    /** How many times its typical size a variable is spread, at most, where its bounds give no better idea. */
    private static final double SPREAD = 100;

    /** A range of more times the typical size than this is a stand-in for an infinite one. */
    private static final double WIDEST = 1e6;

    private final double[] lower;
    private final double[] upper;
    private final double[] centre;
    private final double[] size;
    private final long seed;

    /**
     * Prepares the points.
     *
     * @param typical a point, such as a solution, that shows how large the variables can be
     */
    public Starts(double[] lower, double[] upper, double[] start, double[] typical, long seed) {
        this.lower = lower;
        this.upper = upper;
        this.seed = mix(seed);
        centre = new double[start.length];
        size = new double[start.length];
        for (int j = 0; j < start.length; j++) {
            centre[j] = Math.max(lower[j], Math.min(upper[j], start[j]));
            size[j] = Math.min(1e100, Math.max(1, Math.max(Math.abs(centre[j]), Math.abs(typical[j]))));
        }
    }

    /** Returns a point within the bounds. */
    public double[] point(int index) {
        double[] x = new double[centre.length];
        double turn = coordinate(index, -2);
        for (int j = 0; j < x.length; j++) {
            double sizes = (upper[j] - lower[j]) / size[j];
            double from = lower[j];
            double to = upper[j];
            if (!(sizes <= SPREAD)) {
                double reach = size[j] * StrictMath.pow(sizes <= WIDEST ? sizes : SPREAD, turn);
                from = Math.max(from, centre[j] - reach);
                to = Math.min(to, centre[j] + reach);
            }
            x[j] = Math.min(to, from + (to - from) * coordinate(index, j));
        }
        return x;
    }

    /** Returns a number between 0 and 1. */
    private double coordinate(int index, int dimension) {
        long pair = mix(seed + (dimension >> 1));
        int shuffled = scramble(index, pair);
        int digits = 0;
        for (int direction = 1 << 31; shuffled != 0; shuffled >>>= 1) {
            digits ^= (shuffled & 1) * direction;
            direction = (dimension & 1) == 0 ? direction >>> 1 : direction ^ (direction >>> 1);
        }
        return ((double) Integer.toUnsignedLong(scramble(digits, mix(pair + 1 + (dimension & 1)))) + 0.5) * 0x1p-32;
    }

    /** Flips each bit or not, by a hash of the bits above it. */
    private static int scramble(int bits, long key) {
        long path = (1L << 32) | Integer.toUnsignedLong(bits);
        int flips = 0;
        for (int bit = 0; bit < 32; bit++) {
            flips |= (int) (mix(key ^ (path >>> (bit + 1))) >>> 63) << bit;
        }
        return bits ^ flips;
    }

    /** SplitMix64 (Steele, Lea and Flood 2014). */
    private static long mix(long value) {
        long z = value + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
